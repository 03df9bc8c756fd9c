// Names for the demands that have a simple shape when the value is read as a list: cdr edges walk
// the spine, and a car edge says what is asked of an element.
#include "core/automata/describe.h"

#include "core/automata/named.h"
#include "core/base/memory.h"

enum { LIST_FIELDS = 2 }; // they come first among those with names

typedef enum { NOTHING, FIRST_CELL, SPINE, EVERYTHING, INTRICATE } Shape;

static Shape shape_of(const DfaState *states, uint32_t state) {
    if (state == DFA_NO_STATE)
        return NOTHING;
    uint32_t car = states[state].next[LETTER_CAR], cdr = states[state].next[LETTER_CDR];
    if (car == DFA_NO_STATE && cdr == DFA_NO_STATE)
        return FIRST_CELL;
    if (cdr != state)
        return INTRICATE;
    return car == DFA_NO_STATE ? SPINE : car == state ? EVERYTHING : INTRICATE;
}

// What follows "element" when that much is asked of it.
static const char *const PART_OF_ELEMENT[] = {
    [FIRST_CELL] = "'s first cell", [SPINE] = "'s spine", [EVERYTHING] = ""};

// The walk along the spine, up to where it ends or comes to a state that loops.
typedef struct {
    uint32_t cells;    // walked
    uint32_t elements; // how many of those cells ask for their element
    uint32_t last;     // the position, from 1, of the last that does
    Shape element;     // what they ask; INTRICATE if they differ
    uint32_t rest;     // the state that loops, or DFA_NO_STATE
} Walk;

static Walk walk_spine(const DfaState *states, uint32_t count) {
    Walk walk = {.element = NOTHING};
    while (walk.rest != DFA_NO_STATE && states[walk.rest].next[LETTER_CDR] != walk.rest &&
           walk.cells <= count) {
        Shape element = shape_of(states, states[walk.rest].next[LETTER_CAR]);
        walk.cells++;
        if (element != NOTHING) {
            walk.element = walk.elements++ == 0 || element == walk.element ? element : INTRICATE;
            walk.last = walk.cells;
        }
        walk.rest = states[walk.rest].next[LETTER_CDR];
    }
    if (walk.cells > count) // a longer cycle
        walk.element = INTRICATE;
    return walk;
}

// Names one element, or the first few. Returns false for any other choice of them.
static bool add_elements(Walk walk, Text *out) {
    static const char *const ordinals[] = {"first", "second", "third", "fourth", "fifth"};
    const char *part = PART_OF_ELEMENT[walk.element];
    if (walk.elements == 1 && walk.last <= COUNT_OF(ordinals))
        text_format(out, "the %s element%s", ordinals[walk.last - 1], part);
    else if (walk.elements == 1)
        text_format(out, "element %u%s", walk.last, part);
    else if (walk.elements != walk.last)
        return false;
    else if (walk.element == EVERYTHING)
        text_format(out, "the first %u elements", walk.elements);
    else
        text_format(out, "the %s of the first %u elements",
                    walk.element == SPINE ? "spines" : "first cells", walk.elements);
    return true;
}

static bool name_finite(Walk walk, Text *out) {
    if (walk.elements == 0) {
        if (walk.cells == 1)
            text_add(out, "this cell only");
        else
            text_format(out, "the first %u cells of the spine", walk.cells);
        return true;
    }
    if (walk.last < walk.cells)
        text_format(out, "the first %u cells of the spine and ", walk.cells);
    bool named = add_elements(walk, out);
    if (walk.last == walk.cells)
        text_add(out, " only");
    return named;
}

