#include "repl/session/session.h"

#include "core/lang/languages.h"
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

const Language *recipe_language(const Recipe *recipe) {
    return recipe->path ? language_of_file(recipe->path) : language_default();
}

static Program *build(const Recipe *recipe, Source *last, const Settings *settings,
                      const Source *fresh, Reply *reply) {
    Recipe whole = recipe_copy(recipe);
    if (last)
        recipe_add(&whole, source_retain(last), PART_WHOLE);
    Module *module = loader_read_module(settings, recipe_language(recipe), whole.parts.items,
                                        whole.parts.count, fresh, reply);
    Program *program = module ? loader_normalise(settings, module, NULL, reply) : NULL;
    module_release(module);
    recipe_free(&whole);
    return program;
}

Program *session_build_with(const Session *session, Source *extra, Reply *reply) {
    return build(&session->recipe, extra, &session->settings, extra, reply);
}

void session_init(Session *session, Settings settings, bool json) {
    *session = (Session){.settings = settings, .json = json, .reserve = malloc(RESERVE_BYTES)};
    session->evaluator = (Evaluator){.settings = &session->settings, .at_prompt = true};
    Reply unheard = reply_new(true);
    session->program = build(&session->recipe, NULL, &settings, NULL, &unheard);
    reply_free(&unheard);
}

static void free_machine(Session *session) {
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

bool session_install(Session *session, Recipe recipe, const Settings *settings, const Source *fresh,
                     Reply *reply) {
    Program *program = build(&recipe, recipe.start, settings, fresh, reply);
    const Top *top = program ? program_entry(program) : NULL;
    Executable *executable = top ? NEW(Executable, 1) : NULL;
    bool ok = program;
    if (ok && recipe.start && (!top || top->written->source != recipe.start))
        ok = reply_fail(reply, EXIT_FAILED, "there is no expression there to start");
    if (ok && executable) {
        *executable = executable_new(program, top, settings_analysis(settings), &console_interrupt);
        ok = (liveness_solve(executable->liveness, &console_interrupt) ||
              reply_interrupted(reply)) &&
             start_machine(session, executable, settings, reply);
    }
    if (!ok) {
        free_program(program, executable);
        recipe_free(&recipe);
        return false;
    }
    if (!executable)
        free_machine(session);
    free_program(session->program, session->executable);
    recipe_free(&session->recipe);
    session->recipe = recipe;
    session->program = program;
    session->executable = executable;
    session->settings = *settings;
    if (executable)
        loader_warn_of_widening(executable->liveness, &session->evaluator.warned_of_widening,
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
    session->evaluator.warned_of_run = session->evaluator.warned_of_widening = false;
    return session_install(session, recipe, &session->settings, recipe.file, reply);
}

bool session_reset(Session *session, Reply *reply) {
    return session_need_machine(session, reply) &&
           start_machine(session, session->executable, &session->settings, reply);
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
                   session->executable ? "; the machine is back at step 0" : "");
}

void session_apply_settings(Session *session) {
    RunOptions options = settings_run(&session->settings);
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
    return session->executable ||
           reply_fail(reply, EXIT_FAILED,
                      "there is no expression to run; use :start EXPR, :load FILE or :samples");
}

bool session_may_write(const Session *session, const char *path, Reply *reply) {
    if (session->recipe.path && file_is_same(path, session->recipe.path))
        return reply_fail(reply, EXIT_FAILED, "%s is the loaded program; choose another name",
                          path);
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
