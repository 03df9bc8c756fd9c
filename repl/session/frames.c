#include "repl/session/frames.h"

#include "core/run/explain.h"
#include "core/run/failure.h"
#include "repl/host/worker.h"
#include "viz/graphviz/heap_picture.h"
#include "viz/graphviz/layout.h"
#include "viz/page/slide.h"
#include "viz/scene/paper.h"

#include <assert.h>
#include <inttypes.h>

enum {
    FRAMES_PER_WORKER = 125,
    PAGE_LOOKAHEAD = 50000000, // steps for `ideal`, over all the frames
    PRESENT_LOOKAHEAD = 1000000,
    LINES_BEFORE_PRESENT = 12,
    SMALL_RUN = 1 << 20, // bytes; a larger one is not replayed for those lines
};

typedef struct Drawer Drawer;
// Takes the result of one worker.
typedef bool Receiver(Drawer *drawer, const Text *result);

struct Drawer {
    Session *session;
    Reply *reply;
    Recorder recorder;
    Collector collector;
    uint64_t lookahead; // for `ideal` in each frame; 0 once it has failed to see the end of the run

    VEC(const Source *) sources; // those of the program that some frame shows, and NULL for others
    Text parts;

    SlideWriter *write;
    void *context;
    size_t slides;
};

// In a worker.

// On a paper's machine, these functions pass over `run`, and draw the recorder's state.
static bool build_scene(Drawer *d, Run *run, SceneOptions options, Scene *scene) {
    uint64_t allowed = run->options.max_lookahead;
    options.max_nodes = d->session->settings.values[SETTING_MAX_NODES];
    if (d->session->paper) {
        scene_of_paper(scene, &d->recorder.paper.paper, options);
        return true;
    }
    if (d->lookahead == 0)
        options.collectors &= ~collector_set(GC_IDEAL);
    run->options.max_lookahead = MIN(allowed, d->lookahead);
    TraceStatus status = scene_build(scene, run, options);
    run->options.max_lookahead = allowed;
    if (status == TRACE_OK && scene->collectors != options.collectors) {
        d->lookahead = 0;
        status = d->collector == GC_IDEAL ? TRACE_FUTURE_UNKNOWN : TRACE_OK;
    }
    return reply_check_trace(d->reply, run, status);
}

static Span span_of_frame(const Drawer *d, const Run *run, Text *failure) {
    const Paper *paper = &d->recorder.paper.paper;
    if (!d->session->paper)
        return run->machine.status == MACHINE_FAILED ? run_failure(run, failure)
                                                     : machine_span(&run->machine);
    Span span = paper->machine->write_next(paper, SCENE_DEFAULT_WIDTH, failure);
    text_truncate(failure, 0);
    text_add(failure, paper->status >= PAPER_ERROR ? text_string(&paper->failure) : "");
    return span;
}

// The user's sources are the parts of the recipe and then the expression given to `:start`. Then
// comes the library, and last the files that those have named.
static size_t source_index(const Session *session, const Source *source) {
    const Recipe *recipe = &session->recipe;
    const Module *module = session->program->module;
    size_t index = 0;
    while (index < recipe->parts.count && recipe->parts.items[index].source != source)
        index++;
    if (index < recipe->parts.count || !source || source == recipe->start)
        return index + (index == recipe->parts.count && !source);
    for (size_t i = 0; i < module->sources.count; i++)
        if (module->sources.items[i] == source)
            return index + 2 + i;
    return index + 1;
}

typedef struct {
    GraphvizEngine *engine;
    Automata *own_automata; // or NULL
    LayoutCache cache;
    PagePart part;
} PartMaker;

