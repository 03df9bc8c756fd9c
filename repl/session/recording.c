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

static void describe_collection(Recorder *recorder, Collector collector, size_t kept,
                                size_t before) {
    text_truncate(&recorder->collection, 0);
    text_format(&recorder->collection, "%s%s kept %zu of %zu cell%s.",
                recorder->is_collection ? "A collection by " : "The heap was full: ",
                collector_name(collector), kept, before, plural(before));
}

static void notice_collection(void *context, const Run *run, size_t before) {
    Recorder *recorder = context;
    if (!run->options.minefield || recorder->is_collection)
        describe_collection(recorder, run->stats.last_collector, run->machine.heap.count, before);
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
    if (session->paper) {
        recorder->paper = paper_session_replay(session->paper);
        recorder->paper_log = session->paper->log;
        if (range.ends_at_present)
            recorder->paper_log.events.count = session->paper->now.applied;
        recorder->range.last =
            MIN(range.last, settings_last_step(&session->settings, session_step(session)));
        return true;
    }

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
    paper_free(&recorder->paper.paper);
    free(recorder->plan.events.items);
    text_free(&recorder->output);
    text_free(&recorder->collection);
    text_free(&recorder->explanation);
    console_end_progress();
}

uint64_t recorder_step(const Recorder *recorder) {
    return recorder->session->paper ? recorder->paper.paper.steps
                                    : recorder->replay.run.machine.steps;
}

bool recorder_is_ready(const Recorder *recorder) {
    return recorder->session->paper ? recorder->paper.paper.status == PAPER_READY
                                    : run_is_ready(&recorder->replay.run);
}

static bool can_step(const Recorder *recorder) {
    return recorder_is_ready(recorder) && recorder_step(recorder) < recorder->range.last;
}

// A choice of rule is an event too, but it takes a step.
static bool has_more(const Recorder *recorder) {
    if (!recorder->session->paper)
        return due_event(recorder) || can_step(recorder);
    const PaperEvent *due = paper_log_due(&recorder->paper_log, &recorder->paper);
    return due ? due->kind != PAPER_CHOICE || recorder_step(recorder) < recorder->range.last
               : can_step(recorder);
}

static bool is_at_frame(const Recorder *recorder) {
    const Run *run = &recorder->replay.run;
    if (recorder_step(recorder) < recorder->range.first)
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

// The same on a paper's machine.
static bool take_next_on_paper(Recorder *recorder) {
    Paper *paper = &recorder->paper.paper;
    const PaperEvent *due = paper_log_due(&recorder->paper_log, &recorder->paper);
    size_t before = paper->heap.count;
    recorder->is_collection = due && due->kind == PAPER_COLLECTION;
    paper_log_advance(&recorder->paper_log, &recorder->paper);
    add_output(recorder, text_string(&paper->output),
               paper->machine->extension ? 0 : paper->output.length);
    text_truncate(&paper->output, 0);
    text_truncate(&recorder->collection, 0);
    if (due && recorder->is_collection)
        describe_collection(recorder, due->collector, paper->heap.count, before);
    else if (paper->last.cells_before > 0)
        describe_collection(recorder, paper_collector(paper->machine, paper->options.run.collector),
                            paper->last.cells_kept, paper->last.cells_before);
    if (console_interrupt)
        reply_interrupted(recorder->reply);
    return !due || due->kind != PAPER_OPTIONS;
}

bool recorder_next(Recorder *recorder) {
    Reply *reply = recorder->reply;
    text_truncate(&recorder->collection, 0);
    bool has_frame = recorder->frames == 0 && is_at_frame(recorder);
    while (!has_frame && reply->status == EXIT_DONE && has_more(recorder))
        has_frame = (recorder->session->paper ? take_next_on_paper : take_next)(recorder) &&
                    reply->status == EXIT_DONE && is_at_frame(recorder);
    recorder->frames += has_frame;
    bool is_ready = recorder_is_ready(recorder);
    if (recorder->frames == 0 && reply->status == EXIT_DONE)
        reply_fail(reply, is_ready ? EXIT_LIMIT : EXIT_FAILED,
                   "there is no step %" PRIu64 ": the run %s at step %" PRIu64,
                   recorder->range.first, is_ready ? "is stopped by the setting max-steps" : "ends",
                   recorder_step(recorder));
    return has_frame;
}

Caption recorder_caption(Recorder *recorder) {
    text_truncate(&recorder->explanation, 0);
    if (!recorder->is_collection && recorder->session->paper)
        text_add(&recorder->explanation, text_string(&recorder->paper.paper.explanation));
    else if (!recorder->is_collection)
        explain_step(&recorder->replay.run.machine, &recorder->explanation);
    return (Caption){text_string(&recorder->explanation), text_string(&recorder->collection),
                     text_string(&recorder->output)};
}
