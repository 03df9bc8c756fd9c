// A diagram as a graph for Graphviz to lay out. For this folder only.
#ifndef VIZ_GRAPHVIZ_DIAGRAM_GRAPH_H
#define VIZ_GRAPHVIZ_DIAGRAM_GRAPH_H

#include "viz/graphviz/graph.h"
#include "viz/scene/diagram.h"

// An empty graph with the spacing that the diagram needs.
Agraph_t *diagram_graph_new(const Diagram *diagram);

typedef struct {
    Agnode_t **nodes; // beside the diagram's
    Agedge_t **edges;
} DiagramGraph;

// Adds the nodes and the edges, with all that decides their places except labels. The names of the
// nodes begin with `prefix`.
DiagramGraph diagram_graph_add(Agraph_t *graph, const Diagram *diagram, const char *prefix);
void diagram_graph_free(DiagramGraph *added);

#endif
