#include "repl/session/session.h"

#include "repl/host/file.h"
#include "repl/host/samples.h"
#include "repl/session/watch.h"

#include <string.h>

enum { RESERVE_BYTES = 6 << 20 };

void recipe_add(Recipe *recipe, Source *source, PartUse use) {
    VEC_PUSH(recipe->parts, (ProgramPart){source, use});
}

Recipe recipe_copy(const Recipe *recipe) {
    Recipe copy = {.file = recipe->file,
                   .path = recipe->path ? memory_copy_string(recipe->path) : NULL,
                   .start = recipe->start ? source_retain(recipe->start) : NULL};
    for (size_t i = 0; i < recipe->parts.count; i++)
        recipe_add(&copy, source_retain(recipe->parts.items[i].source), recipe->parts.items[i].use);
    return copy;
}

void recipe_free(Recipe *recipe) {
    for (size_t i = 0; i < recipe->parts.count; i++)
        source_release(recipe->parts.items[i].source);
    source_release(recipe->start);
    free(recipe->parts.items);
    free(recipe->path);
    *recipe = (Recipe){0};
}

// With `last` as one more part, if it is not NULL.
static Recipe recipe_with(const Recipe *recipe, Source *last) {
    Recipe whole = recipe_copy(recipe);
    if (last)
        recipe_add(&whole, source_retain(last), PART_WHOLE);
    return whole;
}

static Program *build(const Recipe *recipe, Source *last, const Settings *settings,
                      const Source *fresh, Reply *reply) {
    Recipe whole = recipe_with(recipe, last);
    Module *module = loader_read_module(settings, settings_language(settings, recipe->path),
                                        whole.parts.items, whole.parts.count, fresh, reply);
    Program *program = module ? loader_normalise(settings, module, NULL, reply) : NULL;
    module_release(module);
    recipe_free(&whole);
    return program;
}

// An expression that a person has typed may read the terminal. A stepped machine may not, since it
// also runs ahead, unseen.
Program *session_build_with(const Session *session, Source *extra, Reply *reply) {
    Settings settings = session->settings;
    settings.world.read = session->interactive ? console_read_input : NULL;
    return build(&session->recipe, extra, &settings, extra, reply);
}

bool session_find_type(const Session *session, Source *expression, Text *type, Reply *reply) {
    Recipe whole = recipe_with(&session->recipe, expression);
    Module *module = loader_read_type(&session->settings, program_language(session->program),
                                      whole.parts.items, whole.parts.count, reply);
    bool ok =
        module && (module->type || reply_fail(reply, EXIT_FAILED, "that is not an expression"));
    if (ok)
        text_add(type, module->type);
    module_release(module);
    recipe_free(&whole);
    return ok;
}

void session_init(Session *session, Settings settings, bool json) {
    *session = (Session){.settings = settings, .json = json, .reserve = malloc(RESERVE_BYTES)};
    session->evaluator = (Evaluator){.settings = &session->settings, .at_prompt = true};
    settings_suit_language(&session->settings, settings_language(&settings, NULL));
    Reply unheard = reply_new(true);
    session->program = build(&session->recipe, NULL, &settings, NULL, &unheard);
    reply_free(&unheard);
}

static void free_machine(Session *session) {
    paper_session_free(session->paper);
    session->paper = NULL;
    if (!session->executable)
        return;
    run_free(&session->run);
    history_free(&session->history);
}

static void free_program(Program *program, Executable *executable) {
    if (executable)
        executable_free(executable);
    free(executable);
    program_free(program);
}

void session_free(Session *session) {
    watch_stop(session);
    free_machine(session);
    free_program(session->program, session->executable);
    recipe_free(&session->recipe);
    breakpoints_clear(&session->breakpoints);
    text_free(&session->log);
    free(session->scripts.items);
    free(session->reserve);
}

static size_t history_budget(const Settings *settings) {
    return settings->values[SETTING_MAX_HISTORY] << 20;
}

// Replaces the session's machine with one at step 0, if there is memory for that.
static bool start_machine(Session *session, const Executable *executable, const Settings *settings,
                          Reply *reply) {
    Run run;
    History history;
    if (!run_init(&run, executable, settings_run(settings), true))
        return reply_out_of_memory(reply);
    if (!history_init(&history, &run, history_budget(settings))) {
        run_free(&run);
        return reply_out_of_memory(reply);
    }
    free_machine(session);
    session->run = run;
    session->run.interrupt = &console_interrupt;
    session->history = history;
    session->is_reducing = false;
    return true;
}

void *session_read_paper(const Recipe *recipe, Source *last, const Settings *settings,
                         Reply *reply) {
    Recipe whole = recipe_with(recipe, last);
    void *program = paper_read(paper_machine_for(settings, recipe->path), settings,
                               whole.parts.items, whole.parts.count, reply);
    recipe_free(&whole);
    return program;
}

