// Collecting, and viewing what a collection would keep.
//
// Both go through the heap by the one traversal in traversal.h. A collection (copy.c) copies what
// it visits into the other semispace. A view (view.c) only records it, and leaves the machine as it
// was. So what a picture calls live is just what the collector would visit.
//
// The traversal carries a demand along each reference. For a collector that goes by reachability,
// that demand is always "every path".
//
// - A pair that is met again with a demand not yet covered is traversed again, for that demand.
// - A closure is traversed once: it carries its own liveness, which covers all who share it.
// - A reference becomes ⊥ only if no visit found it live.
// - A dead variable that names a closure of its own call is a weak reference. It does not keep the
//   closure, but if something else does, it stays valid so that a later branch can refine it.
#ifndef CORE_GC_TRACER_H
#define CORE_GC_TRACER_H

#include "core/gc/collector.h"
#include "core/gc/large_frames.h"
#include "core/gc/roots.h"
#include "core/gc/shortcuts.h"
#include "core/ir/reach.h"

typedef struct {
    Collector collector;
    bool blackhole;
    bool refine;
    const bool *future;   // for `ideal`: by index, whether the rest of the run touches the cell
    uint32_t large_frame; // a frame with more slots than this is large: see large_frames.h
    bool is_minor;        // see generations.h; it is for collections, and some cells must be old
} TraceOptions;

// Why a cell is not kept, although a live reference leads to it.
typedef enum { SHORTCUT_NONE, SHORTCUT_SELECTOR, SHORTCUT_COPY, SHORTCUT_RETURN } Shortcut;

// What a collector would keep of a machine. Each array stands beside one of the machine's, and
// holds the demand with which that cell or reference was visited: DFA_EMPTY if it was not.
typedef struct {
    Demand *cells;
    Demand *fields; // two for each cell; read them through view_field
    Demand *wide, *stack, *globals, *printing;
    uint8_t *shortcuts; // a Shortcut for each cell; NULL if the collector takes none
    Demand answer;
    Collector collector;
    size_t kept;
    size_t touched;  // visits to cells, repeats included
    bool met_bottom; // some reference that it would have followed is already ⊥
} View;

typedef struct {
    Value reference;
    Demand demand;
    void *place; // where the new reference, or the demand, is to be written
} Visit;

// What is kept from one collection of a machine to the next. `{0}` is a fresh one.
typedef struct {
    VEC(Visit) todo;
    VEC(Value *) weak;
    OpenSelectors open_selectors;
    Reach reach;
    LargeFrames large_frames;
    // The other semispace. After tracer_collect it is the old heap, in which what was kept is
    // CELL_MOVED.
    Heap spare;
} Tracer;

void tracer_free(Tracer *tracer);

// Returns false, with the machine as it was, if there is no memory for the other semispace.
// Otherwise the machine has a new heap, of any capacity that holds what was kept.
bool tracer_collect(Tracer *tracer, Machine *machine, Liveness *liveness, TraceOptions options,
                    size_t *touched);

// Straight after a tracer_collect that is not minor: where a cell of the old heap has gone, or
// VALUE_NONE.
Value tracer_forward(const Tracer *tracer, Value reference);

// Returns false if there is no memory.
bool tracer_view(Tracer *tracer, const Machine *machine, Liveness *liveness, TraceOptions options,
                 View *view);
void view_free(View *view);

static inline bool view_keeps(const View *view, Value reference) {
    return view->cells[heap_index(reference)] != DFA_EMPTY;
}

static inline Shortcut view_shortcut(const View *view, Value reference) {
    return view->shortcuts ? (Shortcut)view->shortcuts[heap_index(reference)] : SHORTCUT_NONE;
}

static inline Demand view_root(const View *view, Root root) {
    const Demand *areas[] = {view->stack, view->globals, view->printing, &view->answer};
    return areas[root.area][root.index];
}

// The demand along field `i` of a cell: DFA_EMPTY if that reference is dead.
static inline Demand *view_field_place(const View *view, const Machine *machine, Value reference,
                                       uint32_t i) {
    if (i > 0 && machine_field_count(machine, reference) > 2)
        return &view->wide[machine_cell(machine, reference)->second + i - 1];
    return &view->fields[2 * heap_index(reference) + i];
}

static inline Demand view_field(const View *view, const Machine *machine, Value reference,
                                uint32_t i) {
    return *view_field_place(view, machine, reference, i);
}

#endif
