// Bounding how deep a transformer counts.
//
// In a chain of functions that each go one cell further down a list, the nth summary has about n
// squared states. So a transformer that goes deeper than a bound is made coarser in two ways, and
// the summaries along the chain then stop growing.
//
// - The states beyond the bound are merged, wherever the same letters leave them. It can then no
//   longer tell the 100th cell from the 101st. Merging states only adds strings.
// - Each string ends at its 2. What followed said which demands make that cell needed, and now any
//   demand does.
#include "core/automata/store.h"

// States are in breadth-first order, so the deep ones are all those from some number on.
static uint32_t first_deep_state(const DfaState *states, uint32_t count, uint32_t depth) {
    uint32_t end = 1; // of the levels so far
    for (uint32_t at = 0; depth > 0 && end < count; depth--)
        for (uint32_t level_end = end; at < level_end; at++)
            for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
                if (states[at].next[letter] == end)
                    end++;
    return end;
}

// A bit for each letter that leaves the state, and one that says whether it is final.
static uint32_t kind_of(const DfaState *state) {
    uint32_t kind = state->final;
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        kind = 2 * kind + (state->next[letter] != DFA_NO_STATE);
    return kind;
}

enum { KINDS = 2 << LETTER_COUNT };

static uint32_t merged_state(const DfaState *states, uint32_t deep, uint32_t state) {
    return state < deep ? state : deep + kind_of(&states[state]);
}

static void add_edges(Nfa *nfa, const DfaState *states, uint32_t deep, uint32_t state) {
    uint32_t from = merged_state(states, deep, state);
    uint32_t end = deep + KINDS;
    if (states[state].final)
        nfa_add_edge(nfa, from, NFA_EPSILON, end);
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++) {
        uint32_t next = states[state].next[letter];
        if (next != DFA_NO_STATE)
            nfa_add_edge(nfa, from, letter,
                         letter == LETTER_GUARD ? end : merged_state(states, deep, next));
    }
}

// The strings are in normal form already, so the NFA needs no saturation.
static Transformer shrink(Automata *automata, const DfaState *states, uint32_t count,
                          uint32_t deep) {
    Nfa *nfa = &automata->nfa;
    Language language = {0, deep + KINDS};
    nfa_clear(nfa);
    for (uint32_t i = 0; i <= language.end; i++)
        nfa_add_state(nfa);
    for (uint32_t i = 0; i < count; i++)
        add_edges(nfa, states, deep, i);
    SubsetTask task = {&language, 1, false, automata->max_states};
    if (!work_spend(&automata->work, (uint64_t)count * WORK_PER_STATE) ||
        !determinise(&automata->determiniser, nfa, task, &automata->work))
        return DFA_UNKNOWN;
    return store_extract(automata, &automata->determiniser.dfa, language, YIELDS_TRANSFORMER);
}

Transformer transformer_bound_depth(Automata *automata, Transformer transformer) {
    uint32_t count;
    const DfaState *states = dfa_states(automata, transformer, &count);
    uint32_t depth = automata->max_depth;
    if (depth == 0 || count <= depth)
        return transformer;
    Transformer bounded = map_get(&automata->bounded, transformer);
    if (bounded != MAP_ABSENT)
        return bounded;

    store_begin_task(automata, 0, 0);
    uint32_t deep = first_deep_state(states, count, depth);
    bounded = deep < count ? shrink(automata, states, count, deep) : transformer;
    store_end_task(automata);
    bounded = bounded == DFA_UNKNOWN ? transformer : bounded;
    map_put(&automata->bounded, transformer, bounded);
    return bounded;
}
