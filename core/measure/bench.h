// Whole runs under each practical collector at one heap size: the papers' two tables.
#ifndef CORE_MEASURE_BENCH_H
#define CORE_MEASURE_BENCH_H

#include "core/measure/experiment.h"

typedef struct {
    uint64_t heap;
    AnalysisStats analysis;
    Figures runs[GC_PRACTICAL_COUNT]; // each is done, or has run out of heap
} Bench;

// A `heap` of 0 stands for twice the minimum heap of `rgc`. The experiment must be fresh.
Outcome bench_run(Experiment *experiment, uint64_t heap, Bench *bench);

#endif
