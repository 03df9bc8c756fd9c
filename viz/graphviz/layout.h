// Laying a diagram out without drawing it, for a page, which draws for itself.
//
// Most of the time that Graphviz takes over a picture goes into measuring and writing its text. So
// here each node is only an outline, which has the size and the ports of its label.
#ifndef VIZ_GRAPHVIZ_LAYOUT_H
#define VIZ_GRAPHVIZ_LAYOUT_H

#include "viz/graphviz/engine.h"
#include "viz/scene/diagram.h"

// The layouts that have been made, since many frames of a page have the same. `{0}` is empty.
typedef struct {
    Interner outlines;
    VEC(DiagramLayout) layouts;
    Arena arena;
} LayoutCache;

// Measures the diagram's labels. The layout belongs to the cache. Returns false if Graphviz fails.
bool graphviz_lay_out(GraphvizEngine *engine, LayoutCache *cache, const Diagram *diagram,
                      DiagramLayout *layout);
void layout_cache_free(LayoutCache *cache);

#endif
