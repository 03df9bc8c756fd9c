#include "core/measure/experiment.h"

#include "core/run/failure.h"

enum { STEPS_BETWEEN_REPORTS = 1 << 16 };

Experiment experiment_new(const Executable *model, RunOptions options, Supervisor supervisor) {
    options.minefield = false;
    return (Experiment){.executable = executable_new(model->program, model->top,
                                                     model->liveness->limits, supervisor.interrupt),
                        .options = options,
                        .supervisor = supervisor};
}

void experiment_free(Experiment *experiment) {
    executable_free(&experiment->executable);
    text_free(&experiment->failure);
}

bool experiment_analyse(Experiment *experiment, AnalysisStats *stats) {
    return liveness_measure(experiment->executable.liveness, experiment->supervisor.interrupt,
                            stats);
}

bool analysis_measure(const Executable *executable, const Interrupt *interrupt,
                      AnalysisStats *stats) {
    Experiment experiment =
        experiment_new(executable, DEFAULT_RUN_OPTIONS, (Supervisor){.interrupt = interrupt});
    bool finished = experiment_analyse(&experiment, stats);
    experiment_free(&experiment);
    return finished;
}

static Outcome outcome_of(const Machine *machine) {
    if (machine->status != MACHINE_FAILED)
        return machine->status == MACHINE_DONE ? OUTCOME_DONE : OUTCOME_STEP_LIMIT;
    if (machine_hit_limit(machine))
        return machine->fault.kind == FAULT_HEAP_LIMIT ? OUTCOME_OUT_OF_HEAP : OUTCOME_OTHER_LIMIT;
    return machine->fault.kind == FAULT_BANG ? OUTCOME_BANG : OUTCOME_ERROR;
}

Figures figures_of(const Run *run) {
    return (Figures){.collector = run->options.collector,
                     .outcome = outcome_of(&run->machine),
                     .heap = run->heap_size,
                     .steps = run->machine.steps,
                     .allocated = run->machine.allocated,
                     .stats = run_stats(run),
                     .knows_drag = run->machine.tracked};
}

void trial_set_heap(Run *run, uint64_t cells) {
    RunOptions options = run->options;
    options.heap = cells;
    run_set_options(run, options);
}

typedef struct {
    Trial trial;
    Run run;
} Attempt;

static void pass_on_collection(void *context, const Run *run, size_t before) {
    (void)run;
    Attempt *attempt = context;
    if (attempt->trial.collected)
        attempt->trial.collected(attempt->trial.context, &attempt->run, before);
}

static void pass_on_cell(void *context, const Heap *heap, size_t index) {
    Attempt *attempt = context;
    if (attempt->trial.released)
        attempt->trial.released(attempt->trial.context, &attempt->run, heap, index);
}

static void run_to_the_end(Run *run, const Supervisor *supervisor) {
    run->interrupt = supervisor->interrupt;
    while (run_is_ready(run) && run->machine.steps < supervisor->max_steps &&
           !interrupted(run->interrupt)) {
        if (supervisor->progress)
            supervisor->progress(supervisor->context, run);
        run_quietly(run, MIN(run->machine.steps + STEPS_BETWEEN_REPORTS, supervisor->max_steps),
                    run->interrupt);
    }
}

Outcome experiment_out_of_memory(Experiment *experiment) {
    text_add(&experiment->failure, "out of memory");
    return OUTCOME_OTHER_LIMIT;
}

Figures experiment_run(Experiment *experiment, Trial trial) {
    RunOptions options = experiment->options;
    options.collector = trial.collector;
    options.heap = trial.heap;
    options.generations = trial.generations;
    text_truncate(&experiment->failure, 0);
    experiment->failure_span = (Span){0};

    Attempt attempt = {.trial = trial};
    Run *run = &attempt.run;
    if (!run_init(run, &experiment->executable, options, trial.tracked))
        return (Figures){.collector = trial.collector,
                         .outcome = experiment_out_of_memory(experiment)};
    run->listener = (RunListener){&attempt, pass_on_cell, pass_on_collection};
    run_to_the_end(run, &experiment->supervisor);

    Figures figures = figures_of(run);
    const Heap *heap = &run->machine.heap;
    if (run_is_ready(run) && interrupted(run->interrupt))
        figures.outcome = OUTCOME_INTERRUPTED;
    else if (run->machine.status == MACHINE_FAILED)
        experiment->failure_span = run_failure(run, &experiment->failure);
    else if (figures.outcome == OUTCOME_DONE && trial.tracked)
        for (size_t i = 0; i < heap->count; i++)
            pass_on_cell(&attempt, heap, i);
    run_free(run);
    return figures;
}
