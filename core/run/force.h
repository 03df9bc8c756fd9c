// Evaluating something of the user's choice, out of the program's order, on a copy of a run.
#ifndef CORE_RUN_FORCE_H
#define CORE_RUN_FORCE_H

#include "core/run/run.h"

// Makes `copy` and has it print the value, until that ends or fails, `most_bytes` have been
// printed, or `max_lookahead` steps have been taken. Returns false, with no copy, if there is no
// memory.
bool force_on_copy(const Run *run, Value value, uint64_t most_bytes, Run *copy);

#endif
