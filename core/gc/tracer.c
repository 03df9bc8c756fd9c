#include "core/gc/tracer.h"

#define INLINE __attribute__((always_inline)) static inline

// `copying` is a constant in each of the two copies that the compiler makes of the traversal.
typedef struct {
    bool copying;
    Tracer *tracer;
    const Machine *machine;
    const Code *code;
    Liveness *liveness;
    Policy policy;
    TraceOptions options;
    Reach *reach; // NULL unless top-level values are roots only while code can use them
    Cell *from;
    size_t touched;
    size_t waiting; // entries of tracer->todo

    Heap *to; // when copying
    Cell *to_cells;
    Value to_next;
    Value dropped;
    View *view; // when recording
} Trace;

// When copying, the header of a moved cell says where it went and which demand on it has been
// covered, so that meeting it again does not fetch its copy from memory.
enum { COVERED_BITS = 22, MOVED_SHIFT = 8 + COVERED_BITS };

// There is no room for the number of a very late demand, so every path stands in for it.
INLINE Demand recordable(Demand demand) {
    return demand >> COVERED_BITS ? DFA_ALL : demand;
}

INLINE void mark_moved(Cell *cell, Value to, Demand covered) {
    cell->header = CELL_MOVED | (uint64_t)covered << 8 | to / sizeof(Value) << MOVED_SHIFT;
}

INLINE Value moved_to(const Cell *cell) {
    return (cell->header >> MOVED_SHIFT) * sizeof(Value);
}

INLINE Demand moved_covered(const Cell *cell) {
    return (Demand)cell->header >> 8 & ((1U << COVERED_BITS) - 1);
}

// Follows a reference later, if it is live. Until then a copied one is ⊥.
INLINE void follow(Trace *t, Value value, Demand demand, void *place) {
    if (demand == DFA_EMPTY)
        return;
    if (value_is_cell(value)) {
        if (t->waiting == t->tracer->todo.capacity)
            VEC_RESERVE(t->tracer->todo, t->waiting + 1);
        __builtin_prefetch(cell_at(t->from, value));
        t->tracer->todo.items[t->waiting++] = (Visit){value, demand, place};
        return;
    }
    if (t->reach && value_has_tag(value, TAG_FUNCTION))
        reach_function(t->reach, program_function(t->code->program, value));
    if (!t->copying) {
        t->view->met_bottom |= value_is_dropped(value);
        *(Demand *)place = demand_union(t->liveness->automata, *(Demand *)place, demand);
    }
}

INLINE Value dropped_if_cell(const Trace *t, Value value) {
    return value_is_cell(value) ? t->dropped : value;
}

// A cell that is being traversed, with the places that stand for its fields.
typedef struct {
    const Cell *cell;
    Cell *copy;
    Demand *edges;
} Kept;

// Keeps a cell that has not been met before. In its copy every reference starts as ⊥.
INLINE Kept keep(Trace *t, Value reference, Demand demand) {
    Cell *cell = cell_at(t->from, reference);
    if (!t->copying) {
        t->view->cells[heap_index(reference)] = demand;
        t->view->kept++;
        return (Kept){cell, NULL, t->view->fields + 2 * heap_index(reference)};
    }
    Cell *copy = cell_at(t->to_cells, t->to_next);
    *copy = (Cell){cell->header, dropped_if_cell(t, cell->first), dropped_if_cell(t, cell->second)};
    if (t->machine->tracked)
        t->to->info[heap_index(t->to_next)] = t->machine->heap.info[heap_index(reference)];
    mark_moved(cell, t->to_next, cell_kind(cell) == CELL_PAIR ? demand : DFA_ALL);
    t->to_next += sizeof(Cell);
    return (Kept){cell, copy, NULL};
}

INLINE void follow_first(Trace *t, Kept kept, Demand demand) {
    follow(t, kept.cell->first, demand, t->copying ? (void *)&kept.copy->first : kept.edges);
}

