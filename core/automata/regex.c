// Regular expressions by state elimination.
//
// While it is built, an expression is a string with one byte for each letter, and NULL stands for
// ∅. A DFA reads each string in one way only, so alternatives never overlap or repeat.
#include "core/automata/describe.h"

#include "core/automata/named.h"
#include "core/base/arena.h"
#include "core/base/memory.h"

#include <string.h>

enum {
    MAX_STATES = 64,   // to try elimination on
    MAX_LENGTH = 160,  // of an expression
    SAMPLE_WIDTH = 60, // of what is shown in place of a longer one
    SAMPLE_VISITS = 8, // to each state, in search of strings to show
};

static const char LETTER_BYTES[] = "012ab";
static const char EPSILON[] = "e";
enum { FIRST_NAME_BYTE = 0x80, MOST_NAMES = 0x7F };

typedef struct {
    Arena arena;
    uint32_t count;
    // Row i, column j: the strings from state i to state j through eliminated states only. The last
    // column has the strings that are accepted from state i.
    const char **ways;
    bool eliminated[MAX_STATES];
    bool too_long;
    const Automata *automata;
    uint32_t labels[MOST_NAMES]; // that the bytes from FIRST_NAME_BYTE on stand for
    uint32_t label_count;
} Equations;

const char *letter_name(Letter letter) {
    static const char *const names[LETTER_COUNT] = {"0", "1", "2", "0'", "1'"};
    return names[letter];
}

static const char **way(const Equations *equations, uint32_t from, uint32_t to) {
    return &equations->ways[(size_t)from * (equations->count + 1) + to];
}

// The length of the first alternative, which ends at a bar or at a parenthesis it did not open.
static size_t alternative_length(const char *expression) {
    size_t length = 0;
    for (int depth = 0; expression[length]; length++) {
        depth += (expression[length] == '(') - (expression[length] == ')');
        if (depth < 0 || (depth == 0 && expression[length] == '|'))
            break;
    }
    return length;
}

static const char *as_factor(Equations *equations, const char *expression) {
    bool is_union = expression[alternative_length(expression)] == '|';
    return is_union ? arena_format(&equations->arena, "(%s)", expression) : expression;
}

static const char *concat(Equations *equations, const char *first, const char *second) {
    if (!first || !second)
        return NULL;
    if (strcmp(first, EPSILON) == 0)
        return second;
    if (strcmp(second, EPSILON) == 0)
        return first;
    return arena_format(&equations->arena, "%s%s", as_factor(equations, first),
                        as_factor(equations, second));
}

static const char *star(Equations *equations, const char *expression) {
    if (!expression)
        return EPSILON;
    return arena_format(&equations->arena, expression[1] ? "(%s)*" : "%s*", expression);
}

typedef VEC(const char *) Alternatives;

static void split(Equations *equations, const char *expression, Alternatives *alternatives) {
    do {
        size_t length = alternative_length(expression);
        VEC_PUSH(*alternatives, arena_string(&equations->arena, expression, length));
        expression += length;
    } while (*expression++ == '|');
}

// Within a union, 1(ε|0) reads better as 1|10. Multiplies out where that is no longer.
static void multiply_out(Equations *equations, Alternatives *alternatives, size_t index) {
    const char *whole = alternatives->items[index];
    size_t letters = strspn(whole, LETTER_BYTES);
    if (letters == 0 || whole[letters] != '(')
        return;
    Alternatives inner = {0};
    split(equations, whole + letters + 1, &inner);
    size_t length = letters + 1;
    for (size_t i = 0; i < inner.count; i++)
        length += strlen(inner.items[i]) + 1;
    if (whole[length] == '\0' && (inner.count - 1) * letters <= 3) {
        const char *prefix = arena_string(&equations->arena, whole, letters);
        alternatives->items[index] = concat(equations, prefix, inner.items[0]);
        for (size_t i = 1; i < inner.count; i++)
            VEC_PUSH(*alternatives, concat(equations, prefix, inner.items[i]));
    }
    free((void *)inner.items);
}

// ε first, then the shorter first.
static int compare_alternatives(const void *a, const void *b) {
    const char *left = *(const char *const *)a, *right = *(const char *const *)b;
    size_t left_length = strcmp(left, EPSILON) == 0 ? 0 : strlen(left);
    size_t right_length = strcmp(right, EPSILON) == 0 ? 0 : strlen(right);
    if (left_length == right_length)
        return strcmp(left, right);
    return left_length < right_length ? -1 : 1;
}

static const char *unite(Equations *equations, const char *a, const char *b) {
    if (!a || !b)
        return a ? a : b;
    Alternatives alternatives = {0};
    split(equations, a, &alternatives);
    split(equations, b, &alternatives);
    for (size_t i = 0; i < alternatives.count; i++)
        multiply_out(equations, &alternatives, i);
    qsort((void *)alternatives.items, alternatives.count, sizeof *alternatives.items,
          compare_alternatives);
    const char *result = alternatives.items[0];
    for (size_t i = 1; i < alternatives.count; i++)
        result = arena_format(&equations->arena, "%s|%s", result, alternatives.items[i]);
    free((void *)alternatives.items);
    return result;
}

static void add_way(Equations *equations, uint32_t from, uint32_t to, const char *expression) {
    const char **known = way(equations, from, to);
    *known = unite(equations, *known, expression);
    equations->too_long |= *known && strlen(*known) > MAX_LENGTH;
}

