// A collection: the traversal, with each visited cell copied into the other semispace.
//
// In a new copy, and in a root that is being followed, every reference starts as ⊥. It gets its new
// value only when a visit finds it live.
#include "core/gc/traversal.h"

#include <assert.h>

typedef struct {
    Traversal traversal; // must come first
    Machine *machine;
    Heap *to;
    Cell *to_cells;
    Value next_cell;
    Value dropped; // the ⊥ of this collection
} Copier;

INLINE Copier *copier_of(Traversal *t) {
    return (Copier *)t;
}

// The header of a moved cell says where it went, and which demand on it has been covered. So
// meeting it again does not have to fetch its copy from memory.
enum { MOVED_SHIFT = 8 + COVERED_BITS };

INLINE void mark_moved(Cell *cell, Value to, Demand covered) {
    cell->header = CELL_MOVED | (uint64_t)covered << 8 | to / sizeof(Value) << MOVED_SHIFT;
}

INLINE Value moved_to(const Cell *cell) {
    return (cell->header >> MOVED_SHIFT) * sizeof(Value);
}

INLINE Value dropped_if_cell(const Copier *c, Value value) {
    return value_is_cell(value) ? c->dropped : value;
}

INLINE bool was_kept(const Traversal *t, Value reference) {
    return cell_kind(cell_at(t->from, reference)) == CELL_MOVED;
}

INLINE const Cell *cell_now(const Traversal *t, Value reference) {
    const Cell *cell = cell_at(t->from, reference);
    return was_kept(t, reference) ? cell_at(((const Copier *)t)->to_cells, moved_to(cell)) : cell;
}

// Only a pair is ever traversed twice, so any other cell is marked as covered for every path.
INLINE Places keep(Traversal *t, Visit visit, Demand covered) {
    Copier *c = copier_of(t);
    Cell *cell = cell_at(t->from, visit.reference);
    Cell *copy = cell_at(c->to_cells, c->next_cell);
    *(Value *)visit.place = c->next_cell;
    *copy = (Cell){cell->header, dropped_if_cell(c, cell->first), dropped_if_cell(c, cell->second)};
    if (t->machine->tracked)
        c->to->info[heap_index(c->next_cell)] = t->machine->heap.info[heap_index(visit.reference)];
    mark_moved(cell, c->next_cell, cell_kind(cell) == CELL_PAIR ? covered : DFA_ALL);
    c->next_cell += sizeof(Cell);
    return (Places){&copy->first, &copy->second};
}

INLINE void *keep_wide_field(Traversal *t, const Cell *cell, Places places, uint32_t i) {
    Copier *c = copier_of(t);
    if (i == 1)
        *(Value *)places.second = c->to->wide_count;
    Value *field = &c->to->wide[c->to->wide_count++];
    *field = dropped_if_cell(c, t->machine->heap.wide[cell->second + i - 1]);
    return field;
}

INLINE Demand meet_again(Traversal *t, Visit visit) {
    const Cell *cell = cell_at(t->from, visit.reference);
    *(Value *)visit.place = moved_to(cell);
    return (Demand)cell->header >> 8 & ((1U << COVERED_BITS) - 1);
}

INLINE Places cover(Traversal *t, Value reference, Demand covered) {
    Cell *cell = cell_at(t->from, reference);
    Cell *copy = cell_at(copier_of(t)->to_cells, moved_to(cell));
    mark_moved(cell, moved_to(cell), covered);
    return (Places){&copy->first, &copy->second};
}

// It has been copied already, with the cell that holds it.
INLINE void meet_constant(Traversal *t, Value value, Demand demand, void *place) {
    (void)t, (void)value, (void)demand, (void)place;
}

INLINE Value *address_of(Machine *machine, Root root) {
    return root.area == ROOT_IN_STACK     ? &machine->stack[root.index]
           : root.area == ROOT_IN_GLOBALS ? &machine->globals[root.index]
           : root.area == ROOT_IN_PRINTER ? &machine->printing.items[root.index].value
                                          : &machine->answer;
}

INLINE void *open_root(Traversal *t, Root root) {
    Value *place = address_of(copier_of(t)->machine, root);
    *place = dropped_if_cell(copier_of(t), *place);
    return place;
}

INLINE bool keep_weakly(Traversal *t, Root root) {
    Value *slot = address_of(copier_of(t)->machine, root);
    if (cell_kind(cell_now(t, *slot)) != CELL_CLOSURE)
        return false;
    VEC_PUSH(t->tracer->weak, slot);
    return true;
}

INLINE SlotsToVisit choose_slots(Traversal *t, Frame large) {
    return large_frames_visit(&t->tracer->large_frames, t->machine, large);
}

INLINE void settle_weak(Copier *c, Value *root) {
    if (value_is_cell(*root))
        *root = was_kept(&c->traversal, *root) ? moved_to(cell_at(c->traversal.from, *root))
                                               : c->dropped;
}

// A root that was not followed must not be left pointing into the old heap.
INLINE void settle_other_roots(Copier *c) {
    Traversal *t = &c->traversal;
    Machine *machine = c->machine;
    const Program *program = t->code->program;
    while (t->tracer->weak.count > 0)
        settle_weak(c, VEC_POP(t->tracer->weak));
    if (t->policy.roots != ROOTS_ALL)
        settle_weak(c, &machine->answer);
    for (uint32_t slot = 0; slot < program->globals.count; slot++)
        if (t->reach ? !reach_found(t->reach, slot) : !root_is_global(program, slot))
            machine->globals[slot] = dropped_if_cell(c, machine->globals[slot]);
}

static bool prepare_semispace(Heap *to, const Machine *machine) {
    to->wide_count = 0;
    bool fits = to->cells && to->capacity >= machine->heap.count;
    return (fits || heap_resize(to, machine->heap.count, machine->tracked)) &&
           heap_reserve_wide(to, machine->heap.wide_count);
}

bool tracer_collect(Tracer *tracer, Machine *machine, Liveness *liveness, TraceOptions options,
                    size_t *touched) {
    Heap *to = &tracer->spare;
    Copier c = {
        .machine = machine, .to = to, .dropped = dropped_make(options.collector, machine->steps)};
    if (!prepare_semispace(to, machine) ||
        !traversal_init(&c.traversal, tracer, machine, liveness, options))
        return false;
    c.to_cells = to->cells;
    traverse(&c.traversal);
    settle_other_roots(&c);
    large_frames_record(&tracer->large_frames, machine, c.dropped);
    to->count = heap_index(c.next_cell);
    assert(to->count <= machine->heap.count && to->wide_count <= machine->heap.wide_count);
    *touched = c.traversal.touched;

    Heap old = machine->heap;
    machine->heap = *to;
    *to = old;
    return true;
}

Value tracer_forward(const Tracer *tracer, Value reference) {
    const Cell *cell = cell_at(tracer->spare.cells, reference);
    return cell_kind(cell) == CELL_MOVED ? moved_to(cell) : VALUE_NONE;
}

void tracer_free(Tracer *tracer) {
    free(tracer->todo.items);
    free(tracer->weak.items);
    reach_free(&tracer->reach);
    large_frames_free(&tracer->large_frames);
    heap_free(&tracer->spare);
    *tracer = (Tracer){0};
}
