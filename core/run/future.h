// The future of a run, for `ideal`: which of today's cells the rest of it really touches.
#ifndef CORE_RUN_FUTURE_H
#define CORE_RUN_FUTURE_H

#include "core/run/run.h"

// Runs a copy to its end, for at most `max_lookahead` steps. On TRACE_OK, `*touched` has an entry
// for each cell of the heap, by index, and the caller frees it.
TraceStatus future_find(const Run *run, bool **touched);

#endif
