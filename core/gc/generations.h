// Generations, which spare a full-speed run from copying its long-lived cells again and again.
//
// The cells that a collection has kept are *old*. A *minor* collection takes all of those as live,
// and traces only the young cells above them. Its survivors become old at once.
//
// An old cell can come to refer to a young one in only one way: it is a closure, and is updated. So
// the machine lists the old closures that it enters (see `Ages` in machine.h), and this file adds
// the black holes that have been updated. Those cells are roots of a minor collection. Nobody knows
// what is asked of them, so it follows every path from an updated pair.
//
// The frames below one that has stayed on the stack since the last collection have not run since.
// They refer to old cells only, and a minor collection leaves them out.
#ifndef CORE_GC_GENERATIONS_H
#define CORE_GC_GENERATIONS_H

#include "core/machine/machine.h"

// Completes the list of changed cells before a minor collection. Returns false if there is no
// memory.
bool generations_prepare(Machine *machine);

// After that: the update target of the lowest frame that must be visited. VALUE_NONE for them all.
static inline Value generations_last_target(const Machine *machine) {
    return machine->ages.holes.count > 0 ? VEC_LAST(machine->ages.holes) : VALUE_NONE;
}

// After any collection: makes all the cells old. If there is no memory for that, none is.
void generations_promote(Machine *machine);

// Makes all the cells young.
void generations_forget(Machine *machine);

#endif
