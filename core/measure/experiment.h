// What all whole-run measurements share: the program, the settings, and one way to run it.
//
// An experiment has its own code and liveness tables and makes its own runs. So it cannot disturb a
// machine that is being stepped, and its figures do not depend on what was asked before.
#ifndef CORE_MEASURE_EXPERIMENT_H
#define CORE_MEASURE_EXPERIMENT_H

#include "core/run/run.h"

typedef enum {
    OUTCOME_DONE,
    OUTCOME_OUT_OF_HEAP,
    OUTCOME_OTHER_LIMIT, // the stack, or the system's memory
    OUTCOME_STEP_LIMIT,
    OUTCOME_ERROR, // of the program's own
    OUTCOME_BANG,
    OUTCOME_INTERRUPTED,
} Outcome;

typedef struct {
    uint64_t max_steps; // of any one run
    const Interrupt *interrupt;
    // Called often while a run is under way. It may be NULL.
    void (*progress)(void *context, const Run *run);
    void *context;
} Supervisor;

typedef struct {
    Executable executable;
    RunOptions options; // each run has its own collector and heap, and none has a minefield
    Supervisor supervisor;
    // Why the latest run failed, and where, if the machine itself stopped.
    Text failure;
    Span failure_span;
} Experiment;

// The model's program must outlive the experiment.
Experiment experiment_new(const Executable *model, RunOptions options, Supervisor supervisor);
void experiment_free(Experiment *experiment);

// Makes every liveness table, so that no later run is charged for them. For the figures to be those
// of the analysis alone, call it before any run. Returns false if it was interrupted.
bool experiment_analyse(Experiment *experiment, AnalysisStats *stats);

// The same figures, for an executable whose own tables may have been in use.
bool analysis_measure(const Executable *executable, const Interrupt *interrupt,
                      AnalysisStats *stats);

typedef struct {
    Collector collector;
    uint64_t heap; // 0 lets it grow
    bool tracked;
    // Each of these may be NULL. `collected` may resize the heap with trial_set_heap. `released` is
    // called once for every cell of a tracked run: when it is reclaimed, or when the run is done.
    void (*collected)(void *context, Run *run, size_t before);
    void (*released)(void *context, const Run *run, const Heap *heap, size_t index);
    void *context;
    bool generations;
} Trial;

// One run's line in a table.
typedef struct {
    Collector collector;
    Outcome outcome;
    uint64_t heap; // cells in a semispace, at the end
    uint64_t steps, allocated;
    RunStats stats;
    bool knows_drag;
} Figures;

// Runs the program from its start to its end, throwing the output away.
Figures experiment_run(Experiment *experiment, Trial trial);
void trial_set_heap(Run *run, uint64_t cells);
// Notes that as the failure, and returns its outcome.
Outcome experiment_out_of_memory(Experiment *experiment);

// The figures of any run so far. One that can go on counts as OUTCOME_STEP_LIMIT.
Figures figures_of(const Run *run);

#endif
