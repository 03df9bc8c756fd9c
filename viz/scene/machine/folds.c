// Which cells a scene shows, and what becomes of the others.
//
// Cells get their places breadth first, from what has just changed and from the roots in stack
// order. A cell is shown only if all that it refers to can have a place too; a place that is not
// shown becomes a fold. One pass over the hidden cells then gives each to the first fold that
// reaches it. Only that pass, and the search for the cells that have just changed, grow with the
// heap.
#include "viz/scene/machine/builder.h"

#include <string.h>

enum {
    // A folded scene follows references so far that it stays about as wide as a slide.
    NODES_PER_KEPT_STEP = 15,
    NODES_PER_DEAD_STEP = 30,
    NODES_PER_UNREACHABLE = 10, // any more of those cells would bury the ones that matter
    MAX_MARKED = 4,
    LINKS_PER_FOLD = 4,
    EDGES_PER_NODE = 2, // out of cells and folds, on average: it is edges that make a layout slow
};

static size_t room_for_places(const SceneBuilder *b) {
    const Scene *scene = b->scene;
    size_t taken = b->places.count + !b->fits + (scene->reachable < scene->heap_cells);
    for (size_t i = 0; i < scene->frames.count; i++)
        taken += scene->frames.items[i].kind <= SCENE_FOLDED_FRAMES;
    return b->options.max_nodes - MIN(taken, b->options.max_nodes);
}

static bool has_room_for_edges(const SceneBuilder *b, size_t count) {
    return (b->edges + count) / EDGES_PER_NODE <= b->options.max_nodes;
}

static bool lacks_place(const SceneBuilder *b, Value value) {
    return value_is_cell(value) && b->place_of[heap_index(value)] == 0;
}

static void add_place(SceneBuilder *b, Value cell, uint32_t distance) {
    VEC_PUSH(b->places, (Place){.cell = cell, .distance = distance});
    b->place_of[heap_index(cell)] = (uint32_t)b->places.count;
}

static void add_start(SceneBuilder *b, Value value) {
    if (lacks_place(b, value) && builder_reaches(b, value) && (b->fits || room_for_places(b) > 0))
        add_place(b, value, 0);
}

static void start_from_marked(SceneBuilder *b) {
    const StepRecord *step = &b->machine->last;
    uint64_t left = b->machine->allocated - step->first_made + (step->changed != NO_CELL);
    left = MIN(left, MAX_MARKED);
    for (size_t i = b->machine->heap.count; left > 0 && i-- > 0;)
        if (builder_mark(b, heap_reference(i)) != MARK_NONE) {
            add_start(b, heap_reference(i));
            left--;
        }
}

static void start_from_roots(SceneBuilder *b, bool live) {
    for (size_t f = 0; f < b->scene->frames.count; f++) {
        Slots slots = b->scene->frames.items[f].slots;
        for (size_t i = 0; i < slots.count; i++)
            if (!slots.items[i].is_clutter && (slots.items[i].live != 0) == live)
                add_start(b, slots.items[i].value);
    }
}

// A cell is shown if there is room for all that it refers to. If those have their places already,
// it is always shown, since a fold in its stead would take a node too.
static void try_to_show(SceneBuilder *b, size_t index, size_t farthest) {
    Place place = b->places.items[index];
    uint32_t fields = (uint32_t)MIN(builder_field_count(b, place.cell), b->max_slots);
    size_t needed = 0;
    size_t edges = 0;
    for (uint32_t i = 0; i < fields; i++) {
        needed += lacks_place(b, machine_field(b->machine, place.cell, i));
        edges += value_is_cell(machine_field(b->machine, place.cell, i));
    }
    if (!has_room_for_edges(b, edges))
        return;
    if (!b->fits && needed > 0 && (place.distance > farthest || needed > room_for_places(b)))
        return;
    b->places.items[index].is_shown = true;
    b->edges += edges;
    for (uint32_t i = 0; i < fields; i++)
        if (lacks_place(b, machine_field(b->machine, place.cell, i)))
            add_place(b, machine_field(b->machine, place.cell, i), place.distance + 1);
}

static void spread(SceneBuilder *b, size_t first, bool only_kept) {
    size_t steps = b->options.max_nodes / (only_kept ? NODES_PER_KEPT_STEP : NODES_PER_DEAD_STEP);
    for (size_t i = first; i < b->places.count; i++)
        if (!b->places.items[i].is_shown &&
            (!only_kept || builder_keepers(b, b->places.items[i].cell)))
            try_to_show(b, i, MAX(steps, 1) - 1);
}

// A dead temporary stays in view if nothing else leads to its cell. Newer ones come first,
// since they may refer to older ones.
static void start_from_clutter(SceneBuilder *b) {
    for (size_t f = 0; f < b->scene->frames.count; f++) {
        Slots slots = b->scene->frames.items[f].slots;
        for (size_t i = 0; i < slots.count; i++) {
            size_t first = b->places.count;
            add_start(b, slots.items[i].value);
            slots.items[i].is_clutter &= b->places.count == first;
            spread(b, first, false);
        }
    }
}

static bool show_unreachable(SceneBuilder *b) {
    size_t count = b->scene->heap_cells - b->scene->reachable;
    size_t limit = b->options.max_nodes;
    if (count == 0)
        return true;
    if (!b->fits || count > limit / NODES_PER_UNREACHABLE || count > room_for_places(b) + 1)
        return false;
    for (size_t i = 0; i < b->scene->heap_cells; i++)
        if (!builder_reaches(b, heap_reference(i))) {
            add_place(b, heap_reference(i), 0);
            VEC_LAST(b->places).is_shown = true;
        }
    return true;
}

