#include "repl/session/evaluate.h"

#include "core/run/failure.h"
#include "repl/session/figures.h"
#include "repl/session/paper.h"

#include <inttypes.h>

enum { OUTPUT_CHUNK = 1 << 16 };

typedef struct {
    uint64_t steps, printed;
} Progress;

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

// The bytes after which a value is cut short, or 0 if it is not.
static uint64_t cut_at(const Evaluator *evaluator, const ModuleTop *top) {
    enum { LONG_VALUE_BYTES = 1 << 20 };
    if (evaluator->at_prompt || top->may_fail)
        return evaluator->settings->values[SETTING_MAX_PRINT];
    return top->may_be_endless ? LONG_VALUE_BYTES : 0;
}

// Runs to the end of the next result, which began at `from`. Returns whether it was cut short.
static bool stream(const Evaluator *evaluator, Run *run, Progress from, Reply *reply) {
    Machine *machine = &run->machine;
    uint64_t last_step = settings_last_step(evaluator->settings, from.steps);
    uint64_t cut = cut_at(evaluator, machine->top->written);
    uint64_t most = cut ? cut
                    : reply->wants_json
                        ? from.printed + (evaluator->settings->values[SETTING_MAX_OUTPUT] << 20)
                        : UINT64_MAX;
    while (run_is_ready(run) && machine->steps < last_step && machine->printed < most &&
           !machine->ended_result && !console_interrupt && !console_is_broken()) {
        machine->pause_at = MIN(machine->printed + OUTPUT_CHUNK, most);
        run_advance(run, MIN(RUN_SLICE, last_step - machine->steps));
        if (!reply->wants_json)
            flush_output(evaluator, &machine->output);
    }
    return cut && run_is_ready(run) && machine->printed >= most;
}

// In JSON, the line end that closes a result is not a part of its value.
static void show_result(const Evaluator *evaluator, Machine *machine, Progress from, bool complete,
                        Reply *reply) {
    Text *output = &machine->output;
    if (reply->wants_json) {
        if (machine->ended_result == RESULT_WITHOUT_VALUE && output->length > 0 &&
            !machine->is_mid_line)
            text_truncate(output, output->length - 1);
        json_add_count(reply->json, "step", machine->steps - from.steps);
        json_add_text(reply->json, complete ? "value" : "output", output);
        return;
    }
    bool ends_line = machine->ended_result == RESULT_WITH_VALUE ||
                     (machine->top->written->newline && !machine->has_hidden_value);
    text_add(output, complete && ends_line ? "\n" : "");
    flush_output(evaluator, output);
    if (!complete && (evaluator->at_prompt || console_is_terminal()))
        console_fresh_line();
}

// Where the language's own system would not have evaluated a value, its failure is only a warning.
static bool excuse_failure(const Evaluator *evaluator, Run *run, Reply *reply) {
    Machine *machine = &run->machine;
    if (evaluator->at_prompt || !machine->top->written->may_fail ||
        machine->status != MACHINE_FAILED || machine->fault.kind >= FAULT_BANG)
        return false;
    Text message = {0};
    text_add(&message, "this has no value, but Lazy Racket would not force it: ");
    run_failure(run, &message);
    reply_warn(reply, machine->top->function->origin->span, message.bytes);
    text_free(&message);
    text_add(&machine->output, program_language(machine->code->program)->lists.unforced);
    return true;
}

static void finish(Evaluator *evaluator, Run *run, Progress from, bool cut, Reply *reply) {
    Machine *machine = &run->machine;
    bool is_excused = excuse_failure(evaluator, run, reply);
    bool complete = cut || is_excused || machine->ended_result || machine->status == MACHINE_DONE;
    text_add(&machine->output, cut ? " ..." : "");
    show_result(evaluator, machine, from, complete, reply);
    if (cut && !evaluator->at_prompt)
        reply_warn(reply, machine->top->function->origin->span,
                   "this value may be endless, so it was cut short; !! prints all of one");
    loader_warn_of_run(machine, &evaluator->warned_of_run, reply);
    if (machine->status == MACHINE_FAILED && !is_excused)
        reply_run_failure(reply, run);
    else if (!complete && !console_is_broken())
        evaluate_explain_stop(evaluator->settings, machine->steps - from.steps,
                              machine->printed - from.printed, reply);
}

// A module's `whole` has a result, and so a reply, for each of its expressions. After the last,
// only a failure or further output is worth one more.
static void report_results(Evaluator *evaluator, Run *run, Reply *reply) {
    Machine *machine = &run->machine;
    for (Progress from = {0};; from = (Progress){machine->steps, machine->printed}) {
        bool cut = stream(evaluator, run, from, reply);
        if (from.steps > 0 && machine->status == MACHINE_DONE && machine->printed == from.printed)
            break;
        if (from.steps > 0) {
            bool wants_json = reply->wants_json;
            reply_print(reply);
            *reply = reply_new(wants_json);
        }
        finish(evaluator, run, from, cut, reply);
        if (!machine->ended_result)
            break;
        machine->ended_result = RESULT_NONE;
        if (!reply->wants_json)
            reply_flush(reply);
    }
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
    if (paper_machine_for_language(settings, module->language) == &graph_machine) {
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
        // Many a large Haskell program passes the budget somewhere, and one who only runs it need
        // not know.
        if (evaluator->stats || !program_language(program)->has_types)
            loader_warn_of_widening(executable.liveness, &evaluator->warned_of_widening, reply);
        reply_flush(reply);
        run.interrupt = &console_interrupt;
        run.machine.streams = (Streams){reply->wants_json ? NULL : console_flush, console_complain};
        report_results(evaluator, &run, reply);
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
                         ? loader_read_module(settings, settings_language(settings, path),
                                              &(ProgramPart){source, PART_WHOLE}, 1, source, &reply)
                         : NULL;
    if (module && module->tops.count == 0 && !module->may_be_empty)
        reply_fail(&reply, EXIT_FAILED, "%s has no expression to run, and defines no main", path);
    Evaluator evaluator = {.settings = settings, .stats = stats};
    if (module && module->whole.definition)
        evaluate(&evaluator, module, &module->whole, &reply);
    for (size_t i = 0; module && !module->whole.definition && i < module->tops.count; i++) {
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