// A program, and the machine for its expression if it has one.
typedef struct {
    Program *program;
    Executable *executable;
    PaperSession *paper;
} Built;

static bool check_start(const Recipe *recipe, const Source *entry, Reply *reply) {
    return !recipe->start || entry == recipe->start ||
           reply_fail(reply, EXIT_FAILED, "there is no expression there to start");
}

static bool build_for_paper(const PaperMachine *machine, const Recipe *recipe,
                            const Settings *settings, Built *built, Reply *reply) {
    built->program = build(&(Recipe){0}, NULL, settings, NULL, reply);
    void *program =
        built->program ? session_read_paper(recipe, recipe->start, settings, reply) : NULL;
    bool ok = program && check_start(recipe, machine->entry_source(program), reply);
    if (ok && machine->entry_source(program))
        built->paper = paper_session_new(machine, program, (GraphProgram){0}, settings, reply);
    else if (program)
        machine->free_program(program);
    return ok;
}

// `machine` is the graph reducer or NULL.
static bool build_for_language(const PaperMachine *machine, const Recipe *recipe,
                               const Settings *settings, const Source *fresh, Built *built,
                               Reply *reply) {
    const Program *program = built->program = build(recipe, recipe->start, settings, fresh, reply);
    const Top *top = program ? program_entry(program) : NULL;
    if (!program || !check_start(recipe, top ? top->written->source : NULL, reply))
        return false;
    if (top && machine) {
        built->paper =
            paper_session_new(machine, NULL, (GraphProgram){program, top}, settings, reply);
        return built->paper != NULL;
    }
    if (!top)
        return true;
    built->executable = NEW(Executable, 1);
    *built->executable =
        executable_new(program, top, settings_analysis(settings), &console_interrupt);
    return liveness_solve(built->executable->liveness, &console_interrupt) ||
           reply_interrupted(reply);
}

static const char *extension_of(const PaperMachine *machine) {
    return machine && machine->extension ? machine->extension : "";
}

bool session_install(Session *session, Recipe recipe, const Settings *settings, const Source *fresh,
                     Reply *reply) {
    Settings suited = *settings;
    settings_suit_language(&suited, settings_language(settings, recipe.path));
    settings = &suited;
    const PaperMachine *machine = paper_machine_for(settings, recipe.path);
    if (!recipe.path && recipe.parts.count + (recipe.start != NULL) > 0 &&
        strcmp(extension_of(machine), extension_of(session_paper_machine(session))) != 0) {
        recipe_free(&recipe);
        return reply_fail(reply, EXIT_FAILED,
                          "what has been typed is not in the language of that machine; :load a "
                          "file for it first");
    }
    Built built = {0};
    bool ok = *extension_of(machine)
                  ? build_for_paper(machine, &recipe, settings, &built, reply)
                  : build_for_language(machine, &recipe, settings, fresh, &built, reply);
    if (!ok || (built.executable && !start_machine(session, built.executable, settings, reply))) {
        free_program(built.program, built.executable);
        recipe_free(&recipe);
        return false;
    }
    if (!built.executable)
        free_machine(session);
    free_program(session->program, session->executable);
    recipe_free(&session->recipe);
    session->recipe = recipe;
    session->program = built.program;
    session->executable = built.executable;
    session->paper = built.paper;
    session->settings = *settings;
    if (built.executable)
        loader_warn_of_widening(built.executable->liveness, &session->evaluator.warned_of_widening,
                                reply);
    return true;
}

Liveness *session_analyse_functions(const Session *session, const Program *program) {
    AnalysisLimits limits = settings_analysis(&session->settings);
    limits.contexts = false;
    return liveness_new(program, program_entry(program)->function, limits, NULL);
}

// A script's own folder is searched too, so that a lecture can be moved with its programs.
static char *find_program(const Session *session, const char *name) {
    const char *script = session->scripts.count > 0 ? VEC_LAST(session->scripts) : "";
    const char *slash = strrchr(script, '/');
    if (file_exists(name) || name[0] == '/')
        return memory_copy_string(name);
    Text beside = {0};
    if (slash)
        text_format(&beside, "%.*s/%s", (int)(slash - script), script, name);
    if (slash && file_exists(beside.bytes))
        return text_take(&beside);
    text_free(&beside);
    char *sample = samples_find(name);
    return sample ? sample : memory_copy_string(name);
}

bool session_load(Session *session, const char *name, bool keep_typed, Reply *reply) {
    Recipe recipe = {.path = find_program(session, name)};
    recipe.file = loader_read(&session->settings, recipe.path, reply);
    if (!recipe.file) {
        recipe_free(&recipe);
        return false;
    }
    for (size_t i = 0; keep_typed && i < session->recipe.parts.count; i++) {
        Source *part = session->recipe.parts.items[i].source;
        if (part != session->recipe.file)
            recipe_add(&recipe, source_retain(part), PART_DEFINITIONS);
    }
    recipe_add(&recipe, recipe.file, PART_WHOLE);
    paper_warn_of_mismatch(&session->settings, recipe.path, reply);
    session->evaluator.warned_of_run = session->evaluator.warned_of_widening = false;
    return session_install(session, recipe, &session->settings, recipe.file, reply);
}

