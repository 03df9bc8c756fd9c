#include "core/run/history.h"

#include "core/machine/inspect.h"

enum {
    MAX_CHECKPOINTS = 48,
    CHECKPOINT_WORK = 1 << 20, // the least between two of them: a few milliseconds
    BYTES_PER_WORK = 16,       // so that copying takes no longer than the steps between copies
    NEAR = 2000, // steps before a long jump's end at which to save, for the next :back
};

static Moment moment_of(const Replay *replay) {
    return (Moment){replay->run.machine.steps, replay->events};
}

static bool not_after(Moment a, Moment b) {
    return a.step <= b.step && a.events <= b.events;
}

static uint64_t work_of(const Run *run) {
    return run->machine.steps + run->stats.touched;
}

// The latest checkpoint that is not after the moment.
static size_t checkpoint_before(const History *history, Moment moment) {
    size_t i = history->checkpoints.count - 1;
    while (i > 0 && !not_after(moment_of(&history->checkpoints.items[i]), moment))
        i--;
    return i;
}

static void remove_checkpoint(History *history, size_t index) {
    run_free(&history->checkpoints.items[index].run);
    history->checkpoints.count--;
    for (size_t i = index; i < history->checkpoints.count; i++)
        history->checkpoints.items[i] = history->checkpoints.items[i + 1];
}

// The checkpoint to give up. Removing one leaves a gap between its neighbours, and a gap matters
// less the farther it is from the present. This finds the least ratio of gap to distance.
static size_t least_useful(const History *history, uint64_t present) {
    const Replay *saved = history->checkpoints.items;
    size_t count = history->checkpoints.count;
    size_t worst = 1;
    double least = 0;
    for (size_t i = 1; i < count; i++) {
        uint64_t step = saved[i].run.machine.steps;
        uint64_t after = i + 1 < count ? saved[i + 1].run.machine.steps : MAX(step, present);
        double use = (double)(after - saved[i - 1].run.machine.steps) /
                     (double)(MAX(step, present) - MIN(step, present) + 1);
        if (i == 1 || use < least) {
            least = use;
            worst = i;
        }
    }
    return worst;
}

static size_t saved_bytes(const History *history) {
    size_t bytes = 0;
    for (size_t i = 1; i < history->checkpoints.count; i++)
        bytes += run_bytes(&history->checkpoints.items[i].run);
    return bytes;
}

// A checkpoint is only a short cut, so one that does not fit is simply not taken.
static void save(History *history, const Run *run, size_t events) {
    size_t bytes = run_bytes(run);
    // After history_follow_reductions, the present may be a run that is not followed yet.
    if (bytes > history->budget ||
        (history->checkpoints.items[0].run.reductions && !run->reductions))
        return;
    while (history->checkpoints.count >= MAX_CHECKPOINTS ||
           saved_bytes(history) + bytes > history->budget)
        remove_checkpoint(history, least_useful(history, run->machine.steps));
    Replay saved = {.events = events};
    if (!run_copy(&saved.run, run))
        return;
    size_t index = checkpoint_before(history, moment_of(&saved)) + 1;
    VEC_PUSH(history->checkpoints, saved);
    for (size_t i = history->checkpoints.count - 1; i > index; i--)
        history->checkpoints.items[i] = history->checkpoints.items[i - 1];
    history->checkpoints.items[index] = saved;
}

bool history_init(History *history, const Run *run, size_t budget) {
    Replay first = {0};
    *history = (History){.options = run->options, .budget = budget};
    if (!run_copy(&first.run, run))
        return false;
    VEC_PUSH(history->checkpoints, first);
    return true;
}

void history_free(History *history) {
    while (history->checkpoints.count > 0)
        run_free(&VEC_POP(history->checkpoints).run);
    free(history->checkpoints.items);
    free(history->events.items);
    text_free(&history->output);
    *history = (History){0};
}

void history_shrink(History *history) {
    while (history->checkpoints.count > 1)
        run_free(&VEC_POP(history->checkpoints).run);
}

void history_log(History *history, Event event) {
    while (!not_after(moment_of(&VEC_LAST(history->checkpoints)),
                      (Moment){event.step, history->applied}))
        run_free(&VEC_POP(history->checkpoints).run);
    history->events.count = history->applied++;
    VEC_PUSH(history->events, event);
}

void history_branch(History *history, const Run *run) {
    history->events.count = history->applied;
    while (VEC_LAST(history->checkpoints).events > history->applied)
        run_free(&VEC_POP(history->checkpoints).run);
    if (!run_options_equal(&history->options, &run->options))
        history_log(history, (Event){EVENT_OPTIONS, run->machine.steps, .options = run->options});
    history->options = run->options;
}

void history_observe(History *history, Run *run) {
    Machine *machine = &run->machine;
    if (machine->printed > history->output.length) {
        size_t fresh = machine->printed - history->output.length;
        text_add_bytes(&history->output, machine->output.bytes + machine->output.length - fresh,
                       fresh);
    }
    text_truncate(&machine->output, 0);
    size_t before = checkpoint_before(history, (Moment){machine->steps, history->applied});
    uint64_t work = work_of(run) - work_of(&history->checkpoints.items[before].run);
    if (run_is_ready(run) && work >= MAX(CHECKPOINT_WORK, run_bytes(run) / BYTES_PER_WORK))
        save(history, run, history->applied);
}

