#include "viz/scene/wording.h"

void wording_count(Text *text, size_t count, const char *one, const char *several) {
    text_add_count(text, count);
    text_format(text, " %s", count == 1 ? one : several);
}

void wording_keeps(const Scene *scene, Collector collector, Text *text) {
    text_format(text, "%s keeps ", collector_name(collector));
    text_add_count(text, scene->kept[collector]);
    text_add(text, " of ");
    wording_count(text, scene->reachable, "reachable cell", "reachable cells");
    text_add(text, collector == GC_NAIVE ? ", and is unsound" : "");
}

static size_t hidden_temporaries(const Scene *scene) {
    size_t count = 0;
    for (size_t f = 0; f < scene->frames.count; f++) {
        Slots slots = scene->frames.items[f].slots;
        for (size_t i = 0; i < slots.count; i++)
            count += slots.items[i].is_clutter && slots.items[i].role == ROLE_TEMPORARY;
    }
    return count;
}

void wording_position(const Scene *scene, SceneView view, Text *text) {
    text_add(text, view == SCENE_SOURCE ? "reduction " : "step ");
    text_add_count(text, view == SCENE_SOURCE ? scene->source.reductions : scene->step);
}

void wording_reachable(const Scene *scene, Text *text) {
    wording_count(text, scene->reachable, "cell is reachable", "cells are reachable");
}

void wording_unshown(const Scene *scene, SceneView view, Text *text) {
    size_t unreachable = scene->heap_cells - scene->reachable;
    if (unreachable > 0) {
        text_add(text, "; ");
        wording_count(text, unreachable, "more is unreachable", "more are unreachable");
    }
    if (view == SCENE_MACHINE && hidden_temporaries(scene) > 0) {
        text_add(text, " (");
        wording_count(text, hidden_temporaries(scene), "dead temporary", "dead temporaries");
        text_add(text, " hidden)");
    }
}

// `ideal` decides cell by cell, so it has no paths to show.
const char *wording_liveness(const Slot *slot, Collector collector) {
    return !collector_in(slot->live, collector)        ? "dead"
           : collector_policy(collector)->needs_future ? "live"
                                                       : slot->paths[collector];
}

void wording_fold(const SceneFold *fold, Text *text) {
    static const char *const adjectives[] = {"more", "other", "unreachable"};
    text_add_count(text, fold->cells);
    text_format(text, " %s cell%s", adjectives[fold->kind], plural(fold->cells));
}