// `each` is what is asked of every element after the walk.
static bool name_endless(Walk walk, Shape each, Text *out) {
    if (each == NOTHING) {
        text_add(out, walk.elements == 0 ? "the spine only" : "the spine and ");
        return walk.elements == 0 || add_elements(walk, out);
    }
    if (each == INTRICATE || walk.elements > 0)
        return false;
    if (each == EVERYTHING)
        text_add(out, "everything");
    else
        text_format(out, "the spine and each element%s", PART_OF_ELEMENT[each]);
    if (walk.cells > 0)
        text_add(out, each == EVERYTHING ? " but the first " : ", but for the first ");
    if (walk.cells == 1)
        text_add(out, "element");
    else if (walk.cells > 1)
        text_format(out, "%u elements", walk.cells);
    return true;
}

static bool name_list(const DfaState *states, uint32_t count, Text *out) {
    if (count == 0) {
        text_add(out, "dead");
        return true;
    }
    if (states[0].next[LETTER_CAR] == 0 && states[0].next[LETTER_CDR] == DFA_NO_STATE) {
        text_add(out, "the chain of cars only");
        return true;
    }
    Walk walk = walk_spine(states, count);
    if (walk.element == INTRICATE)
        return false;
    size_t start = out->length;
    bool named =
        walk.rest == DFA_NO_STATE
            ? name_finite(walk, out)
            : name_endless(walk, shape_of(states, states[walk.rest].next[LETTER_CAR]), out);
    if (!named)
        text_truncate(out, start);
    return named;
}

static bool is_field(uint32_t label) {
    return label >= LABEL_FIELD && (label - LABEL_FIELD) % 2 == 0;
}

// Where fields have names, what matters most is which are never taken, although others of their
// constructors are: "label is dead".
static bool name_dead_fields(const Automata *automata, const PlainAutomaton *plain, Text *out) {
    enum { MOST_NAMED = 5 };
    uint32_t fields = named_field_count(automata);
    bool *is_taken = NEW(bool, fields + 1), *has_taken = NEW(bool, fields + 1);
    for (size_t e = 0; e < plain->edges.count; e++) {
        uint32_t label = plain->edges.items[e].label;
        if (is_field(label)) {
            is_taken[(label - LABEL_FIELD) / 2] = true;
            has_taken[named_field(automata, (label - LABEL_FIELD) / 2)->first_sibling] = true;
        }
    }
    Numbers dead = {0};
    for (uint32_t i = LIST_FIELDS; i < fields; i++)
        if (!is_taken[i] && has_taken[named_field(automata, i)->first_sibling])
            VEC_PUSH(dead, i);
    size_t count = dead.count;
    for (size_t i = 0; i < MIN(count, MOST_NAMED); i++) {
        text_add(out, i == 0 ? "" : i + 1 < count ? ", " : " and ");
        text_add(out, named_field(automata, dead.items[i])->name);
    }
    if (count > MOST_NAMED)
        text_format(out, " and %zu more", count - MOST_NAMED);
    text_add(out, count == 0 ? "" : count == 1 ? " is dead" : " are dead");
    free(dead.items);
    free(is_taken);
    free(has_taken);
    return count > 0;
}

bool demand_words(Automata *automata, Demand demand, Text *out) {
    PlainAutomaton plain = named_of_dfa(automata, demand);
    uint32_t count = (uint32_t)plain.is_final.count;
    DfaState *states = NEW(DfaState, count + 1);
    bool is_list = true;
    for (uint32_t i = 0; i < count; i++)
        states[i].next[LETTER_CAR] = states[i].next[LETTER_CDR] = DFA_NO_STATE;
    for (size_t e = 0; e < plain.edges.count; e++) {
        PlainEdge edge = plain.edges.items[e];
        uint32_t field = edge.label < LABEL_FIELD ? edge.label : (edge.label - LABEL_FIELD) / 2;
        for (uint32_t letter = LETTER_CAR; letter <= LETTER_CDR; letter++)
            if (field == letter || edge.label == LABEL_ANY_FIELD)
                states[edge.from].next[letter] = edge.to;
        is_list &= edge.label < LABEL_FIELD + 2 * LIST_FIELDS;
    }
    bool named = is_list ? name_list(states, count, out) : name_dead_fields(automata, &plain, out);
    free(states);
    plain_free(&plain);
    return named;
}
