// What the rules are written in: reading operands, allocating, entering a closure, updating.
//
// While it runs, the machine keeps its hottest state in a `Registers`, which the compiler takes
// apart into real registers because everything here is inlined. `tracked` is a constant in each
// copy that it makes of a rule, so ids, records and call-by-name cost a full-speed run nothing.
#ifndef CORE_MACHINE_REGISTERS_H
#define CORE_MACHINE_REGISTERS_H

#include "core/machine/machine.h"

#define INLINE __attribute__((always_inline)) static inline
#define UNROLLED _Pragma("GCC unroll 4")
#define ASSUME(fact) ((fact) ? (void)0 : __builtin_unreachable())
#define RARELY(condition) __builtin_expect(!!(condition), 0)

// What stays the same while the rules run. When one needs more stack or more wide fields, it stops
// and says so here; machine_advance finds the room, and the rule is tried again.
typedef struct Context {
    Machine *machine;
    const Instruction *instructions;
    Cell *cells;
    Value heap_end;
    Value *stack_mark; // a frame above this sets a record, or needs a larger stack
    Value other_false;
    size_t wanted_frame, wanted_wide;
} Context;

typedef struct {
    Context *context;
    const Instruction *code;
    Value *slots;
    Value next_cell;
    Cell *entered; // the closure that the latest -CLO rule chose

    // These are constants wherever a rule is compiled.
    bool tracked;
    bool hasty;     // gives up on anything rare, with no word of why, for `step` to try again
    bool frameless; // the rule in hand is that of `entered`, which has no frame yet
    Where first_at, second_at; // see opcodes.h
} Registers;

INLINE Registers registers_load(Context *context, bool tracked) {
    const Machine *machine = context->machine;
    return (Registers){context, machine->instruction, machine->stack + machine->frame,
                       heap_reference(machine->heap.count), .tracked = tracked};
}

INLINE void registers_store(const Registers *r) {
    Machine *machine = r->context->machine;
    machine->instruction = r->code;
    machine->frame = (size_t)(r->slots - machine->stack);
    if (!r->tracked)
        machine->allocated += heap_index(r->next_cell) - machine->heap.count;
    machine->heap.count = heap_index(r->next_cell);
}

INLINE Cell *cell_of(const Registers *r, Value reference) {
    return cell_at(r->context->cells, reference);
}

INLINE Rule fail(Registers *r, FaultKind kind, Value value) {
    if (r->hasty)
        return RULE_NONE;
    r->context->machine->status = MACHINE_FAILED;
    r->context->machine->fault = (Fault){kind, value};
    return RULE_NONE;
}

INLINE bool by_name(const Registers *r) {
    return r->tracked && r->context->machine->code->program->options.strategy == STRATEGY_NAME;
}

INLINE Value fetch(const Registers *r, Locator locator) {
    if (value_is_cell(locator))
        return *(Value *)((char *)r->slots + locator);
    if (RARELY(value_is_dropped(locator)))
        return r->context->machine->globals[locator / sizeof(Value)];
    return locator;
}

INLINE Value fetch_at(const Registers *r, Where where, int position, Locator locator) {
    if (r->frameless)
        return position == 0 ? r->entered->first : r->entered->second;
    if (where == AT_NEWEST) {
        Value newest = r->next_cell - sizeof(Cell);
        ASSUME(value_is_cell(newest));
        return newest;
    }
    ASSUME(where != AT_CONSTANT || !(value_is_cell(locator) || value_is_dropped(locator)));
    return where == AT_OWN        ? r->slots[position]
           : where == AT_SLOT     ? *(Value *)((char *)r->slots + locator)
           : where == AT_CONSTANT ? locator
                                  : fetch(r, locator);
}

INLINE Value first_operand(const Registers *r) {
    return fetch_at(r, r->first_at, 0, r->code->first);
}

INLINE Value second_operand(const Registers *r) {
    return fetch_at(r, r->second_at, 1, r->code->second);
}

// By name, the closure that an instruction needed is still a closure when the frame resumes. Its
// value is in the copy that was entered, which the frame holds as its `which`th.
INLINE Value or_held(const Registers *r, int which, Value value) {
    if (!by_name(r) || !r->context->machine->resumed)
        return value;
    Value held = (r->slots + r->code->depth)[which];
    return held == VALUE_NONE ? value : held;
}

