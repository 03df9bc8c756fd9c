// Pictures of automata, in DOT. State 2 of the first has the id `state-0-2`.
#ifndef VIZ_GRAPHVIZ_DFA_PICTURE_H
#define VIZ_GRAPHVIZ_DFA_PICTURE_H

#include "core/automata/plain.h"
#include "core/base/text.h"

typedef struct {
    const char *title;
    Dfa dfa;
    const PlainAutomaton *instead; // if set, this is drawn, with no regular expression
} TitledDfa;

// Each stands in a box with its title and its regular expression, above a key to the letters. They
// share `max_nodes` equally; the states of one that are farthest from its start fold into one node.
// If they are too many to have two nodes each, the last are left out, and the key says so.
void picture_of_dfas(const Automata *automata, const TitledDfa *dfas, size_t count,
                     size_t max_nodes, Text *dot);

#endif