// The references from one fold to one other place.
typedef struct {
    bool exists;
    CollectorSet live;
} Link;

typedef struct {
    VEC(Value) todo;
    Link *links; // by place
} Census;

static void note_link(const SceneBuilder *b, Link *link, Value cell, uint32_t field) {
    link->exists = true;
    for (Collector c = 0; collector_next(b->scene->collectors & ~link->live, &c); c++)
        if (view_field(&b->views[c], b->machine, cell, field) != DFA_EMPTY)
            link->live |= collector_set(c);
}

static void count_run(SceneBuilder *b, Census *census, uint32_t number, SceneFold *fold) {
    const Heap *heap = &b->machine->heap;
    VEC_PUSH(census->todo, b->places.items[number - 1].cell);
    while (census->todo.count > 0) {
        Value reference = VEC_POP(census->todo);
        fold->cells++;
        for (Collector c = 0; collector_next(b->scene->collectors, &c); c++)
            fold->kept[c] += view_keeps(&b->views[c], reference);
        Cell *cell = cell_at(heap->cells, reference);
        uint32_t fields = builder_field_count(b, reference);
        for (uint32_t i = fields; i-- > 0;) {
            Value value = *heap_field(heap, cell, fields, i);
            if (!value_is_cell(value))
                continue;
            uint32_t *owner = &b->place_of[heap_index(value)];
            if (*owner == 0) {
                *owner = number;
                VEC_PUSH(census->todo, value);
            } else if (*owner != number) {
                note_link(b, &census->links[*owner - 1], reference, i);
            }
        }
    }
}

static Slot folded_slot(SlotContents contents, CollectorSet live) {
    return (Slot){.role = ROLE_FOLDED, .contents = contents, .name = "", .text = "", .live = live};
}

// The live links come first, so they are the last to be left out.
static Slots take_links(SceneBuilder *b, Link *links) {
    Slots slots = {.items = ARENA_NEW(&b->scene->arena, Slot, LINKS_PER_FOLD)};
    for (int live = 1; live >= 0; live--)
        for (size_t i = 0; i < b->places.count; i++) {
            if (!links[i].exists || (links[i].live != 0) != live)
                continue;
            Slot slot = folded_slot(HOLDS_CELL, links[i].live);
            slot.value = b->places.items[i].cell;
            if (slots.count < LINKS_PER_FOLD && has_room_for_edges(b, 1)) {
                slots.items[slots.count++] = slot;
                b->edges++;
            } else {
                slots.omitted++;
            }
            links[i] = (Link){0};
        }
    return slots;
}

static void count_in(SceneFold *rest, const SceneFold *part) {
    rest->cells -= part->cells;
    for (size_t c = 0; c < GC_COUNT; c++)
        rest->kept[c] -= part->kept[c];
}

// Gives each place its index, and returns the reachable cells that no place accounts for.
static SceneFold fold_runs(SceneBuilder *b) {
    Scene *scene = b->scene;
    SceneFold rest = {.kind = FOLD_REST, .cells = scene->reachable};
    memcpy(rest.kept, scene->kept, sizeof rest.kept);
    Census census = {.links = NEW(Link, b->places.count)};
    uint32_t shown = 0;
    for (uint32_t i = 0; i < b->places.count; i++) {
        Place *place = &b->places.items[i];
        SceneFold part = {.kind = FOLD_RUN, .first_id = machine_id(b->machine, place->cell)};
        if (place->is_shown) {
            place->index = shown++;
            part.cells = builder_reaches(b, place->cell);
            for (Collector c = 0; collector_next(builder_keepers(b, place->cell), &c); c++)
                part.kept[c] = 1;
        } else {
            place->index = (uint32_t)scene->folds.count;
            count_run(b, &census, i + 1, &part);
            part.slots = take_links(b, census.links);
            VEC_PUSH(scene->folds, part);
        }
        count_in(&rest, &part);
    }
    free(census.todo.items);
    free(census.links);
    return rest;
}

void scene_builder_choose_cells(SceneBuilder *b) {
    Scene *scene = b->scene;
    if (!b->fits)
        start_from_marked(b);
    start_from_roots(b, true);
    spread(b, 0, true);
    start_from_roots(b, false);
    spread(b, 0, false);
    if (b->fits)
        start_from_clutter(b);
    bool shows_unreachable = show_unreachable(b);
    SceneFold rest = fold_runs(b);
    b->rest = rest.cells > 0 ? (uint32_t)scene->folds.count : UINT32_MAX;
    if (rest.cells > 0)
        VEC_PUSH(scene->folds, rest);
    b->unreachable = (uint32_t)scene->folds.count;
    if (!shows_unreachable)
        VEC_PUSH(scene->folds, (SceneFold){.kind = FOLD_UNREACHABLE,
                                           .cells = scene->heap_cells - scene->reachable});
}

void scene_builder_link_rest(SceneBuilder *b) {
    Scene *scene = b->scene;
    for (size_t i = 0; b->rest != UINT32_MAX && i < scene->frames.count; i++) {
        if (scene->frames.items[i].kind != SCENE_FOLDED_FRAMES)
            continue;
        Slot slot = folded_slot(HOLDS_FOLD, 0);
        slot.target = b->rest;
        for (Collector c = 0; collector_next(scene->collectors, &c); c++)
            slot.live |= scene->folds.items[b->rest].kept[c] > 0 ? collector_set(c) : 0;
        scene->frames.items[i].slots = scene_builder_keep_slots(b, &slot, 1, 0);
    }
}