// Arden's rule: X = aX | b has the solution X = a*b, which is put wherever X is used.
static void eliminate(Equations *equations, uint32_t state) {
    const char *loop = star(equations, *way(equations, state, state));
    *way(equations, state, state) = NULL;
    equations->eliminated[state] = true;
    for (uint32_t from = 0; from < equations->count && !equations->too_long; from++) {
        if (equations->eliminated[from] || !*way(equations, from, state))
            continue;
        const char *entry = concat(equations, *way(equations, from, state), loop);
        *way(equations, from, state) = NULL;
        for (uint32_t to = 0; to <= equations->count; to++)
            if (*way(equations, state, to))
                add_way(equations, from, to, concat(equations, entry, *way(equations, state, to)));
    }
}

// The state whose elimination makes the fewest copies; of equals, the farthest from the start.
static uint32_t cheapest_state(const Equations *equations) {
    uint32_t best = 0, best_cost = UINT32_MAX;
    for (uint32_t state = 1; state < equations->count; state++) {
        if (equations->eliminated[state])
            continue;
        uint32_t entries = 0, exits = *way(equations, state, equations->count) != NULL;
        for (uint32_t other = 0; other < equations->count; other++)
            if (other != state && !equations->eliminated[other]) {
                entries += *way(equations, other, state) != NULL;
                exits += *way(equations, state, other) != NULL;
            }
        if (entries * exits <= best_cost) {
            best = state;
            best_cost = entries * exits;
        }
    }
    return best;
}

// 0 if there are too many labels.
static char byte_of(Equations *equations, uint32_t label) {
    if (label < LETTER_COUNT)
        return LETTER_BYTES[label];
    uint32_t i = 0;
    while (i < equations->label_count && equations->labels[i] != label)
        i++;
    if (i == MOST_NAMES)
        return 0;
    equations->labels[i] = label;
    equations->label_count = MAX(equations->label_count, i + 1);
    return (char)(FIRST_NAME_BYTE + i);
}

// NULL if the expression is too long.
static const char *solve(Equations *equations, const PlainAutomaton *plain) {
    uint32_t count = equations->count;
    equations->ways = ARENA_NEW(&equations->arena, const char *, (size_t)count *(count + 1));
    for (uint32_t state = 0; state < count; state++)
        *way(equations, state, count) = plain->is_final.items[state] ? EPSILON : NULL;
    for (size_t e = 0; e < plain->edges.count && !equations->too_long; e++) {
        PlainEdge edge = plain->edges.items[e];
        char byte = byte_of(equations, edge.label);
        equations->too_long = !byte;
        if (byte)
            add_way(equations, edge.from, edge.to, arena_string(&equations->arena, &byte, 1));
    }
    for (uint32_t left = count; left > 1 && !equations->too_long; left--)
        eliminate(equations, cheapest_state(equations));
    const char *result =
        concat(equations, star(equations, *way(equations, 0, 0)), *way(equations, 0, count));
    return equations->too_long || !result || strlen(result) > MAX_LENGTH ? NULL : result;
}

// Names have dots between them.
static void spell(const Equations *equations, const char *expression, Text *out) {
    for (const char *at = expression; *at; at++) {
        const char *letter = strchr(LETTER_BYTES, *at);
        if (at > expression && !strchr("(|", at[-1]) && !strchr(")|*", *at) &&
            automata_have_names(equations->automata))
            text_add_char(out, '.');
        if (letter)
            text_add(out, letter_name((Letter)(letter - LETTER_BYTES)));
        else if ((unsigned char)*at >= FIRST_NAME_BYTE)
            named_write_label(equations->automata,
                              equations->labels[(unsigned char)*at - FIRST_NAME_BYTE], out);
        else if (*at == EPSILON[0])
            text_add(out, "ε");
        else
            text_add_char(out, *at);
    }
}

// A string that leads to `state`, of which only as much is kept as could be shown.
typedef struct {
    uint32_t state, length;
    char letters[SAMPLE_WIDTH + 1];
} Sample;

// Lists some of the shortest strings, which says more than the first line of a huge expression.
static void add_samples(Equations *equations, const PlainAutomaton *plain, Text *out) {
    size_t start = out->length;
    uint8_t *visits = NEW(uint8_t, equations->count);
    VEC(Sample) queue = {0};
    VEC_PUSH(queue, (Sample){0});
    for (size_t i = 0; i < queue.count && out->length - start < SAMPLE_WIDTH; i++) {
        Sample sample = queue.items[i];
        if (plain->is_final.items[sample.state]) {
            spell(equations, sample.length == 0 ? EPSILON : sample.letters, out);
            text_add_char(out, '|');
        }
        size_t end = plain_first_edge(plain, sample.state + 1);
        for (size_t e = plain_first_edge(plain, sample.state); e < end; e++) {
            Sample longer = sample;
            longer.state = plain->edges.items[e].to;
            char byte = byte_of(equations, plain->edges.items[e].label);
            if (!byte || visits[longer.state] == SAMPLE_VISITS)
                continue;
            visits[longer.state]++;
            if (longer.length < SAMPLE_WIDTH)
                longer.letters[longer.length++] = byte;
            VEC_PUSH(queue, longer);
        }
    }
    text_add(out, "...");
    text_shorten(out, start, SAMPLE_WIDTH);
    free(queue.items);
    free(visits);
}

void dfa_regex(const Automata *automata, Dfa dfa, Text *out) {
    PlainAutomaton plain = named_of_dfa(automata, dfa);
    Equations equations = {.count = (uint32_t)plain.is_final.count, .automata = automata};
    const char *expression =
        equations.count > 0 && equations.count <= MAX_STATES ? solve(&equations, &plain) : NULL;
    if (equations.count == 0)
        text_add(out, "∅");
    else if (expression)
        spell(&equations, expression, out);
    else
        add_samples(&equations, &plain, out);
    arena_free(&equations.arena);
    plain_free(&plain);
}
