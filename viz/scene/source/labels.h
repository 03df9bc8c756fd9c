// The insides of the nodes of the source view.
#ifndef VIZ_SCENE_SOURCE_LABELS_H
#define VIZ_SCENE_SOURCE_LABELS_H

#include "viz/scene/label.h"
#include "viz/scene/source/boxes.h"
#include "viz/scene/style.h"

Fate box_fate(const ShownBox *box, Collector collector);

// A pair has the ports `car`, `cdr` and `box`, which is both. Code has the ports `start` and `end`
// at its two ends, and one for each reference.
Label *label_of_box(Arena *arena, const ShownBox *box, Collector collector, bool has_name_below);
const char *port_of_piece(Arena *arena, size_t text, size_t piece);

// Adds a cell with a stretch of code, whose spaces are all kept. `fill` may be NULL.
LabelCell *label_add_code(Label *line, const char *code, int size, const char *colour,
                          const char *fill);

#endif
