#include "core/automata/named.h"

#include "core/automata/store.h"

void automata_name_field(Automata *automata, NamedField field) {
    VEC_PUSH(automata->named, field);
}

bool automata_have_names(const Automata *automata) {
    return automata->named.count > 0;
}

uint32_t named_field_count(const Automata *automata) {
    return (uint32_t)automata->named.count;
}

const NamedField *named_field(const Automata *automata, uint32_t number) {
    return &automata->named.items[number];
}

void named_write_label(const Automata *automata, uint32_t label, Text *out) {
    if (label < LABEL_FIELD)
        text_add(out, label == LABEL_ANY_FIELD ? "_" : plain_label_name(label));
    else
        text_format(out, "%s%s", automata->named.items[(label - LABEL_FIELD) / 2].name,
                    (label - LABEL_FIELD) % 2 ? "'" : "");
}

// The letters that strip a field come in the opposite order to those that take it.
static uint32_t state_after(const DfaState *states, uint32_t state, NamedField field, bool strips) {
    for (uint32_t i = 0; i < field.length && state != DFA_NO_STATE; i++) {
        uint32_t bit = field.bits >> (strips ? i : field.length - 1 - i) & 1;
        state = states[state].next[(strips ? LETTER_UNCAR : LETTER_CAR) + bit];
    }
    return state;
}

typedef struct {
    PlainAutomaton plain;
    Numbers found; // states of the DFA, by their new numbers
    Map number_of;
} Decoder;

static void add_edge(Decoder *d, uint32_t from, uint32_t label, uint32_t to) {
    if (to == DFA_NO_STATE)
        return;
    if (map_get(&d->number_of, to) == MAP_ABSENT) {
        map_put(&d->number_of, to, (uint32_t)d->found.count);
        VEC_PUSH(d->found, to);
    }
    VEC_PUSH(d->plain.edges, (PlainEdge){from, label, map_get(&d->number_of, to)});
}

static PlainAutomaton decode(const Automata *automata, const DfaState *states) {
    Decoder d = {0};
    const NamedField *fields = automata->named.items;
    map_put(&d.number_of, 0, 0);
    VEC_PUSH(d.found, 0);
    for (uint32_t from = 0; from < d.found.count; from++) {
        uint32_t state = d.found.items[from], common = state_after(states, state, fields[0], false);
        for (size_t i = 1; i < automata->named.count && common != DFA_NO_STATE; i++)
            common = state_after(states, state, fields[i], false) == common ? common : DFA_NO_STATE;
        VEC_PUSH(d.plain.is_final, states[state].final);
        add_edge(&d, from, LETTER_GUARD, states[state].next[LETTER_GUARD]);
        add_edge(&d, from, LABEL_ANY_FIELD, common);
        for (uint32_t i = 0; i < 2 * automata->named.count; i++)
            if (i % 2 || common == DFA_NO_STATE)
                add_edge(&d, from, LABEL_FIELD + i,
                         state_after(states, state, fields[i / 2], i % 2));
    }
    free(d.found.items);
    map_free(&d.number_of);
    return d.plain;
}

// Gives each state the number of its class of equals, in the order of their first members.
// A state that leads to no final one gets DFA_NO_STATE.
static void classify(const PlainAutomaton *plain, uint32_t *class_of) {
    size_t count = plain->is_final.count;
    for (size_t state = 0; state < count; state++)
        class_of[state] = plain->is_final.items[state] ? 0 : DFA_NO_STATE;
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t e = plain->edges.count; e-- > 0;) {
            PlainEdge edge = plain->edges.items[e];
            if (class_of[edge.from] == DFA_NO_STATE && class_of[edge.to] != DFA_NO_STATE)
                class_of[edge.from] = grew = true;
        }
    }
    uint32_t *next = NEW(uint32_t, count);
    Numbers signature = {0};
    size_t classes = 0;
    for (size_t before = SIZE_MAX; classes != before;) {
        Interner seen = {0};
        for (size_t state = 0, e = 0; state < count; state++) {
            signature.count = 0;
            VEC_PUSH(signature, class_of[state]);
            for (; e < plain->edges.count && plain->edges.items[e].from == state; e++) {
                if (class_of[plain->edges.items[e].to] == DFA_NO_STATE)
                    continue;
                VEC_PUSH(signature, plain->edges.items[e].label);
                VEC_PUSH(signature, class_of[plain->edges.items[e].to]);
            }
            next[state] =
                class_of[state] == DFA_NO_STATE
                    ? DFA_NO_STATE
                    : interner_add(&seen, signature.items, signature.count * sizeof(uint32_t));
        }
        for (size_t state = 0; state < count; state++)
            class_of[state] = next[state];
        before = classes;
        classes = seen.strings.count;
        interner_free(&seen);
    }
    free(signature.items);
    free(next);
}

PlainAutomaton named_of_dfa(const Automata *automata, Dfa dfa) {
    uint32_t count;
    const DfaState *states = dfa_states(automata, dfa, &count);
    if (!automata_have_names(automata) || count == 0)
        return plain_of_dfa(automata, dfa);
    PlainAutomaton decoded = decode(automata, states), least = {0};
    uint32_t *class_of = NEW(uint32_t, decoded.is_final.count);
    classify(&decoded, class_of);
    for (size_t state = 0, e = 0; state < decoded.is_final.count; state++) {
        bool is_first = class_of[state] == least.is_final.count;
        if (is_first)
            VEC_PUSH(least.is_final, decoded.is_final.items[state]);
        for (; e < decoded.edges.count && decoded.edges.items[e].from == state; e++) {
            PlainEdge edge = decoded.edges.items[e];
            if (is_first && class_of[edge.to] != DFA_NO_STATE)
                VEC_PUSH(least.edges, (PlainEdge){class_of[state], edge.label, class_of[edge.to]});
        }
    }
    free(class_of);
    plain_free(&decoded);
    return least;
}
