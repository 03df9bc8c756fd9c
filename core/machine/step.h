// Applying the rules plainly, one step at a time. For this folder only: others call
// machine_advance.
#ifndef CORE_MACHINE_STEP_H
#define CORE_MACHINE_STEP_H

#include "core/machine/machine.h"

// What stays the same while the rules run.
typedef struct Context {
    Machine *machine;
    const Instruction *instructions;
    Cell *cells;
    Value heap_end, old_end;
    Value *stack_mark; // a frame above this is higher than any before, or needs a larger stack
    Value other_false;
    StepObserver observer;
    // A rule that needs more stack or more wide fields says so here. Then machine_advance finds the
    // room, and tries the rule again.
    size_t wanted_frame, wanted_wide;
} Context;

typedef struct {
    Context *context;
    const Instruction *code;
    Value *slots;
    Value next_cell;
} State;

// Applies the rule for the instruction, and returns it.
Rule step_once(State *s);

// Takes up to so many steps of a tracked machine, and keeps a record of the last. It stops early if
// no rule applies or the printer pauses.
void step_and_record(Context *context, uint64_t steps);

#endif
