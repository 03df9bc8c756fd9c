// Pictures of scenes. Each function appends DOT, which engine.h lays out.
//
// Each reference is an edge of class `live` or `dead`, and the node of cell 5 has the id `cell-5`.
#ifndef VIZ_GRAPHVIZ_HEAP_PICTURE_H
#define VIZ_GRAPHVIZ_HEAP_PICTURE_H

#include "core/base/text.h"
#include "viz/scene/scene.h"

// The view of one of the scene's collectors.
void picture_of_view(const Scene *scene, Collector collector, Text *dot);

// The views of them all, in panels that are laid out alike. Ids begin with the collector's name, as
// in `lgc-cell-5`.
void picture_of_views(const Scene *scene, Text *dot);

#endif
