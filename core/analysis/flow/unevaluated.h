// Which parts of the user's text a run never evaluates.
#ifndef CORE_ANALYSIS_FLOW_UNEVALUATED_H
#define CORE_ANALYSIS_FLOW_UNEVALUATED_H

#include "core/analysis/flow/model.h"

typedef VEC(const Origin *) Origins;

// Appends the largest expressions and definitions that are never evaluated.
void flow_find_unevaluated(const FlowModel *model, Origins *found);

// Whether running the node evaluates some of the text at its origin. A let does not. Nor does a
// node of a wrapper, which only borrows the place where its primitive was first named.
static inline bool flow_node_is_written(const Node *node) {
    return node->kind != NODE_LET && !node->unpacks &&
           !(node->function && node->function->kind == FUNCTION_WRAPPER);
}

// Whether the node is written in a definition of the user's, or in the expression that is run.
bool flow_node_is_users(const FlowModel *model, const Node *node);

#endif
