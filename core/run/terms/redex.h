// Finding the part of a term that the next reduction will rewrite.
#ifndef CORE_RUN_TERMS_REDEX_H
#define CORE_RUN_TERMS_REDEX_H

#include "core/run/terms/read_back.h"

// The cell in question may not exist yet, or by name may be a copy that is still to be made. It is
// then found by its code, inside the nearest cell that does exist.
typedef struct {
    uint64_t cell;    // the id of a cell that exists now, or NO_CELL
    const Node *code; // inside it; NULL if the redex is all of that cell
} Redex;

// Runs a copy as far as the next reduction. If that is far off, or the machine is too large to be
// copied for so little, this gives the innermost part that is being evaluated.
Redex redex_find(const Run *run);

// Sets `is_redex` on that part of the term, and returns it. NULL if the term does not show it.
const Term *redex_mark(ReadBack *read, Redex redex);

#endif
