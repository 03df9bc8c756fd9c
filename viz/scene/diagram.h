// A diagram is a scene as boxes and arrows, with hints on how to lay them out. Pictures, slides and
// pages are all made from one, so they cannot differ in their words or colours.
//
// It holds the look of each box for each of the scene's collectors. No box changes its size with
// the collector, so all their views are laid out alike.
#ifndef VIZ_SCENE_DIAGRAM_H
#define VIZ_SCENE_DIAGRAM_H

#include "viz/scene/label.h"
#include "viz/scene/scene.h"

typedef struct {
    const char *id;
    Label *labels[GC_COUNT];
    const char *classes[GC_COUNT]; // may be NULL
    Fate fates[GC_COUNT];
    bool orders_arrows; // their heads stand in the order in which they leave it
    bool is_focus;      // something is happening here
    uint32_t row;       // nodes with the same number, unless it is 0, lie on one line
} DiagramNode;

// A place on a node: the port of a cell of its label, and a point of the compass on that. Either
// may be NULL.
typedef struct {
    uint32_t node;
    const char *port, *compass;
} DiagramEnd;

typedef struct {
    DiagramEnd tail, head;
    bool is_reference; // otherwise it is invisible, and only places its head
    CollectorSet live;
    const Demand *demands; // by collector, or NULL
    int field;             // 1 or 2 if it is the car or the cdr of a pair, and otherwise 0

    unsigned weight; // how much it matters that it is short and straight
    unsigned ranks;  // that it spans at least; 0 stands for 1
    bool is_free;    // it has no say in the ranks of its nodes
    bool goes_back;  // its head has an earlier rank than its tail
} DiagramArrow;

typedef struct {
    CollectorSet collectors;
    bool runs_down;  // its ranks are rows, and not columns
    bool is_bushy;   // its arrows fan out, and need more room between the ranks
    bool must_cross; // some arrows cross however the boxes are placed
    VEC(DiagramNode) nodes;
    VEC(DiagramArrow) arrows;
    Arena *arena;
} Diagram;

// Where Graphviz has put things, in points from the top left corner.
typedef struct {
    int x, y;
} DiagramPoint;

// From the tail: a start, three points for each Bézier curve, and then the tip of the arrowhead.
typedef struct {
    DiagramPoint *points;
    size_t count; // 0 for an arrow that is not drawn
} DiagramRoute;

typedef struct {
    DiagramPoint size;
    DiagramPoint *corners; // beside the nodes: the top left of each
    DiagramRoute *routes;  // beside the arrows
} DiagramLayout;

// The scene must have been built with that view, and must outlive the diagram.
Diagram diagram_of_machine(const Scene *scene);
Diagram diagram_of_source(const Scene *scene);

// All of a node's labels have the size of this one.
static inline Label *diagram_node_label(const Diagram *diagram, size_t node) {
    Collector first = GC_RGC;
    collector_next(diagram->collectors, &first);
    return diagram->nodes.items[node].labels[first];
}

static inline Diagram diagram_of_scene(const Scene *scene, SceneView view) {
    return view == SCENE_SOURCE ? diagram_of_source(scene) : diagram_of_machine(scene);
}

Diagram diagram_new(CollectorSet collectors, bool runs_down);
void diagram_free(Diagram *diagram);

#endif
