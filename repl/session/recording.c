#include "repl/session/recording.h"

#include "core/run/explain.h"

#include <inttypes.h>

static void add_output(Recorder *recorder, const char *bytes, size_t length) {
    Text all = recorder->output;
    text_add_bytes(&all, bytes, length);
    const char *end =
        text_string(&all) +
        utf8_round_up(text_string(&all), all.length - MIN(all.length, CAPTION_OUTPUT_BYTES));
    recorder->output = (Text){0};
    text_format(&recorder->output, "%s%s", end > text_string(&all) ? "…" : "", end);
    text_free(&all);
}

static void notice_collection(void *context, const Run *run, size_t before) {
    Recorder *recorder = context;
    if (run->options.minefield && !recorder->is_collection)
        return;
    text_truncate(&recorder->collection, 0);
    text_format(&recorder->collection, "%s%s kept %zu of %zu cell%s.",
                recorder->is_collection ? "A collection by " : "The heap was full: ",
                collector_name(run->stats.last_collector), run->machine.heap.count, before,
                plural(before));
}

// The next event, if it belongs to the replay's step.
static const Event *due_event(const Recorder *recorder) {
    const Replay *replay = &recorder->replay;
    const Event *event = replay->events < recorder->plan.events.count
                             ? &recorder->plan.events.items[replay->events]
                             : NULL;
    return event && event->step == replay->run.machine.steps ? event : NULL;
}

// Goes one step, or all the way to the first shot or the next event.
static void advance(Recorder *recorder) {
    Run *run = &recorder->replay.run;
    Machine *machine = &run->machine;
    uint64_t stop = MAX(recorder->range.first, machine->steps + 2) - 1;
    if (recorder->replay.events < recorder->plan.events.count)
        stop = MIN(stop, recorder->plan.events.items[recorder->replay.events].step);
    machine->pause_at = machine->printed + RUN_SLICE;
    run_advance(run, MIN(RUN_SLICE, stop - machine->steps));
    machine->pause_at = UINT64_MAX;
    add_output(recorder, text_string(&machine->output), machine->output.length);
    text_truncate(&machine->output, 0);
}

// Settings that have changed since the last move are not in the history yet. They are added here as
// an event at the present step, in place of any later events, just as the next move will add them.
static void make_plan(Recorder *recorder) {
    const History *history = &recorder->session->history;
    const Run *run = &recorder->session->run;
    bool has_changed = !run_options_equal(&history->options, &run->options);
    size_t count =
        has_changed || recorder->range.ends_at_present ? history->applied : history->events.count;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(recorder->plan.events, history->events.items[i]);
    if (has_changed)
        VEC_PUSH(recorder->plan.events,
                 (Event){EVENT_OPTIONS, run->machine.steps, .options = run->options});
}

// The replay starts before the events of its step, and a step early, so as to see a collection that
// the first step needs.
bool recorder_start(Recorder *recorder, Session *session, RecordingRange range, Reply *reply) {
    *recorder = (Recorder){session, range, .reply = reply};
    make_plan(recorder);
    Moment moment = {MIN(MAX(range.first, 1) - 1, session->run.machine.steps), 0};
    while (moment.events < session->history.applied &&
           session->history.events.items[moment.events].step < moment.step)
        moment.events++;
    Replay replay;
    if (!reply_check_trace(reply, &session->run,
                           history_replay(&session->history, moment, &console_interrupt, &replay)))
        return false;
    recorder->replay = replay;
    Run *run = &recorder->replay.run;
    run->listener = (RunListener){.context = recorder, .collected = notice_collection};
    text_truncate(&run->machine.output, 0);
    session_add_output(session, run->machine.printed, CAPTION_OUTPUT_BYTES, &recorder->output);
    uint64_t limit = settings_last_step(&session->settings, run->machine.steps);
    recorder->range.last = MIN(range.last, MAX(limit, session->run.machine.steps));
    return true;
}

void recorder_free(Recorder *recorder) {
    run_free(&recorder->replay.run);
    free(recorder->plan.events.items);
    text_free(&recorder->output);
    text_free(&recorder->collection);
    text_free(&recorder->explanation);
    console_end_progress();
}

static bool can_step(const Recorder *recorder) {
    const Run *run = &recorder->replay.run;
    return run_is_ready(run) && run->machine.steps < recorder->range.last;
}

static bool is_at_frame(const Recorder *recorder) {
    const Run *run = &recorder->replay.run;
    if (run->machine.steps < recorder->range.first)
        return false;
    return !recorder->range.by_reductions || recorder->frames == 0 || recorder->is_collection ||
           !can_step(recorder) || reductions_just_ended(run->reductions, &run->machine);
}

// Takes the next event or step. Returns whether there is something new to see.
static bool take_next(Recorder *recorder) {
    Run *run = &recorder->replay.run;
    const Event *event = due_event(recorder);
    recorder->is_collection = event && event->kind == EVENT_COLLECT;
    if (run->machine.steps < recorder->range.first)
        text_truncate(&recorder->collection, 0);
    if (event)
        reply_check_trace(recorder->reply, run,
                          replay_advance(&recorder->plan, &recorder->replay,
                                         (Moment){event->step, recorder->replay.events + 1}));
    else
        advance(recorder);
    if (console_interrupt && recorder->reply->status == EXIT_DONE)
        reply_interrupted(recorder->reply);
    else if (run->reductions && run->reductions->has_failed)
        reply_out_of_memory(recorder->reply);
    else if (run->machine.steps < recorder->range.first || run->machine.steps % 4096 == 0)
        console_progress("step %" PRIu64 "; Ctrl-C stops", run->machine.steps);
    return !event || event->kind != EVENT_OPTIONS;
}

bool recorder_next(Recorder *recorder) {
    const Run *run = &recorder->replay.run;
    Reply *reply = recorder->reply;
    text_truncate(&recorder->collection, 0);
    bool has_frame = recorder->frames == 0 && is_at_frame(recorder);
    while (!has_frame && reply->status == EXIT_DONE && (due_event(recorder) || can_step(recorder)))
        has_frame = take_next(recorder) && reply->status == EXIT_DONE && is_at_frame(recorder);
    recorder->frames += has_frame;
    if (recorder->frames == 0 && reply->status == EXIT_DONE)
        reply_fail(
            reply, run_is_ready(run) ? EXIT_LIMIT : EXIT_FAILED,
            "there is no step %" PRIu64 ": the run %s at step %" PRIu64, recorder->range.first,
            run_is_ready(run) ? "is stopped by the setting max-steps" : "ends", run->machine.steps);
    return has_frame;
}

Caption recorder_caption(Recorder *recorder) {
    text_truncate(&recorder->explanation, 0);
    if (!recorder->is_collection)
        explain_step(&recorder->replay.run.machine, &recorder->explanation);
    return (Caption){text_string(&recorder->explanation), text_string(&recorder->collection),
                     text_string(&recorder->output)};
}
