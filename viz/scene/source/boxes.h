// The source view's part of a scene: the term, and its boxes as a picture shows them.
//
// A picture gives a box of its own to more than the text gives a name to. Every pair has one, so
// that a list is a row of boxes, and so has each closure of a pile. The middle of a long list or
// pile is folded, so the number of boxes is bounded.
#ifndef VIZ_SCENE_SOURCE_BOXES_H
#define VIZ_SCENE_SOURCE_BOXES_H

#include "viz/scene/source/equation.h"

// A stretch of the text in a box. A reference stands where its name would, and is a dot, unless it
// is to a function.
typedef struct {
    const char *text;
    bool is_reference;
    bool is_name;    // a reference that is only written as a name, and has no arrow
    uint32_t target; // of a reference: an index in the boxes
    bool starts_line, in_redex, is_dropped;
    CollectorSet dead;
    Demand demands[GC_COUNT]; // of a reference
} BoxPiece;

typedef struct {
    BoxPiece *items;
    size_t count;
    bool is_delayed; // it is a closure that is written inside a field of a pair
} BoxText;

typedef enum {
    SHOWN_PAIR,
    SHOWN_DATA,
    SHOWN_FUNCTION,
    SHOWN_CLOSURE,
    SHOWN_HOLE,
    SHOWN_ROOT,        // a variable: only its name, and one reference
    SHOWN_FOLDED_LIST, // its second text is the reference to the rest of the list
    SHOWN_FOLDED_PILE,
    SHOWN_FOLDED_STACK,
} ShownKind;

typedef struct {
    ShownKind kind;
    uint64_t id;      // that of the original cell
    const char *name; // NULL if the term has none for it; of a fold, what it holds
    bool is_redex, reachable;
    const char *role;  // "answer", "printing" or "then" if the printer holds it; otherwise NULL
    CollectorSet kept; // by which any of the cells that it stands for is
    BoxText texts[2];  // of a pair, its fields; otherwise the first is all of it
} ShownBox;

typedef struct {
    uint64_t reductions;
    const char *reason; // of the latest, or NULL
    Equation term;
    VEC(ShownBox) boxes; // the roots come first
} SourceScene;

typedef struct {
    CollectorSet collectors;
    const View *views; // by collector
    const View *reach; // rgc's; NULL if every cell is reachable
    size_t max_nodes, term_width;
} SourceOptions;

// Its strings and pieces go into the arena.
SourceScene source_scene_new(const Run *run, SourceOptions options, Arena *arena);
void source_scene_free(SourceScene *scene);

#endif
