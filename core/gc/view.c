// A view: the traversal, with the demand on each visited cell and reference written into a View.
#include "core/gc/traversal.h"

typedef struct {
    Traversal traversal; // must come first
    View *view;
} Viewer;

INLINE View *view_of(const Traversal *t) {
    return ((const Viewer *)t)->view;
}

INLINE void add_demand(Traversal *t, Demand *place, Demand demand) {
    *place = *place == DFA_EMPTY ? demand : demand_union(t->liveness->automata, *place, demand);
}

INLINE bool was_kept(const Traversal *t, Value reference) {
    return view_keeps(view_of(t), reference);
}

INLINE const Cell *cell_now(const Traversal *t, Value reference) {
    return cell_at(t->from, reference);
}

INLINE Places cover(Traversal *t, Value reference, Demand covered) {
    Demand *fields = view_of(t)->fields + 2 * heap_index(reference);
    view_of(t)->cells[heap_index(reference)] = covered;
    return (Places){fields, fields + 1};
}

INLINE Places keep(Traversal *t, Visit visit, Demand covered) {
    add_demand(t, visit.place, visit.demand);
    view_of(t)->kept++;
    return cover(t, visit.reference, covered);
}

INLINE void *keep_wide_field(Traversal *t, const Cell *cell, Places places, uint32_t i) {
    (void)places;
    return &view_of(t)->wide[cell->second + i - 1];
}

INLINE Demand meet_again(Traversal *t, Visit visit) {
    add_demand(t, visit.place, visit.demand);
    return view_of(t)->cells[heap_index(visit.reference)];
}

INLINE void meet_constant(Traversal *t, Value value, Demand demand, void *place) {
    view_of(t)->met_bottom |= value_is_dropped(value);
    add_demand(t, place, demand);
}

INLINE void *open_root(Traversal *t, Root root) {
    View *view = view_of(t);
    Demand *areas[] = {view->stack, view->globals, view->printing, &view->answer};
    return areas[root.area] + root.index;
}

// A weak reference keeps nothing, so in a view it is simply dead.
INLINE bool keep_weakly(Traversal *t, Root root) {
    (void)t, (void)root;
    return false;
}

// A view has a demand for every slot, even one that is ⊥.
INLINE SlotsToVisit choose_slots(Traversal *t, Frame large) {
    (void)t, (void)large;
    return (SlotsToVisit){.first_new = 0};
}

bool tracer_view(Tracer *tracer, const Machine *machine, Liveness *liveness, TraceOptions options,
                 View *view) {
    const Heap *heap = &machine->heap;
    size_t stack = machine_stack_words(machine);
    size_t globals = machine->code->program->globals.count;
    size_t total = 3 * heap->count + heap->wide_count + stack + globals + machine->printing.count;
    *view = (View){.collector = options.collector, .cells = calloc(total, sizeof(Demand))};
    Viewer viewer = {.view = view};
    if (!view->cells || !traversal_init(&viewer.traversal, tracer, machine, liveness, options)) {
        view_free(view);
        return false;
    }
    view->fields = view->cells + heap->count;
    view->wide = view->fields + 2 * heap->count;
    view->stack = view->wide + heap->wide_count;
    view->globals = view->stack + stack;
    view->printing = view->globals + globals;
    traverse(&viewer.traversal);
    view->touched = viewer.traversal.touched;
    return true;
}

void view_free(View *view) {
    free(view->cells);
    *view = (View){0};
}
