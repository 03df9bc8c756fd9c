// The text above a picture.
#ifndef VIZ_SCENE_HEADING_H
#define VIZ_SCENE_HEADING_H

#include "viz/scene/label.h"
#include "viz/scene/scene.h"

enum { CAPTION_OUTPUT_BYTES = 120 };

// What is known of a step beyond its scene. Any of these may be empty or NULL.
typedef struct {
    const char *explanation; // of the latest step
    const char *collection;  // a sentence on one that has just happened
    const char *output;      // so far, or its end
} Caption;

// Where the run is and what comes next; then what the collector keeps, unless that is NULL.
Label *heading_of_picture(Arena *arena, const Scene *scene, SceneView view,
                          const Collector *collector, Caption caption);
Label *heading_of_panel(Arena *arena, const Scene *scene, Collector collector);

#endif
