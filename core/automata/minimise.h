// Minimal DFAs, by Hopcroft's partition refinement, in time n log n.
//
// A state's `final` is taken as a colour: 0 for a state that is not final, and states of different
// colours are never merged. `{0}` is a fresh minimiser; it keeps its memory between uses.
#ifndef CORE_AUTOMATA_MINIMISE_H
#define CORE_AUTOMATA_MINIMISE_H

#include "core/automata/automata.h"
#include "core/base/components.h"

typedef VEC(DfaState) DfaStates;

// A run of `order`: states not yet told apart. The marked ones come first.
typedef struct {
    uint32_t begin, marked_end, end;
} Block;

typedef struct {
    // The result: each old state's new number, or DFA_NO_STATE if it led to no final state.
    Numbers block_of;

    VEC(Block) blocks;
    Numbers order, position, touched;
    Numbers first_incoming, next_incoming; // edges, as source * LETTER_COUNT + letter
    Numbers first_coloured, next_coloured;
    Numbers sources[LETTER_COUNT];
} Minimiser;

void minimiser_free(Minimiser *minimiser);

// With `add_prefixes`, every state that leads to a final one is final. `minimal` is overwritten.
void minimise(Minimiser *minimiser, const DfaStates *dfa, bool add_prefixes, DfaStates *minimal);

#endif
