#include "viz/graphviz/layout.h"

#include "viz/graphviz/context.h"
#include "viz/graphviz/diagram_graph.h"

#include <math.h>

// Outlines.

typedef struct {
    VEC(const char *) ports; // those of the node that some arrow uses
    Text *out;
} Outliner;

static bool is_used(const Outliner *o, const char *port) {
    for (size_t i = 0; port && i < o->ports.count; i++)
        if (strcmp(port, o->ports.items[i]) == 0)
            return true;
    return false;
}

static bool has_port_inside(const Outliner *o, const Label *table);

static bool has_port(const Outliner *o, const LabelCell *cell) {
    return is_used(o, cell->port) ||
           (cell->table && (is_used(o, cell->table->port) || has_port_inside(o, cell->table)));
}

static bool has_port_inside(const Outliner *o, const Label *table) {
    for (const LabelCell *cell = table->cells; cell; cell = cell->next)
        if (has_port(o, cell))
            return true;
    return false;
}

static void open_cell(const Outliner *o, int width, int height, const char *port) {
    text_format(o->out, "<td width=\"%d\" height=\"%d\"", width, height);
    if (is_used(o, port))
        text_format(o->out, " port=\"%s\"", port);
}

static void add_blank(const Outliner *o, int width, int height, const char *port) {
    if (width > 0 && height > 0) {
        open_cell(o, width, height, port);
        text_add(o->out, "></td>");
    }
}

static void open_table(const Outliner *o, int border, const char *port) {
    text_format(o->out, "<table border=\"%d\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"0\"",
                border);
    if (is_used(o, port))
        text_format(o->out, " port=\"%s\"", port);
    text_add_char(o->out, '>');
}

static void add_table(const Outliner *o, const Label *table, int width);

static void add_cell(const Outliner *o, const Label *table, const LabelCell *cell) {
    const Label *inner = cell->table;
    if (!inner || !has_port_inside(o, inner)) {
        add_blank(o, cell->drawn_width, cell->drawn_height,
                  inner && is_used(o, inner->port) ? inner->port : cell->port);
        return;
    }
    int margin = label_margin(table, cell);
    open_cell(o, cell->drawn_width, cell->drawn_height, cell->port);
    text_format(o->out, " cellpadding=\"%d\">", margin);
    add_table(o, inner, cell->drawn_width - 2 * margin);
    text_add(o->out, "</td>");
}

static void add_row_cells(const Outliner *o, const Label *table, const LabelCell *row,
                          int spare_width) {
    int blank = 0;
    for (const LabelCell *cell = row; cell && (cell == row || !cell->starts_row);
         cell = cell->next) {
        if (!has_port(o, cell)) {
            blank += cell->drawn_width;
            continue;
        }
        add_blank(o, blank, row->drawn_height, NULL);
        add_cell(o, table, cell);
        blank = 0;
    }
    add_blank(o, blank + spare_width, row->drawn_height, NULL);
}

static void add_blank_row(const Outliner *o, int width, int height, const char *port) {
    if (height > 0) {
        text_add(o->out, "<tr>");
        add_blank(o, width, height, port);
        text_add(o->out, "</tr>");
    }
}

// In a table of several rows, only the last cell of a row has a port, and arrows leave it to the
// right. So that port may as well be the whole row. Rows without one are merged.
static void add_table(const Outliner *o, const Label *table, int width) {
    int inner_width = width - 2 * table->border;
    int blank = 0;
    open_table(o, table->border, table->port);
    for (const LabelCell *row = table->cells, *last; row; row = last->next) {
        bool is_wanted = has_port(o, row);
        for (last = row; last->next && !last->next->starts_row; last = last->next)
            is_wanted |= has_port(o, last->next);
        if (!is_wanted) {
            blank += row->drawn_height;
            continue;
        }
        add_blank_row(o, inner_width, blank, NULL);
        blank = 0;
        if (row != last && (row != table->cells || last->next)) {
            add_blank_row(o, inner_width, row->drawn_height, last->port);
        } else {
            text_add(o->out, "<tr>");
            add_row_cells(o, table, row, width - table->drawn_width);
            text_add(o->out, "</tr>");
        }
    }
    add_blank_row(o, inner_width, blank, NULL);
    text_add(o->out, "</table>");
}

// Appends the outline of each node, and a NUL after it.
static void add_outlines(const Diagram *diagram, Text *out) {
    Outliner o = {.out = out};
    for (uint32_t node = 0; node < diagram->nodes.count; node++) {
        o.ports.count = 0;
        for (size_t i = 0; i < diagram->arrows.count; i++) {
            const DiagramArrow *arrow = &diagram->arrows.items[i];
            if (arrow->tail.node == node && arrow->tail.port)
                VEC_PUSH(o.ports, arrow->tail.port);
            if (arrow->head.node == node && arrow->head.port)
                VEC_PUSH(o.ports, arrow->head.port);
        }
        Label *label = diagram_node_label(diagram, node);
        label_measure(label);
        add_table(&o, label, label->drawn_width);
        text_add_bytes(out, "", 1);
    }
    free(o.ports.items);
}

