// What reductions.c calls to keep its records up with the machine.
#ifndef CORE_RUN_TERMS_OBSERVE_H
#define CORE_RUN_TERMS_OBSERVE_H

#include "core/run/terms/reductions.h"

// Notes the cells and the frame of step 0, for which there must be room.
void observe_start(Reductions *reductions, const Machine *machine);
// A StepObserver, whose context is a Reductions.
void observe_step(void *context, const Machine *machine);
// Notes what will be needed after the next step, and will be gone from the machine by then.
void observe_next_step(Reductions *reductions, const Machine *machine);

#endif
