#include "viz/graphviz/heap_picture.h"

#include "viz/graphviz/diagram_graph.h"
#include "viz/graphviz/markup.h"

static void set_label(void *object, Label *label) {
    Text markup = {0};
    markup_of_label(label, &markup);
    graph_set_markup(object, "label", markup.bytes);
    text_free(&markup);
}

// The × lies on the edge, where the collector would cut it. Unlike a label in the middle it takes
// no room.
static void paint_edge(Agedge_t *edge, const Diagram *diagram, const DiagramArrow *arrow,
                       Collector collector) {
    bool live = collector_in(arrow->live, collector);
    ArrowStyle style =
        style_of_arrow(live, diagram->nodes.items[arrow->tail.node].fates[collector]);
    graph_set(edge, "class", live ? "live" : "dead");
    graph_set(edge, "color", style.line);
    graph_set_format(edge, "penwidth", "%d.%d", (int)style.width,
                     (int)(style.width * 10 + 0.5) % 10);
    if (live)
        return;
    graph_set(edge, "style", "dashed");
    graph_set(edge, arrow->goes_back ? "arrowtail" : "arrowhead", "empty");
    graph_set(edge, arrow->goes_back ? "headlabel" : "taillabel", "×");
    graph_set(edge, "fontcolor", style.cross);
    if (arrow->tail.compass && *arrow->tail.compass == 'c')
        graph_set(edge, "labeldistance", "3");
}

static void add_panel(Agraph_t *graph, const Diagram *diagram, Collector collector,
                      const char *prefix) {
    DiagramGraph added = diagram_graph_add(graph, diagram, prefix);
    for (size_t i = 0; i < diagram->nodes.count; i++) {
        const DiagramNode *node = &diagram->nodes.items[i];
        graph_set(added.nodes[i], "id", agnameof(added.nodes[i]));
        if (node->classes[collector])
            graph_set(added.nodes[i], "class", node->classes[collector]);
        set_label(added.nodes[i], node->labels[collector]);
    }
    for (size_t i = 0; i < diagram->arrows.count; i++)
        if (diagram->arrows.items[i].is_reference)
            paint_edge(added.edges[i], diagram, &diagram->arrows.items[i], collector);
    diagram_graph_free(&added);
}

static Agraph_t *new_picture(const Diagram *diagram, Label *heading) {
    Agraph_t *graph = diagram_graph_new(diagram);
    graph_set(graph, "labelloc", "t");
    graph_set(graph, "labeljust", "l");
    graph_set_default(graph, AGEDGE, "fontsize", diagram->runs_down ? "24" : "30");
    graph_set_default(graph, AGEDGE, "labelangle", "0");
    graph_set_default(graph, AGEDGE, "labeldistance", diagram->runs_down ? "1" : "1.4");
    set_label(graph, heading);
    return graph;
}

void picture_of_scene(const Scene *scene, SceneView view, Collector collector, Caption caption,
                      Text *dot) {
    Diagram diagram = diagram_of_scene(scene, view);
    Agraph_t *graph =
        new_picture(&diagram, heading_of_picture(diagram.arena, scene, view, &collector, caption));
    add_panel(graph, &diagram, collector, "");
    graph_finish(graph, dot);
    diagram_free(&diagram);
}

static void add_cluster(Agraph_t *graph, const Scene *scene, const Diagram *diagram,
                        Collector collector) {
    Agraph_t *cluster = graph_subgraph(graph, "cluster_%s", collector_name(collector));
    set_label(cluster, heading_of_panel(diagram->arena, scene, collector));
    graph_set(cluster, "id", collector_name(collector));
    graph_set(cluster, "color", "#bbbbbb");
    graph_set(cluster, "margin", "14");
    add_panel(cluster, diagram, collector,
              arena_format(diagram->arena, "%s-", collector_name(collector)));
}

// With `pack`, Graphviz lays each cluster out by itself and then sets them in a grid, two to a row.
// In a graph that runs from left to right, that grid is turned on its side, and so the panels are
// added from the last row to the first.
void picture_of_comparison(const Scene *scene, SceneView view, Caption caption, Text *dot) {
    Diagram diagram = diagram_of_scene(scene, view);
    Agraph_t *graph =
        new_picture(&diagram, heading_of_picture(diagram.arena, scene, view, NULL, caption));
    graph_set(graph, "pack", "16");
    graph_set(graph, "packmode", diagram.runs_down ? "array_u2" : "array_cu2");
    Collector collectors[GC_COUNT] = {0};
    size_t count = 0;
    for (Collector c = 0; collector_next(scene->collectors, &c); c++)
        if (diagram.runs_down)
            add_cluster(graph, scene, &diagram, c);
        else
            collectors[count++] = c;
    for (; count >= 2; count -= 2) {
        add_cluster(graph, scene, &diagram, collectors[count - 2]);
        add_cluster(graph, scene, &diagram, collectors[count - 1]);
    }
    if (count == 1)
        add_cluster(graph, scene, &diagram, collectors[0]);
    graph_finish(graph, dot);
    diagram_free(&diagram);
}
