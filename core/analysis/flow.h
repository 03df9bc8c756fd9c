// Flow analysis, after Jones (1981): which functions can reach each call.
#ifndef CORE_ANALYSIS_FLOW_H
#define CORE_ANALYSIS_FLOW_H

#include "core/base/interrupt.h"
#include "core/syntax/program.h"

typedef struct {
    uint64_t max_states; // past this many abstract states, bindings are merged
    const Interrupt *interrupt;
} FlowBudget;

typedef struct Flow Flow;

// Analyses the run of one top-level expression under the program's strategy. It always ends, and
// its answers are sound even if it was interrupted. The program must outlive it.
Flow *flow_new(const Program *program, const Function *entry, FlowBudget budget);
void flow_free(Flow *flow);

// Every function that a NODE_APPLY can call. Each takes the node's number of operands.
const Function *const *flow_callees(const Flow *flow, const Node *apply, size_t *count);

// Whether the budget ran out, so that the answers are coarser than the method allows.
bool flow_was_merged(const Flow *flow);

#endif
