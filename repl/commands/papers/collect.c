// Collecting on a paper's machine, comparing its collectors, and its minimum heap.
#include "repl/commands/papers/papers.h"

#include "core/measure/minheap.h"
#include "repl/commands/pictures.h"
#include "repl/session/figures.h"
#include "viz/scene/scene.h"

#include <inttypes.h>

enum { MOST_NAMED = 12, MOST_IN_JSON = 10000 };

// The cells that `collector` drops.
static void show_losses(const Paper *paper, const Sketch *sketch, Collector collector, cJSON *list,
                        Text *out) {
    size_t count = 0;
    for (size_t i = 0; i < sketch->cells.count; i++) {
        const SketchCell *cell = &sketch->cells.items[i];
        if (collector_in(cell->kept, collector))
            continue;
        if (count < MOST_IN_JSON)
            cJSON_AddItemToArray(list, paper->machine->has_store ? cJSON_CreateString(cell->name)
                                                                 : json_count(cell->id));
        if (count++ < MOST_NAMED) {
            text_add(out, count > 1 ? ", " : "");
            paper_display_cell_name(paper, cell, out);
        }
    }
    if (count > MOST_NAMED)
        text_format(out, " and %zu more", count - MOST_NAMED);
    text_add(out, count == 0 ? "nothing" : "");
}

static const char *unit_of(const Paper *paper) {
    return paper->machine->has_store ? "variable" : "cell";
}

// The store's `trim` stands for each collector that is better than `rgc`. The graph reducer has
// none.
static bool read_collector(const Paper *paper, const char *word, Collector *collector,
                           Reply *reply) {
    Collector asked = paper->options.run.collector;
    if (word && !argument_collector(word, &asked, reply))
        return false;
    *collector = paper_collector(paper->machine, asked);
    return !word || asked == *collector || *collector == GC_TRIM ||
           reply_fail(reply, EXIT_FAILED, "the only collector of the machine %s is rgc",
                      paper->machine->name);
}

void paper_command_gc(Session *session, Arguments *arguments, Reply *reply) {
    PaperSession *own = session->paper;
    const Paper *paper = &own->now.paper;
    Collector collector;
    if (!(paper->machine->has_collector || session_has_no_meaning(session, "gc", reply)) ||
        !read_collector(paper, arguments->count > 0 ? arguments->words[0] : NULL, &collector,
                        reply))
        return;
    Sketch sketch = paper_sketch(paper, SCENE_DEFAULT_WIDTH);
    paper_log_apply(&own->log, &own->now, (PaperEvent){PAPER_COLLECTION, .collector = collector});
    ink_format(&reply->text, INK_BOLD, "%s kept %zu of %zu %s%s.", collector_name(collector),
               paper->heap.count, sketch.cells.count, unit_of(paper), plural(sketch.cells.count));
    text_add(&reply->text, "\nIt reclaimed ");
    show_losses(paper, &sketch, collector, cJSON_AddArrayToObject(reply->json, "reclaimed"),
                &reply->text);
    text_add(&reply->text, ".\n");
    if (paper->machine->has_store)
        paper_display_state(paper, &reply->text);
    cJSON_AddStringToObject(reply->json, "collector", collector_name(collector));
    json_add_count(reply->json, "before", sketch.cells.count);
    json_add_count(reply->json, "kept", paper->heap.count);
    paper_display_json(paper, reply->json);
    sketch_free(&sketch);
}

void paper_command_compare(Session *session, Arguments *arguments, Reply *reply) {
    const Paper *paper = &session->paper->now.paper;
    const char *path = arguments->count > 0 ? arguments_path(arguments, 0, arguments->count) : NULL;
    Format format = FORMAT_SVG;
    if (path && !picture_target(session, path, &format, reply))
        return;
    Sketch sketch = paper_sketch(paper, SCENE_DEFAULT_WIDTH);
    text_format(&reply->text, "At step %" PRIu64 " the machine holds %zu %s%s.\n", paper->steps,
                sketch.cells.count, unit_of(paper), plural(sketch.cells.count));
    json_add_count(reply->json, "step", paper->steps);
    json_add_count(reply->json, "cells", sketch.cells.count);
    cJSON *kept = cJSON_AddObjectToObject(reply->json, "kept");
    cJSON *rows = cJSON_AddObjectToObject(reply->json, "collectors");
    for (Collector c = 0; collector_next(sketch.collectors, &c); c++) {
        cJSON *row = cJSON_AddObjectToObject(rows, collector_name(c));
        json_add_count(kept, collector_name(c), sketch.kept[c]);
        json_add_count(row, "kept", sketch.kept[c]);
        ink_format(&reply->text, INK_BOLD, "%-6s", collector_name(c));
        text_format(&reply->text, " keeps %zu, and drops ", sketch.kept[c]);
        show_losses(paper, &sketch, c, cJSON_AddArrayToObject(row, "drops"), &reply->text);
        text_add(&reply->text, c == GC_NAIVE ? "; it is unsound\n" : "\n");
    }
    sketch_free(&sketch);
    if (path)
        picture_write_comparison(session, path, format, reply);
}

void paper_command_minheap(Session *session, Arguments *arguments, Reply *reply) {
    const PaperSession *own = session->paper;
    Collector collector = GC_RGC;
    if (own->machine != &graph_machine) {
        session_has_no_meaning(session, "minheap", reply);
        return;
    }
    for (size_t i = 0; i < arguments->count; i++)
        if (!read_collector(&own->now.paper, arguments->words[i], &collector, reply))
            return;
    Paper last;
    uint64_t cells;
    Supervisor supervisor = {.max_steps = settings_last_step(&session->settings, 0),
                             .interrupt = &console_interrupt};
    if (minheap_of_paper(&own->now.paper, supervisor, &last, &cells))
        report_minimum(GC_RGC, cells, cJSON_AddObjectToObject(reply->json, "cells"), &reply->text);
    else if (last.status == PAPER_READY)
        evaluate_explain_stop(&session->settings, last.steps, 0, reply);
    else
        paper_report_failure(&last, reply);
    paper_free(&last);
}
