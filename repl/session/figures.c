#include "repl/session/figures.h"

#include "core/measure/minheap.h"
#include "repl/session/reply.h"

#include <math.h>
#include <string.h>

typedef enum { UNIT_COUNT, UNIT_MEAN, UNIT_SECONDS } Unit;

typedef struct {
    const char *key;
    Unit unit;
    double value;           // NAN if it is not known
    const char *heading[2]; // in the text's table, which leaves out a column that has none
} Column;

enum { RUN_COLUMNS = 14, ANALYSIS_COLUMNS = 5, NAME_WIDTH = 5 };

typedef struct {
    Column columns[RUN_COLUMNS];
} RunRow;

typedef struct {
    Column columns[ANALYSIS_COLUMNS];
} AnalysisRow;

const char *outcome_name(Outcome outcome) {
    static const char *const names[] = {[OUTCOME_DONE] = "done",
                                        [OUTCOME_OUT_OF_HEAP] = "out of heap",
                                        [OUTCOME_OTHER_LIMIT] = "out of stack or memory",
                                        [OUTCOME_STEP_LIMIT] = "unfinished",
                                        [OUTCOME_ERROR] = "error",
                                        [OUTCOME_BANG] = "BANG",
                                        [OUTCOME_INTERRUPTED] = "interrupted"};
    return names[outcome];
}

static bool is_blank(const Report *report, size_t run) {
    return report->whole_runs && report->runs[run].outcome != OUTCOME_DONE;
}

static RunRow run_row(const Report *report, size_t run) {
    const Figures *figures = &report->runs[run];
    const RunStats *stats = &figures->stats;
    double collections = stats->collections ? (double)stats->collections : NAN;
    double dragged = figures->knows_drag ? (double)stats->dragged : NAN;
    double kept = stats->collections ? (double)stats->peak_kept : NAN;
    RunRow row = {{
        {"heap", UNIT_COUNT, (double)figures->heap, {0}},
        {"steps", UNIT_COUNT, (double)figures->steps, {0}},
        {"allocated", UNIT_COUNT, (double)figures->allocated, {0}},
        {"collections", UNIT_COUNT, (double)stats->collections, {"", "GCs"}},
        {"reclaimed", UNIT_COUNT, (double)stats->reclaimed, {0}},
        {"touched", UNIT_COUNT, (double)stats->touched, {0}},
        {"reclaimed_per_collection",
         UNIT_MEAN,
         (double)stats->reclaimed / collections,
         {"reclaimed", "per GC"}},
        {"touched_per_collection",
         UNIT_MEAN,
         (double)stats->touched / collections,
         {"touched", "per GC"}},
        {"dragged", UNIT_COUNT, dragged, {"dragged", "cells"}},
        {"peak_heap", UNIT_COUNT, (double)stats->peak_heap, {"peak", "heap"}},
        {"peak_kept", UNIT_COUNT, kept, {"peak", "kept"}},
        {"peak_stack", UNIT_COUNT, (double)stats->peak_stack, {"peak", "stack"}},
        {"collection_seconds", UNIT_SECONDS, stats->collection_seconds, {"GC", "time"}},
        {"seconds", UNIT_SECONDS, stats->seconds, {"total", "time"}},
    }};
    // For a run that did not finish, only the first three columns mean anything.
    for (size_t i = 3; i < RUN_COLUMNS && is_blank(report, run); i++)
        row.columns[i].value = NAN;
    return row;
}

static AnalysisRow analysis_row(const Report *report) {
    AnalysisStats stats = report->analysis ? *report->analysis : (AnalysisStats){0};
    AnalysisRow row = {{
        {"nonterminals", UNIT_COUNT, (double)stats.nonterminals, {"nonterminal"}},
        {"rules", UNIT_COUNT, (double)stats.rules, {"rule"}},
        {"dfa_states", UNIT_COUNT, (double)stats.states, {"DFA state"}},
        {"dfa_transitions", UNIT_COUNT, (double)stats.transitions, {"transition"}},
        {"analysis_seconds", UNIT_SECONDS, stats.seconds, {0}},
    }};
    for (size_t i = 0; i < ANALYSIS_COLUMNS && !report->analysis; i++)
        row.columns[i].value = NAN;
    return row;
}

static void write_for_people(const Column *column, Text *out) {
    if (isnan(column->value))
        text_add(out, "-");
    else if (column->unit == UNIT_COUNT)
        text_add_count(out, (uint64_t)column->value);
    else if (column->unit == UNIT_MEAN)
        text_add_mean(out, column->value);
    else
        text_format(out, "%.3f s", column->value);
}

static void write_for_programs(const Column *column, const char *unknown, Text *out) {
    static const int places[] = {[UNIT_COUNT] = 0, [UNIT_MEAN] = 2, [UNIT_SECONDS] = 6};
    if (isnan(column->value))
        text_add(out, unknown);
    else
        text_format(out, "%.*f", places[column->unit], column->value);
}

// Adds one column to each line of a table, whose first two lines are its heading.
static void add_column(const Report *report, size_t index, Text *lines) {
    Text cells[2 + GC_PRACTICAL_COUNT] = {0};
    for (size_t run = 0; run < report->run_count; run++) {
        Column column = run_row(report, run).columns[index];
        if (!column.heading[0])
            return;
        for (size_t i = 0; i < 2 && run == 0; i++)
            text_add(&cells[i], column.heading[i]);
        write_for_people(&column, &cells[2 + run]);
    }
    size_t width = 0;
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        width = MAX(width, cells[i].length);
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        text_format(&lines[i], "  %*s", (int)width, text_string(&cells[i]));
        text_free(&cells[i]);
    }
}

