// The machine view as a diagram: the stack at the left, and the cells that it leads to.
#include "viz/scene/diagram.h"

#include "viz/scene/machine/labels.h"

#include <inttypes.h>

enum {
    ROW_LENGTH = 10, // nodes of one chain, so that a long list is not a thin strip
    ROOT_RANKS = 2,  // between the stack and the heap: room for edges to fan out
    STACK = 0,       // its place among the diagram's nodes
};

typedef enum { UNSEEN, ON_PATH, FINISHED } SearchState;

// Its nodes are numbered: the scene's cells, and then its folds.
typedef struct {
    const Scene *scene;
    Diagram *diagram;
    uint32_t *places; // by node: its place in the diagram, or 0 if it has none yet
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

static bool looks_alike(const SceneCell *cell, Collector a, Collector b) {
    for (size_t i = 0; i < cell->slots.count; i++)
        if (collector_in(cell->slots.items[i].live, a) !=
            collector_in(cell->slots.items[i].live, b))
            return false;
    return cell_fate(cell, a) == cell_fate(cell, b);
}

// Most collectors see a cell as the one before them does, and then share its label.
static DiagramNode cell_node(const Panel *panel, const SceneCell *cell) {
    static const char *const kinds[] = {"atom",        "pair",    "function",
                                        "constructor", "closure", "hole"};
    Arena *arena = panel->diagram->arena;
    DiagramNode node = {.id = arena_format(arena, "cell-%" PRIu64, cell->id),
                        .is_focus = cell->mark};
    for (Collector c = 0, before = 0; collector_next(panel->scene->collectors, &c); before = c++) {
        bool repeats = node.labels[before] && looks_alike(cell, before, c);
        node.fates[c] = cell_fate(cell, c);
        node.labels[c] = repeats ? node.labels[before] : label_of_cell(arena, cell, c);
        node.classes[c] =
            repeats ? node.classes[before]
                    : arena_format(arena, "%s %s%s%s", kinds[cell->kind], fate_name(node.fates[c]),
                                   cell->mark ? " " : "", cell->mark ? mark_name(cell->mark) : "");
    }
    return node;
}

static DiagramNode fold_node(const Panel *panel, size_t index) {
    const SceneFold *fold = &panel->scene->folds.items[index];
    Arena *arena = panel->diagram->arena;
    DiagramNode node = {.id = arena_format(arena, "fold-%zu", index)};
    for (Collector c = 0; collector_next(panel->scene->collectors, &c); c++) {
        node.fates[c] = fold_fate(fold, c);
        node.labels[c] = label_of_fold(arena, panel->scene, fold, c);
        node.classes[c] = arena_format(arena, "fold %s", fate_name(node.fates[c]));
    }
    return node;
}

// Graphviz starts its layout from the order of the nodes, so each is added when an arrow first
// needs it.
static uint32_t place_of(Panel *panel, size_t number) {
    const SceneCell *cell = node_cell(panel->scene, number);
    if (panel->places[number] == 0) {
        panel->places[number] = (uint32_t)panel->diagram->nodes.count;
        DiagramNode node =
            cell ? cell_node(panel, cell) : fold_node(panel, number - panel->scene->cells.count);
        VEC_PUSH(panel->diagram->nodes, node);
    }
    return panel->places[number];
}

// The route of an arrow never depends on which collector is shown.
static bool is_always_live(const Panel *panel, const Slot *slot) {
    return slot->live == panel->scene->collectors;
}

static DiagramArrow arrow_for(Panel *panel, uint32_t tail, const Slot *slot) {
    return (DiagramArrow){.tail = {.node = tail},
                          .head = {place_of(panel, target_node(panel->scene, slot)), "box", "w"},
                          .is_reference = true,
                          .live = slot->live,
                          .demands = slot->role == ROLE_FOLDED ? NULL : slot->demands,
                          .weight = is_always_live(panel, slot) ? 3 : 1};
}

static void place_after(Panel *panel, uint32_t tail, size_t head) {
    DiagramArrow arrow = {.tail = {tail, NULL, tail == STACK ? "se" : NULL},
                          .head = {.node = place_of(panel, head)},
                          .weight = 1,
                          .ranks = tail == STACK ? ROOT_RANKS : 0};
    VEC_PUSH(panel->diagram->arrows, arrow);
}

// A long chain goes on in a new row. An invisible arrow from the stack moves that row's first cell
// to the left, and one from there back to the end of the old row keeps the two rows in order.
static void start_row(Panel *panel, size_t tail, size_t head) {
    place_after(panel, STACK, head);
    place_after(panel, panel->places[head], tail);
    panel->diagram->nodes.items[panel->places[head]].orders_arrows = true;
}

typedef enum { ROUTE_ONWARD, ROUTE_BACK, ROUTE_NEXT_ROW } Route;

static void add_field_edge(Panel *panel, size_t node, size_t i, Route route) {
    const Scene *scene = panel->scene;
    const Slot *slot = &node_slots(scene, node).items[i];
    size_t head = target_node(scene, slot);
    DiagramArrow arrow = arrow_for(panel, panel->places[node], slot);
    if (route != ROUTE_ONWARD)
        arrow.head.compass = route == ROUTE_BACK ? "s" : "nw";
    if (route == ROUTE_BACK && is_pair(scene, head))
        arrow.head.port = "s0";
    arrow.is_free = route == ROUTE_NEXT_ROW;
    arrow.field = is_pair(scene, node) ? (int)i + 1 : 0;
    arrow.tail.port = node_cell(scene, node) ? port_of_slot(panel->diagram->arena, i) : "box";
    if (!node_cell(scene, node)) {
        arrow.tail.compass =
            route == ROUTE_ONWARD && (i == 0 || is_always_live(panel, slot)) ? "e" : "s";
    } else if (!is_pair(scene, node)) {
        arrow.tail.compass = "e";
    } else if (i == 0 || route != ROUTE_ONWARD) {
        arrow.tail.compass = "s";
    } else {
        arrow.tail.compass = "c";
        arrow.weight *= 4; // a list lies straight
    }
    VEC_PUSH(panel->diagram->arrows, arrow);
    if (route == ROUTE_NEXT_ROW)
        start_row(panel, node, head);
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
    Diagram *diagram = panel->diagram;
    DiagramNode stack = {.id = "stack", .orders_arrows = true};
    for (Collector c = 0; collector_next(scene->collectors, &c); c++)
        stack.labels[c] = label_of_stack(diagram->arena, scene, c);
    VEC_PUSH(diagram->nodes, stack);
    VEC(size_t) heads = {0};
    for (size_t f = 0; f < scene->frames.count; f++) {
        Slots slots = scene->frames.items[f].slots;
        for (size_t i = 0; i < slots.count; i++) {
            if (!slot_is_edge(&slots.items[i]) || slots.items[i].is_clutter)
                continue;
            DiagramArrow arrow = arrow_for(panel, STACK, &slots.items[i]);
            arrow.tail = (DiagramEnd){STACK, port_of_root(diagram->arena, f, i), "e"};
            arrow.ranks = ROOT_RANKS;
            VEC_PUSH(diagram->arrows, arrow);
            VEC_PUSH(heads, target_node(scene, &slots.items[i]));
        }
    }
    for (size_t i = 0; i < heads.count; i++)
        add_edges_from(panel, heads.items[i]);
    free(heads.items);
}

// The nodes that no root leads to go at the bottom, in one row if they lead nowhere themselves.
static void add_loose_nodes(Panel *panel) {
    uint32_t previous = STACK;
    for (size_t i = 0; i < node_count(panel->scene); i++)
        if (panel->states[i] == UNSEEN && goes_on(panel->scene, i)) {
            place_after(panel, STACK, i);
            add_edges_from(panel, i);
        }
    for (size_t i = 0; i < node_count(panel->scene); i++)
        if (panel->states[i] == UNSEEN) {
            place_after(panel, previous, i);
            previous = panel->places[i];
        }
}

Diagram diagram_of_machine(const Scene *scene) {
    Diagram diagram = diagram_new(scene->collectors, false);
    Panel panel = {scene, &diagram, NEW(uint32_t, node_count(scene)),
                   NEW(SearchState, node_count(scene))};
    add_stack(&panel);
    add_loose_nodes(&panel);
    free(panel.places);
    free(panel.states);
    return diagram;
}
