// A view: the traversal, with the demand on each visited cell and reference written into a View.
#include "core/gc/traversal.h"

#include <string.h>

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

INLINE void *wide_place(Traversal *t, const Cell *cell, Places places, uint32_t i) {
    return keep_wide_field(t, cell, places, i);
}

INLINE Demand meet_again(Traversal *t, Visit visit) {
    add_demand(t, visit.place, visit.demand);
    return view_of(t)->cells[heap_index(visit.reference)];
}

INLINE void meet_constant(Traversal *t, Value value, Demand demand, void *place) {
    view_of(t)->met_bottom |= value_is_dropped(value);
    add_demand(t, place, demand);
}

INLINE void redirect(Traversal *t, void *place, Value stand_in) {
    (void)t, (void)place, (void)stand_in;
}

INLINE void merge_copy(Traversal *t, Value reference) {
    view_of(t)->shortcuts[heap_index(reference)] = SHORTCUT_COPY;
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

// The references that a shortcut has gone along count as live, although their cells may not be
// kept. So there is still a live path from a root to the cell at the end.
static void mark_selection(Traversal *t, Value selector) {
    const Cell *cell = machine_cell(t->machine, selector);
    const Instruction *code = &t->code->instructions[cell_site(cell)];
    Demand demand = t->policy.operands == OPERANDS_LIVE ? operand_table(t, cell)[0] : DFA_ALL;
    Value pair = shortcuts_skip(t->from, cell->first);
    add_demand(t, &view_of(t)->fields[2 * heap_index(selector)], demand);
    add_demand(t, view_field_place(view_of(t), t->machine, pair, code->field),
               liveness_of_field(t->liveness, demand, code->record, code->field));
}

// Shortcuts change cells, so they are taken in a copy. Returns false if there is no memory.
static bool traverse_with_shortcuts(Traversal *t) {
    const Heap *heap = &t->machine->heap;
    uint8_t *shortcuts = view_of(t)->shortcuts = calloc(heap->count + 1, 1);
    Cell *scratch = shortcuts ? malloc((heap->count + 1) * sizeof(Cell)) : NULL;
    if (!scratch)
        return false;
    t->from = t->shortcuts.cells = memcpy(scratch, heap->cells, heap->count * sizeof(Cell));
    shortcuts_bypass_returns(&t->shortcuts);
    traverse(t);
    for (size_t i = 0; i < heap->count; i++) {
        if (cell_kind(&scratch[i]) != CELL_BYPASSED)
            continue;
        shortcuts[i] =
            cell_kind(&heap->cells[i]) == CELL_HOLE ? SHORTCUT_RETURN : SHORTCUT_SELECTOR;
        if (shortcuts[i] == SHORTCUT_SELECTOR)
            mark_selection(t, heap_reference(i));
    }
    free(scratch);
    return true;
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
    if (!viewer.traversal.policy.takes_shortcuts) {
        traverse(&viewer.traversal);
    } else if (!traverse_with_shortcuts(&viewer.traversal)) {
        view_free(view);
        return false;
    }
    view->touched = viewer.traversal.touched;
    return true;
}

void view_free(View *view) {
    free(view->cells);
    free(view->shortcuts);
    *view = (View){0};
}
