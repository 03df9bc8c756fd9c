// What a picture says about a scene, as plain text. Each function appends to `text`.
#ifndef VIZ_SCENE_WORDING_H
#define VIZ_SCENE_WORDING_H

#include "viz/scene/scene.h"

// "1 cell" or "1,024 cells".
void wording_count(Text *text, size_t count, const char *one, const char *several);
// "lgc keeps 7 of 11 reachable cells".
void wording_keeps(const Scene *scene, Collector collector, Text *text);
// The same, or without a collector how many cells are reachable, and then what is not shown.
void wording_census(const Scene *scene, const Collector *collector, Text *text);
// "dead", or the paths that the collector follows from the slot.
void wording_liveness(const Slot *slot, Collector collector, Text *text);
// "12 more cells".
void wording_fold(const SceneFold *fold, Text *text);

#endif
