// The stages by which a grammar becomes a DFA, as the liveness papers show them.
//
// grammar_solve takes one component at a time, and keeps only minimal automata. Here all that one
// nonterminal needs goes through each stage together, so that it can be looked at. The language is
// the same, unless the solver has widened something or bounded its depth.
#ifndef CORE_AUTOMATA_STAGES_H
#define CORE_AUTOMATA_STAGES_H

#include "core/automata/grammar.h"
#include "core/automata/plain.h"

// A nonterminal A, or the A′ that Mohri and Nederhof add for what follows the end of an A.
typedef struct {
    Nonterminal nonterminal; // NO_NUMBER for none
    bool is_primed;
} RegularSymbol;

// left -> first next. Only `next` can be in the same component as `left`.
typedef struct {
    RegularSymbol left;
    GrammarRule first;
    RegularSymbol next;
} RegularRule;

typedef struct {
    Numbers nonterminals;     // the first, and all that it needs, as they are met
    VEC(RegularRule) regular; // the strongly regular grammar, by left side
    // The automaton of that grammar, and the same once each 0'0 and 1'1 has been bypassed. For a
    // demand, the 0' and 1' edges are then gone.
    PlainAutomaton before, after;
    bool is_abridged; // in those two, some nonterminals stand as their solutions
    Dfa solution;
} Stages;

// Returns false if they would be too large to look at. Free them either way.
bool stages_make(Grammar *grammar, Automata *automata, Nonterminal start, Stages *stages);
void stages_free(Stages *stages);

#endif
