#include "viz/scene/diagram.h"

Diagram diagram_new(CollectorSet collectors, bool runs_down) {
    return (Diagram){collectors, runs_down, .arena = NEW(Arena, 1)};
}

void diagram_free(Diagram *diagram) {
    free(diagram->nodes.items);
    free(diagram->arrows.items);
    arena_free(diagram->arena);
    free(diagram->arena);
    *diagram = (Diagram){0};
}
