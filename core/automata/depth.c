// Keeping a large transformer from growing further.
//
// In a chain of functions that each go one cell further down a list, the nth summary has about n
// squared states. Two things are done about that.
//
// - A string that goes on past a shorter one with a 2 in it is dropped. 2 1' 1' gives ε only for a
//   demand that has the path 11, and such a demand has 1 too, for which 2 1' already gives ε. So
//   this loses nothing, and it leaves about 3n states.
// - The states that lie deeper than a bound are merged, wherever the same letters leave them. The
//   transformer can then no longer tell the 100th cell from the 101st, and the summaries along the
//   chain stop growing. Merging states only adds strings, which is always safe.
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

// Each state has two in the NFA: one for before a 2 has been read, and one for after.
static uint32_t nfa_state(const DfaState *states, uint32_t deep, uint32_t state, bool guarded) {
    return 2 * (state < deep ? state : deep + kind_of(&states[state])) + guarded;
}

static void add_edges(Nfa *nfa, const DfaState *states, uint32_t deep, uint32_t state,
                      bool guarded) {
    uint32_t from = nfa_state(states, deep, state, guarded);
    if (states[state].final)
        nfa_add_edge(nfa, from, NFA_EPSILON, 2 * (deep + KINDS));
    if (states[state].final && guarded)
        return;
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        if (states[state].next[letter] != DFA_NO_STATE)
            nfa_add_edge(nfa, from, letter,
                         nfa_state(states, deep, states[state].next[letter],
                                   guarded || letter == LETTER_GUARD));
}

// The strings are in normal form already, so the NFA needs no saturation.
static Transformer shrink(Automata *automata, const DfaState *states, uint32_t count,
                          uint32_t deep) {
    Nfa *nfa = &automata->nfa;
    Language language = {0, 2 * (deep + KINDS)};
    nfa_clear(nfa);
    for (uint32_t i = 0; i <= language.end; i++)
        nfa_add_state(nfa);
    for (uint32_t i = 0; i < count; i++) {
        add_edges(nfa, states, deep, i, false);
        add_edges(nfa, states, deep, i, true);
    }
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
    bounded = shrink(automata, states, count, first_deep_state(states, count, depth));
    store_end_task(automata);
    bounded = bounded == DFA_UNKNOWN ? transformer : bounded;
    map_put(&automata->bounded, transformer, bounded);
    return bounded;
}
