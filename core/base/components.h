// The strongly connected components of a graph, by Tarjan's algorithm with a stack of its own.
//
// Components are numbered as they are completed, so an edge never leads to a higher number. The
// search goes only as far as the roots that it is given reach. `{0}` is an empty graph.
#ifndef CORE_BASE_COMPONENTS_H
#define CORE_BASE_COMPONENTS_H

#include "core/base/memory.h"

#include <stdint.h>

typedef VEC(uint32_t) Numbers;

// Ends a linked list, or stands for a number not yet given.
#define NO_NUMBER UINT32_MAX

// Makes `numbers` hold `count` copies of `value`, and returns them.
uint32_t *numbers_fill(Numbers *numbers, size_t count, uint32_t value);

typedef struct {
    uint32_t next_edge, end_edge; // in `targets`: those not yet followed
    uint32_t index, low;          // 0 until the node is visited
    uint32_t component;           // NO_NUMBER until that is complete
} GraphNode;

typedef struct {
    VEC(GraphNode) nodes;
    Numbers targets;
    Numbers members; // of all complete components, one component after another
    Numbers ends;    // by component: where its members end
    Numbers path, open;
    uint32_t visited;
} Graph;

// Keeps the memory for the next graph.
void graph_clear(Graph *graph);
void graph_release(Graph *graph);

// Nodes are numbered from 0. An edge leaves the newest node.
void graph_add_node(Graph *graph);
void graph_add_edge(Graph *graph, uint32_t target);

// Completes every component that `root` reaches.
void graph_search(Graph *graph, uint32_t root);
const uint32_t *graph_members(const Graph *graph, uint32_t component, uint32_t *count);

#endif
