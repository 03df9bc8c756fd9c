// The figures of runs and of the analysis, as text, JSON and CSV. All three come from one list of
// columns, so `:stats`, `:bench` and `--stats` cannot drift apart.
#ifndef REPL_SESSION_FIGURES_H
#define REPL_SESSION_FIGURES_H

#include "core/measure/experiment.h"

#include <cJSON.h>

typedef struct {
    const Figures *runs;
    size_t run_count;              // at most GC_PRACTICAL_COUNT
    bool whole_runs;               // if so, one that did not finish is shown without figures
    const AnalysisStats *analysis; // NULL if it is not known
} Report;

// A heading, a table with a row for each run, and a line on the analysis.
void report_text(const Report *report, Text *out);
// A header, and a record for each run. The program's name is quoted as need be, and so that a
// spreadsheet never takes it for a formula.
void report_csv(const Report *report, const char *program, Text *out);
// Add keys to an object: those of one run, and "analysis".
void report_run_json(const Report *report, size_t run, cJSON *json);
void report_analysis_json(const Report *report, cJSON *json);

// "done", "out of heap" and so on.
const char *outcome_name(Outcome outcome);

// One line of :minheap. Zero cells stands for more than max-heap.
void report_minimum(Collector collector, uint64_t cells, cJSON *json, Text *out);

#endif
