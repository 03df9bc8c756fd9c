// The insides of a picture's nodes, and its headings, in Graphviz's markup. Each function appends.
//
// No label changes its size with the collector, so panels that differ only in that are laid out
// alike. Nothing is told by colour alone.
#ifndef VIZ_GRAPHVIZ_HEAP_LABELS_H
#define VIZ_GRAPHVIZ_HEAP_LABELS_H

#include "core/base/text.h"
#include "viz/scene/scene.h"

// The step, its rule and what comes next; then the count of the collector, unless that is NULL.
void label_heading(const Scene *scene, const Collector *collector, Text *out);
void label_panel(const Scene *scene, Collector collector, Text *out);

// All the frames in one table, which keeps them in order. Slot i of frame f has the port
// `f<f>s<i>`.
void label_stack(const Scene *scene, Collector collector, Text *out);
// Slot i has the port `s<i>`, and the port `box` is the cell without the caption above it.
void label_cell(const SceneCell *cell, Collector collector, Text *out);
void label_fold(const Scene *scene, const SceneFold *fold, Collector collector, Text *out);

#endif