INLINE void follow_second(Trace *t, Kept kept, Demand demand) {
    follow(t, kept.cell->second, demand, t->copying ? (void *)&kept.copy->second : kept.edges + 1);
}

// The car is pushed last and so traced first, which keeps the work short along a list.
INLINE void follow_pair(Trace *t, Kept kept, Demand demand) {
    DemandFields fields = {{DFA_ALL, DFA_ALL}};
    if (demand != DFA_ALL)
        fields = demand_fields(t->liveness->automata, demand);
    follow_second(t, kept, fields.field[1]);
    follow_first(t, kept, fields.field[0]);
}

// Each operand has its demand in `table`, or `otherwise` if that is NULL.
INLINE void follow_operands(Trace *t, Kept kept, uint32_t count, const Demand *table,
                            Demand otherwise) {
    if (count == 2) {
        follow_second(t, kept, table ? table[1] : otherwise);
    } else if (count > 2) {
        const Value *wide = t->machine->heap.wide + kept.cell->second;
        size_t start = t->copying ? t->to->wide_count : kept.cell->second;
        if (t->copying) {
            kept.copy->second = start;
            t->to->wide_count += count - 1;
        }
        for (uint32_t i = 0; i + 1 < count; i++) {
            if (t->copying)
                t->to->wide[start + i] = dropped_if_cell(t, wide[i]);
            follow(t, wide[i], table ? table[i + 1] : otherwise,
                   t->copying ? (void *)&t->to->wide[start + i] : &t->view->wide[start + i]);
        }
    }
    if (count > 0)
        follow_first(t, kept, table ? table[0] : otherwise);
}

INLINE const Demand *operand_table(const Trace *t, const Cell *closure) {
    uint32_t site = cell_site(closure);
    return liveness_of_closure(t->liveness, site, t->options.refine ? cell_extra(closure) : site)
        ->operands;
}

// A closure, a black hole or a function. `whole` is the cell as it was before it was moved.
INLINE void follow_code(Trace *t, Kept kept, const Cell *whole) {
    const Program *program = t->code->program;
    uint32_t count = code_field_count(t->code, whole);
    if (cell_kind(whole) == CELL_HOLE) {
        bool holds = t->policy.holes_can_hold && !t->options.blackhole;
        follow_operands(t, kept, count, NULL, holds ? DFA_ALL : DFA_EMPTY);
        return;
    }
    bool is_function = cell_kind(whole) == CELL_FUNCTION;
    const Demand *table = NULL;
    if (t->policy.operands == OPERANDS_LIVE)
        table = is_function
                    ? liveness_of_captures(t->liveness, program->functions.items[cell_extra(whole)])
                    : operand_table(t, whole);
    bool looks_inside = t->policy.operands != OPERANDS_NONE;
    follow_operands(t, kept, count, table, looks_inside ? DFA_ALL : DFA_EMPTY);
    if (t->reach && looks_inside) {
        const Function *callee = is_function ? program->functions.items[cell_extra(whole)]
                                             : program->nodes.items[cell_site(whole)]->callee;
        if (callee)
            reach_code(t->reach, callee->body);
    }
}

INLINE void visit_first(Trace *t, Visit visit) {
    Cell whole = *cell_at(t->from, visit.reference);
    cell_prefetch_beyond(cell_at(t->from, visit.reference));
    if (t->copying)
        *(Value *)visit.place = t->to_next;
    Demand demand = recordable(visit.demand);
    Kept kept = keep(t, visit.reference, demand);
    if (cell_kind(&whole) == CELL_PAIR) {
        follow_pair(t, kept, demand);
    } else if (cell_kind(&whole) != CELL_ATOM) {
        follow_code(t, kept, &whole);
    } else if (t->reach || !t->copying) {
        follow_first(t, kept, DFA_EPSILON); // it may be a function that uses a top-level value
    }
}

