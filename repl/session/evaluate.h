// Running a top-level expression at full speed on a fresh heap, printing as it goes: what
// `lazyheap run` does with each expression of a file, and the prompt with one that is typed.
#ifndef REPL_SESSION_EVALUATE_H
#define REPL_SESSION_EVALUATE_H

#include "repl/session/loader.h"
#include "repl/session/paper.h"

typedef struct {
    const Settings *settings;
    bool at_prompt; // a long value is cut short with "..."
    bool stats;     // go to standard error after each run
    bool warned_of_run, warned_of_widening;
} Evaluator;

// In a JSON reply the value becomes the keys "value" and "step" instead of being printed.
void evaluate(Evaluator *evaluator, Module *module, const ModuleTop *top, Reply *reply);

// The same on a paper's machine. The operands are those of paper_session_new.
void evaluate_on_paper(const Evaluator *evaluator, const PaperMachine *machine, void *own,
                       GraphProgram graph, Reply *reply);

// `lazyheap run FILE`.
ExitStatus evaluate_file(const Settings *settings, const char *path, bool json, bool stats);

// Fails for a run that is still ready although it was meant to go on: says what stopped it.
void evaluate_explain_stop(const Settings *settings, uint64_t step, uint64_t printed, Reply *reply);

// Writes the figures of a run to standard error.
void evaluate_report_stats(const Run *run);

#endif
