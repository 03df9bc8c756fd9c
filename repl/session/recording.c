#include "repl/session/recording.h"

#include "core/run/explain.h"
#include "core/run/failure.h"

#include <inttypes.h>

enum {
    OUTPUT_BYTES = 240,        // of the end of the output, in each shot
    FILM_LOOKAHEAD = 50000000, // steps for `ideal`, over all the shots
    PRESENT_LOOKAHEAD = 1000000,
    // A layout of the present allows for so many steps on each side, if the machine is small.
    NEARBY_STEPS = 24,
    SMALL_MACHINE = 1 << 18, // bytes
};

typedef struct {
    Session *session;
    Script script;
    History plan; // only its events: those that the film goes through
    Reply *reply;
    Layout layout;
    Reel *reel;   // NULL during the survey
    size_t shots; // so far in this playing
    uint64_t lookahead;
    Pins *pins; // for the places that are drawn, or NULL

    Replay replay;
    Text output, collection;
    bool is_collection;
} Film;

// Settings that have changed since the last move are not in the history yet. They apply from the
// present on, and cut off the events that were gone back over, as they will at the next move.
static Film film_new(Session *session, Script script, bool ends_events_here, Reply *reply) {
    Film film = {.session = session, .script = script, .reply = reply};
    const History *history = &session->history;
    const Run *run = &session->run;
    bool has_changed = !run_options_equal(&history->options, &run->options);
    size_t count = has_changed || ends_events_here ? history->applied : history->events.count;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(film.plan.events, history->events.items[i]);
    if (has_changed)
        VEC_PUSH(film.plan.events,
                 (Event){EVENT_OPTIONS, run->machine.steps, .options = run->options});
    return film;
}

static void film_free(Film *film) {
    free(film->plan.events.items);
    layout_free(&film->layout);
    text_free(&film->output);
    text_free(&film->collection);
}

static void add_output(Film *film, const char *bytes, size_t length) {
    Text all = film->output;
    text_add_bytes(&all, bytes, length);
    const char *end = text_string(&all) + all.length - MIN(all.length, OUTPUT_BYTES);
    while ((*end & 0xC0) == 0x80)
        end++;
    film->output = (Text){0};
    text_format(&film->output, "%s%s", end > text_string(&all) ? "…" : "", end);
    text_free(&all);
}

// For a machine that is not ahead of the session's.
static void recall_output(Film *film, const Machine *machine) {
    const Text *output = &film->session->history.output;
    size_t printed = MIN(machine->printed, output->length);
    size_t skipped = printed - MIN(printed, OUTPUT_BYTES + 1);
    text_truncate(&film->output, 0);
    add_output(film, text_string(output) + skipped, printed - skipped);
}

static void draw(Film *film, const Run *run, const Scene *scene, const Figure *figure) {
    Text explanation = {0};
    Text failure = {0};
    Span span = machine_span(&run->machine);
    if (!film->is_collection)
        explain_step(&run->machine, &explanation);
    if (run->machine.status == MACHINE_FAILED)
        span = run_failure(run, &failure);
    Pin *places = NEW(Pin, figure->boxes.count + 1);
    for (size_t i = 0; i < figure->boxes.count; i++) {
        places[i] = layout_place(&film->layout, film->shots, i);
        if (film->pins)
            VEC_PUSH(*film->pins, places[i]);
    }
    reel_add(film->reel, scene, figure, places, run->executable->liveness->automata,
             (Caption){text_string(&explanation), text_string(&film->collection),
                       text_string(&film->output), text_string(&failure), film->is_collection,
                       span});
    free(places);
    text_free(&explanation);
    text_free(&failure);
}

