// The insides of the nodes of the machine view. Nothing is told by colour alone.
#ifndef VIZ_SCENE_MACHINE_LABELS_H
#define VIZ_SCENE_MACHINE_LABELS_H

#include "viz/scene/label.h"
#include "viz/scene/scene.h"

// All the frames in one table, which keeps them in order.
Label *label_of_stack(Arena *arena, const Scene *scene, Collector collector);
const char *port_of_root(Arena *arena, size_t frame, size_t slot);

// The port `box` is the cell without the caption above it.
Label *label_of_cell(Arena *arena, const SceneCell *cell, Collector collector);
const char *port_of_slot(Arena *arena, size_t slot);
Label *label_of_fold(Arena *arena, const Scene *scene, const SceneFold *fold, Collector collector);

#endif
