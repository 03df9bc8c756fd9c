// The places outside the heap that hold references, and what a collector asks of them.
#ifndef CORE_GC_ROOTS_H
#define CORE_GC_ROOTS_H

#include "core/analysis/liveness/liveness.h"
#include "core/machine/machine.h"

typedef enum { ROOT_IN_STACK, ROOT_IN_GLOBALS, ROOT_IN_PRINTER, ROOT_IN_ANSWER } RootArea;

// A root is an index in one of the machine's arrays.
typedef struct {
    RootArea area;
    size_t index;
} Root;

static inline Value root_value(const Machine *machine, Root root) {
    return root.area == ROOT_IN_STACK     ? machine->stack[root.index]
           : root.area == ROOT_IN_GLOBALS ? machine->globals[root.index]
           : root.area == ROOT_IN_PRINTER ? machine->printing.items[root.index].value
                                          : machine->answer;
}

// Whether code can name this top-level variable, so that it may be a root. A temporary is normally
// held only by the cells of the value that it is a part of. By value, though, the top expression
// starts by forcing each of them.
static inline bool root_is_global(const Program *program, size_t slot) {
    return program->globals.items[slot]->name || program->options.strategy == STRATEGY_VALUE;
}

// By name, the demand on a copy that a frame holds (see core/machine/by_name.h). If the frame is at
// a closure, `operands` has the demands on that closure's operands.
Demand root_demand_of_held(Liveness *liveness, Frame frame, const Demand *operands,
                           uint32_t position);

#endif