// `frame` has its caption and its kind.
static bool add_page_frame(Drawer *d, PartMaker *maker, Run *run, PageFrame frame, bool is_drawn) {
    SceneOptions options =
        scene_options(is_drawn ? ALL_COLLECTORS : ALL_COLLECTORS & ~collector_set(GC_IDEAL));
    options.views = is_drawn ? SCENE_MACHINE | SCENE_SOURCE : SCENE_SOURCE;
    options.term_width = PAGE_TERM_WIDTH;
    Scene scene;
    if (!build_scene(d, run, options, &scene))
        return false;
    Text failure = {0};
    Span span = span_of_frame(d, run, &failure);
    frame.scene = &scene;
    frame.failure = text_string(&failure);
    frame.ends_reduction =
        !frame.is_collection &&
        (scene.is_paper || reductions_just_ended(run->reductions, &run->machine));
    frame.source = span.source ? source_index(d->session, span.source) + 1 : 0;
    frame.start = span.start;
    frame.end = span.end;
    Diagram diagrams[2];
    PageDrawing *drawings[] = {&frame.machine_view, &frame.source_view};
    bool ok = true;
    for (size_t i = 0; is_drawn && i < 2; i++) {
        diagrams[i] =
            diagram_of_scene(&scene, i == 0 || scene.is_paper ? SCENE_MACHINE : SCENE_SOURCE);
        drawings[i]->diagram = &diagrams[i];
        ok &= graphviz_lay_out(maker->engine, &maker->cache, &diagrams[i], &drawings[i]->layout);
    }
    if (ok)
        page_part_add(&maker->part, &frame);
    for (size_t i = 0; is_drawn && i < 2; i++)
        diagram_free(&diagrams[i]);
    text_free(&failure);
    scene_free(&scene);
    return ok || reply_fail(d->reply, EXIT_FAILED, "Graphviz could not lay the picture out");
}

static PartMaker part_maker(const Drawer *d, GraphvizEngine *engine) {
    // The demands of a paper's machine are "dead" and "every path", which any store has.
    Automata *own = d->session->paper ? automata_new((AutomataBudget){.max_states = 1}) : NULL;
    return (PartMaker){engine, own,
                       .part.demands.automata =
                           own ? own : d->session->executable->liveness->automata};
}

static int job_status(const Drawer *d, Text *out) {
    if (d->reply->status != EXIT_DONE) {
        text_truncate(out, 0);
        text_add(out, text_string(&d->reply->error));
    }
    return (int)d->reply->status;
}

static int finish_part(const Drawer *d, PartMaker *maker, Text *out) {
    page_part_finish(&maker->part, out);
    layout_cache_free(&maker->cache);
    automata_free(maker->own_automata);
    return job_status(d, out);
}

static bool next_in_job(Drawer *d) {
    return d->recorder.frames % FRAMES_PER_WORKER != 0 && recorder_next(&d->recorder);
}

static bool add_recorded_frame(Drawer *d, PartMaker *maker, bool is_drawn) {
    PageFrame frame = {.caption = recorder_caption(&d->recorder),
                       .is_collection = d->recorder.is_collection};
    return add_page_frame(d, maker, &d->recorder.replay.run, frame, is_drawn);
}

static int draw_page_part(void *context, GraphvizEngine *engine, Text *out) {
    Drawer *d = context;
    PartMaker maker = part_maker(d, engine);
    while (add_recorded_frame(d, &maker, true) && next_in_job(d))
        continue;
    return finish_part(d, &maker, out);
}

static void add_earlier_lines(Drawer *d, PartMaker *maker) {
    Session *session = d->session;
    const Run *run = &session->run;
    uint64_t count = run->reductions->count;
    RecordingRange range = {0, run->machine.steps, .by_reductions = true, .ends_at_present = true};
    if (run_bytes(run) > SMALL_RUN ||
        history_find_reduction(&session->history, run, count - MIN(count, LINES_BEFORE_PRESENT),
                               &range.first) != TRACE_OK ||
        range.last - range.first > PRESENT_LOOKAHEAD ||
        !recorder_start(&d->recorder, session, range, d->reply))
        return;
    while (recorder_next(&d->recorder) && d->recorder.replay.run.machine.steps < range.last &&
           add_recorded_frame(d, maker, false))
        continue;
}

