// Collecting on request, and comparing the collectors on one heap.
#include "repl/commands/commands.h"

#include "repl/commands/display.h"
#include "repl/commands/pictures.h"

#include <inttypes.h>

enum { MOST_NAMED = 12, MOST_IN_JSON = 10000 };

// Every collector's view of the present heap. That of `ideal` may be unknown, and is then empty.
typedef struct {
    View views[GC_COUNT];
} Comparison;

static void comparison_free(Comparison *comparison) {
    for (size_t i = 0; i < GC_COUNT; i++)
        view_free(&comparison->views[i]);
}

static bool compare(Run *run, Comparison *comparison, Reply *reply) {
    *comparison = (Comparison){0};
    for (Collector collector = GC_RGC; collector <= GC_NAIVE; collector++) {
        TraceStatus status = run_view(run, collector, &comparison->views[collector]);
        if (status != TRACE_FUTURE_UNKNOWN && !reply_check_trace(reply, run, status)) {
            comparison_free(comparison);
            return false;
        }
    }
    return true;
}

typedef struct {
    uint64_t id;
    Value reference;
} Lost;

typedef VEC(Lost) Losses;

static int by_id(const void *a, const void *b) {
    return (((const Lost *)a)->id > ((const Lost *)b)->id) -
           (((const Lost *)a)->id < ((const Lost *)b)->id);
}

// Which of the cells that `view` drops are meant.
typedef struct {
    const View *view;
    const View *larger; // if it is not NULL, only those that it keeps
    Shortcut shortcut;  // if it is not SHORTCUT_NONE, only those that this removes
} Dropped;

static bool is_among(Dropped dropped, Value cell) {
    return !view_keeps(dropped.view, cell) &&
           (!dropped.larger || view_keeps(dropped.larger, cell)) &&
           (dropped.shortcut == SHORTCUT_NONE ||
            view_shortcut(dropped.view, cell) == dropped.shortcut);
}

// Counts them, and lists up to MOST_IN_JSON.
static size_t find_losses(const Machine *machine, Dropped dropped, Losses *losses) {
    size_t count = 0;
    for (size_t i = 0; i < machine->heap.count; i++) {
        Value cell = heap_reference(i);
        if (is_among(dropped, cell) && count++ < MOST_IN_JSON)
            VEC_PUSH(*losses, (Lost){machine_id(machine, cell), cell});
    }
    if (losses->count > 1)
        qsort(losses->items, losses->count, sizeof(Lost), by_id);
    return count;
}

static void show_losses(const Machine *machine, Dropped dropped, cJSON *ids, Text *out) {
    Losses losses = {0};
    size_t count = find_losses(machine, dropped, &losses);
    for (size_t i = 0; i < losses.count; i++) {
        cJSON_AddItemToArray(ids, json_count(losses.items[i].id));
        if (i < MOST_NAMED) {
            text_add(out, i > 0 ? ", " : "");
            display_cell_name(machine, losses.items[i].reference, out);
        }
    }
    if (count > MOST_NAMED) {
        text_add(out, " and ");
        text_add_count(out, count - MOST_NAMED);
        text_add(out, " more");
    }
    text_add(out, count == 0 ? "nothing" : "");
    free(losses.items);
}

static void add_kept(const Comparison *comparison, cJSON *kept) {
    for (Collector collector = GC_RGC; collector <= GC_IDEAL; collector++) {
        const View *view = &comparison->views[collector];
        if (!collector_policy(collector)->takes_shortcuts)
            cJSON_AddItemToObject(kept, collector_name(collector),
                                  view->cells ? json_count(view->kept) : cJSON_CreateNull());
    }
}

static void describe_shortcuts(const Machine *machine, const View *view, cJSON *json, Text *out) {
    static const struct {
        const char *key, *words;
    } kinds[] = {
        [SHORTCUT_SELECTOR] = {"selectors", "Selectors replaced by their fields: "},
        [SHORTCUT_COPY] = {"copies", "Copies merged with another of the same pair: "},
        [SHORTCUT_RETURN] = {"frames", "Frames removed that only passed a value on to: "},
    };
    for (Shortcut each = SHORTCUT_SELECTOR; each <= SHORTCUT_RETURN; each++) {
        Dropped removed = {.view = view, .shortcut = each};
        cJSON *ids = cJSON_AddArrayToObject(json, kinds[each].key);
        size_t start = out->length;
        bool says_value =
            each == SHORTCUT_COPY && program_language(machine->code->program)->has_constructors;
        text_format(out, ".\n%s",
                    says_value ? "Copies merged with another of the same value: "
                               : kinds[each].words);
        show_losses(machine, removed, ids, out);
        if (!ids->child)
            text_truncate(out, start);
    }
}

