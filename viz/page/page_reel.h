// A reel is a run of steps, drawn. Pages and slides are both written from one, so they look alike.
//
// Each *shot* of a reel is a set of *pieces*: boxes, rows and arrows in their places. Few pieces
// change in a step, so each distinct one is stored once, and so is each string.
#ifndef VIZ_PAGE_PAGE_REEL_H
#define VIZ_PAGE_PAGE_REEL_H

#include "viz/page/page_layout.h"
#include "viz/page/page_route.h"

typedef uint32_t Word; // a number in the reel's `words`; 0 is the empty string

typedef enum { LAYER_ROW, LAYER_BOX, LAYER_ARROW, LAYER_COUNT } Layer; // in the order of painting

// It has no padding, since pieces are compared as bytes.
typedef struct {
    uint32_t layer;
    Word id, svg;
    Point at;
    Word tail, head; // of an arrow: the ids at its ends
    Word classes[GC_COUNT];
    Word labels[GC_COUNT]; // more SVG
    // Of an arrow: the demand that it passes on, as a number in the reel's `demands`. Out of a pair
    // that depends on what was asked of the pair, and `field` is then 1 for the car, 2 for the cdr.
    uint32_t demands[GC_COUNT];
    uint32_t field;
} Piece;

// What a reel's maker knows of a step, beyond its scene.
typedef struct {
    const char *explanation;
    const char *collection; // a sentence on one that has just happened, or ""
    const char *output;     // so far, or its end
    const char *failure;    // or ""
    bool is_collection;     // the shot is not of a step, but of a collection after it
    Span span;
} Caption;

// A shot in one of its layouts.
typedef struct {
    Rect bounds;
    Rect focus;           // of the top frame and what has just changed
    VEC(uint32_t) pieces; // in increasing order
} Framing;

// The arrows of the latest shot in one layout.
typedef struct {
    Course *items;
    Map by_id;
} Courses;

typedef struct {
    uint64_t step;
    Word rule, next, explanation, collection, output, failure;
    bool is_collection, is_done;
    uint32_t source, start, end; // the first is 1 + a number in `sources`, or 0
    CollectorSet collectors;
    size_t kept[GC_COUNT], reachable, heap_cells, hidden_temporaries;
    Framing framings[SHAPE_COUNT];
} Shot;

typedef struct {
    Interner words, pieces;
    VEC(Shot) shots;
    VEC(const Source *) sources; // they must outlive the reel
    VEC(DemandFields) demands;   // number 0 is the empty one, and 1 is every path
    VEC(Demand) originals;       // beside `demands`: each one in the run's automata
    Map demand_numbers;
    Shape shapes; // how many layouts it has
    Courses courses[SHAPE_COUNT];
} Reel;

Reel reel_new(Shape shapes);
void reel_free(Reel *reel);

// `places` has the corner of each of the figure's boxes.
void reel_add(Reel *reel, const Scene *scene, const Figure *figure, const Pin *places,
              Automata *automata, Caption caption);

static inline const char *reel_word(const Reel *reel, Word word) {
    return reel->words.strings.items[word].bytes;
}

static inline const Piece *reel_piece(const Reel *reel, uint32_t number) {
    return (const Piece *)(const void *)reel->pieces.strings.items[number].bytes;
}

#endif
