// What the parts of scene_build share: roots.c lists the frames, folds.c chooses the
// cells and counts the others, and scene.c describes what was chosen.
#ifndef VIZ_SCENE_MACHINE_BUILDER_H
#define VIZ_SCENE_MACHINE_BUILDER_H

#include "core/run/explain.h"
#include "viz/scene/scene.h"

// A cell that has a node of its own: it is shown, or else it begins a fold.
typedef struct {
    Value cell;
    uint32_t distance; // from a root, or from a cell that has just changed
    bool is_shown;
    uint32_t index; // in the scene's cells or folds
} Place;

typedef struct {
    Scene *scene;
    const Run *run;
    const Machine *machine;
    SceneOptions options;
    View views[GC_COUNT];
    const View *reach; // rgc's; NULL if every cell is known to be reachable

    bool fits;        // nothing that is reachable need be folded
    size_t max_slots; // of one frame or cell

    VEC(Place) places;
    size_t edges;               // out of the places, so far
    uint32_t *place_of;         // by cell: 1 + the place that shows or folds it, or 0
    uint32_t rest, unreachable; // indices in the scene's folds

    Map paths_of; // by demand, an index in `paths`
    VEC(const char *) paths;
    Text text; // scratch
} SceneBuilder;

// Moves `text` into the scene.
const char *scene_builder_take_text(SceneBuilder *builder);
// The slot is named after the variable if there is one. `demands` is by collector.
Slot scene_builder_slot(SceneBuilder *builder, const Variable *variable, Value value,
                        const Demand *demands);
Slots scene_builder_keep_slots(SceneBuilder *builder, const Slot *slots, size_t count,
                               size_t omitted);

void scene_builder_add_roots(SceneBuilder *builder);
// Fills in the places and the scene's folds.
void scene_builder_choose_cells(SceneBuilder *builder);
// Gives the folded frames an edge to the rest of the cells.
void scene_builder_link_rest(SceneBuilder *builder);

static inline bool builder_reaches(const SceneBuilder *builder, Value cell) {
    return !builder->reach || view_keeps(builder->reach, cell);
}

static inline CollectorSet builder_keepers(const SceneBuilder *builder, Value cell) {
    CollectorSet keepers = 0;
    for (Collector c = 0; collector_next(builder->scene->collectors, &c); c++)
        keepers |= view_keeps(&builder->views[c], cell) ? collector_set(c) : 0;
    return keepers;
}

// What is left in a black hole is no reference, unless blackholing is off.
static inline uint32_t builder_field_count(const SceneBuilder *builder, Value cell) {
    bool is_hole = cell_kind(machine_cell(builder->machine, cell)) == CELL_HOLE;
    return is_hole && builder->run->options.blackhole ? 0
                                                      : machine_field_count(builder->machine, cell);
}

static inline Mark builder_mark(const SceneBuilder *builder, Value cell) {
    uint64_t id = machine_id(builder->machine, cell);
    return step_updated(builder->machine, id)   ? MARK_UPDATED
           : step_entered(builder->machine, id) ? MARK_ENTERED
           : step_made(builder->machine, id)    ? MARK_MADE
                                                : MARK_NONE;
}

#endif
