// The loop around the rules. It is compiled twice, tracked and not, from this one source.
#include "core/machine/rules.h"

static bool stop(Machine *machine, FaultKind kind) {
    machine->status = MACHINE_FAILED;
    machine->fault = (Fault){kind, VALUE_NONE};
    return false;
}

bool machine_raise_stack_mark(Machine *machine, size_t frame) {
    size_t room = 2 * machine->code->frame_room;
    if (frame > machine->max_stack_words)
        return stop(machine, FAULT_STACK_LIMIT);
    if (frame + room > machine->stack_capacity) {
        size_t capacity = MIN(2 * frame, machine->max_stack_words) + room;
        Value *stack = realloc(machine->stack, capacity * sizeof(Value));
        if (!stack)
            return stop(machine, FAULT_NO_MEMORY);
        machine->stack = stack;
        machine->stack_capacity = capacity;
    }
    machine->peak_frame = MAX(machine->peak_frame, frame);
    return true;
}

bool machine_reserve_wide(Machine *machine, size_t words) {
    size_t needed = machine->heap.wide_count + words;
    if (needed > machine->max_wide_words) {
        machine->status = MACHINE_HEAP_FULL;
        machine->cells_needed = 0;
        return false;
    }
    return heap_reserve_wide(&machine->heap, MIN(2 * needed, machine->max_wide_words)) ||
           stop(machine, FAULT_NO_MEMORY);
}

bool machine_reserve_printing(Machine *machine, size_t items) {
    size_t needed = machine->printing.count + items;
    if (needed * sizeof(PrintItem) > machine->max_stack_words * sizeof(Value))
        return stop(machine, FAULT_STACK_LIMIT);
    if (needed <= machine->printing.capacity)
        return true;
    PrintItem *grown = realloc(machine->printing.items, 2 * needed * sizeof(PrintItem));
    if (!grown)
        return stop(machine, FAULT_NO_MEMORY);
    machine->printing.items = grown;
    machine->printing.capacity = 2 * needed;
    return true;
}

INLINE Rule step(Registers *r) {
    switch (r->code->opcode) {
    case OP_LET:
        return step_let(r);
    case OP_LET_WIDE:
        return step_let_wide(r);
    case OP_LET_GROUP:
        return step_let_group(r);
    case OP_IF:
        return step_if(r);
    case OP_SEQ:
        return step_seq(r);
    case OP_RETURN:
        return step_return(r);
    case OP_CONST:
        return step_const(r);
    case OP_CONS:
        return step_cons(r);
    case OP_CAR:
        return step_select(r, true);
    case OP_CDR:
        return step_select(r, false);
    case OP_PRIM:
        return step_primitive(r, r->code->primitive);
    case OP_CALL:
        return step_call(r, false);
    case OP_CALL_IN_PLACE:
        return step_call(r, true);
    case OP_LAMBDA:
        return step_lambda(r);
    case OP_APPLY:
        return step_apply(r);
    case OP_ERROR:
        return step_error(r);
    case OP_FAIL:
        return fail(r, FAULT_STATIC, VALUE_NONE);
    case OP_PRINT:
        return step_print(r);
    }
    __builtin_unreachable();
}

INLINE Rule step_and_record(Registers *r) {
    if (!r->tracked)
        return step(r);
    Machine *machine = r->machine;
    StepRecord before = machine->last;
    machine->last = (StepRecord){RULE_NONE, r->code->node, machine->allocated, NO_CELL, VALUE_NONE};
    Rule rule = machine->last.rule = step(r);
    if (rule == RULE_NONE)
        machine->last = before;
    else
        machine->resumed = rule_updates(rule);
    return rule;
}

INLINE void advance(Machine *machine, uint64_t steps, bool tracked) {
    Heap *heap = &machine->heap;
    Registers r = {.tracked = tracked,
                   .machine = machine,
                   .code = machine->instruction,
                   .slots = machine->stack + machine->frame,
                   .stack_mark = machine->stack + machine_stack_mark(machine),
                   .cells = heap->cells,
                   .next_cell = heap_reference(heap->count),
                   .heap_end = heap_reference(heap->capacity)};
    uint64_t left = steps;
    while (left > 0) {
        Rule rule = step_and_record(&r);
        if (RARELY(rule == RULE_NONE))
            break;
        left--;
        if (rule == RULE_PRINT &&
            (machine->status != MACHINE_READY || machine->printed >= machine->pause_at))
            break;
    }
    machine->steps += steps - left;
    machine->instruction = r.code;
    machine->frame = (size_t)(r.slots - machine->stack);
    if (!tracked)
        machine->allocated += heap_index(r.next_cell) - heap->count;
    heap->count = heap_index(r.next_cell);
}

__attribute__((noinline)) static void advance_tracked(Machine *machine, uint64_t steps) {
    advance(machine, steps, true);
}

__attribute__((noinline)) static void advance_at_full_speed(Machine *machine, uint64_t steps) {
    advance(machine, steps, false);
}

void machine_advance(Machine *machine, uint64_t steps) {
    if (machine->status == MACHINE_READY)
        (machine->tracked ? advance_tracked : advance_at_full_speed)(machine, steps);
}
