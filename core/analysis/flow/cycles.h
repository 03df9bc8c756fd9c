// Proving termination and finiteness from the cycles of a flow model. The points are finite, so
// whatever goes on for ever in the run, or grows without bound, goes round a cycle of them.
#ifndef CORE_ANALYSIS_FLOW_CYCLES_H
#define CORE_ANALYSIS_FLOW_CYCLES_H

#include "core/analysis/flow/model.h"

typedef struct {
    bool terminates, finite;
    bool *may_loop; // by point: a closure that may be entered while it is a black hole
} FlowCycles;

// The caller frees `may_loop`.
FlowCycles flow_find_cycles(const FlowModel *model);

#endif
