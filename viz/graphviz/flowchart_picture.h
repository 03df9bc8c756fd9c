// The flowchart of Jones's own flow analysis, in DOT: a node for each element of S, and an edge to
// each that the simulation function gives for it.
#ifndef VIZ_GRAPHVIZ_FLOWCHART_PICTURE_H
#define VIZ_GRAPHVIZ_FLOWCHART_PICTURE_H

#include "core/papers/lambda/flow.h"

// The states that were found last are folded into one node, if there are more than `max_nodes`.
void picture_of_flowchart(const LambdaFlow *flow, size_t max_nodes, Text *dot);

#endif