INLINE Cell *touch(Registers *r, Value reference) {
    if (r->tracked)
        r->context->machine->heap.info[heap_index(reference)].last_use =
            r->context->machine->allocated;
    return cell_of(r, reference);
}

// Whether a rule can use this as it is. If not, it is a closure, a black hole or ⊥.
INLINE bool is_evaluated(Registers *r, Value value) {
    return value_is_cell(value) ? cell_is_value(touch(r, value)) : !value_is_dropped(value);
}

// What a primitive or a test sees of something evaluated.
INLINE Value atom_of(const Registers *r, Value value) {
    if (!value_is_cell(value))
        return value;
    const Cell *cell = cell_of(r, value);
    return cell_kind(cell) == CELL_ATOM   ? cell->first
           : cell_kind(cell) == CELL_PAIR ? VALUE_SOME_PAIR
                                          : VALUE_SOME_FUNCTION;
}

INLINE bool has_room(Registers *r, size_t cells) {
    if (!RARELY(r->next_cell + heap_reference(cells) > r->context->heap_end))
        return true;
    if (!r->hasty) {
        r->context->machine->status = MACHINE_HEAP_FULL;
        r->context->machine->cells_needed = cells;
    }
    return false;
}

INLINE bool has_wide_room(Registers *r, size_t words) {
    const Heap *heap = &r->context->machine->heap;
    if (!RARELY(heap->wide_count + words > heap->wide_capacity))
        return true;
    if (!r->hasty)
        r->context->wanted_wide = words;
    return false;
}

INLINE Value allocate(Registers *r) {
    Value reference = r->next_cell;
    r->next_cell += sizeof(Cell);
    cell_prefetch_beyond(cell_of(r, reference));
    if (r->tracked)
        r->context->machine->heap.info[heap_index(reference)] =
            (CellInfo){.id = r->context->machine->allocated++};
    return reference;
}

// A cell's contents, with the operands that the locators name. The caller has seen to the room.
INLINE Cell capture(Registers *r, uint64_t header, const Locator *operands, uint32_t count) {
    Cell cell = {header, count > 0 ? fetch(r, operands[0]) : VALUE_NONE, VALUE_NONE};
    if (count == 2) {
        cell.second = fetch(r, operands[1]);
    } else if (count > 2) {
        Heap *heap = &r->context->machine->heap;
        Value *wide = heap->wide + heap->wide_count;
        cell.second = heap->wide_count;
        heap->wide_count += count - 1;
        UNROLLED for (uint32_t i = 1; i < count; i++) wide[i - 1] = fetch(r, operands[i]);
    }
    return cell;
}

// Makes a second cell's worth of these contents, if there is room. No two cells share wide fields:
// a collector copies them for each cell, and may drop different ones.
INLINE bool duplicate(Registers *r, Cell *contents) {
    uint32_t count = code_field_count(r->context->machine->code, contents);
    if (count <= 2)
        return true;
    if (!has_wide_room(r, count))
        return false;
    Heap *heap = &r->context->machine->heap;
    for (uint32_t i = 0; i + 1 < count; i++)
        heap->wide[heap->wide_count + i] = heap->wide[contents->second + i];
    contents->second = heap->wide_count;
    heap->wide_count += count - 1;
    return true;
}

// Copies a cell's fields into slots. Up to two slots are written even if it has fewer.
INLINE void unpack(const Registers *r, const Cell *cell, uint32_t count, Value *slots) {
    slots[0] = cell->first;
    slots[1] = cell->second;
    if (count > 2) {
        const Value *wide = r->context->machine->heap.wide + cell->second;
        for (uint32_t i = 1; i < count; i++)
            slots[i] = wide[i - 1];
    }
}

INLINE bool has_stack_room(Registers *r) {
    const Value *next_frame = r->slots + r->code->frame_words;
    if (!RARELY(next_frame > r->context->stack_mark))
        return true;
    if (!r->hasty)
        r->context->wanted_frame = (size_t)(next_frame - r->context->machine->stack);
    return false;
}

