#include "viz/graphviz/heap_picture.h"

#include "viz/graphviz/graph.h"
#include "viz/graphviz/heap_labels.h"

#include <inttypes.h>

enum { ROW_LENGTH = 10 }; // nodes of one chain, so that a long list is not a thin strip
#define ROOT_RANKS "2"    // between the stack and the heap: room for edges to fan out

typedef enum { UNSEEN, ON_PATH, FINISHED } SearchState;

// One collector's view. Its nodes are numbered: the scene's cells, and then its folds.
typedef struct {
    const Scene *scene;
    Collector collector;
    Agraph_t *graph;
    const char *prefix; // of its ids
    Agnode_t *stack, **nodes;
    SearchState *states;
} Panel;

static size_t node_count(const Scene *scene) {
    return scene->cells.count + scene->folds.count;
}

static size_t target_node(const Scene *scene, const Slot *slot) {
    return slot->target + (slot->contents == HOLDS_FOLD ? scene->cells.count : 0);
}

static const SceneCell *node_cell(const Scene *scene, size_t node) {
    return node < scene->cells.count ? &scene->cells.items[node] : NULL;
}

static const SceneFold *node_fold(const Scene *scene, size_t node) {
    return &scene->folds.items[node - scene->cells.count];
}

static Slots node_slots(const Scene *scene, size_t node) {
    return node_cell(scene, node) ? node_cell(scene, node)->slots : node_fold(scene, node)->slots;
}

static Fate node_fate(const Panel *panel, size_t node) {
    const SceneCell *cell = node_cell(panel->scene, node);
    return cell ? cell_fate(cell, panel->collector)
                : fold_fate(node_fold(panel->scene, node), panel->collector);
}

static bool is_pair(const Scene *scene, size_t node) {
    return node_cell(scene, node) && node_cell(scene, node)->kind == CELL_PAIR;
}

static bool goes_on(const Scene *scene, size_t node) {
    Slots slots = node_slots(scene, node);
    for (size_t i = 0; i < slots.count; i++)
        if (slot_is_edge(&slots.items[i]))
            return true;
    return false;
}

// Frees the markup.
static void set_label(void *object, Text *markup) {
    graph_set_markup(object, "label", text_string(markup));
    text_free(markup);
}

static void add_node(Panel *panel, size_t number) {
    static const char *const fates[] = {"kept", "reclaimed", "unreachable"};
    static const char *const kinds[] = {"atom", "pair", "function", "closure", "hole"};
    const SceneCell *cell = node_cell(panel->scene, number);
    const char *fate = fates[node_fate(panel, number)];
    Text label = {0};
    Agnode_t *node;
    if (cell) {
        node = graph_node(panel->graph, "%scell-%" PRIu64, panel->prefix, cell->id);
        graph_set_format(node, "class", "%s %s%s%s", kinds[cell->kind], fate, cell->mark ? " " : "",
                         cell->mark ? mark_name(cell->mark) : "");
        label_cell(cell, panel->collector, &label);
    } else {
        node = graph_node(panel->graph, "%sfold-%zu", panel->prefix,
                          number - panel->scene->cells.count);
        graph_set_format(node, "class", "fold %s", fate);
        label_fold(panel->scene, node_fold(panel->scene, number), panel->collector, &label);
    }
    graph_set(node, "id", agnameof(node));
    set_label(node, &label);
    panel->nodes[number] = node;
}

// Graphviz starts its layout from the order in which nodes were made, so each is made when an edge
// first needs it.
static Agnode_t *node_for(Panel *panel, size_t number) {
    if (!panel->nodes[number])
        add_node(panel, number);
    return panel->nodes[number];
}

// Panels must be laid out alike, so the route of an edge never depends on the panel's collector.
static bool is_always_live(const Panel *panel, const Slot *slot) {
    return slot->live == panel->scene->collectors;
}

// The × lies on the edge, where the collector would cut it. Unlike a label in the middle it takes
// no room. `fate` is that of the edge's tail.
static Agedge_t *add_edge(Panel *panel, Agnode_t *tail, Fate fate, const Slot *slot) {
    static const char *const lines[] = {COLOUR_DEAD, "#a0a0a0", "#d0d0d0"};
    static const char *const crosses[] = {COLOUR_ALARM, "#a0a0a0", "#d0d0d0"};
    Agedge_t *edge =
        graph_edge(panel->graph, tail, node_for(panel, target_node(panel->scene, slot)));
    bool live = collector_in(slot->live, panel->collector);
    graph_set(edge, "class", live ? "live" : "dead");
    graph_set(edge, "color", live ? COLOUR_LIVE : lines[fate]);
    graph_set(edge, "penwidth", live ? "2.8" : "1");
    graph_set(edge, "headport", "box:w");
    graph_set(edge, "weight", is_always_live(panel, slot) ? "3" : "1");
    if (!live) {
        graph_set(edge, "style", "dashed");
        graph_set(edge, "arrowhead", "empty");
        graph_set(edge, "taillabel", "×");
        graph_set(edge, "fontcolor", crosses[fate]);
    }
    return edge;
}