static int draw_present(void *context, GraphvizEngine *engine, Text *out) {
    Drawer *d = context;
    const History *history = &d->session->history;
    Run *run = &d->session->run;
    PartMaker maker = part_maker(d, engine);
    add_earlier_lines(d, &maker);
    const Event *latest = history->applied ? &history->events.items[history->applied - 1] : NULL;
    bool is_collection =
        latest && latest->kind == EVENT_COLLECT && latest->step == run->machine.steps;
    Text sentence = {0};
    Text output = {0};
    if (is_collection)
        text_format(&sentence, "A collection by %s kept %zu cell%s.",
                    collector_name(latest->collector), run->machine.heap.count,
                    plural(run->machine.heap.count));
    else
        explain_step(&run->machine, &sentence);
    session_add_output(d->session, run->machine.printed, CAPTION_OUTPUT_BYTES, &output);
    Caption caption = {is_collection ? NULL : sentence.bytes, is_collection ? sentence.bytes : NULL,
                       output.bytes};
    add_page_frame(d, &maker, run, (PageFrame){.caption = caption, .is_collection = is_collection},
                   true);
    text_free(&sentence);
    text_free(&output);
    return finish_part(d, &maker, out);
}

// Each slide is followed by a NUL.
static bool add_slide(Drawer *d, GraphvizEngine *engine, Text *out) {
    SceneView view = d->recorder.range.by_reductions ? SCENE_SOURCE : SCENE_MACHINE;
    SceneOptions options = scene_options(collector_set(d->collector));
    options.views = view;
    Scene scene;
    if (!build_scene(d, &d->recorder.replay.run, options, &scene))
        return false;
    Text dot = {0};
    Text svg = {0};
    picture_of_scene(&scene, view, d->collector, recorder_caption(&d->recorder), &dot);
    bool ok = graphviz_draw(engine, dot.bytes, FORMAT_SVG, &svg) ||
              reply_fail(d->reply, EXIT_FAILED, "%s", svg.bytes);
    if (ok)
        slide_of_picture(svg.bytes, out);
    text_add_bytes(out, "", 1);
    text_free(&dot);
    text_free(&svg);
    scene_free(&scene);
    return ok;
}

static int draw_slides(void *context, GraphvizEngine *engine, Text *out) {
    Drawer *d = context;
    while (add_slide(d, engine, out) && next_in_job(d))
        continue;
    return job_status(d, out);
}

// In the session's own process.

static bool check_worker(Drawer *d, int status, Text *error) {
    if (status != 0 && console_interrupt)
        reply_interrupted(d->reply);
    else if (status != 0)
        reply_fail(d->reply, (ExitStatus)status, "%s", text_string(error));
    text_free(error);
    return status == 0;
}

static bool receive_from(Drawer *d, Worker *worker, Receiver *receive) {
    Text result = {0};
    Text error = {0};
    bool ok = check_worker(d, worker_finish(worker, &console_interrupt, &result, &error), &error) &&
              receive(d, &result);
    text_free(&result);
    return ok;
}

static void note_source(Drawer *d, const Run *run) {
    Text failure = {0};
    const Source *source = span_of_frame(d, run, &failure).source;
    if (source && d->sources.count > 0)
        d->sources.items[source_index(d->session, source)] = source;
    text_free(&failure);
}

// Goes through the frames, and starts a worker at the first of each run of them.
static bool draw_all(Drawer *d, RecordingRange range, WorkerJob *job, Receiver *receive) {
    size_t most = worker_useful_count();
    assert(most > 0);
    Worker *workers = NEW(Worker, most);
    size_t started = 0;
    size_t received = 0;
    bool ok = recorder_start(&d->recorder, d->session, range, d->reply);
    while (ok && recorder_next(&d->recorder)) {
        note_source(d, &d->recorder.replay.run);
        if ((d->recorder.frames - 1) % FRAMES_PER_WORKER != 0)
            continue;
        console_progress("drawing step %" PRIu64 "; Ctrl-C stops", recorder_step(&d->recorder));
        Text error = {0};
        ok = (started - received < most || receive_from(d, &workers[received++ % most], receive)) &&
             check_worker(d, worker_start(&workers[started++ % most], job, d, &error), &error);
    }
    while (d->reply->status == EXIT_DONE && received < started)
        receive_from(d, &workers[received++ % most], receive);
    for (size_t i = 0; i < most; i++)
        worker_stop(&workers[i]);
    free(workers);
    recorder_free(&d->recorder);
    return d->reply->status == EXIT_DONE;
}

