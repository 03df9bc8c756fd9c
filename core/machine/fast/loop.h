// The full-speed loop, which applies the rules of rules.h and records nothing. Nothing in this
// folder changes what the machine does, so you can understand the machine without reading it.
#ifndef CORE_MACHINE_FAST_LOOP_H
#define CORE_MACHINE_FAST_LOOP_H

#include "core/machine/step.h"

// Gives a finished instruction its `when_framed` and `when_entered`.
void fast_attach(Instruction *instruction);

// Takes at least one step and at most `steps`, unless no rule applies. Returns how many it took.
uint64_t fast_steps(Context *context, uint64_t steps);

#endif
