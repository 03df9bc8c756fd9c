// A sketch is the state of a paper's machine as frames, cells and the references between them.
//
// The machine says only which collectors follow each reference. What each collector keeps is then
// worked out here, in the same way for all machines. Pictures, `:heap`, `:why` and `:compare` are
// made from that.
#ifndef CORE_PAPERS_SKETCH_H
#define CORE_PAPERS_SKETCH_H

#include "core/base/table.h"
#include "core/base/text.h"
#include "core/gc/collector_set.h"
#include "core/machine/heap.h"

#define SKETCH_NONE UINT32_MAX

typedef struct {
    const char *name;
    const char *text; // of a constant or ⊥; NULL for a reference
    Value value;      // that constant, if it is one of the main machine's; ⊥; or else VALUE_NONE
    uint64_t id;      // of the cell that it refers to
    uint32_t cell;    // the index of that cell, or SKETCH_NONE
    uint32_t owner;   // the index of its frame or its cell
    bool is_root;
    CollectorSet live; // the collectors that keep its owner and follow it
} SketchSlot;

typedef struct {
    size_t first, count;
} SketchRange;

typedef struct {
    const char *title;
    const char *code; // may be NULL
    SketchRange slots;
} SketchFrame;

typedef struct {
    uint64_t id;
    CellKind kind;           // the main machine's kind that it looks like
    const char *name, *code; // either may be NULL
    SketchRange slots;
    CollectorSet kept;
    // The last slot on a shortest path to it, under each collector; SKETCH_NONE if that drops it.
    uint32_t via[GC_COUNT];
} SketchCell;

typedef struct {
    CollectorSet collectors;
    size_t width;
    VEC(SketchFrame) frames; // the innermost first
    VEC(SketchCell) cells;
    VEC(SketchSlot) slots;
    VEC(uint32_t) reachable; // the cells that `rgc` keeps, the nearest to a root first
    size_t kept[GC_COUNT];
    Map cell_of; // by id
    Text text;   // scratch
    Arena arena;
} Sketch;

// A machine adds all its frames and then its cells. Each slot belongs to what was added last. The
// strings must last as long as the sketch.
void sketch_add_frame(Sketch *sketch, const char *title, const char *code);
void sketch_add_cell(Sketch *sketch, uint64_t id, CellKind kind, const char *name,
                     const char *code);
void sketch_add_reference(Sketch *sketch, const char *name, uint64_t id, CollectorSet followers);
void sketch_add_constant(Sketch *sketch, const char *name, const char *text, Value value,
                         CollectorSet followers);
// Cuts `sketch->text` to the width, returns it as a string, and empties it.
const char *sketch_take_text(Sketch *sketch);

void sketch_finish(Sketch *sketch);
void sketch_free(Sketch *sketch);

#endif
