// What holds the cells of a heap, and what kind of leak that is, if it is one.
//
// Each cell that a collector keeps is charged to one root. If some root needs the cell, by the
// liveness analysis, it is the oldest such root; otherwise it is the oldest that leads to it. The
// cells of one variable then make up to two *holders*: those that the run will use, and those that
// it will not. A function with many frames on the stack is one holder, for all that each frame has
// to itself.
#ifndef CORE_MEASURE_HOLDERS_H
#define CORE_MEASURE_HOLDERS_H

#include "core/run/run.h"

typedef enum {
    HOLDING_NEEDED,    // the rest of the run uses the cells
    HOLDING_PILE,      // a long chain of closures, each of which waits for the next
    HOLDING_SELECTORS, // such a chain, of closures that only select a field
    HOLDING_DEAD,      // the rest of the run never touches the cells
    HOLDING_STACK,     // the many frames of a recursion
} Holding;

typedef struct {
    Holding kind;
    const Variable
        *variable; // NULL for the answer; of a deep stack, what its frames are evaluating
    const Function *function; // the outermost one; NULL for the answer and for a top-level value
    uint64_t cells, closures, pairs;
    uint64_t frames; // of a deep stack
    // The function that allocated most of the cells; NULL if that was a top-level value.
    const Function *built_in;
    // The code to look at: the closure that piles up, the place where the frames wait, or else the
    // site in `built_in` that allocated most. In place of one in the library, it is the binding of
    // `variable`, if the user has written that. It is NULL only for the answer's own cell.
    const Node *site;
    Collector cured_by; // the first that keeps hardly any of the cells, or GC_NAIVE if none does
} Holder;

enum { MOST_HOLDERS = 10 };

typedef struct {
    Holder items[MOST_HOLDERS]; // the largest first
    size_t count;
} Holders;

// The run must be tracked, and the collector a practical one. `is_dead` says for each cell whether
// the rest of the run leaves it untouched. Returns false if there is no memory.
bool holders_find(Run *run, Collector collector, const bool *is_dead, Holders *holders);

#endif
