// A picture of an automaton, as a graph for viz/render.h. State 2 has the id `state-2`.
#ifndef VIZ_DFA_PICTURE_H
#define VIZ_DFA_PICTURE_H

#include "core/automata/automata.h"
#include "viz/graph.h"

// The heading is the title, the language as a regular expression, and what its letters mean. Past
// `max_nodes` states, the farthest from the start fold into one. Free it with graph_free.
Agraph_t *picture_of_dfa(const Automata *automata, Dfa dfa, const char *title, size_t max_nodes);

#endif