INLINE void visit_again(Trace *t, Visit visit) {
    Cell *cell = cell_at(t->from, visit.reference);
    size_t index = heap_index(visit.reference);
    if (t->copying)
        *(Value *)visit.place = moved_to(cell);
    Demand covered = t->copying ? moved_covered(cell) : t->view->cells[index];
    if (covered == visit.demand || covered == DFA_ALL || visit.demand == DFA_EPSILON)
        return;
    Demand wider = recordable(demand_union(t->liveness->automata, covered, visit.demand));
    if (wider == covered)
        return;
    Kept kept = {.cell = cell};
    if (t->copying) {
        kept.copy = cell_at(t->to_cells, moved_to(cell));
        mark_moved(cell, moved_to(cell), wider);
    } else {
        kept.edges = t->view->fields + 2 * index;
        t->view->cells[index] = wider;
    }
    // Past its budget a union is every path, and all that is called covered must be traversed.
    if (t->copying || cell_kind(cell) == CELL_PAIR)
        follow_pair(t, kept, wider == DFA_ALL ? wider : visit.demand);
}

INLINE void drain(Trace *t) {
    while (t->waiting > 0) {
        Visit visit = t->tracer->todo.items[--t->waiting];
        if (t->options.future && !t->options.future[heap_index(visit.reference)])
            continue;
        t->touched++;
        if (!t->copying)
            *(Demand *)visit.place =
                *(Demand *)visit.place == DFA_EMPTY
                    ? visit.demand
                    : demand_union(t->liveness->automata, *(Demand *)visit.place, visit.demand);
        if (t->copying ? cell_kind(cell_at(t->from, visit.reference)) == CELL_MOVED
                       : view_keeps(t->view, visit.reference))
            visit_again(t, visit);
        else
            visit_first(t, visit);
    }
}

// `edge` is the root's place in the view.
INLINE void follow_root(Trace *t, Value *root, Demand demand, Demand *edge) {
    Value value = *root;
    if (t->copying)
        *root = dropped_if_cell(t, value);
    follow(t, value, demand, t->copying ? (void *)root : edge);
}

INLINE void follow_stack(Trace *t, size_t index, Demand demand) {
    follow_root(t, t->machine->stack + index, demand, t->copying ? NULL : t->view->stack + index);
}

// The cell with its header whole, wherever that is by now.
INLINE const Cell *current(const Trace *t, Value reference) {
    const Cell *cell = cell_at(t->from, reference);
    return t->copying && cell_kind(cell) == CELL_MOVED ? cell_at(t->to_cells, moved_to(cell))
                                                       : cell;
}

// The demand on each slot; NULL stands for every path from them all. A frame that evaluates a
// closure has that closure's demand, which covers every sharer, and not only whoever forced it.
INLINE const Demand *slot_demands(const Trace *t, Frame frame) {
    if (t->policy.roots == ROOTS_ALL)
        return NULL;
    bool by_liveness = t->policy.roots == ROOTS_LIVE;
    if (frame_is_closure(frame))
        return by_liveness ? operand_table(t, current(t, frame_target(t->machine, frame))) : NULL;
    return by_liveness ? liveness_at(t->liveness, frame.instruction->id)
                       : liveness_free_at(t->liveness, frame.instruction->id);
}

// By name: the demand on an evaluated copy of an operand, or of the field that is being selected.
static Demand held_demand(Liveness *liveness, Frame frame, const Demand *slots, uint32_t which) {
    const Node *node = frame.instruction->node;
    if (which == 1 && node->kind != NODE_CAR && node->kind != NODE_CDR)
        return DFA_EPSILON;
    if (node->operand_count == 0)
        return DFA_EMPTY;
    Demand operand = frame_is_closure(frame) ? slots[0] : liveness_of_use(liveness, (Use){node, 0});
    return which == 0 ? operand
                      : demand_fields(liveness->automata, operand).field[node->kind == NODE_CDR];
}

