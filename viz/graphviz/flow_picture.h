// The flow graph of a flow analysis: its abstract states, grouped by the call that they belong to.
#ifndef VIZ_GRAPHVIZ_FLOW_PICTURE_H
#define VIZ_GRAPHVIZ_FLOW_PICTURE_H

#include "core/analysis/flow/answers.h"
#include "core/base/text.h"

typedef struct {

    size_t shown, hidden; // states
} FlowPicture;

// Draws the `max_nodes` states that are nearest to the start, and one node for all the others. The
// analysis must not have given up.
FlowPicture picture_of_flow(const Flow *flow, const FlowAnswers *answers, size_t max_nodes,
                            Text *dot);

#endif