// By name, a frame that is left for the first time holds no copies yet.
INLINE void clear_held(Registers *r) {
    if (by_name(r) && r->code->node && !r->context->machine->resumed)
        r->slots[r->code->depth] = r->slots[r->code->depth + 1] = VALUE_NONE;
}

INLINE void push_frame(Registers *r, const Instruction *code, Value target) {
    r->slots += r->code->frame_words;
    r->slots[FRAME_RESUME] = (uintptr_t)r->code;
    r->slots[FRAME_TARGET] = target;
    r->code = code;
}

// By name: the fresh copy that is entered in place of a closure. VALUE_NONE if there is no room.
INLINE Value hold_copy(Registers *r, int which, Value closure) {
    Cell contents = *cell_of(r, closure);
    if (!has_room(r, 1) || !duplicate(r, &contents))
        return VALUE_NONE;
    clear_held(r);
    Value copy = allocate(r);
    *cell_of(r, copy) = contents;
    if (r->code->node)
        (r->slots + r->code->depth)[which] = copy;
    else
        VEC_LAST(r->context->machine->printing).value = copy;
    return copy;
}

INLINE const Instruction *entered_code(const Registers *r) {
    return &r->context->instructions[cell_site(r->entered)];
}

// The second half of a -CLO rule. A black hole keeps its operands where they were; whether they
// count is up to the collector.
INLINE void open_frame(Registers *r) {
    Cell *cell = r->entered;
    push_frame(r, entered_code(r), (Value)((char *)cell - (char *)r->context->cells));
    cell->header += CELL_HOLE - CELL_CLOSURE;
    unpack(r, cell, r->frameless ? 2 : r->code->count, r->slots);
    r->frameless = false;
}

// Every -CLO rule:  ρ, S, H, e  ~>  ρ', (ρ, l, e):S, H[l := ●], s    where H(l) = ⟨s, ρ'⟩
//
// This chooses the closure, and the loop calls open_frame. Most closures are done with in the very
// next step, so the full-speed loop puts that call off, and never makes it if that step updates.
INLINE Rule enter(Registers *r, Rule rule, int which, Value closure) {
    if (r->frameless)
        open_frame(r);
    if (RARELY(!value_is_cell(closure)))
        return fail(r, FAULT_BANG, closure);
    if (RARELY(cell_kind(cell_of(r, closure)) != CELL_CLOSURE))
        return fail(r, FAULT_LOOP, closure);
    if (!has_stack_room(r))
        return RULE_NONE;
    if (by_name(r)) {
        closure = hold_copy(r, which, closure);
        if (closure == VALUE_NONE)
            return RULE_NONE;
    }
    r->entered = cell_of(r, closure);
    if (r->tracked)
        r->context->machine->last.changed = machine_id(r->context->machine, closure);
    return rule;
}

// Every rule that ends a frame:  ρ, (ρ', l, e):S, H, s  ~>  ρ', S, H[l := value], e
INLINE Rule update(Registers *r, Rule rule, Cell value) {
    if (r->frameless) {
        *r->entered = value;
        r->frameless = false;
        return rule;
    }
    Value target = r->slots[FRAME_TARGET];
    Cell *cell = touch(r, target);
    if (r->tracked) { // only pictures and profiles ask where a value was allocated
        value.header = header_make(cell_kind(&value), cell_site(cell), cell_extra(&value));
        r->context->machine->last.changed = machine_id(r->context->machine, target);
    }
    *cell = value;
    r->code = instruction_of_word(r->slots[FRAME_RESUME]);
    r->slots -= r->code->frame_words;
    return rule;
}

INLINE Cell atom_cell(Value constant) {
    return (Cell){header_make(CELL_ATOM, 0, 0), constant, VALUE_NONE};
}

// Something evaluated, as the contents of a cell.
INLINE Cell contents_of(const Registers *r, Value value) {
    return value_is_cell(value) ? *cell_of(r, value) : atom_cell(value);
}

INLINE Rule update_from(Registers *r, Rule rule, Value evaluated) {
    Cell contents = contents_of(r, evaluated);
    if (RARELY(cell_kind(&contents) == CELL_FUNCTION) && (r->hasty || !duplicate(r, &contents)))
        return RULE_NONE;
    return update(r, rule, contents);
}

#endif