INLINE void follow_frame(Trace *t, Frame frame) {
    const Instruction *instruction = frame.instruction;
    const Demand *demands = slot_demands(t, frame);
    Value *slots = t->machine->stack + frame.base;
    const Instruction *own = instruction->pending;
    if (frame_is_closure(frame) || !t->copying || !demands)
        own = NULL;
    for (uint32_t slot = instruction->depth; slot-- > 0;) {
        Demand demand = demands ? demands[slot] : DFA_ALL;
        if (own && own->slot == slot) {
            own = own->pending;
            if (demand == DFA_EMPTY && value_is_cell(slots[slot]) &&
                cell_kind(current(t, slots[slot])) == CELL_CLOSURE) {
                VEC_PUSH(t->tracer->weak, slots + slot);
                continue;
            }
        }
        follow_stack(t, frame.base + slot, demand);
    }
    for (uint32_t which = 0; frame.has_held && which < FRAME_HELD; which++)
        follow_stack(t, frame.base + instruction->depth + which,
                     t->policy.roots == ROOTS_LIVE ? held_demand(t->liveness, frame, demands, which)
                                                   : DFA_ALL);
    follow_stack(t, frame.base - 1, DFA_EPSILON); // the target
    if (t->reach && !frame_is_closure(frame))
        reach_code(t->reach, instruction->node);
    else if (t->reach && instruction->node->callee)
        reach_code(t->reach, instruction->node->callee->body);
}

INLINE void follow_global(Trace *t, const Variable *global) {
    Demand demand =
        t->policy.roots == ROOTS_LIVE ? liveness_of_global(t->liveness, global) : DFA_ALL;
    follow_root(t, t->machine->globals + global->slot, demand,
                t->copying ? NULL : t->view->globals + global->slot);
}

// For `rgc`. No code names a top-level temporary, except by value, where the top expression forces
// it.
static bool is_always_root(const Program *program, size_t slot) {
    return program->globals.items[slot]->name || program->options.strategy == STRATEGY_VALUE;
}

// The roots are taken one frame at a time, so that a deep stack does not pile up as work.
INLINE void trace(Trace *t, Value *answer) {
    const Machine *machine = t->machine;
    const Program *program = t->code->program;
    Frame frame = {0};
    bool frames_left = true;
    size_t printing = machine->printing.count;
    size_t globals = t->policy.roots == ROOTS_ALL ? program->globals.count : 0;
    if (t->policy.roots == ROOTS_ALL)
        follow_root(t, answer, DFA_ALL, t->copying ? NULL : &t->view->answer);
    for (;;) {
        drain(t);
        if (frames_left && (frames_left = machine_next_frame(machine, &frame))) {
            follow_frame(t, frame);
        } else if (printing > 0) {
            printing--;
            follow_root(t, &machine->printing.items[printing].value, DFA_ALL,
                        t->copying ? NULL : t->view->printing + printing);
        } else if (t->reach && t->reach->found.count > 0) {
            follow_global(t, VEC_POP(t->reach->found));
        } else if (globals == 0) {
            return;
        } else if (is_always_root(program, --globals)) {
            follow_global(t, program->globals.items[globals]);
        }
    }
}

static Trace trace_new(Tracer *tracer, const Machine *machine, Liveness *liveness,
                       TraceOptions options) {
    const Program *program = machine->code->program;
    Trace t = {.tracer = tracer,
               .machine = machine,
               .code = machine->code,
               .liveness = liveness,
               .policy = *collector_policy(options.collector),
               .options = options,
               .from = machine->heap.cells};
    liveness_tidy(liveness);
    if (program->globals.count > 0 && t.policy.roots != ROOTS_ALL) {
        if (!tracer->reach.program)
            reach_init(&tracer->reach, program);
        reach_restart(&tracer->reach);
        t.reach = &tracer->reach;
    }
    return t;
}

