#include "repl/session/evaluate.h"

#include "core/lang/languages.h"
#include "repl/session/figures.h"
#include "repl/session/paper.h"

#include <inttypes.h>

enum { OUTPUT_CHUNK = 1 << 16 };

void evaluate_report_stats(const Run *run) {
    AnalysisStats analysis;
    bool analysed = analysis_measure(run->executable, &console_interrupt, &analysis);
    Figures figures = figures_of(run);
    Text text = {0};
    report_text(
        &(Report){.runs = &figures, .run_count = 1, .analysis = analysed ? &analysis : NULL},
        &text);
    console_report(text_string(&text));
    text_free(&text);
}

void evaluate_explain_stop(const Settings *settings, uint64_t step, uint64_t printed,
                           Reply *reply) {
    if (console_interrupt || console_is_broken())
        reply_fail(reply, EXIT_FAILED, "interrupted at step %" PRIu64, step);
    else if (printed >= settings->values[SETTING_MAX_OUTPUT] << 20)
        reply_fail(reply, EXIT_LIMIT,
                   "the output has passed %" PRIu64 " MB (the setting max-output)",
                   settings->values[SETTING_MAX_OUTPUT]);
    else
        reply_fail(reply, EXIT_LIMIT, "stopped after %" PRIu64 " steps (the setting max-steps)",
                   settings->values[SETTING_MAX_STEPS]);
}

// What `lazyheap run` prints is the program's own, and is never changed.
static void flush_output(const Evaluator *evaluator, Text *output) {
    (evaluator->at_prompt ? console_write_words : console_write)(output->bytes, output->length);
    text_truncate(output, 0);
}

// Returns whether the output was cut short.
static bool stream(const Evaluator *evaluator, Run *run, Reply *reply) {
    const uint64_t *values = evaluator->settings->values;
    Machine *machine = &run->machine;
    uint64_t last_step = settings_last_step(evaluator->settings, 0);
    uint64_t most = evaluator->at_prompt ? values[SETTING_MAX_PRINT]
                    : reply->wants_json  ? values[SETTING_MAX_OUTPUT] << 20
                                         : UINT64_MAX;
    while (run_is_ready(run) && machine->steps < last_step && machine->printed < most &&
           !console_interrupt && !console_is_broken()) {
        machine->pause_at = MIN(machine->printed + OUTPUT_CHUNK, most);
        run_advance(run, MIN(RUN_SLICE, last_step - machine->steps));
        if (!reply->wants_json)
            flush_output(evaluator, &machine->output);
    }
    return evaluator->at_prompt && run_is_ready(run) && machine->printed >= most;
}

static void finish(Evaluator *evaluator, Run *run, bool cut, Reply *reply) {
    Machine *machine = &run->machine;
    bool complete = cut || machine->status == MACHINE_DONE;
    text_add(&machine->output, cut ? " ..." : "");
    if (reply->wants_json) {
        json_add_count(reply->json, "step", machine->steps);
        json_add_text(reply->json, complete ? "value" : "output", &machine->output);
    } else {
        text_add(&machine->output, complete && machine->top->written->newline ? "\n" : "");
        flush_output(evaluator, &machine->output);
        if (!complete && (evaluator->at_prompt || console_is_terminal()))
            console_fresh_line();
    }
    loader_warn_of_run(machine, &evaluator->warned_of_run, reply);
    if (machine->status == MACHINE_FAILED)
        reply_run_failure(reply, run);
    else if (!complete && !console_is_broken())
        evaluate_explain_stop(evaluator->settings, machine->steps, machine->printed, reply);
    if (evaluator->stats)
        evaluate_report_stats(run);
}

void evaluate_on_paper(const Evaluator *evaluator, const PaperMachine *machine, void *own,
                       GraphProgram graph, Reply *reply) {
    const Settings *settings = evaluator->settings;
    PaperSession *paper = paper_session_new(machine, own, graph, settings, reply);
    reply_flush(reply);
    if (paper)
        paper_session_evaluate(
            paper, settings, evaluator->at_prompt ? settings->values[SETTING_MAX_PRINT] : 0, reply);
    paper_session_free(paper);
}

void evaluate(Evaluator *evaluator, Module *module, const ModuleTop *top, Reply *reply) {
    const Settings *settings = evaluator->settings;
    Program *program = loader_normalise(settings, module, top, reply);
    if (!program)
        return;
    if (paper_machine_for(settings, NULL) == &graph_machine) {
        evaluate_on_paper(evaluator, &graph_machine, NULL,
                          (GraphProgram){program, program_entry(program)}, reply);
        program_free(program);
        return;
    }
    RunOptions options = settings_full_speed_run(settings);
    bool by_liveness = collector_policy(options.collector)->roots == ROOTS_LIVE;
    AnalysisLimits limits = settings_analysis(settings);
    limits.contexts &= by_liveness;
    Executable executable =
        executable_new(program, program_entry(program), limits, &console_interrupt);
    Run run;
    if (by_liveness && !liveness_solve(executable.liveness, &console_interrupt)) {
        reply_interrupted(reply);
    } else if (!run_init(&run, &executable, options, false)) {
        reply_out_of_memory(reply);
    } else {
        loader_warn_of_widening(executable.liveness, &evaluator->warned_of_widening, reply);
        reply_flush(reply);
        run.interrupt = &console_interrupt;
        finish(evaluator, &run, stream(evaluator, &run, reply), reply);
        run_free(&run);
    }
    executable_free(&executable);
    program_free(program);
}

// A file in the language of a paper's machine.
static void evaluate_paper_file(const Settings *settings, const PaperMachine *machine,
                                Source *source, Reply *reply) {
    void *program = paper_read(machine, settings, &(ProgramPart){source, PART_WHOLE}, 1, reply);
    if (program && machine->entry_source(program)) {
        evaluate_on_paper(&(Evaluator){.settings = settings}, machine, program, (GraphProgram){0},
                          reply);
    } else if (program) {
        machine->free_program(program);
        reply_fail(reply, EXIT_FAILED, "%s has no term to run, and defines no main", source->name);
    }
}

ExitStatus evaluate_file(const Settings *settings, const char *path, bool json, bool stats) {
    Reply reply = reply_new(json);
    Source *source = loader_read(settings, path, &reply);
    const PaperMachine *machine = paper_machine_for(settings, path);
    bool is_paper_file = machine && machine->extension;
    paper_warn_of_mismatch(settings, path, &reply);
    if (source && is_paper_file)
        evaluate_paper_file(settings, machine, source, &reply);
    Module *module = source && !is_paper_file
                         ? loader_read_module(settings, language_of_file(path),
                                              &(ProgramPart){source, PART_WHOLE}, 1, source, &reply)
                         : NULL;
    if (module && module->tops.count == 0 && !module->may_be_empty)
        reply_fail(&reply, EXIT_FAILED, "%s has no expression to run, and defines no main", path);
    Evaluator evaluator = {.settings = settings, .stats = stats};
    for (size_t i = 0; module && i < module->tops.count; i++) {
        if (i > 0) {
            reply_print(&reply);
            reply = reply_new(json);
        }
        evaluate(&evaluator, module, &module->tops.items[i], &reply);
        if (reply.status != EXIT_DONE || console_is_broken())
            break;
    }
    module_release(module);
    source_release(source);
    return reply_print(&reply);
}