bool session_reset(Session *session, Reply *reply) {
    if (session->paper)
        paper_session_reset(session->paper, &session->settings);
    return session->paper || start_machine(session, session->executable, &session->settings, reply);
}

void session_recover(Session *session, Reply *reply) {
    free(session->reserve);
    session->reserve = NULL;
    free_machine(session);
    free_program(NULL, session->executable);
    session->executable = NULL;
    *reply = reply_new(session->json);
    if (session_install(session, recipe_copy(&session->recipe), &session->settings, NULL, reply))
        reply_fail(reply, EXIT_LIMIT, "%s%s", OUT_OF_MEMORY,
                   session_has_machine(session) ? "; the machine is back at step 0" : "");
}

void session_apply_settings(Session *session) {
    RunOptions options = settings_run(&session->settings);
    if (session->paper)
        paper_session_apply(session->paper, &session->settings);
    if (!session->executable)
        return;
    session->history.budget = history_budget(&session->settings);
    if (!run_options_equal(&options, &session->run.options))
        run_set_options(&session->run, options);
}

bool session_travel(Session *session, Moment moment, Reply *reply) {
    Replay replay;
    tracer_free(&session->run.tracer); // there will be two runs for a while, so this saves memory
    TraceStatus status = history_replay(&session->history, moment, &console_interrupt, &replay);
    if (!reply_check_trace(reply, &session->run, status))
        return false;
    run_free(&session->run);
    session->run = history_adopt(&session->history, &replay);
    session_apply_settings(session);
    return true;
}

static bool follows_in_detail(const Run *run, Detail detail) {
    const Reductions *reductions = run->reductions;
    return reductions && !reductions->has_failed &&
           reductions->detail.shows_all == detail.shows_all &&
           reductions->detail.shows_library == detail.shows_library;
}

bool session_follow_reductions(Session *session, Reply *reply) {
    History *history = &session->history;
    Run *run = &session->run;
    Detail detail = settings_detail(&session->settings);
    if (follows_in_detail(run, detail))
        return true;
    reductions_free(run->reductions);
    run->reductions = NULL;
    return (history_follow_reductions(history, detail) || reply_out_of_memory(reply)) &&
           session_travel(session, (Moment){run->machine.steps, history->applied}, reply) &&
           (follows_in_detail(run, detail) || reply_out_of_memory(reply));
}

void session_add_output(const Session *session, uint64_t printed, size_t most, Text *out) {
    size_t end = MIN(printed, session->history.output.length);
    const char *output = text_string(&session->history.output);
    size_t start = utf8_round_up(output, end - MIN(end, most));
    text_add(out, start > 0 ? "..." : "");
    text_add_bytes(out, output + start, end - start);
}

bool session_need_machine(const Session *session, Reply *reply) {
    return session_has_machine(session) ||
           reply_fail(reply, EXIT_FAILED,
                      "there is no expression to run; use :start EXPR, :load FILE or :samples");
}

bool session_has_no_meaning(const Session *session, const char *command, Reply *reply) {
    return reply_fail(reply, EXIT_FAILED, ":%s has no meaning on the machine %s", command,
                      session->paper->machine->name);
}

bool session_may_write(const Session *session, const char *path, Reply *reply) {
    if (session->recipe.path && file_is_same(path, session->recipe.path))
        return reply_fail(reply, EXIT_FAILED, "%s is the loaded program; choose another name",
                          path);
    const Module *module = session->program->module;
    for (size_t i = 0; i < module->sources.count; i++)
        if (!module->sources.items[i]->is_typed &&
            file_is_same(path, module->sources.items[i]->name))
            return reply_fail(reply, EXIT_FAILED,
                              "%s is a part of the program; choose another name", path);
    for (size_t i = 0; i < session->scripts.count; i++)
        if (file_is_same(path, session->scripts.items[i]))
            return reply_fail(reply, EXIT_FAILED, "%s is being read; choose another name", path);
    return true;
}

bool session_write_file(const Session *session, const char *path, const char *bytes, size_t length,
                        Reply *reply) {
    Text error = {0};
    if (!session_may_write(session, path, reply))
        return false;
    if (!file_write(path, bytes, length, &error))
        return reply_fail_with(reply, EXIT_FAILED, &error);
    cJSON_AddStringToObject(reply->json, "file", path);
    reply->output_is_file |= file_is_standard_output(path);
    if (!reply->output_is_file)
        text_format(&reply->text, "Wrote %s.\n", path);
    return true;
}