bool frames_count(Session *session, RecordingRange range, RecordingExtent *extent, Reply *reply) {
    Recorder recorder;
    for (bool ok = recorder_start(&recorder, session, range, reply);
         ok && recorder_next(&recorder);)
        *extent = (RecordingExtent){recorder.frames,
                                    recorder.frames == 1 ? recorder_step(&recorder) : extent->first,
                                    recorder_step(&recorder), recorder_is_ready(&recorder)};
    recorder_free(&recorder);
    return reply->status == EXIT_DONE;
}

static bool receive_part(Drawer *d, const Text *result) {
    text_format(&d->parts, "%s%s", d->parts.length > 0 ? "," : "", text_string(result));
    return true;
}

static Drawer page_drawer(Session *session, Collector collector, uint64_t lookahead, Reply *reply) {
    Drawer d = {session, reply, .collector = collector,
                .lookahead = collector == GC_IDEAL ? UINT64_MAX : lookahead};
    d.sources.count = d.sources.capacity =
        session->recipe.parts.count + 2 + session->program->module->sources.count;
    d.sources.items = NEW(const Source *, d.sources.count);
    return d;
}

static bool finish_page(Drawer *d, PageOptions options, Text *data) {
    const Recipe *recipe = &d->session->recipe;
    const Source *home = recipe->file ? recipe->file : recipe->start;
    options.title = recipe->path ? recipe->path : "session";
    options.home = source_index(d->session, home);
    d->sources.items[options.home] = home ? home : d->sources.items[options.home];
    options.sources = d->sources.items;
    // The source view has the state in the paper's notation, if there is one.
    if (d->session->paper) {
        const PaperMachine *machine = d->session->paper->machine;
        options.is_paper = true;
        options.view = machine->write_state ? SCENE_SOURCE : SCENE_MACHINE;
        options.collector = paper_collector(machine, options.collector);
    }
    options.source_count = d->sources.count;
    if (d->reply->status == EXIT_DONE)
        page_add_data(&d->parts, options, data);
    free(d->sources.items);
    text_free(&d->parts);
    return d->reply->status == EXIT_DONE;
}

bool frames_for_page(Session *session, RecordingRange range, PageOptions options,
                     RecordingExtent *extent, Text *data, Reply *reply) {
    if (!(session->paper || session_follow_reductions(session, reply)) ||
        !frames_count(session, range, extent, reply))
        return false;
    Drawer d = page_drawer(session, options.collector, PAGE_LOOKAHEAD / extent->frames, reply);
    draw_all(&d, range, draw_page_part, receive_part);
    options.notice = extent->goes_on ? "The run goes on after the last step of this page." : NULL;
    return finish_page(&d, options, data);
}

bool frames_for_present(Session *session, PageOptions options, Text *data, Reply *reply) {
    Drawer d = page_drawer(session, options.collector, PRESENT_LOOKAHEAD, reply);
    Worker worker;
    Text error = {0};
    uint64_t step = session_step(session);
    if (session->paper)
        draw_all(
            &d,
            (RecordingRange){step - MIN(step, LINES_BEFORE_PRESENT), step, .ends_at_present = true},
            draw_page_part, receive_part);
    if (session->executable && session_follow_reductions(session, reply) &&
        check_worker(&d, worker_start(&worker, draw_present, &d, &error), &error)) {
        note_source(&d, &session->run);
        receive_from(&d, &worker, receive_part);
    }
    return finish_page(&d, options, data);
}

static bool receive_slides(Drawer *d, const Text *result) {
    for (size_t at = 0; at < result->length; at += strlen(result->bytes + at) + 1)
        if (!d->write(d->context, d->slides++, result->bytes + at, d->reply))
            return false;
    return true;
}

bool frames_for_slides(Session *session, RecordingRange range, Collector collector,
                       SlideWriter *write, void *context, Reply *reply) {
    Drawer d = {
        session,           reply, .collector = collector, .lookahead = UINT64_MAX, .write = write,
        .context = context};
    return draw_all(&d, range, draw_slides, receive_slides);
}
