#include "core/run/force.h"

#include "core/machine/inspect.h"

// The analysis has not foreseen this evaluation, so the copy must collect by reachability.
static bool copy_with_rgc(const Run *run, Run *copy) {
    RunOptions options = run->options;
    options.collector = GC_RGC;
    options.heap = 0;
    options.minefield = false;
    if (!run_copy_machine(copy, run))
        return false;
    run_set_options(copy, options);
    return true;
}

static void print(Run *run, uint64_t most_bytes, uint64_t last_step) {
    Machine *machine = &run->machine;
    machine_divert(machine, machine->answer);
    machine->pause_at = machine->printed + most_bytes;
    while (run_is_ready(run) && machine->steps < last_step &&
           machine->printed < machine->pause_at && !interrupted(run->interrupt))
        run_advance(run, MIN(RUN_SLICE, last_step - machine->steps));
}

// Lets the program go on until it has updated the black hole. Returns false if no frame is to do
// that, or if the run stops first.
static bool fill_hole(Run *run, uint64_t id, uint64_t last_step) {
    Machine *machine = &run->machine;
    Frame frame = {0};
    do
        if (!machine_next_frame(machine, &frame))
            return false;
    while (machine_id(machine, frame_target(machine, frame)) != id);
    while (machine->frame >= frame.base && run_is_ready(run) && machine->steps < last_step &&
           !interrupted(run->interrupt))
        run_advance(run, 1);
    return machine->frame < frame.base;
}

// The value may need a closure that the program is in the middle of evaluating. That black hole is
// not a real loop. So the program is first allowed to finish it, and then the printing starts
// again.
bool force_on_copy(const Run *run, Value value, uint64_t most_bytes, Run *copy) {
    uint64_t last_step = run->machine.steps + run->options.max_lookahead;
    Run base;
    if (!copy_with_rgc(run, &base))
        return false;
    base.machine.answer = value; // rgc keeps `answer`, and no rule reads it
    bool ok;
    while ((ok = copy_with_rgc(&base, copy))) {
        print(copy, most_bytes, last_step);
        const Machine *machine = &copy->machine;
        if (machine->status != MACHINE_FAILED || machine->fault.kind != FAULT_LOOP)
            break;
        uint64_t steps = base.machine.steps;
        bool filled = fill_hole(&base, machine_id(machine, machine->fault.value), last_step);
        if (!filled && base.machine.steps == steps && run_is_ready(&base))
            break;
        run_free(copy);
        if (!filled) { // the program has stopped before it could, and the copy shows why
            *copy = base;
            text_truncate(&copy->machine.output, 0);
            return true;
        }
    }
    run_free(&base);
    return ok;
}
