#include "core/automata/plain.h"

#include "core/automata/describe.h"

PlainAutomaton plain_of_dfa(const Automata *automata, Dfa dfa) {
    PlainAutomaton plain = {0};
    uint32_t count;
    const DfaState *states = dfa_states(automata, dfa, &count);
    for (uint32_t state = 0; state < count; state++) {
        VEC_PUSH(plain.is_final, states[state].final);
        for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
            if (states[state].next[letter] != DFA_NO_STATE)
                VEC_PUSH(plain.edges, (PlainEdge){state, letter, states[state].next[letter]});
    }
    return plain;
}

// An automaton that is being made smaller. Its states keep their numbers until the end.
typedef struct {
    PlainAutomaton plain;
    uint32_t start;
} Draft;

static int compare_edges(const void *a, const void *b) {
    const PlainEdge *x = a, *y = b;
    if (x->from != y->from)
        return x->from < y->from ? -1 : 1;
    if (x->label != y->label)
        return x->label < y->label ? -1 : 1;
    return x->to < y->to ? -1 : x->to > y->to;
}

// Gives each state its new number. An edge goes if one of its ends has NO_NUMBER, if it is there
// already, or if it is a loop that reads nothing.
static void renumber(Draft *draft, const uint32_t *numbers, size_t states) {
    PlainAutomaton old = draft->plain;
    PlainAutomaton *plain = &draft->plain;
    *plain = (PlainAutomaton){0};
    numbers_fill(&plain->is_final, states, false);
    for (size_t state = 0; state < old.is_final.count; state++)
        if (numbers[state] != NO_NUMBER)
            plain->is_final.items[numbers[state]] |= old.is_final.items[state];
    for (size_t i = 0; i < old.edges.count; i++) {
        old.edges.items[i].from = numbers[old.edges.items[i].from];
        old.edges.items[i].to = numbers[old.edges.items[i].to];
    }
    if (old.edges.count > 0)
        qsort(old.edges.items, old.edges.count, sizeof(PlainEdge), compare_edges);
    for (size_t i = 0; i < old.edges.count; i++) {
        PlainEdge edge = old.edges.items[i];
        if (edge.from != NO_NUMBER && edge.to != NO_NUMBER &&
            (edge.label != NFA_EPSILON || edge.from != edge.to) &&
            (i == 0 || compare_edges(&edge, &old.edges.items[i - 1]) != 0))
            VEC_PUSH(plain->edges, edge);
    }
    draft->start = numbers[draft->start];
    plain_free(&old);
}

// Keeps the states that lie between the start and a final state, and numbers them breadth first.
static void trim(Draft *draft) {
    const PlainAutomaton *plain = &draft->plain;
    size_t count = plain->is_final.count;
    uint32_t *ends = memory_copy(plain->is_final.items, count, sizeof *ends);
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = plain->edges.count; i-- > 0;) {
            PlainEdge edge = plain->edges.items[i];
            grew |= ends[edge.to] && !ends[edge.from];
            ends[edge.from] |= ends[edge.to];
        }
    }
    Numbers numbers = {0}, queue = {0};
    numbers_fill(&numbers, count, NO_NUMBER);
    if (ends[draft->start]) {
        numbers.items[draft->start] = 0;
        VEC_PUSH(queue, draft->start);
    }
    for (size_t at = 0; at < queue.count; at++) {
        for (size_t i = 0; i < plain->edges.count; i++) {
            PlainEdge edge = plain->edges.items[i];
            if (edge.from == queue.items[at] && ends[edge.to] &&
                numbers.items[edge.to] == NO_NUMBER) {
                numbers.items[edge.to] = (uint32_t)queue.count;
                VEC_PUSH(queue, edge.to);
            }
        }
    }
    renumber(draft, numbers.items, queue.count);
    free(ends);
    free(numbers.items);
    free(queue.items);
}

// The ends of an ε edge can be one state if it is the only way out of the first, or the only way
// into the second. Each state takes part in one merger at most. Returns whether there was any.
static bool contract(Draft *draft) {
    const PlainAutomaton *plain = &draft->plain;
    size_t count = plain->is_final.count;
    uint32_t *ways_out = memory_copy(plain->is_final.items, count, sizeof *ways_out);
    uint32_t *ways_in = NEW(uint32_t, count);
    uint32_t *numbers = NEW(uint32_t, count);
    bool *is_taken = NEW(bool, count);
    bool has_merged = false;
    ways_in[draft->start]++;
    for (uint32_t state = 0; state < count; state++)
        numbers[state] = state;
    for (size_t i = 0; i < plain->edges.count; i++) {
        ways_out[plain->edges.items[i].from]++;
        ways_in[plain->edges.items[i].to]++;
    }
    for (size_t i = 0; i < plain->edges.count; i++) {
        PlainEdge edge = plain->edges.items[i];
        if (edge.label != NFA_EPSILON || is_taken[edge.from] || is_taken[edge.to] ||
            (ways_out[edge.from] > 1 && ways_in[edge.to] > 1))
            continue;
        numbers[edge.to] = edge.from;
        has_merged = is_taken[edge.from] = is_taken[edge.to] = true;
    }
    renumber(draft, numbers, count);
    free(ways_out);
    free(ways_in);
    free(numbers);
    free(is_taken);
    return has_merged;
}

PlainAutomaton plain_of_nfa(const Nfa *nfa, uint32_t start, uint32_t end, unsigned labels) {
    Draft draft = {.start = nfa_representative(nfa, start)};
    numbers_fill(&draft.plain.is_final, nfa->states.count, false)[nfa_representative(nfa, end)] =
        true;
    for (size_t i = 0; i < nfa->edges.count; i++) {
        NfaEdge edge = nfa->edges.items[i];
        if (labels >> edge.label & 1)
            VEC_PUSH(draft.plain.edges, (PlainEdge){edge.from, edge.label, edge.to});
    }
    trim(&draft);
    if (draft.plain.is_final.count == 0)
        return draft.plain;
    while (contract(&draft))
        continue;
    trim(&draft);
    return draft.plain;
}

void plain_free(PlainAutomaton *automaton) {
    free(automaton->is_final.items);
    free(automaton->edges.items);
}

const char *plain_label_name(uint32_t label) {
    return label == NFA_EPSILON ? "ε" : letter_name((Letter)label);
}

size_t plain_first_edge(const PlainAutomaton *plain, uint32_t state) {
    size_t low = 0, high = plain->edges.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (plain->edges.items[middle].from < state)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