// Appends all else that the layout depends on.
static void add_hints(const Diagram *diagram, Text *out) {
    text_add_char(
        out, (char)('0' + diagram->runs_down + 2 * diagram->is_bushy + 4 * diagram->must_cross));
    for (size_t i = 0; i < diagram->nodes.count; i++) {
        uint32_t hints[] = {diagram->nodes.items[i].row, diagram->nodes.items[i].orders_arrows};
        text_add_bytes(out, (const char *)hints, sizeof hints);
    }
    for (size_t i = 0; i < diagram->arrows.count; i++) {
        const DiagramArrow *a = &diagram->arrows.items[i];
        uint32_t hints[] = {a->tail.node, a->head.node, a->weight,      a->ranks,
                            a->is_free,   a->goes_back, a->is_reference};
        const char *ends[] = {a->tail.port, a->tail.compass, a->head.port, a->head.compass};
        text_add_bytes(out, (const char *)hints, sizeof hints);
        for (size_t j = 0; j < COUNT_OF(ends); j++)
            text_add_bytes(out, ends[j] ? ends[j] : "", ends[j] ? strlen(ends[j]) + 1 : 1);
    }
}

// Reading the result.

// Graphviz's y goes upwards.
static DiagramPoint point_of(Agraph_t *graph, double x, double y) {
    return (DiagramPoint){(int)lround(x - GD_bb(graph).LL.x), (int)lround(GD_bb(graph).UR.y - y)};
}

static DiagramRoute route_of(Arena *arena, Agraph_t *graph, Agedge_t *edge,
                             const DiagramArrow *arrow) {
    if (!arrow->is_reference || !ED_spl(edge) || ED_spl(edge)->size < 1)
        return (DiagramRoute){0};
    const bezier *curve = &ED_spl(edge)->list[0];
    size_t count = (size_t)curve->size;
    DiagramRoute route = {ARENA_NEW(arena, DiagramPoint, count + 1), count + 1};
    for (size_t i = 0; i < count; i++)
        route.points[arrow->goes_back ? count - 1 - i : i] =
            point_of(graph, curve->list[i].x, curve->list[i].y);
    pointf tip = arrow->goes_back ? curve->sp : curve->ep;
    bool has_tip = arrow->goes_back ? curve->sflag : curve->eflag;
    route.points[count] = has_tip ? point_of(graph, tip.x, tip.y) : route.points[count - 1];
    return route;
}

static DiagramLayout read_layout(Arena *arena, Agraph_t *graph, const Diagram *diagram,
                                 DiagramGraph added) {
    DiagramLayout layout = {point_of(graph, GD_bb(graph).UR.x, GD_bb(graph).LL.y),
                            ARENA_NEW(arena, DiagramPoint, diagram->nodes.count + 1),
                            ARENA_NEW(arena, DiagramRoute, diagram->arrows.count + 1)};
    for (size_t i = 0; i < diagram->nodes.count; i++) {
        const Label *label = diagram_node_label(diagram, i);
        layout.corners[i] = point_of(graph, ND_coord(added.nodes[i]).x - label->drawn_width / 2.0,
                                     ND_coord(added.nodes[i]).y + label->drawn_height / 2.0);
    }
    for (size_t i = 0; i < diagram->arrows.count; i++)
        layout.routes[i] = route_of(arena, graph, added.edges[i], &diagram->arrows.items[i]);
    return layout;
}

static bool lay_out(GraphvizEngine *engine, Arena *arena, const Diagram *diagram,
                    const char *outlines, DiagramLayout *layout) {
    Agraph_t *graph = diagram_graph_new(diagram);
    DiagramGraph added = diagram_graph_add(graph, diagram, "");
    for (size_t i = 0; i < diagram->nodes.count; i++, outlines += strlen(outlines) + 1)
        graph_set_markup(added.nodes[i], "label", outlines);
    bool ok = gvLayout(engine->context, graph, "dot") == 0;
    if (ok) {
        *layout = read_layout(arena, graph, diagram, added);
        gvFreeLayout(engine->context, graph);
    }
    diagram_graph_free(&added);
    graph_free(graph);
    return ok;
}

bool graphviz_lay_out(GraphvizEngine *engine, LayoutCache *cache, const Diagram *diagram,
                      DiagramLayout *layout) {
    Text key = {0};
    add_outlines(diagram, &key);
    add_hints(diagram, &key);
    uint32_t known = interner_find(&cache->outlines, key.bytes, key.length);
    bool ok = known != MAP_ABSENT || lay_out(engine, &cache->arena, diagram, key.bytes, layout);
    if (known != MAP_ABSENT) {
        *layout = cache->layouts.items[known];
    } else if (ok) {
        interner_add(&cache->outlines, key.bytes, key.length);
        VEC_PUSH(cache->layouts, *layout);
    }
    text_free(&key);
    return ok;
}

void layout_cache_free(LayoutCache *cache) {
    interner_free(&cache->outlines);
    free(cache->layouts.items);
    arena_free(&cache->arena);
    *cache = (LayoutCache){0};
}
