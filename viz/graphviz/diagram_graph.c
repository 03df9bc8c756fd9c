#include "viz/graphviz/diagram_graph.h"

Agraph_t *diagram_graph_new(const Diagram *diagram) {
    Agraph_t *graph = graph_new("heap");
    graph_set(graph, "rankdir", diagram->runs_down ? "TB" : "LR");
    graph_set(graph, "nodesep", diagram->runs_down ? "0.42" : "0.3");
    bool needs_room = diagram->is_bushy || diagram->must_cross;
    graph_set(graph, "ranksep", needs_room ? "0.7" : diagram->runs_down ? "0.45" : "0.5");
    // Two curves that cross run side by side for a while, and the eye cannot tell which is which.
    if (diagram->must_cross)
        graph_set(graph, "splines", "polyline");
    graph_set(graph, "nslimit", "20"); // a tangled heap gets a rougher layout, not a slow one
    graph_set_default(graph, AGNODE, "shape", "plain");
    graph_set_default(graph, AGEDGE, "arrowsize", "0.7");
    return graph;
}

static void set_port(Agedge_t *edge, bool is_tail, DiagramEnd end) {
    if (end.port || end.compass)
        graph_set_format(edge, is_tail ? "tailport" : "headport", "%s%s%s",
                         end.port ? end.port : "", end.port && end.compass ? ":" : "",
                         end.compass ? end.compass : "");
    if (end.compass && *end.compass == 'c')
        graph_set(edge, is_tail ? "tailclip" : "headclip", "false");
}

// Graphviz ranks the tail of an edge before its head. So an arrow that goes back is an edge in the
// other direction, with its arrowhead at the tail.
static Agedge_t *add_edge(Agraph_t *graph, const DiagramArrow *arrow, Agnode_t **nodes) {
    DiagramEnd from = arrow->goes_back ? arrow->head : arrow->tail;
    DiagramEnd to = arrow->goes_back ? arrow->tail : arrow->head;
    Agedge_t *edge = graph_edge(graph, nodes[from.node], nodes[to.node]);
    set_port(edge, true, from);
    set_port(edge, false, to);
    graph_set_format(edge, "weight", "%u", arrow->weight);
    if (arrow->ranks > 0)
        graph_set_format(edge, "minlen", "%u", arrow->ranks);
    if (arrow->goes_back)
        graph_set(edge, "dir", "back");
    if (arrow->is_free)
        graph_set(edge, "constraint", "false");
    if (!arrow->is_reference)
        graph_set(edge, "style", "invis");
    return edge;
}

DiagramGraph diagram_graph_add(Agraph_t *graph, const Diagram *diagram, const char *prefix) {
    DiagramGraph added = {NEW(Agnode_t *, diagram->nodes.count + 1),
                          NEW(Agedge_t *, diagram->arrows.count + 1)};
    const DiagramNode *nodes = diagram->nodes.items;
    for (size_t i = 0; i < diagram->nodes.count; i++) {
        Agraph_t *holder =
            nodes[i].row ? graph_subgraph(graph, "%srow-%u", prefix, nodes[i].row) : graph;
        if (nodes[i].row)
            graph_set(holder, "rank", "same");
        added.nodes[i] = graph_node(holder, "%s%s", prefix, nodes[i].id);
        if (nodes[i].orders_arrows)
            graph_set(added.nodes[i], "ordering", "out");
    }
    for (size_t i = 0; i < diagram->arrows.count; i++)
        added.edges[i] = add_edge(graph, &diagram->arrows.items[i], added.nodes);
    return added;
}

void diagram_graph_free(DiagramGraph *added) {
    free(added->nodes);
    free(added->edges);
}
