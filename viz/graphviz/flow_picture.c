#include "viz/graphviz/flow_picture.h"

#include "core/analysis/flow/grammar.h"
#include "core/ir/show.h"
#include "viz/graphviz/graph.h"

// Edges, more than nodes, are what make a layout slow.
enum { LABEL_WIDTH = 32, EDGES_PER_NODE = 3 };

typedef struct {
    uint32_t point;
    FlowEdgeKind kind;
} Step;

typedef struct {
    const FlowModel *model;
    Agraph_t *graph;
    size_t max_nodes, edges, edges_left_out;
    unsigned *faults;   // by node: those that were not ruled out
    Agnode_t **drawn;   // by point
    uint32_t *searched; // by point: the latest state, plus one, whose search came here
    Numbers states;     // in the order in which they were drawn
    VEC(Step) todo;
    Map joined;
} Drawing;

// Lets and parameters are not drawn, since control only passes through them. Nor is a constant,
// pair or lambda that a let allocates, since that is never run.
static bool is_shown(const FlowModel *model, uint32_t number) {
    const FlowPoint *point = &model->points.items[number];
    if (point->kind != POINT_CODE)
        return point->kind == POINT_PRINT_PAIR || number == model->start;
    return point->demanded && point->node->kind != NODE_LET &&
           (!point->variable || point->node->delayed);
}

static Agraph_t *cluster_of(const Drawing *drawing, uint32_t activation) {
    Agraph_t *cluster = graph_subgraph(drawing->graph, "cluster_%u", activation);
    Text title = {0};
    flow_describe_activation(drawing->model, activation, LABEL_WIDTH, &title);
    graph_set_text(cluster, "label", text_string(&title));
    graph_set(cluster, "labelloc", "t");
    graph_set(cluster, "labeljust", "l");
    graph_set(cluster, "style", "rounded");
    graph_set(cluster, "color", COLOUR_DEAD);
    text_free(&title);
    return cluster;
}

static void draw_state(Drawing *drawing, uint32_t number) {
    const FlowPoint *point = &drawing->model->points.items[number];
    Agnode_t *node = graph_node(
        point->node ? cluster_of(drawing, point->activation) : drawing->graph, "state_%u", number);
    Text label = {0};
    if (point->node) {
        show_code(point->node, LABEL_WIDTH, &label);
    } else if (point->kind == POINT_PRINT_PAIR) {
        text_add(&label, "print ");
        show_code(drawing->model->points.items[point->subject].node, LABEL_WIDTH, &label);
    } else {
        text_add(&label, "print");
    }
    graph_set_text(node, "label", text_string(&label));
    text_free(&label);
    graph_set(node, "shape", point->node ? "box" : "note");
    if (point->variable) {
        graph_set(node, "style", "rounded,filled");
        graph_set(node, "fillcolor", COLOUR_LIVE_FILL);
    }
    if (point->node && drawing->faults[point->node->id] & (point->faults | 1U << FLOW_LOOP)) {
        graph_set(node, "color", COLOUR_ALARM);
        graph_set(node, "peripheries", "2");
    }
    drawing->drawn[number] = node;
    VEC_PUSH(drawing->states, number);
}

static void draw_step(Drawing *drawing, uint32_t from, Step step) {
    bool is_new = !drawing->drawn[step.point] && drawing->states.count < drawing->max_nodes;
    if (is_new)
        draw_state(drawing, step.point);
    Agnode_t *head = drawing->drawn[step.point];
    uint64_t key = map_key(from, head ? step.point : NO_NUMBER - 1);
    if (map_get(&drawing->joined, key) != MAP_ABSENT)
        return;
    map_put(&drawing->joined, key, 0);
    if (!is_new && drawing->edges++ >= EDGES_PER_NODE * drawing->max_nodes) {
        drawing->edges_left_out++;
        return;
    }
    Agedge_t *edge = graph_edge(drawing->graph, drawing->drawn[from],
                                head ? head : graph_node(drawing->graph, "rest"));
    if (!head) {
        graph_set(edge, "style", "dotted");
        graph_set(edge, "color", COLOUR_DEAD);
    } else if (step.kind == EDGE_CALL) {
        graph_set(edge, "penwidth", "2.5");
        graph_set(edge, "color", COLOUR_LIVE);
    } else if (step.kind != EDGE_NEXT) {
        graph_set(edge, "style", "dashed");
    }
}

// A path through points that are not shown is one edge. It waits if any part of it does.
static void draw_successors(Drawing *drawing, uint32_t from) {
    const FlowModel *model = drawing->model;
    FOR_EDGES(edge, model, &model->points.items[from]) {
        VEC_PUSH(drawing->todo, (Step){edge->to, edge->kind});
    }
    while (drawing->todo.count > 0) {
        Step step = VEC_POP(drawing->todo);
        if (drawing->searched[step.point] == from + 1)
            continue;
        drawing->searched[step.point] = from + 1;
        if (is_shown(model, step.point)) {
            draw_step(drawing, from, step);
            continue;
        }
        FOR_EDGES(edge, model, &model->points.items[step.point]) {
            VEC_PUSH(drawing->todo,
                     (Step){edge->to, edge->kind == EDGE_FORCE ? EDGE_FORCE : step.kind});
        }
    }
}

static void add_captions(const Drawing *drawing, size_t hidden) {
    Text text = {0};
    if (hidden > 0) {
        Agnode_t *rest = graph_node(drawing->graph, "rest");
        text_add_count(&text, hidden);
        text_format(&text, " more state%s", plural(hidden));
        graph_set_text(rest, "label", text_string(&text));
        graph_set(rest, "shape", "box3d");
        text_truncate(&text, 0);
    }
    text_add(&text, "\nthick: calls     dashed: waits for     thin: goes on to\n"
                    "shaded: a closure     double border: may fail");
    if (drawing->edges_left_out > 0)
        text_format(&text, "\n%zu edge%s left out", drawing->edges_left_out,
                    plural(drawing->edges_left_out));
    graph_set_text(drawing->graph, "label", text_string(&text));
    text_free(&text);
}

FlowPicture picture_of_flow(const Flow *flow, const FlowAnswers *answers, size_t max_nodes,
                            Text *dot) {
    const FlowModel *model = flow_model(flow);
    Drawing drawing = {.model = model,
                       .graph = graph_new("flow"),
                       .max_nodes = max_nodes,
                       .faults = NEW(unsigned, model->program->nodes.count),
                       .drawn = NEW(Agnode_t *, model->points.count),
                       .searched = NEW(uint32_t, model->points.count)};
    graph_set(drawing.graph, "rankdir", "TB");
    graph_set(drawing.graph, "newrank", "true"); // so that clusters do not push the start inward
    graph_set_default(drawing.graph, AGNODE, "fontname", GRAPH_FONT_CODE);
    for (size_t i = 0; i < answers->errors.count; i++)
        drawing.faults[answers->errors.items[i].node->id] |= 1U << answers->errors.items[i].fault;
    draw_state(&drawing, model->start);
    for (size_t i = 0; i < drawing.states.count; i++)
        draw_successors(&drawing, drawing.states.items[i]);

    FlowPicture picture = {.shown = drawing.states.count};
    for (uint32_t i = 0; i < model->points.count; i++)
        picture.hidden += is_shown(model, i) && !drawing.drawn[i];
    add_captions(&drawing, picture.hidden);
    graph_finish(drawing.graph, dot);
    free(drawing.faults);
    free(drawing.drawn);
    free(drawing.searched);
    free(drawing.states.items);
    free(drawing.todo.items);
    map_free(&drawing.joined);
    return picture;
}
