// The subset construction, which keeps only the normal forms (0|1)* 2? (0'|1')* of a saturated NFA.
//
// The rules 20, 21, 22 -> 2 are applied here: after a 2, edges with those letters are crossed as if
// they read nothing.
//
// One construction serves all the languages of a grammar's component, since they pass through the
// same subsets. So a state's `final` is not a flag but a *colour*: the number of the set of ends
// (NFA states at which some language stops) that it holds, and 0 if it holds none.
#ifndef CORE_AUTOMATA_SUBSETS_H
#define CORE_AUTOMATA_SUBSETS_H

#include "core/automata/minimise.h"
#include "core/automata/nfa.h"
#include "core/base/table.h"

// Sets of NFA states, numbered from 0. Each has a tag, which is part of its identity.
typedef struct {
    uint32_t begin, end; // in `members`
    uint32_t tag;
} StateSet;

typedef struct {
    VEC(StateSet) sets;
    Numbers members;
    Map by_hash;
} StateSets;

void state_sets_free(StateSets *sets);

// The strings between two states. Determinising turns `start` from a state of the NFA into one of
// the DFA, and `end` into what shared_dfa_accepts expects.
typedef struct {
    uint32_t start, end;
} Language;

typedef struct {
    DfaStates states;
    StateSets colours; // each one sorted
} SharedDfa;

void shared_dfa_free(SharedDfa *dfa);
bool shared_dfa_accepts(const SharedDfa *dfa, uint32_t state, uint32_t end);

// Accepts each path in place of that path and a 2, in a DFA of paths only that has one colour.
void drop_guards(DfaStates *dfa);

typedef struct {
    uint64_t seen; // the latest visit that met this state
    bool is_end;
    uint32_t hub, hubs_above; // as bits
    uint32_t stand_in;        // the same for all states of a hub
} SubsetNote;

// `{0}` is a fresh one; it keeps its memory between uses.
typedef struct {
    SharedDfa dfa; // the result

    StateSets subsets;     // by state of the DFA
    VEC(SubsetNote) notes; // by state of the NFA
    uint64_t visit;
    bool has_hubs;
    Numbers closure, ends, targets[LETTER_COUNT];
} Determiniser;

void determiniser_free(Determiniser *determiniser);

typedef struct {
    Language *languages;
    size_t count;
    bool paths_only; // leave out the strings that have a 0' or 1'
    size_t max_states;
} SubsetTask;

// Returns false if the work or the states ran out.
bool determinise(Determiniser *determiniser, Nfa *nfa, SubsetTask task, Work *work);

#endif