static void describe_collection(const Machine *machine, const Comparison *comparison,
                                Collector collector, cJSON *json, Text *out) {
    const View *view = &comparison->views[collector];
    ink_format(out, INK_BOLD, "%s kept %zu of %zu cells.", collector_name(collector), view->kept,
               machine->heap.count);
    text_add(out, "\nIt reclaimed ");
    cJSON_AddStringToObject(json, "collector", collector_name(collector));
    json_add_count(json, "before", machine->heap.count);
    json_add_count(json, "kept", view->kept);
    show_losses(machine, (Dropped){.view = view}, cJSON_AddArrayToObject(json, "reclaimed"), out);
    if (view->shortcuts)
        describe_shortcuts(machine, view, cJSON_AddObjectToObject(json, "shortcuts"), out);
    add_kept(comparison, cJSON_AddObjectToObject(json, "others"));
    const char *before = ".\nThe others would have kept: ";
    for (Collector other = GC_RGC; other <= GC_IDEAL; other++) {
        if (other != collector && comparison->views[other].cells) {
            text_format(out, "%s%s %zu", before, collector_name(other),
                        comparison->views[other].kept);
            before = ", ";
        }
    }
    text_add(out, ".\n");
}

void command_gc(Session *session, Arguments *arguments, Reply *reply) {
    Run *run = &session->run;
    Collector collector = run->options.collector;
    Comparison comparison;
    if ((arguments->count > 0 && !argument_collector(arguments->words[0], &collector, reply)) ||
        !compare(run, &comparison, reply))
        return;
    // The reply names the cells that are reclaimed, so it is written before the collection. It is
    // thrown away if the collection fails.
    Reply said = reply_new(reply->wants_json);
    TraceStatus status = TRACE_FUTURE_UNKNOWN;
    if (comparison.views[collector].cells) {
        describe_collection(&run->machine, &comparison, collector, said.json, &said.text);
        status = run_collect(run, collector);
    }
    comparison_free(&comparison);
    if (!reply_check_trace(reply, run, status)) {
        reply_free(&said);
        return;
    }
    history_branch(&session->history, run);
    history_log(&session->history,
                (Event){EVENT_COLLECT, run->machine.steps, .collector = collector});
    json_add_count(said.json, "step", run->machine.steps);
    reply_free(reply);
    *reply = said;
}

static void show_row(const Run *run, const Comparison *comparison, Collector collector, cJSON *row,
                     Text *out) {
    const View *view = &comparison->views[collector];
    Collector larger = collector_policy(collector)->larger;
    ink_format(out, INK_BOLD, "%-6s", collector_name(collector));
    if (!view->cells) {
        text_format(out,
                    " not known: the run does not end within %" PRIu64
                    " more steps (the setting max-lookahead)\n",
                    run->options.max_lookahead);
        cJSON_AddNullToObject(row, "kept");
        return;
    }
    text_format(out, " %7zu %8zu   ", view->kept, view->touched);
    json_add_count(row, "kept", view->kept);
    json_add_count(row, "touched", view->touched);
    if (collector == GC_RGC)
        text_add(out, "unreachable: ");
    else
        text_format(out, "%sbeyond %s: ", collector == GC_NAIVE ? "unsound; " : "",
                    collector_name(larger));
    show_losses(
        &run->machine,
        (Dropped){view, collector == GC_RGC ? NULL : &comparison->views[larger], SHORTCUT_NONE},
        cJSON_AddArrayToObject(row, "drops"), out);
    text_add_char(out, '\n');
}

void command_compare(Session *session, Arguments *arguments, Reply *reply) {
    Run *run = &session->run;
    const char *path = arguments->count > 0 ? arguments_path(arguments, 0, arguments->count) : NULL;
    Format format = FORMAT_SVG;
    Comparison comparison;
    if ((path && !picture_target(session, path, &format, reply)) ||
        !compare(run, &comparison, reply))
        return;
    size_t count = run->machine.heap.count;
    text_format(&reply->text, "At step %" PRIu64 " the heap holds %zu cell%s.\n",
                run->machine.steps, count, plural(count));
    ink_format(&reply->text, INK_FAINT, "%-6s %7s %8s   %s", "", "keeps", "touches", "drops");
    text_add_char(&reply->text, '\n');
    json_add_count(reply->json, "step", run->machine.steps);
    json_add_count(reply->json, "cells", count);
    add_kept(&comparison, cJSON_AddObjectToObject(reply->json, "kept"));
    cJSON *rows = cJSON_AddObjectToObject(reply->json, "collectors");
    for (Collector collector = GC_RGC; collector <= GC_NAIVE; collector++)
        show_row(run, &comparison, collector,
                 cJSON_AddObjectToObject(rows, collector_name(collector)), &reply->text);
    bool already_dropped = comparison.views[GC_RGC].met_bottom;
    cJSON_AddBoolToObject(reply->json, "already_dropped", already_dropped);
    if (already_dropped)
        text_add(&reply->text, "An earlier collection has already dropped references (⊥), so every "
                               "collector sees a smaller heap.\n");
    comparison_free(&comparison);
    if (path)
        picture_write_comparison(session, path, format, reply);
}