static void write_table(const Report *report, Text *out) {
    Text lines[2 + GC_PRACTICAL_COUNT] = {0};
    for (size_t i = 0; i < RUN_COLUMNS; i++)
        add_column(report, i, lines);
    for (size_t i = 0; i < 2; i++)
        text_format(out, "%*s%s\n", NAME_WIDTH, "", text_string(&lines[i]));
    for (size_t run = 0; run < report->run_count; run++) {
        const Figures *figures = &report->runs[run];
        text_format(out, "%-*s", NAME_WIDTH, collector_name(figures->collector));
        if (is_blank(report, run)) {
            text_format(out, "  %s at step ", outcome_name(figures->outcome));
            text_add_count(out, figures->steps);
        } else {
            text_add(out, text_string(&lines[2 + run]));
        }
        text_add_char(out, '\n');
    }
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        text_free(&lines[i]);
}

static void write_heading(const Report *report, Text *out) {
    const Figures *figures = &report->runs[0];
    if (report->whole_runs) {
        text_add(out, "Whole runs");
    } else {
        text_add(out, "Step ");
        text_add_count(out, figures->steps);
        text_format(out, " (%s): ", outcome_name(figures->outcome));
        text_add_count(out, figures->allocated);
        text_format(out, " cell%s allocated", plural(figures->allocated));
    }
    text_add(out, " in a heap of ");
    text_add_count(out, figures->heap);
    text_format(out, " cell%s.\n", plural(figures->heap));
}

void report_text(const Report *report, Text *out) {
    write_heading(report, out);
    write_table(report, out);
    if (!report->analysis)
        return;
    AnalysisRow row = analysis_row(report);
    text_add(out, "Analysis: ");
    for (const Column *column = row.columns; column < row.columns + ANALYSIS_COLUMNS; column++) {
        write_for_people(column, out);
        if (column->heading[0])
            text_format(out, " %s%s, ", column->heading[0], plural((uint64_t)column->value));
    }
    text_add(out, ".\n");
}

static void csv_add_text(Text *out, const char *text) {
    Text valid = {0};
    text_add(&valid, *text && strchr("=+-@\t\r", *text) ? "'" : "");
    text_add_valid(&valid, text);
    const char *quote = strpbrk(text, ",\"\r\n;") ? "\"" : "";
    text_add(out, quote);
    for (const char *at = text_string(&valid); *at; at++) {
        text_add(out, *at == '"' ? "\"" : "");
        text_add_char(out, *at);
    }
    text_add(out, quote);
    text_free(&valid);
}

static void add_fields(const Column *columns, size_t count, bool is_header, Text *out) {
    for (size_t i = 0; i < count; i++) {
        text_add_char(out, ',');
        if (is_header)
            text_add(out, columns[i].key);
        else
            write_for_programs(&columns[i], "", out);
    }
}

static void end_record(const Report *report, size_t run, bool is_header, Text *out) {
    RunRow row = run_row(report, run);
    AnalysisRow analysis = analysis_row(report);
    add_fields(row.columns, RUN_COLUMNS, is_header, out);
    add_fields(analysis.columns, ANALYSIS_COLUMNS, is_header, out);
    text_add_char(out, '\n');
}

void report_csv(const Report *report, const char *program, Text *out) {
    text_add(out, "program,collector,outcome");
    end_record(report, 0, true, out);
    for (size_t run = 0; run < report->run_count; run++) {
        csv_add_text(out, program);
        text_format(out, ",%s,%s", collector_name(report->runs[run].collector),
                    outcome_name(report->runs[run].outcome));
        end_record(report, run, false, out);
    }
}

static void add_keys(const Column *columns, size_t count, cJSON *json) {
    for (size_t i = 0; i < count; i++) {
        Text number = {0};
        write_for_programs(&columns[i], "null", &number);
        cJSON_AddRawToObject(json, columns[i].key, text_string(&number));
        text_free(&number);
    }
}

void report_run_json(const Report *report, size_t run, cJSON *json) {
    RunRow row = run_row(report, run);
    cJSON_AddStringToObject(json, "collector", collector_name(report->runs[run].collector));
    cJSON_AddStringToObject(json, "outcome", outcome_name(report->runs[run].outcome));
    add_keys(row.columns, RUN_COLUMNS, json);
}

void report_analysis_json(const Report *report, cJSON *json) {
    AnalysisRow row = analysis_row(report);
    add_keys(row.columns, ANALYSIS_COLUMNS, cJSON_AddObjectToObject(json, "analysis"));
}

void report_minimum(Collector collector, uint64_t cells, cJSON *json, Text *out) {
    cJSON_AddItemToObject(json, collector_name(collector),
                          cells ? json_count(cells) : cJSON_CreateNull());
    Text count = {0};
    text_add_count(&count, cells);
    ink_format(out, INK_BOLD, "%-5s", collector_name(collector));
    if (cells)
        text_format(out, " %10s cell%s%s\n", text_string(&count), plural(cells),
                    cells > MINHEAP_EXACT ? ", to within 1%" : "");
    else
        text_add(out, " more than the setting max-heap allows\n");
    text_free(&count);
}
