// Pictures of scenes. Each function appends DOT, which engine.h lays out.
//
// Each reference is an edge of class `live` or `dead`, and the node of cell 5 has the id `cell-5`.
#ifndef VIZ_GRAPHVIZ_HEAP_PICTURE_H
#define VIZ_GRAPHVIZ_HEAP_PICTURE_H

#include "viz/scene/heading.h"

// As one of the scene's collectors sees it.
void picture_of_scene(const Scene *scene, SceneView view, Collector collector, Caption caption,
                      Text *dot);

// As they all see it, in panels that are laid out alike. Ids begin with the collector's name, as in
// `lgc-cell-5`.
void picture_of_comparison(const Scene *scene, SceneView view, Caption caption, Text *dot);

#endif
