// What a picture says about a scene, as plain text. Each function appends to `text`.
#ifndef VIZ_SCENE_WORDING_H
#define VIZ_SCENE_WORDING_H

#include "viz/scene/scene.h"

// "1 cell" or "1,024 cells".
void wording_count(Text *text, size_t count, const char *one, const char *several);
// "lgc keeps 7 of 11 reachable cells".
void wording_keeps(const Scene *scene, Collector collector, Text *text);
// "11 cells are reachable".
void wording_reachable(const Scene *scene, Text *text);
// What follows either of those: "; 3 more are unreachable", and what the view does not show.
void wording_unshown(const Scene *scene, SceneView view, Text *text);
// "step 24", and for the source view "reduction 3".
void wording_position(const Scene *scene, SceneView view, Text *text);
// "dead", or the paths that the collector follows from the slot. A picture cuts it to this width.
enum { MAX_PATHS_WIDTH = 24 };
const char *wording_liveness(const Slot *slot, Collector collector);
// "12 more cells".
void wording_fold(const SceneFold *fold, Text *text);

#endif