// An invisible edge only places its head. It is no reference, and has no class.
static void place_after(Panel *panel, Agnode_t *tail, size_t head) {
    Agedge_t *edge = graph_edge(panel->graph, tail, node_for(panel, head));
    graph_set(edge, "style", "invis");
    if (tail == panel->stack) {
        graph_set(edge, "tailport", "se");
        graph_set(edge, "minlen", ROOT_RANKS);
    }
}

// A long chain goes on in a new row. An invisible edge from the stack moves that row's first cell
// to the left, and one from there back to the end of the old row keeps the two rows in order.
static void start_row(Panel *panel, Agedge_t *edge, size_t tail, size_t head) {
    graph_set(edge, "constraint", "false");
    graph_set(edge, "headport", "box:nw");
    place_after(panel, panel->stack, head);
    place_after(panel, panel->nodes[head], tail);
    graph_set(panel->nodes[head], "ordering", "out");
}

typedef enum { ROUTE_ONWARD, ROUTE_BACK, ROUTE_NEXT_ROW } Route;

static void add_field_edge(Panel *panel, size_t node, size_t i, Route route) {
    const Scene *scene = panel->scene;
    const Slot *slot = &node_slots(scene, node).items[i];
    size_t head = target_node(scene, slot);
    Agedge_t *edge = add_edge(panel, panel->nodes[node], node_fate(panel, node), slot);
    if (route == ROUTE_BACK)
        graph_set(edge, "headport", is_pair(scene, head) ? "s0:s" : "box:s");
    if (route == ROUTE_NEXT_ROW)
        start_row(panel, edge, node, head);
    if (!node_cell(scene, node)) {
        bool onward = route == ROUTE_ONWARD && (i == 0 || is_always_live(panel, slot));
        graph_set(edge, "tailport", onward ? "box:e" : "box:s");
    } else if (!is_pair(scene, node)) {
        graph_set_format(edge, "tailport", "s%zu:e", i);
    } else if (i == 0 || route != ROUTE_ONWARD) {
        graph_set_format(edge, "tailport", "s%zu:s", i);
    } else {
        graph_set(edge, "tailport", "s1:c");
        graph_set(edge, "tailclip", "false");
        graph_set(edge, "labeldistance", "3");
        graph_set(edge, "weight", is_always_live(panel, slot) ? "12" : "4"); // a list lies straight
    }
}

// Depth first, to know which edges close a cycle, and where a long chain needs a new row.
static void add_edges_from(Panel *panel, size_t start) {
    typedef struct {
        size_t node, done;
    } Cursor;
    if (panel->states[start] != UNSEEN)
        return;
    VEC(Cursor) path = {0};
    VEC_PUSH(path, (Cursor){start, 0});
    while (path.count > 0) {
        Cursor at = VEC_LAST(path);
        VEC_LAST(path).done++;
        Slots slots = node_slots(panel->scene, at.node);
        panel->states[at.node] = at.done < slots.count ? ON_PATH : FINISHED;
        if (at.done >= slots.count) {
            path.count--;
            continue;
        }
        size_t i = is_pair(panel->scene, at.node) ? 1 - at.done : at.done; // a car hangs below
        if (!slot_is_edge(&slots.items[i]))
            continue;
        size_t head = target_node(panel->scene, &slots.items[i]);
        bool is_new = panel->states[head] == UNSEEN;
        bool wraps = is_new && path.count % ROW_LENGTH == 0 && goes_on(panel->scene, head);
        add_field_edge(panel, at.node, i,
                       panel->states[head] == ON_PATH ? ROUTE_BACK
                       : wraps                        ? ROUTE_NEXT_ROW
                                                      : ROUTE_ONWARD);
        if (is_new)
            VEC_PUSH(path, (Cursor){head, 0});
    }
    free(path.items);
}

