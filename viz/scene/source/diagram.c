// The source view as a diagram, whose ranks are the levels of rows.h.
#include "viz/scene/diagram.h"

#include "viz/scene/source/labels.h"
#include "viz/scene/source/rows.h"

#include <inttypes.h>

enum { ROW_WEIGHT = 20 };

typedef struct {
    const ShownBox *boxes;
    BoxRows rows;
    uint32_t *nodes; // by box
    Diagram *diagram;
} Drawer;

static uint32_t level_of(const Drawer *d, uint32_t box) {
    return d->rows.places[d->rows.places[box].row].level;
}

static void add_node(Drawer *d, uint32_t number) {
    static const char *const kinds[] = {"pair", "constructor", "function", "closure", "hole",
                                        "root", "fold",        "fold",     "fold"};
    const ShownBox *box = &d->boxes[number];
    Arena *arena = d->diagram->arena;
    uint32_t cdr = box_held_in(box, 1);
    bool cdr_goes_up = cdr != NO_PLACE && level_of(d, cdr) < level_of(d, number);
    DiagramNode node = {.id = arena_format(arena, "%s-%" PRIu64,
                                           box->kind >= SHOWN_ROOT ? kinds[box->kind] : "cell",
                                           box->id),
                        .row = level_of(d, number) + 1};
    for (Collector c = 0; collector_next(d->diagram->collectors, &c); c++) {
        node.fates[c] = box_fate(box, c);
        node.labels[c] = label_of_box(arena, box, c, cdr_goes_up);
        node.classes[c] = box->kind == SHOWN_ROOT ? "root"
                                                  : arena_format(arena, "%s %s%s", kinds[box->kind],
                                                                 fate_name(node.fates[c]),
                                                                 box->is_redex ? " redex" : "");
    }
    for (size_t i = 0; i < box->texts[0].count; i++)
        node.is_focus |= box->texts[0].items[i].in_redex;
    d->nodes[number] = (uint32_t)d->diagram->nodes.count;
    VEC_PUSH(d->diagram->nodes, node);
}

static bool has_arrow_on_side(const Drawer *d, uint32_t box, bool above) {
    for (BoxReference r = {.box = &d->boxes[box]}; box_next_reference(&r);)
        if (level_of(d, r.piece->target) != level_of(d, box) &&
            above == (level_of(d, r.piece->target) < level_of(d, box)))
            return true;
    return false;
}

// Whether the arrow goes down from a closure to a box that refers back to it. If both went to the
// right end, they would cross.
static bool is_first_of_two_ways(const Drawer *d, uint32_t from, uint32_t to) {
    return d->boxes[from].kind != SHOWN_PAIR && level_of(d, from) < level_of(d, to) &&
           box_refers_to_row(&d->boxes[to], &d->rows, d->rows.places[from].row);
}

// An arrow comes to a pair at its car, unless another leaves from there, or that would be a long
// way round. If arrows leave a closure on the side from which this one comes, it goes to the right
// end, so as to pass round them.
static DiagramEnd head_of(const Drawer *d, uint32_t from, BoxReference r) {
    uint32_t to = r.piece->target;
    DiagramEnd head = {.node = d->nodes[to]};
    if (d->boxes[to].texts[1].is_delayed && level_of(d, from) < level_of(d, to)) {
        head.port = d->boxes[to].name || d->boxes[to].role ? "box" : NULL;
        head.compass = head.port ? "n" : NULL;
    } else if (d->boxes[to].kind == SHOWN_PAIR) {
        uint32_t car = box_held_in(&d->boxes[to], 0);
        bool from_above = level_of(d, from) < level_of(d, to);
        bool is_taken = car != NO_PLACE && from_above == (level_of(d, car) < level_of(d, to));
        head.port = is_taken ? "box" : "car";
        head.compass = from_above ? "n" : "s";
    } else if (level_of(d, from) == level_of(d, to)) {
        head.compass = "s";
    } else if (d->boxes[to].kind < SHOWN_ROOT && !is_first_of_two_ways(d, from, to) &&
               has_arrow_on_side(d, to, level_of(d, from) < level_of(d, to))) {
        head.port = "end";
        head.compass = level_of(d, from) < level_of(d, to) ? "n" : "s";
    }
    return head;
}

// Whether two of its arrows go down to one list in the opposite order to their places in it.
static bool has_crossed_arrows(const Drawer *d, uint32_t box) {
    const BoxPlace *places = d->rows.places;
    for (BoxReference r = {.box = &d->boxes[box]}; box_next_reference(&r);)
        for (BoxReference later = r; box_next_reference(&later);)
            if (places[r.piece->target].row == places[later.piece->target].row &&
                d->nodes[later.piece->target] < d->nodes[r.piece->target] &&
                level_of(d, r.piece->target) > level_of(d, box))
                return true;
    return false;
}

