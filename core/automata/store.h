// The inside of a store, for this folder only: the interned automata, the remembered answers, the
// meter, and the scratch space that every construction reuses.
//
// A stored DFA is minimal and has its states in breadth-first order, so equal languages have equal
// bytes.
#ifndef CORE_AUTOMATA_STORE_H
#define CORE_AUTOMATA_STORE_H

#include "core/automata/grammar.h"
#include "core/automata/subsets.h"

typedef enum { CONCAT, APPLY, UNITE_TRANSFORMERS, UNITE_DEMANDS, OPERATION_COUNT } Operation;

struct Automata {
    KnownFields fields; // must come first
    Interner dfas;
    Map answers[OPERATION_COUNT];
    Map bounded; // the answers of transformer_bound_depth
    VEC(NamedField) named;
    AutomataStats stats;
    uint32_t max_states, max_depth;
    unsigned thrift;
    Work work;

    Nfa nfa;
    Determiniser determiniser;
    Minimiser minimiser;
    DfaStates reached, minimal;
    Numbers queue, renumbered;
};

// Starts the meter for a task on `symbols` symbols of a grammar. A task may be done in instalments:
// `drawn` is the sum of what store_end_task returned for the earlier ones.
void store_begin_task(Automata *automata, size_t symbols, uint64_t drawn);
uint64_t store_end_task(Automata *automata);

// Counts a widening, and returns the largest language of this kind.
Dfa store_widen(Automata *automata, Yield yield);

// These three return false or DFA_UNKNOWN when the task's budget has run out.

// Adds a stored language to the store's NFA.
bool store_embed(Automata *automata, Dfa dfa, uint32_t from, uint32_t to);
// Interns one of the languages of a shared DFA.
Dfa store_extract(Automata *automata, const SharedDfa *shared, Language language, Yield yield);
// Interns what a minimal DFA accepts from `start`.
Dfa store_intern(Automata *automata, const DfaState *states, uint32_t start);

#endif
