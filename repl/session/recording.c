#include "repl/session/recording.h"

#include "core/run/explain.h"
#include "core/run/failure.h"

#include <inttypes.h>

enum {
    OUTPUT_BYTES = 240,             // of the end of the output, in each shot
    RECORDING_LOOKAHEAD = 50000000, // steps for `ideal`, over all the shots
    PRESENT_LOOKAHEAD = 1000000,
    // A layout of the present allows for so many steps on each side, if the machine is small.
    NEARBY_STEPS = 24,
    SMALL_MACHINE = 1 << 18, // bytes
};

typedef struct {
    Session *session;
    RecordingRange range;
    History plan; // only its events: those that the recorder goes through
    Reply *reply;
    Layout layout;
    Reel *reel;   // NULL during the survey
    size_t shots; // so far in this playing
    uint64_t lookahead;
    Pins *pins; // for the places that are drawn, or NULL

    Replay replay;
    Text output, collection;
    bool is_collection;
} Recorder;

// Settings that have changed since the last move are not in the history yet. They are added
// here as an event at the present step, in place of any later events, just as the next move will
// add them.
static Recorder recorder_new(Session *session, RecordingRange range, bool ends_events_here,
                             Reply *reply) {
    Recorder recorder = {.session = session, .range = range, .reply = reply};
    const History *history = &session->history;
    const Run *run = &session->run;
    bool has_changed = !run_options_equal(&history->options, &run->options);
    size_t count = has_changed || ends_events_here ? history->applied : history->events.count;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(recorder.plan.events, history->events.items[i]);
    if (has_changed)
        VEC_PUSH(recorder.plan.events,
                 (Event){EVENT_OPTIONS, run->machine.steps, .options = run->options});
    return recorder;
}

static void recorder_free(Recorder *recorder) {
    free(recorder->plan.events.items);
    layout_free(&recorder->layout);
    text_free(&recorder->output);
    text_free(&recorder->collection);
}

static void add_output(Recorder *recorder, const char *bytes, size_t length) {
    Text all = recorder->output;
    text_add_bytes(&all, bytes, length);
    const char *end = text_string(&all) +
                      utf8_round_up(text_string(&all), all.length - MIN(all.length, OUTPUT_BYTES));
    recorder->output = (Text){0};
    text_format(&recorder->output, "%s%s", end > text_string(&all) ? "…" : "", end);
    text_free(&all);
}

// For a machine that is not ahead of the session's.
static void recall_output(Recorder *recorder, const Machine *machine) {
    const Text *output = &recorder->session->history.output;
    size_t printed = MIN(machine->printed, output->length);
    size_t skipped = printed - MIN(printed, OUTPUT_BYTES + 1);
    text_truncate(&recorder->output, 0);
    add_output(recorder, text_string(output) + skipped, printed - skipped);
}

static void draw(Recorder *recorder, const Run *run, const Scene *scene, const Figure *figure) {
    Text explanation = {0};
    Text failure = {0};
    Span span = machine_span(&run->machine);
    if (!recorder->is_collection)
        explain_step(&run->machine, &explanation);
    if (run->machine.status == MACHINE_FAILED)
        span = run_failure(run, &failure);
    Pin *places = NEW(Pin, figure->boxes.count + 1);
    for (size_t i = 0; i < figure->boxes.count; i++) {
        places[i] = layout_place(&recorder->layout, recorder->shots, i);
        if (recorder->pins)
            VEC_PUSH(*recorder->pins, places[i]);
    }
    reel_add(recorder->reel, scene, figure, places, run->executable->liveness->automata,
             (Caption){text_string(&explanation), text_string(&recorder->collection),
                       text_string(&recorder->output), text_string(&failure),
                       recorder->is_collection, span});
    free(places);
    text_free(&explanation);
    text_free(&failure);
}

// `ideal` is costly, and a scene has the same shape without it. So it is left out while the layout
// is chosen. It is also left out of all later frames once it has failed to see the end of the run.
static bool take_shot(Recorder *recorder, Run *run) {
    size_t max_nodes = recorder->session->settings.values[SETTING_MAX_NODES];
    SceneOptions options = scene_options(recorder->range.collectors | collector_set(GC_RGC));
    options.max_nodes = max_nodes;
    if (!recorder->reel || recorder->lookahead == 0)
        options.collectors &= ~collector_set(GC_IDEAL);
    uint64_t allowed = run->options.max_lookahead;
    run->options.max_lookahead = MIN(allowed, recorder->lookahead);
    Scene scene;
    TraceStatus status = scene_build(&scene, run, options);
    run->options.max_lookahead = allowed;
    if (!reply_check_trace(recorder->reply, run, status))
        return false;
    Figure figure = figure_new(&scene, recorder->layout.columns, max_nodes);
    if (recorder->reel)
        draw(recorder, run, &scene, &figure);
    else
        layout_survey(&recorder->layout, &figure);
    bool lacks_ideal = scene.collectors != options.collectors;
    recorder->lookahead = lacks_ideal ? 0 : recorder->lookahead;
    figure_free(&figure);
    scene_free(&scene);
    return !lacks_ideal || !recorder->range.needs_ideal ||
           reply_check_trace(recorder->reply, run, TRACE_FUTURE_UNKNOWN);
}