// A scene's shape does not depend on `ideal`, since `rgc` keeps all that it does. So the survey
// does without it, and a future that is once out of sight is not looked for again.
static bool take_shot(Film *film, Run *run) {
    size_t max_nodes = film->session->settings.values[SETTING_MAX_NODES];
    SceneOptions options = scene_options(film->script.collectors | collector_set(GC_RGC));
    options.max_nodes = max_nodes;
    if (!film->reel || film->lookahead == 0)
        options.collectors &= ~collector_set(GC_IDEAL);
    uint64_t allowed = run->options.max_lookahead;
    run->options.max_lookahead = MIN(allowed, film->lookahead);
    Scene scene;
    TraceStatus status = scene_build(&scene, run, options);
    run->options.max_lookahead = allowed;
    if (!reply_check_trace(film->reply, run, status))
        return false;
    Figure figure = figure_new(&scene, film->layout.columns, max_nodes);
    if (film->reel)
        draw(film, run, &scene, &figure);
    else
        layout_survey(&film->layout, &figure);
    bool lacks_ideal = scene.collectors != options.collectors;
    film->lookahead = lacks_ideal ? 0 : film->lookahead;
    figure_free(&figure);
    scene_free(&scene);
    return !lacks_ideal || !film->script.needs_ideal ||
           reply_check_trace(film->reply, run, TRACE_FUTURE_UNKNOWN);
}

static bool shoot(Film *film) {
    Run *run = &film->replay.run;
    bool ok = true;
    if (run->machine.steps >= film->script.first) {
        ok = take_shot(film, run);
        film->shots++;
    }
    if (!film->pins)
        console_progress("%s step %" PRIu64 "; Ctrl-C stops", film->reel ? "drawing" : "surveying",
                         run->machine.steps);
    text_truncate(&film->collection, 0);
    film->is_collection = false;
    return ok;
}

static void notice_collection(void *context, const Run *run, size_t before) {
    Film *film = context;
    if (run->options.minefield && !film->is_collection)
        return;
    text_truncate(&film->collection, 0);
    text_format(&film->collection, "%s%s kept %zu of %zu cell%s.",
                film->is_collection ? "A collection by " : "The heap was full: ",
                collector_name(run->stats.last_collector), run->machine.heap.count, before,
                plural(before));
}

// The next event, if it belongs to the replay's step.
static const Event *due_event(const Film *film) {
    const Replay *replay = &film->replay;
    const Event *event =
        replay->events < film->plan.events.count ? &film->plan.events.items[replay->events] : NULL;
    return event && event->step == replay->run.machine.steps ? event : NULL;
}

// Goes one step, or all the way to the first shot or the next event.
static void advance(Film *film) {
    Run *run = &film->replay.run;
    Machine *machine = &run->machine;
    uint64_t stop = MAX(film->script.first, machine->steps + 2) - 1;
    if (film->replay.events < film->plan.events.count)
        stop = MIN(stop, film->plan.events.items[film->replay.events].step);
    text_truncate(&film->collection, 0);
    machine->pause_at = machine->printed + RUN_SLICE;
    run_advance(run, MIN(RUN_SLICE, stop - machine->steps));
    machine->pause_at = UINT64_MAX;
    add_output(film, text_string(&machine->output), machine->output.length);
    text_truncate(&machine->output, 0);
}

// Takes the next event or step, and shoots it if there is something new to see.
static bool move_on(Film *film) {
    Run *run = &film->replay.run;
    const Event *event = due_event(film);
    if (event) {
        film->is_collection = event->kind == EVENT_COLLECT;
        Moment after = {event->step, film->replay.events + 1};
        if (!reply_check_trace(film->reply, run, replay_advance(&film->plan, &film->replay, after)))
            return false;
    } else {
        advance(film);
    }
    if (console_interrupt)
        return reply_interrupted(film->reply);
    return (event && event->kind == EVENT_OPTIONS) || shoot(film);
}

