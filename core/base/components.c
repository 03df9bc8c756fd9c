#include "core/base/components.h"

uint32_t *numbers_fill(Numbers *numbers, size_t count, uint32_t value) {
    VEC_RESERVE(*numbers, count);
    numbers->count = count;
    for (size_t i = 0; i < count; i++)
        numbers->items[i] = value;
    return numbers->items;
}

void graph_clear(Graph *graph) {
    graph->nodes.count = graph->targets.count = graph->members.count = graph->ends.count = 0;
    graph->visited = 0;
}

void graph_release(Graph *graph) {
    free(graph->nodes.items);
    free(graph->targets.items);
    free(graph->members.items);
    free(graph->ends.items);
    free(graph->path.items);
    free(graph->open.items);
}

void graph_add_node(Graph *graph) {
    uint32_t edge = (uint32_t)graph->targets.count;
    VEC_PUSH(graph->nodes,
             (GraphNode){.next_edge = edge, .end_edge = edge, .component = NO_NUMBER});
}

void graph_add_edge(Graph *graph, uint32_t target) {
    VEC_PUSH(graph->targets, target);
    VEC_LAST(graph->nodes).end_edge++;
}

static void enter(Graph *graph, uint32_t node) {
    graph->nodes.items[node].index = graph->nodes.items[node].low = ++graph->visited;
    VEC_PUSH(graph->path, node);
    VEC_PUSH(graph->open, node);
}

static void complete(Graph *graph, uint32_t first) {
    uint32_t member;
    do {
        member = VEC_POP(graph->open);
        graph->nodes.items[member].component = (uint32_t)graph->ends.count;
        VEC_PUSH(graph->members, member);
    } while (member != first);
    VEC_PUSH(graph->ends, (uint32_t)graph->members.count);
}

void graph_search(Graph *graph, uint32_t root) {
    GraphNode *nodes = graph->nodes.items;
    if (nodes[root].index == 0)
        enter(graph, root);
    while (graph->path.count > 0) {
        GraphNode *node = &nodes[VEC_LAST(graph->path)];
        if (node->next_edge == node->end_edge) {
            uint32_t done = VEC_POP(graph->path);
            if (node->low == node->index)
                complete(graph, done);
            continue;
        }
        // An edge to a new node is looked at twice: on the way down, and back with that node's low.
        uint32_t target = graph->targets.items[node->next_edge];
        if (nodes[target].index == 0) {
            enter(graph, target);
            continue;
        }
        if (nodes[target].component == NO_NUMBER)
            node->low = MIN(node->low, nodes[target].low);
        node->next_edge++;
    }
}

const uint32_t *graph_members(const Graph *graph, uint32_t component, uint32_t *count) {
    uint32_t begin = component == 0 ? 0 : graph->ends.items[component - 1];
    *count = graph->ends.items[component] - begin;
    return graph->members.items + begin;
}