static bool shoot(Recorder *recorder) {
    Run *run = &recorder->replay.run;
    bool ok = true;
    if (run->machine.steps >= recorder->range.first) {
        ok = take_shot(recorder, run);
        recorder->shots++;
    }
    if (!recorder->pins)
        console_progress("%s step %" PRIu64 "; Ctrl-C stops",
                         recorder->reel ? "drawing" : "surveying", run->machine.steps);
    text_truncate(&recorder->collection, 0);
    recorder->is_collection = false;
    return ok;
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
    text_truncate(&recorder->collection, 0);
    machine->pause_at = machine->printed + RUN_SLICE;
    run_advance(run, MIN(RUN_SLICE, stop - machine->steps));
    machine->pause_at = UINT64_MAX;
    add_output(recorder, text_string(&machine->output), machine->output.length);
    text_truncate(&machine->output, 0);
}

// Takes the next event or step, and shoots it if there is something new to see.
static bool move_on(Recorder *recorder) {
    Run *run = &recorder->replay.run;
    const Event *event = due_event(recorder);
    if (event) {
        recorder->is_collection = event->kind == EVENT_COLLECT;
        Moment after = {event->step, recorder->replay.events + 1};
        if (!reply_check_trace(recorder->reply, run,
                               replay_advance(&recorder->plan, &recorder->replay, after)))
            return false;
    } else {
        advance(recorder);
    }
    if (console_interrupt)
        return reply_interrupted(recorder->reply);
    return (event && event->kind == EVENT_OPTIONS) || shoot(recorder);
}

// The replay starts before the events of its step, and a step early, so as to see a collection that
// the first step needs.
static bool start(Recorder *recorder) {
    Session *session = recorder->session;
    Moment moment = {MIN(MAX(recorder->range.first, 1) - 1, session->run.machine.steps), 0};
    while (moment.events < session->history.applied &&
           session->history.events.items[moment.events].step < moment.step)
        moment.events++;
    if (!reply_check_trace(
            recorder->reply, &session->run,
            history_replay(&session->history, moment, &console_interrupt, &recorder->replay)))
        return false;
    Machine *machine = &recorder->replay.run.machine;
    recorder->replay.run.listener =
        (RunListener){.context = recorder, .collected = notice_collection};
    recorder->shots = 0;
    text_truncate(&machine->output, 0);
    recall_output(recorder, machine);
    return true;
}

static bool play(Recorder *recorder, bool *goes_on) {
    if (!start(recorder))
        return false;
    Run *run = &recorder->replay.run;
    uint64_t last = settings_last_step(&recorder->session->settings, run->machine.steps);
    last = MIN(recorder->range.last, MAX(last, recorder->session->run.machine.steps));
    bool ok = shoot(recorder);
    while (ok && (due_event(recorder) || (run_is_ready(run) && run->machine.steps < last)))
        ok = move_on(recorder);
    if (ok && recorder->shots == 0)
        ok = reply_fail(
            recorder->reply, run_is_ready(run) ? EXIT_LIMIT : EXIT_FAILED,
            "there is no step %" PRIu64 ": the run %s at step %" PRIu64, recorder->range.first,
            run_is_ready(run) ? "is stopped by the setting max-steps" : "ends", run->machine.steps);
    *goes_on = run_is_ready(run);
    run_free(run);
    console_end_progress();
    return ok;
}

static bool solve(Recorder *recorder, const Reel *reel) {
    for (Shape shape = SHAPE_WIDE; shape < reel->shapes; shape++)
        if (!layout_solve(&recorder->layout, shape, recorder->pins, &console_interrupt))
            return reply_interrupted(recorder->reply);
    return true;
}

bool recording_of_steps(Session *session, RecordingRange range, Reel *reel, bool *goes_on,
                        Reply *reply) {
    Recorder recorder = recorder_new(session, range, false, reply);
    bool ok = play(&recorder, goes_on) && solve(&recorder, reel);
    recorder.reel = reel;
    recorder.lookahead =
        range.needs_ideal ? UINT64_MAX : RECORDING_LOOKAHEAD / MAX(recorder.shots, 1);
    ok = ok && play(&recorder, goes_on);
    recorder_free(&recorder);
    return ok;
}

// The steps around the present are surveyed too, so that its places will suit the next commands.
bool recording_of_present(Session *session, Pins *pins, Reel *reel, Reply *reply) {
    Run *run = &session->run;
    uint64_t step = run->machine.steps;
    RecordingRange range = {step - MIN(step, NEARBY_STEPS), step + NEARBY_STEPS, ALL_COLLECTORS,
                            false};
    Recorder recorder = recorder_new(session, range, true, reply);
    recorder.pins = pins;
    bool goes_on;
    bool ok = machine_bytes(&run->machine) > SMALL_MACHINE || play(&recorder, &goes_on);
    recorder.shots = recorder.layout.cast_ends.count;
    ok = ok && take_shot(&recorder, run) && solve(&recorder, reel);
    if (ok) {
        const History *history = &session->history;
        const Event *latest =
            history->applied ? &history->events.items[history->applied - 1] : NULL;
        recorder.is_collection = latest && latest->kind == EVENT_COLLECT && latest->step == step;
        text_truncate(&recorder.collection, 0);
        if (latest && recorder.is_collection)
            text_format(&recorder.collection, "A collection by %s kept %zu cell%s.",
                        collector_name(latest->collector), run->machine.heap.count,
                        plural(run->machine.heap.count));
        recall_output(&recorder, &run->machine);
        recorder.reel = reel;
        recorder.lookahead = PRESENT_LOOKAHEAD;
        pins->count = 0;
        ok = take_shot(&recorder, run);
    }
    recorder_free(&recorder);
    return ok;
}

PageOptions recording_page_options(const Session *session) {
    const Recipe *recipe = &session->recipe;
    return (PageOptions){.title = recipe->path ? recipe->path : "session",
                         .source = recipe->file ? recipe->file : recipe->start,
                         .collector = GC_LGC};
}
