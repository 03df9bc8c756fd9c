// The meter that keeps every construction finite in time and memory.
//
// A unit of work is about one visit to an edge. Each task (an operation, or a component of a
// grammar) has a small free allowance, and past that draws on a reserve that the whole store
// shares. So all the work of a store is at most linear in what it is asked, and a program that
// drains the reserve still gets exact answers to its small questions.
#ifndef CORE_AUTOMATA_WORK_H
#define CORE_AUTOMATA_WORK_H

#include "core/base/interrupt.h"

#include <stdint.h>

enum {
    // Work that takes memory is charged more than a visit, so the meter bounds the memory too.
    WORK_PER_STATE = 16,
    WORK_PER_FACT = 8,

    // A task's free allowance is the first, plus the second for each symbol of its rules.
    WORK_FREE_PER_TASK = 4096,
    WORK_FREE_PER_SYMBOL = 256,
    // A task draws at most this much for each of max_states and for each symbol of its rules.
    WORK_DRAWN_PER_STATE = 4096,
    // The reserve starts at the first for each of max_states, and each rule adds the second.
    WORK_RESERVE_PER_STATE = 32768,
    WORK_RESERVE_PER_RULE = 256,
};

typedef struct {
    uint64_t spent, free, limit; // by the current task
    uint64_t reserve;
    const Interrupt *interrupt;
} Work;

// Returns whether the task may go on. After the first false, every answer for this task is false.
static inline bool work_spend(Work *work, uint64_t units) {
    work->spent += units;
    if (interrupted(work->interrupt))
        work->limit = 0;
    return work->spent < work->limit;
}

#endif