static void add_stack(Panel *panel) {
    const Scene *scene = panel->scene;
    Text label = {0};
    panel->stack = graph_node(panel->graph, "%sstack", panel->prefix);
    graph_set(panel->stack, "id", agnameof(panel->stack));
    graph_set(panel->stack, "ordering", "out"); // cells stand in the order of their rows
    label_stack(scene, panel->collector, &label);
    set_label(panel->stack, &label);
    VEC(size_t) heads = {0};
    for (size_t f = 0; f < scene->frames.count; f++) {
        Slots slots = scene->frames.items[f].slots;
        for (size_t i = 0; i < slots.count; i++) {
            if (!slot_is_edge(&slots.items[i]) || slots.items[i].is_clutter)
                continue;
            Agedge_t *edge = add_edge(panel, panel->stack, FATE_KEPT, &slots.items[i]);
            graph_set_format(edge, "tailport", "f%zus%zu:e", f, i);
            graph_set(edge, "minlen", ROOT_RANKS);
            VEC_PUSH(heads, target_node(scene, &slots.items[i]));
        }
    }
    for (size_t i = 0; i < heads.count; i++)
        add_edges_from(panel, heads.items[i]);
    free(heads.items);
}

// The nodes that no root leads to go at the bottom, in one row if they lead nowhere themselves.
static void add_loose_nodes(Panel *panel) {
    Agnode_t *previous = panel->stack;
    for (size_t i = 0; i < node_count(panel->scene); i++)
        if (panel->states[i] == UNSEEN && goes_on(panel->scene, i)) {
            place_after(panel, panel->stack, i);
            add_edges_from(panel, i);
        }
    for (size_t i = 0; i < node_count(panel->scene); i++)
        if (panel->states[i] == UNSEEN) {
            place_after(panel, previous, i);
            previous = panel->nodes[i];
        }
}

static void add_panel(Agraph_t *graph, const Scene *scene, Collector collector,
                      const char *prefix) {
    Panel panel = {.scene = scene,
                   .collector = collector,
                   .graph = graph,
                   .prefix = prefix,
                   .nodes = NEW(Agnode_t *, node_count(scene)),
                   .states = NEW(SearchState, node_count(scene))};
    add_stack(&panel);
    add_loose_nodes(&panel);
    free(panel.nodes);
    free(panel.states);
}

static Agraph_t *new_picture(const Scene *scene, const Collector *collector) {
    Agraph_t *graph = graph_new("heap");
    graph_set(graph, "nodesep", "0.3");
    graph_set(graph, "ranksep", "0.5");
    graph_set(graph, "nslimit", "20"); // a tangled heap gets a rougher layout, not a slow one
    graph_set(graph, "labelloc", "t");
    graph_set(graph, "labeljust", "l");
    graph_set_default(graph, AGNODE, "shape", "plain");
    graph_set_default(graph, AGEDGE, "arrowsize", "0.7");
    graph_set_default(graph, AGEDGE, "fontsize", "30");
    graph_set_default(graph, AGEDGE, "labelangle", "0");
    graph_set_default(graph, AGEDGE, "labeldistance", "1.4");
    Text heading = {0};
    label_heading(scene, collector, &heading);
    set_label(graph, &heading);
    return graph;
}

void picture_of_view(const Scene *scene, Collector collector, Text *dot) {
    Agraph_t *graph = new_picture(scene, &collector);
    add_panel(graph, scene, collector, "");
    graph_finish(graph, dot);
}

static void add_cluster(Agraph_t *graph, const Scene *scene, Collector collector) {
    Agraph_t *cluster = graph_subgraph(graph, "cluster_%s", collector_name(collector));
    Text text = {0};
    label_panel(scene, collector, &text);
    set_label(cluster, &text);
    graph_set(cluster, "id", collector_name(collector));
    graph_set(cluster, "color", "#bbbbbb");
    graph_set(cluster, "margin", "14");
    text_format(&text, "%s-", collector_name(collector));
    add_panel(cluster, scene, collector, text.bytes);
    text_free(&text);
}

// With `pack`, Graphviz lays each cluster out by itself and then sets them in a grid, two to a row.
// It fills the grid from the bottom up, so the panels are added from the last row to the first.
void picture_of_views(const Scene *scene, Text *dot) {
    Agraph_t *graph = new_picture(scene, NULL);
    graph_set(graph, "pack", "16");
    graph_set(graph, "packmode", "array_cu2");
    Collector collectors[GC_COUNT] = {0};
    size_t count = 0;
    for (Collector c = 0; collector_next(scene->collectors, &c); c++)
        collectors[count++] = c;
    for (; count >= 2; count -= 2) {
        add_cluster(graph, scene, collectors[count - 2]);
        add_cluster(graph, scene, collectors[count - 1]);
    }
    if (count == 1)
        add_cluster(graph, scene, collectors[0]);
    graph_finish(graph, dot);
}
