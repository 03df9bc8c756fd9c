// What a tracked machine has just done and is about to do, in the program's own terms.
#ifndef CORE_RUN_EXPLAIN_H
#define CORE_RUN_EXPLAIN_H

#include "core/machine/machine.h"

// Appends one sentence on the latest step.
void explain_step(const Machine *machine, Text *out);

// Appends what comes next: the code, "print @3", or "nothing" when the run has ended.
void explain_next(const Machine *machine, size_t width, Text *out);

// The place in the source of what comes next. It has no source if that is the printer.
Span machine_span(const Machine *machine);

static inline bool step_made(const Machine *machine, uint64_t id) {
    return id >= machine->last.first_made;
}

static inline bool step_updated(const Machine *machine, uint64_t id) {
    return id == machine->last.changed && rule_updates(machine->last.rule);
}

static inline bool step_entered(const Machine *machine, uint64_t id) {
    return id == machine->last.changed && rule_enters(machine->last.rule);
}

#endif
