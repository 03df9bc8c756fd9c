// An automaton as a list of edges, which is how it is written or drawn. It may be nondeterministic.
#ifndef CORE_AUTOMATA_PLAIN_H
#define CORE_AUTOMATA_PLAIN_H

#include "core/automata/nfa.h"

typedef struct {
    uint32_t from, label, to; // a label is a Letter, or NFA_EPSILON
} PlainEdge;

// State 0 starts. With no states, it accepts nothing.
typedef struct {
    Numbers is_final;     // by state
    VEC(PlainEdge) edges; // in the order of `from`, and then of `label`
} PlainAutomaton;

PlainAutomaton plain_of_dfa(const Automata *automata, Dfa dfa);
// What can be read from `start` to `end` along the edges that have these labels. States that are of
// no use to that are left out, and so are ε edges whose two ends can be one state.
PlainAutomaton plain_of_nfa(const Nfa *nfa, uint32_t start, uint32_t end, unsigned labels);
void plain_free(PlainAutomaton *automaton);
// The place of the first edge that leaves the state or a later one.
size_t plain_first_edge(const PlainAutomaton *plain, uint32_t state);

// A letter's name, or "ε".
const char *plain_label_name(uint32_t label);

#endif
