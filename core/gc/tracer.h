// The one traversal behind every collector and every view of the heap.
//
// It carries a demand along each reference; by reachability that demand is always "every path". It
// either *copies* what it visits into the other semispace, or only *records* it in a View, which
// leaves the machine as it was. So what a picture calls live is what the collector would visit.
//
// - A pair that is met again with a demand not yet covered is traversed again, for that demand.
// - A closure is traversed once: it carries its own liveness, which covers all who share it.
// - A reference becomes ⊥ only if no visit found it live.
// - A dead variable that names its activation's own closure is weak: it is kept if the cell is, so
//   that a later branch can still refine that closure.
#ifndef CORE_GC_TRACER_H
#define CORE_GC_TRACER_H

#include "core/analysis/liveness/liveness.h"
#include "core/gc/collector.h"
#include "core/ir/reach.h"
#include "core/machine/machine.h"

typedef struct {
    Collector collector;
    bool blackhole;
    bool refine;
    const bool *future; // for `ideal`: by index, whether the rest of the run touches the cell
} TraceOptions;

// What a collector would keep of a machine. Each array stands beside one of the machine's, and
// holds the demand with which that cell or reference was visited: DFA_EMPTY if it was not.
typedef struct {
    Collector collector;
    Demand *cells;
    Demand *fields; // two for each cell; read them through view_field
    Demand *wide, *stack, *globals, *printing;
    Demand answer;
    size_t kept;
    size_t touched;  // visits to cells, repeats included
    bool met_bottom; // some reference that it would have followed is already ⊥
} View;

typedef struct {
    Value reference;
    Demand demand;
    void *place; // where the new reference, or the demand, is to be written
} Visit;

// Scratch memory that is kept from one collection to the next. `{0}` is a fresh one.
typedef struct {
    VEC(Visit) todo;
    VEC(Value *) weak;
    Reach reach;
    Heap spare; // the other semispace; after tracer_collect, the old heap with its moved cells
                // marked
} Tracer;

void tracer_free(Tracer *tracer);

// Returns false, with the machine as it was, if there is no memory for the other semispace.
// Otherwise the machine has a new heap, of any capacity that holds what was kept.
bool tracer_collect(Tracer *tracer, Machine *machine, Liveness *liveness, TraceOptions options,
                    size_t *touched);

// Returns false if there is no memory.
bool tracer_view(Tracer *tracer, const Machine *machine, Liveness *liveness, TraceOptions options,
                 View *view);
void view_free(View *view);

static inline bool view_keeps(const View *view, Value reference) {
    return view->cells[heap_index(reference)] != DFA_EMPTY;
}

// The demand along field `i` of a cell: DFA_EMPTY if that reference is dead.
static inline Demand view_field(const View *view, const Machine *machine, Value reference,
                                uint32_t i) {
    if (i > 0 && machine_field_count(machine, reference) > 2)
        return view->wide[machine_cell(machine, reference)->second + i - 1];
    return view->fields[2 * heap_index(reference) + i];
}

#endif