// The replay starts before the events of its step, and a step early, so as to see a collection that
// the first step needs.
static bool start(Film *film) {
    Session *session = film->session;
    Moment moment = {MIN(MAX(film->script.first, 1) - 1, session->run.machine.steps), 0};
    while (moment.events < session->history.applied &&
           session->history.events.items[moment.events].step < moment.step)
        moment.events++;
    if (!reply_check_trace(
            film->reply, &session->run,
            history_replay(&session->history, moment, &console_interrupt, &film->replay)))
        return false;
    Machine *machine = &film->replay.run.machine;
    film->replay.run.listener = (RunListener){.context = film, .collected = notice_collection};
    film->shots = 0;
    text_truncate(&machine->output, 0);
    recall_output(film, machine);
    return true;
}

static bool play(Film *film, bool *goes_on) {
    if (!start(film))
        return false;
    Run *run = &film->replay.run;
    uint64_t last = settings_last_step(&film->session->settings, run->machine.steps);
    last = MIN(film->script.last, MAX(last, film->session->run.machine.steps));
    bool ok = shoot(film);
    while (ok && (due_event(film) || (run_is_ready(run) && run->machine.steps < last)))
        ok = move_on(film);
    if (ok && film->shots == 0)
        ok = reply_fail(
            film->reply, run_is_ready(run) ? EXIT_LIMIT : EXIT_FAILED,
            "there is no step %" PRIu64 ": the run %s at step %" PRIu64, film->script.first,
            run_is_ready(run) ? "is stopped by the setting max-steps" : "ends", run->machine.steps);
    *goes_on = run_is_ready(run);
    run_free(run);
    console_end_progress();
    return ok;
}

static bool solve(Film *film, const Reel *reel) {
    for (Shape shape = SHAPE_WIDE; shape < reel->shapes; shape++)
        if (!layout_solve(&film->layout, shape, film->pins, &console_interrupt))
            return reply_interrupted(film->reply);
    return true;
}

bool film_steps(Session *session, Script script, Reel *reel, bool *goes_on, Reply *reply) {
    Film film = film_new(session, script, false, reply);
    bool ok = play(&film, goes_on) && solve(&film, reel);
    film.reel = reel;
    film.lookahead = script.needs_ideal ? UINT64_MAX : FILM_LOOKAHEAD / MAX(film.shots, 1);
    ok = ok && play(&film, goes_on);
    film_free(&film);
    return ok;
}

// The steps around the present are surveyed too, so that its places will suit the next commands.
bool film_present(Session *session, Pins *pins, Reel *reel, Reply *reply) {
    Run *run = &session->run;
    uint64_t step = run->machine.steps;
    Script script = {step - MIN(step, NEARBY_STEPS), step + NEARBY_STEPS, ALL_COLLECTORS, false};
    Film film = film_new(session, script, true, reply);
    film.pins = pins;
    bool goes_on;
    bool ok = machine_bytes(&run->machine) > SMALL_MACHINE || play(&film, &goes_on);
    film.shots = film.layout.cast_ends.count;
    ok = ok && take_shot(&film, run) && solve(&film, reel);
    if (ok) {
        const History *history = &session->history;
        const Event *latest =
            history->applied ? &history->events.items[history->applied - 1] : NULL;
        film.is_collection = latest && latest->kind == EVENT_COLLECT && latest->step == step;
        text_truncate(&film.collection, 0);
        if (latest && film.is_collection)
            text_format(&film.collection, "A collection by %s kept %zu cell%s.",
                        collector_name(latest->collector), run->machine.heap.count,
                        plural(run->machine.heap.count));
        recall_output(&film, &run->machine);
        film.reel = reel;
        film.lookahead = PRESENT_LOOKAHEAD;
        pins->count = 0;
        ok = take_shot(&film, run);
    }
    film_free(&film);
    return ok;
}

PageOptions film_page_options(const Session *session) {
    const Recipe *recipe = &session->recipe;
    return (PageOptions){.title = recipe->path ? recipe->path : "session",
                         .source = recipe->file ? recipe->file : recipe->start,
                         .collector = GC_LGC};
}
