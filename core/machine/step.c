// The loops around the rules: one that records each step, and one that only runs.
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

INLINE Registers load(Machine *machine, bool tracked) {
    return (Registers){.tracked = tracked,
                       .machine = machine,
                       .instructions = machine->code->instructions,
                       .code = machine->instruction,
                       .slots = machine->stack + machine->frame,
                       .stack_mark = machine->stack + machine_stack_mark(machine),
                       .cells = machine->heap.cells,
                       .next_cell = heap_reference(machine->heap.count),
                       .heap_end = heap_reference(machine->heap.capacity),
                       .other_false = machine->code->program->other_false};
}

INLINE void store(const Registers *r, uint64_t steps) {
    Machine *machine = r->machine;
    machine->steps += steps;
    machine->instruction = r->code;
    machine->frame = (size_t)(r->slots - machine->stack);
    if (!r->tracked)
        machine->allocated += heap_index(r->next_cell) - machine->heap.count;
    machine->heap.count = heap_index(r->next_cell);
}

INLINE bool printer_wants_pause(const Machine *machine, Rule rule) {
    return rule == RULE_PRINT &&
           (machine->status != MACHINE_READY || machine->printed >= machine->pause_at);
}

#define APPLY_ROW(first, second, rule) (r->first_at = AT_##first, r->second_at = AT_##second, rule)

INLINE Rule step(Registers *r) {
#define CASE(name, action, detail, first, second, rule)                                            \
    case OP_##name:                                                                                \
        return APPLY_ROW(first, second, rule);
    switch (r->code->opcode) { OPCODE_ROWS(CASE) } // NOLINT(bugprone-branch-clone)
    __builtin_unreachable();
}

static void advance_tracked(Machine *machine, uint64_t steps) {
    Registers r = load(machine, true);
    uint64_t taken = 0;
    for (Rule rule = RULE_NONE; taken < steps && !printer_wants_pause(machine, rule); taken++) {
        StepRecord before = machine->last;
        machine->last = (StepRecord){RULE_NONE, r.code->node, machine->allocated, NO_CELL, VALUE_NONE};
        rule = machine->last.rule = step(&r);
        if (rule == RULE_NONE) {
            machine->last = before;
            break;
        }
        if (rule_enters(rule))
            open_frame(&r);
        machine->resumed = rule_updates(rule);
    }
    store(&r, taken);
}

// The same loop with nothing recorded. Each row ends in a jump of its own to the next one, which a
// processor predicts far better than the single jump of a `switch`. That takes labels as values, an
// extension that gcc and clang share.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
static void advance_at_full_speed(Machine *machine, uint64_t steps) {
#define JUMP(name, table, instruction)                                                             \
    next = table[(instruction)->opcode];                                                           \
    __asm__ volatile("# " #name : "+r"(next)); /* keeps the compiler from merging the jumps */     \
    goto *next;
#define GO_ON(name, rule)                                                                          \
    applied = rule;                                                                                \
    if (RARELY(applied == RULE_NONE) && r->frameless)                                              \
        open_frame(r);                                                                             \
    if (RARELY(applied == RULE_NONE || --left == 0 || printer_wants_pause(machine, applied)))      \
        goto stop;                                                                                 \
    if (rule_enters(applied)) {                                                                    \
        JUMP(name, when_entered, entered_code(r))                                                  \
    }                                                                                              \
    JUMP(name, when_framed, r->code)
// A closure that selects or computes tries its rule before it has a frame.
#define LABELS(name, action, detail, first, second, rule)                                          \
    entered_##name : if (AT_##first == AT_OWN) {                                                   \
        r->frameless = true;                                                                       \
        GO_ON(entered_##name, APPLY_ROW(first, second, rule))                                      \
    }                                                                                              \
    open_frame(r);                                                                                 \
    framed_##name : r->frameless = false;                                                          \
    GO_ON(name, APPLY_ROW(first, second, rule))
#define ENTERED(name, ...) &&entered_##name,
#define FRAMED(name, ...) &&framed_##name,

    static const void *const when_entered[] = {OPCODE_ROWS(ENTERED)};
    static const void *const when_framed[] = {OPCODE_ROWS(FRAMED)};
    Registers registers = load(machine, false);
    Registers *r = &registers;
    uint64_t left = steps;
    Rule applied;
    const void *next;
    JUMP(start, when_framed, r->code)
    OPCODE_ROWS(LABELS)
stop:
    if (rule_enters(applied))
        open_frame(r);
    store(r, steps - left);
}
#pragma GCC diagnostic pop

void machine_advance(Machine *machine, uint64_t steps) {
    if (machine->status == MACHINE_READY && steps > 0)
        (machine->tracked ? advance_tracked : advance_at_full_speed)(machine, steps);
}
