// Nondeterministic automata, in which languages are joined and their strings reduced.
//
// An NFA has no start or final state of its own: a language is what can be read between two of its
// states. `{0}` is an empty one, and clearing one keeps its memory.
#ifndef CORE_AUTOMATA_NFA_H
#define CORE_AUTOMATA_NFA_H

#include "core/automata/automata.h"
#include "core/automata/work.h"
#include "core/base/components.h"

// The label of an edge that reads nothing.
enum { NFA_EPSILON = LETTER_COUNT };

// Sets of labels, with a bit for each.
enum {
    LABELS_EPSILON = 1 << NFA_EPSILON,
    LABELS_FRONT = 1 << LETTER_CAR | 1 << LETTER_CDR | 1 << LETTER_GUARD,
    LABELS_BACK = 1 << LETTER_UNCAR | 1 << LETTER_UNCDR,
};

typedef struct {
    uint32_t from, label, to;
    uint32_t next; // among the edges that leave `from`
} NfaEdge;

typedef struct {
    uint32_t first_edge;
    uint32_t merged_into; // itself, unless it has been merged
} NfaState;

// A 0' or 1' edge leaves `origin`, and ε edges lead on from its end to `at`.
typedef struct {
    uint32_t origin, at;
    Letter wanted; // the letter that cancels it
    uint32_t next; // among the facts with the same `at`
} NfaFact;

typedef struct {
    VEC(NfaState) states;
    VEC(NfaEdge) edges;

    Graph graph;
    VEC(NfaFact) facts;
    Numbers first_fact, copies;
} Nfa;

void nfa_clear(Nfa *nfa);
void nfa_free(Nfa *nfa);

uint32_t nfa_add_state(Nfa *nfa);
void nfa_add_edge(Nfa *nfa, uint32_t from, uint32_t label, uint32_t to);
// Adds a DFA's strings as ways from `from` to `to`. No new edge enters `from` or leaves `to`.
void nfa_embed(Nfa *nfa, const DfaState *states, uint32_t count, uint32_t from, uint32_t to);

// The components that the edges with these labels make. Valid until the next call.
const Graph *nfa_components(Nfa *nfa, unsigned labels);

// Merges the states of each cycle of ε edges, since they all read the same.
void nfa_merge_cycles(Nfa *nfa);
// The state that now stands for this one.
uint32_t nfa_representative(const Nfa *nfa, uint32_t state);

// Adds an ε edge across every path that 0'0 -> ε and 1'1 -> ε reduce to nothing. It may merge
// states. Returns false if the work ran out.
bool nfa_saturate(Nfa *nfa, Work *work);

#endif
