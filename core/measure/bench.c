#include "core/measure/bench.h"

#include "core/measure/minheap.h"

// Drag is known only in a tracked run, which is slower. So the times come from an untracked run,
// and the rest from a tracked one that collects at the same steps.
static Figures measure(Experiment *experiment, Collector collector, uint64_t heap) {
    Trial trial = {.collector = collector, .heap = heap};
    Figures timed = experiment_run(experiment, trial);
    if (timed.outcome != OUTCOME_DONE || timed.knows_drag)
        return timed;
    trial.tracked = true;
    Figures tracked = experiment_run(experiment, trial);
    tracked.stats.seconds = timed.stats.seconds;
    tracked.stats.collection_seconds = timed.stats.collection_seconds;
    return tracked;
}

Outcome bench_run(Experiment *experiment, uint64_t heap, Bench *bench) {
    *bench = (Bench){.heap = heap};
    if (!experiment_analyse(experiment, &bench->analysis))
        return OUTCOME_INTERRUPTED;
    if (heap == 0) {
        Outcome outcome = minheap_find(experiment, GC_RGC, &bench->heap);
        if (outcome != OUTCOME_DONE)
            return outcome;
        bench->heap *= 2;
    }
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++) {
        bench->runs[each] = measure(experiment, each, bench->heap);
        Outcome outcome = bench->runs[each].outcome;
        if (outcome != OUTCOME_DONE && outcome != OUTCOME_OUT_OF_HEAP)
            return outcome;
    }
    return OUTCOME_DONE;
}
