#include "viz/graphviz/flowchart_picture.h"

#include "viz/graphviz/graph.h"

enum { WIDTH = 60 };

static void add_state(Agraph_t *graph, const LambdaFlow *flow, size_t number) {
    const DescribedState *state = &flow->states.items[number];
    Agnode_t *node = graph_node(graph, "state-%zu", number);
    Text label = {0};
    lambda_flow_write_context(flow, state->is.context, &label);
    text_add(&label, ",  ");
    lambda_flow_write_closure(flow, state->is.closure, &label);
    text_shorten(&label, 0, WIDTH);
    graph_set_text(node, "label", label.bytes);
    graph_set(node, "color", state->may_fail ? COLOUR_ALARM : COLOUR_INK);
    if (state->successors.count == 0) {
        graph_set(node, "style", "rounded,filled");
        graph_set(node, "fillcolor", COLOUR_LIVE_FILL);
    }
    text_free(&label);
}

void picture_of_flowchart(const LambdaFlow *flow, size_t max_nodes, Text *dot) {
    size_t shown = flow->states.count <= max_nodes ? flow->states.count : max_nodes - 1;
    Agraph_t *graph = graph_new("flowchart");
    graph_set(graph, "rankdir", "TB");
    graph_set(graph, "ranksep", "0.3");
    graph_set_default(graph, AGNODE, "shape", "box");
    graph_set_default(graph, AGNODE, "style", "rounded");
    graph_set_default(graph, AGNODE, "fontname", GRAPH_FONT_CODE);
    graph_set_default(graph, AGEDGE, "color", COLOUR_LIVE);
    for (size_t i = 0; i < shown; i++)
        add_state(graph, flow, i);
    if (shown < flow->states.count)
        graph_set_format(graph_node(graph, "state-%zu", shown), "label", "%zu more states",
                         flow->states.count - shown);
    for (size_t i = 0; i < shown; i++) {
        const Numbers *successors = &flow->states.items[i].successors;
        bool leads_to_fold = false;
        for (size_t j = 0; j < successors->count; j++) {
            size_t head = MIN(successors->items[j], shown);
            if (head < shown || !leads_to_fold)
                graph_edge(graph, graph_node(graph, "state-%zu", i),
                           graph_node(graph, "state-%zu", head));
            leads_to_fold |= head == shown;
        }
    }
    graph_finish(graph, dot);
}
