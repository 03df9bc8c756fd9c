// The loop that applies the rules and records nothing.
#ifndef CORE_MACHINE_FAST_LOOP_H
#define CORE_MACHINE_FAST_LOOP_H

#include "core/machine/registers.h"

void full_speed_attach(Instruction *instruction, Opcode opcode);

// Takes at least one and at most `steps` steps, unless no rule applies. Returns how many it took.
uint64_t full_speed_steps(Context *context, uint64_t steps);

#endif