Moment history_moment(const History *history, uint64_t step) {
    size_t events = history->events.count;
    while (events > 0 && history->events.items[events - 1].step > step)
        events--;
    return (Moment){step, events};
}

static TraceStatus run_to(Run *run, uint64_t step) {
    run_quietly(run, step, run->interrupt);
    if (run->machine.status == MACHINE_FAILED && run->machine.fault.kind == FAULT_NO_MEMORY &&
        run->machine.steps < step)
        return TRACE_NO_MEMORY;
    return interrupted(run->interrupt) ? TRACE_INTERRUPTED : TRACE_OK;
}

static TraceStatus repeat(Run *run, const Event *event) {
    TraceStatus status = run_to(run, event->step);
    if (status == TRACE_OK && event->kind == EVENT_COLLECT)
        return run_collect(run, event->collector);
    if (status == TRACE_OK && event->kind == EVENT_OPTIONS)
        run_set_options(run, event->options);
    else if (status == TRACE_OK)
        run_advance(run, 1);
    return status;
}

TraceStatus replay_advance(const History *history, Replay *replay, Moment moment) {
    for (; replay->events < moment.events; replay->events++) {
        TraceStatus status = repeat(&replay->run, &history->events.items[replay->events]);
        if (status != TRACE_OK)
            return status;
    }
    return run_to(&replay->run, moment.step);
}

static bool start_replay(const Replay *checkpoint, const Interrupt *interrupt, Replay *replay) {
    replay->events = checkpoint->events;
    bool ok = run_copy(&replay->run, &checkpoint->run);
    replay->run.interrupt = interrupt;
    return ok;
}

TraceStatus history_replay(History *history, Moment moment, const Interrupt *interrupt,
                           Replay *replay) {
    if (!start_replay(&history->checkpoints.items[checkpoint_before(history, moment)], interrupt,
                      replay))
        return TRACE_NO_MEMORY;
    TraceStatus status = TRACE_OK;
    if (moment.step - replay->run.machine.steps > (uint64_t)10 * NEAR) {
        status = replay_advance(history, replay, history_moment(history, moment.step - NEAR));
        if (status == TRACE_OK && run_is_ready(&replay->run))
            save(history, &replay->run, replay->events);
    }
    if (status == TRACE_OK)
        status = replay_advance(history, replay, moment);
    if (status != TRACE_OK)
        run_free(&replay->run);
    return status;
}

Run history_adopt(History *history, Replay *replay) {
    history->applied = replay->events;
    history->options = replay->run.options;
    return replay->run;
}

bool history_follow_reductions(History *history, Detail detail) {
    history_shrink(history);
    return run_follow_reductions(&history->checkpoints.items[0].run, detail);
}

// A step ends at most one reduction, so the replay cannot go past the one that is wanted.
TraceStatus history_find_reduction(History *history, const Run *present, uint64_t number,
                                   uint64_t *step) {
    size_t from = checkpoint_before(history, (Moment){present->machine.steps, history->applied});
    while (from > 0 && history->checkpoints.items[from].run.reductions->count > number)
        from--;
    Replay replay;
    if (!start_replay(&history->checkpoints.items[from], present->interrupt, &replay))
        return TRACE_NO_MEMORY;
    const Run *run = &replay.run;
    TraceStatus status = TRACE_OK;
    while (status == TRACE_OK && run->reductions->count < number) {
        Moment next = history_moment(history, run->machine.steps + number - run->reductions->count);
        next.events = MIN(next.events, history->applied);
        status = run->reductions->has_failed || next.step > present->machine.steps
                     ? TRACE_NO_MEMORY
                     : replay_advance(history, &replay, next);
    }
    *step = run->reductions->step;
    run_free(&replay.run);
    return status;
}

typedef struct {
    uint64_t id;
    bool lost;
    Value dropped;
} Search;

static void notice_cell(void *context, const Heap *old, size_t index) {
    Search *search = context;
    search->lost |= old->info[index].id == search->id;
}

static void notice_collection(void *context, const Run *run, size_t before) {
    (void)before;
    Search *search = context;
    if (search->lost && search->dropped == VALUE_NONE)
        search->dropped = dropped_make(run->stats.last_collector, run->machine.steps);
}

bool history_find_loss(History *history, const Run *present, uint64_t id, Value *dropped) {
    Moment end = {present->machine.steps, history->applied};
    size_t from = checkpoint_before(history, end);
    for (; from > 0; from--) {
        const Replay *saved = &history->checkpoints.items[from];
        if (saved->run.machine.allocated <= id ||
            machine_find_cell(&saved->run.machine, id) != VALUE_NONE)
            break;
        end = moment_of(saved);
    }
    Replay replay;
    if (!start_replay(&history->checkpoints.items[from], present->interrupt, &replay))
        return false;
    Search search = {id, false, VALUE_NONE};
    replay.run.listener = (RunListener){&search, notice_cell, notice_collection};
    replay_advance(history, &replay, end);
    run_free(&replay.run);
    *dropped = search.dropped;
    return search.dropped != VALUE_NONE;
}
