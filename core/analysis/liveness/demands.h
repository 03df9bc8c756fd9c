// What liveness.c, which finds the demand on each use of a variable, offers to tables.c.
#ifndef CORE_ANALYSIS_LIVENESS_DEMANDS_H
#define CORE_ANALYSIS_LIVENESS_DEMANDS_H

#include "core/analysis/liveness/liveness.h"

// Fills in `bound` and `operands` for the function or the top-level value that holds the node.
void demands_prepare(Liveness *liveness, const Node *node);

// What a node asks of one of its operands, when `on_node` is asked of its value.
Demand demands_ask(Liveness *liveness, const Node *node, uint32_t operand, Demand on_node);

typedef struct {
    const Node *binding;
    Demand demand;
} BoundDemand;

typedef VEC(BoundDemand) BoundDemands;

// Takes some bindings of one recursive let, each with what is asked of it from outside the group.
// Adds what the group's members ask of each other, and appends the members that only they use.
void demands_solve_group(Liveness *liveness, BoundDemands *members);

void tables_free(TableCache *cache);

#endif