static void settle_weak(const Trace *t, Value *root) {
    if (value_is_cell(*root)) {
        const Cell *cell = cell_at(t->from, *root);
        *root = cell_kind(cell) == CELL_MOVED ? moved_to(cell) : t->dropped;
    }
}

// What was not followed from must not be left pointing into the old heap.
static void settle_other_roots(const Trace *t, Machine *machine) {
    const Program *program = t->code->program;
    while (t->tracer->weak.count > 0)
        settle_weak(t, VEC_POP(t->tracer->weak));
    if (t->policy.roots != ROOTS_ALL)
        settle_weak(t, &machine->answer);
    for (size_t slot = 0; slot < program->globals.count; slot++) {
        bool followed = t->reach ? t->reach->global_seen[slot] == t->reach->walk
                                 : is_always_root(program, slot);
        if (!followed)
            machine->globals[slot] = dropped_if_cell(t, machine->globals[slot]);
    }
}

// A collection cannot stop halfway, so its work lists get their room beforehand; little of that is
// ever touched. A first visit to a cell adds at most one entry, besides those for wide fields, and
// each weak root names a cell of its own.
static bool reserve_work(Tracer *tracer, const Machine *machine) {
    const Heap *heap = &machine->heap;
    size_t visits = heap->count + heap->wide_count + machine->code->frame_room;
    size_t weak = MIN(heap->count, machine_stack_words(machine));
    return VEC_TRY_RESERVE(tracer->todo, visits) && VEC_TRY_RESERVE(tracer->weak, weak);
}

bool tracer_collect(Tracer *tracer, Machine *machine, Liveness *liveness, TraceOptions options,
                    size_t *touched) {
    Heap *to = &tracer->spare;
    to->wide_count = 0;
    if ((to->capacity < machine->heap.count || !to->cells) &&
        !heap_resize(to, machine->heap.count, machine->tracked))
        return false;
    if (!heap_reserve_wide(to, machine->heap.wide_count) || !reserve_work(tracer, machine))
        return false;
    Trace t = trace_new(tracer, machine, liveness, options);
    t.copying = true;
    t.to = to;
    t.to_cells = to->cells;
    t.dropped = dropped_make(options.collector, machine->steps);
    trace(&t, &machine->answer);
    Trace finished = t; // so that `t` itself never has its address taken out of line
    settle_other_roots(&finished, machine);
    to->count = heap_index(t.to_next);
    *touched = t.touched;
    Heap old = machine->heap;
    machine->heap = *to;
    *to = old;
    return true;
}

bool tracer_view(Tracer *tracer, const Machine *machine, Liveness *liveness, TraceOptions options,
                 View *view) {
    const Heap *heap = &machine->heap;
    size_t stack = machine_stack_words(machine);
    size_t globals = machine->code->program->globals.count;
    size_t total = 3 * heap->count + heap->wide_count + stack + globals + machine->printing.count;
    *view = (View){.collector = options.collector, .cells = calloc(total, sizeof(Demand))};
    if (!view->cells || !reserve_work(tracer, machine)) {
        view_free(view);
        return false;
    }
    view->fields = view->cells + heap->count;
    view->wide = view->fields + 2 * heap->count;
    view->stack = view->wide + heap->wide_count;
    view->globals = view->stack + stack;
    view->printing = view->globals + globals;
    Trace t = trace_new(tracer, machine, liveness, options);
    t.copying = false;
    t.view = view;
    Value answer = machine->answer;
    trace(&t, &answer);
    view->touched = t.touched;
    return true;
}

void view_free(View *view) {
    free(view->cells);
    *view = (View){0};
}

void tracer_free(Tracer *tracer) {
    free(tracer->todo.items);
    free(tracer->weak.items);
    reach_free(&tracer->reach);
    heap_free(&tracer->spare);
    *tracer = (Tracer){0};
}