// Graphviz draws an arrow between neighbours in a row badly if it has ports, so it gets none.
static void add_arrow(Drawer *d, uint32_t from, BoxReference r) {
    const BoxPlace *places = d->rows.places;
    uint32_t to = r.piece->target;
    bool is_field = r.box->kind == SHOWN_PAIR && box_held_in(r.box, r.text) == to;
    DiagramArrow arrow = {
        .tail = {.node = d->nodes[from]},
        .head = {.node = d->nodes[to]},
        .is_reference = true,
        .live = d->diagram->collectors & ~r.piece->dead,
        .demands = r.piece->demands,
        .field = is_field ? (int)r.text + 1 : 0,
        .weight =
            places[from].next == to ? ROW_WEIGHT : places[places[to].row].aligned_with == NO_PLACE,
        .ranks = MAX(level_of(d, from), level_of(d, to)) - MIN(level_of(d, from), level_of(d, to)),
        .is_free = level_of(d, from) == level_of(d, to) && places[from].next != to,
        .goes_back = level_of(d, from) > level_of(d, to)};
    if (places[from].next != to && places[to].next != from) {
        arrow.head = head_of(d, from, r);
        if (r.box->kind < SHOWN_ROOT) {
            arrow.tail.port = !is_field     ? port_of_piece(d->diagram->arena, r.text, r.end - 1)
                              : r.text == 0 ? "car"
                                            : "cdr";
            arrow.tail.compass = arrow.goes_back ? "n" : "s";
        }
    }
    if (has_crossed_arrows(d, from)) {
        d->diagram->must_cross = true;
        arrow.weight += 2; // with the list right under the box, they cross at a wider angle
    }
    VEC_PUSH(d->diagram->arrows, arrow);
}

// Graphviz would let another box in between the pairs of a list. So on a level with such a row,
// invisible arrows keep all the rows in order.
static void keep_rows_apart(Drawer *d, uint32_t level) {
    const BoxPlace *places = d->rows.places;
    bool has_long_row = false;
    for (size_t i = 0; i < d->rows.rows.count; i++)
        has_long_row |= places[d->rows.rows.items[i]].level == level &&
                        places[d->rows.rows.items[i]].next != NO_PLACE;
    uint32_t last = NO_PLACE;
    for (size_t i = 0; has_long_row && i < d->rows.rows.count; i++) {
        uint32_t row = d->rows.rows.items[i];
        if (places[row].level != level)
            continue;
        if (last != NO_PLACE)
            VEC_PUSH(d->diagram->arrows, (DiagramArrow){.tail.node = d->nodes[last],
                                                        .head.node = d->nodes[row],
                                                        .weight = 1});
        for (last = row; places[last].next != NO_PLACE;)
            last = places[last].next;
    }
}

static DiagramEnd left_end(const Drawer *d, uint32_t box) {
    ShownKind kind = d->boxes[box].kind;
    return (DiagramEnd){d->nodes[box],
                        kind == SHOWN_PAIR  ? "car"
                        : kind < SHOWN_ROOT ? "start"
                                            : NULL,
                        NULL};
}

static void add_arrows_of_row(Drawer *d, uint32_t row) {
    const BoxPlace *places = d->rows.places;
    if (places[row].aligned_with != NO_PLACE)
        VEC_PUSH(d->diagram->arrows, (DiagramArrow){.tail = left_end(d, places[row].aligned_with),
                                                    .head = left_end(d, row),
                                                    .weight = 2});
    for (uint32_t box = row; box != NO_PLACE; box = places[box].next)
        for (BoxReference r = {.box = &d->boxes[box]}; box_next_reference(&r);)
            add_arrow(d, box, r);
}

// Whether it has few levels, and many rows on one of them.
static bool is_bushy(const Drawer *d) {
    enum { FEW_LEVELS = 6, MANY_ROWS = 3 };
    size_t rows[FEW_LEVELS] = {0};
    bool has_many = false;
    for (size_t i = 0; i < d->rows.rows.count; i++) {
        uint32_t level = level_of(d, d->rows.rows.items[i]);
        if (level >= FEW_LEVELS)
            return false;
        has_many |= ++rows[level] >= MANY_ROWS;
    }
    return has_many;
}

Diagram diagram_of_source(const Scene *scene) {
    Diagram diagram = diagram_new(scene->collectors, true);
    Drawer d = {scene->source.boxes.items, box_rows_new(&scene->source),
                NEW(uint32_t, scene->source.boxes.count + 1), &diagram};
    for (size_t i = 0; i < d.rows.rows.count; i++)
        for (uint32_t box = d.rows.rows.items[i]; box != NO_PLACE; box = d.rows.places[box].next)
            add_node(&d, box);
    for (size_t i = 0; i < d.rows.rows.count; i++)
        add_arrows_of_row(&d, d.rows.rows.items[i]);
    for (uint32_t level = 0; level < d.rows.rows.count; level++)
        keep_rows_apart(&d, level);
    diagram.is_bushy = is_bushy(&d);
    box_rows_free(&d.rows);
    free(d.nodes);
    return diagram;
}
