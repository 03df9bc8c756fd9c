// machine_advance: runs one of the two loops, and finds the room that a rule has asked for.
#include "core/base/pages.h"
#include "core/machine/fast/loop.h"
#include "core/machine/step.h"

static bool reserve_stack(Machine *machine, size_t frame) {
    size_t room = 2 * machine->code->frame_room;
    if (frame > machine->max_stack_words)
        return machine_stop(machine, FAULT_STACK_LIMIT);
    if (frame + room > machine->stack_capacity) {
        size_t capacity = MIN(2 * frame, machine->max_stack_words) + room;
        Value *stack = pages_resize(machine->stack, capacity * sizeof(Value));
        if (!stack)
            return machine_stop(machine, FAULT_NO_MEMORY);
        machine->stack = stack;
        machine->stack_capacity = capacity;
    }
    machine->peak_frame = MAX(machine->peak_frame, frame);
    return true;
}

static bool reserve_wide(Machine *machine, size_t words) {
    size_t needed = machine->heap.wide_count + words;
    if (needed > machine->max_wide_words) {
        machine->status = MACHINE_HEAP_FULL;
        machine->cells_needed = 0;
        return false;
    }
    return heap_reserve_wide(&machine->heap, MIN(2 * needed, machine->max_wide_words)) ||
           machine_stop(machine, FAULT_NO_MEMORY);
}

static Context context_of(Machine *machine, StepObserver observer) {
    size_t highest = machine->stack_capacity - 2 * machine->code->frame_room;
    size_t nursery_end = machine->ages.nursery_end ? machine->ages.nursery_end : SIZE_MAX;
    return (Context){.machine = machine,
                     .instructions = machine->code->instructions,
                     .cells = machine->heap.cells,
                     .heap_end = heap_reference(MIN(machine->heap.capacity, nursery_end)),
                     .old_end = machine->ages.old_end,
                     .stack_mark = machine->stack + MIN(machine->peak_frame, highest),
                     .other_false = machine->code->program->module->other_false,
                     .observer = observer};
}

void machine_advance(Machine *machine, uint64_t steps, StepObserver observer) {
    while (steps > 0 && machine->status == MACHINE_READY && machine->printed < machine->pause_at) {
        Context context = context_of(machine, observer);
        uint64_t before = machine->steps;
        if (machine->tracked)
            step_and_record(&context, steps);
        else
            machine->steps += fast_steps(&context, steps);
        steps -= machine->steps - before;
        if (context.wanted_frame > 0)
            reserve_stack(machine, context.wanted_frame);
        if (context.wanted_wide > 0)
            reserve_wide(machine, context.wanted_wide);
    }
}
