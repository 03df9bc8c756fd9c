// Looking at a paper's machine, in text and in JSON.
#include "repl/commands/papers/papers.h"

#include "repl/commands/display.h"

#include <inttypes.h>

enum { WIDTH = 44, STATE_WIDTH = 400, JSON_WIDTH = 1 << 20 };

void paper_display_step(const Paper *paper, Text *out) {
    const PaperMachine *machine = paper->machine;
    unsigned rule = paper->last.rule;
    text_format(out, "%4" PRIu64 " ", paper->steps);
    if (rule > 0 && machine->choices)
        ink_format(out, INK_BOLD, "%u ", rule);
    ink_format(out, INK_BOLD, "%-13s", rule ? machine->rules[rule - 1].name : "start");
    text_format(out, " %s\n", text_string(&paper->explanation));
}

void paper_display_cell_name(const Paper *paper, const SketchCell *cell, Text *out) {
    if (paper->machine->has_store)
        text_add(out, cell->name);
    else
        text_format(out, "@%" PRIu64, cell->id);
}

// Liveness is shown as the best of the machine's sound collectors sees it.
static bool is_live(const Paper *paper, CollectorSet set) {
    return collector_in(set, paper_collector(paper->machine, GC_LGC));
}

static void show_slots(const Paper *paper, const Sketch *sketch, SketchRange slots, cJSON *json,
                       Text *out) {
    cJSON *list = json ? cJSON_AddArrayToObject(json, "slots") : NULL;
    for (size_t i = 0; i < slots.count; i++) {
        const SketchSlot *slot = &sketch->slots.items[slots.first + i];
        Text value = {0};
        text_format(&value, slot->text ? "%s" : "@", slot->text);
        if (!slot->text)
            text_format(&value, "%" PRIu64, slot->id);
        bool is_dead = !is_live(paper, slot->live) &&
                       (slot->is_root || is_live(paper, sketch->cells.items[slot->owner].kept));
        ink_format(out, is_dead ? INK_DEAD : INK_PLAIN, "%s%s = %s%s", i > 0 ? ", " : "  ",
                   slot->name, value.bytes, is_dead ? " (dead)" : "");
        if (list) {
            cJSON *entry = json_append_object(list);
            cJSON_AddStringToObject(entry, "name", slot->name);
            cJSON_AddStringToObject(entry, "value", value.bytes);
            cJSON_AddBoolToObject(entry, "live", is_live(paper, slot->live));
        }
        text_free(&value);
    }
    text_add_char(out, '\n');
}

// `json` may be NULL in these two.
static void show_frames(const Paper *paper, const Sketch *sketch, size_t most, cJSON *json,
                        Text *out) {
    cJSON *list = json ? cJSON_AddArrayToObject(json, "stack") : NULL;
    for (size_t i = 0; i < MIN(sketch->frames.count, most); i++) {
        const SketchFrame *frame = &sketch->frames.items[i];
        cJSON *entry = list ? json_append_object(list) : NULL;
        if (entry)
            cJSON_AddStringToObject(entry, "title", frame->title);
        ink_format(out, INK_BOLD, "%s", frame->title);
        if (frame->code)
            ink_format(out, INK_CODE, ", at %s", frame->code);
        text_add_char(out, ':');
        show_slots(paper, sketch, frame->slots, entry, out);
    }
    if (sketch->frames.count > most)
        text_format(out, "... and %zu more\n", sketch->frames.count - most);
}

static int by_id(const void *a, const void *b) {
    uint64_t left = (*(const SketchCell *const *)a)->id;
    uint64_t right = (*(const SketchCell *const *)b)->id;
    return (left > right) - (left < right);
}

static const char *fate_of(const Paper *paper, const SketchCell *cell) {
    return is_live(paper, cell->kept) ? "live" : cell->kept ? "dead" : "unreachable";
}

static void show_cells(const Paper *paper, const Sketch *sketch, size_t most, bool reachable_only,
                       cJSON *json, Text *out) {
    cJSON *list = json ? cJSON_AddArrayToObject(json, "heap") : NULL;
    const SketchCell **cells = NEW(const SketchCell *, sketch->cells.count);
    size_t count = 0;
    for (size_t i = 0; i < sketch->cells.count; i++)
        if (!reachable_only || sketch->cells.items[i].kept)
            cells[count++] = &sketch->cells.items[i];
    qsort(cells, count, sizeof *cells, by_id);
    if (count > most)
        text_format(out, "  ... %zu older cell%s\n", count - most, plural(count - most));
    for (size_t i = count - MIN(count, most); i < count; i++) {
        const SketchCell *cell = cells[i];
        cJSON *entry = list ? json_append_object(list) : NULL;
        if (entry) {
            json_add_count(entry, "id", cell->id);
            cJSON_AddStringToObject(entry, "code", cell->code ? cell->code : "");
            cJSON_AddStringToObject(entry, "state", fate_of(paper, cell));
        }
        text_format(out, "%s @%" PRIu64 " %s",
                    cell->id >= paper->last.first_made ? "+"
                    : cell->id == paper->last.updated  ? "*"
                                                       : " ",
                    cell->id, cell->name ? cell->name : "");
        pad_to(out, 12);
        ink_format(out, is_live(paper, cell->kept) ? INK_LIVE : INK_DEAD, "%-12s",
                   fate_of(paper, cell));
        ink_format(out, INK_CODE, "%s", cell->code ? cell->code : cell_kind_name(cell->kind));
        show_slots(paper, sketch, cell->slots, entry, out);
    }
    free(cells);
}

static void show_line(const Paper *paper, const char *title,
                      void (*write)(const Paper *, size_t, Text *), Text *out) {
    if (!write)
        return;
    text_add(out, title);
    ink(out, INK_CODE);
    write(paper, STATE_WIDTH, out);
    ink(out, INK_PLAIN);
    text_add_char(out, '\n');
}

void paper_display_state(const Paper *paper, Text *out) {
    show_line(paper, "state  ", paper->machine->write_state, out);
    show_line(paper, "term   ", paper->machine->write_term, out);
    if (paper->machine->write_state)
        return;
    Sketch sketch = paper_sketch(paper, WIDTH);
    show_frames(paper, &sketch, BRIEF.frames, NULL, out);
    show_cells(paper, &sketch, BRIEF.cells, true, NULL, out);
    sketch_free(&sketch);
    if (paper->output.length > 0) {
        size_t start =
            utf8_round_up(paper->output.bytes,
                          paper->output.length - MIN(paper->output.length, (size_t)2 * WIDTH));
        text_format(out, "printed  %s%s\n", start > 0 ? "..." : "", paper->output.bytes + start);
    }
}

static void add_store(const Paper *paper, cJSON *store) {
    Sketch sketch = paper_sketch(paper, JSON_WIDTH);
    for (size_t i = 0; i < sketch.cells.count; i++) {
        const SketchCell *cell = &sketch.cells.items[i];
        cJSON_AddStringToObject(store, cell->name,
                                cell->code ? cell->code
                                           : sketch.slots.items[cell->slots.first].text);
    }
    sketch_free(&sketch);
}

void paper_display_json(const Paper *paper, cJSON *json) {
    enum { JSON_STATE_WIDTH = 4000 };
    const PaperMachine *machine = paper->machine;
    unsigned rule = paper->last.rule;
    Text text = {0};
    cJSON_AddStringToObject(json, "machine", machine->name);
    json_add_count(json, "step", paper->steps);
    cJSON_AddItemToObject(json, "rule",
                          rule ? cJSON_CreateString(machine->rules[rule - 1].name)
                               : cJSON_CreateNull());
    cJSON_AddItemToObject(json, "rule_number", rule ? json_count(rule) : cJSON_CreateNull());
    cJSON_AddStringToObject(json, "explanation", text_string(&paper->explanation));
    json_add_span(json, "source", machine->write_next(paper, STATE_WIDTH, &text));
    json_add_text(json, "next", &text);
    if (machine->write_state) {
        machine->write_state(paper, JSON_STATE_WIDTH, &text);
        json_add_text(json, "state", &text);
    }
    if (machine->write_term) {
        machine->write_term(paper, JSON_STATE_WIDTH, &text);
        json_add_text(json, "term", &text);
    }
    if (machine->has_store)
        add_store(paper, cJSON_AddObjectToObject(json, "store"));
    cJSON_AddBoolToObject(json, "done", paper->status == PAPER_DONE);
    if (paper->status == PAPER_DONE)
        cJSON_AddStringToObject(json, "value", text_string(&paper->output));
}

void paper_command_state(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    const Paper *paper = &session->paper->now.paper;
    paper_display_json(paper, reply->json);
    paper_display_step(paper, &reply->text);
    paper_display_state(paper, &reply->text);
    if (paper->status < PAPER_ERROR)
        return;
    text_format(&reply->text, "The run has failed: %s\n", text_string(&paper->failure));
    cJSON_AddStringToObject(reply->json, "failure", text_string(&paper->failure));
}

void paper_command_term(Session *session, Arguments *arguments, Reply *reply) {
    const Paper *paper = &session->paper->now.paper;
    if (!paper->machine->write_term) {
        session_has_no_meaning(session, "term", reply);
        return;
    }
    Text term = {0};
    paper->machine->write_term(
        paper, arguments->count > 0 || reply->wants_json ? JSON_WIDTH : STATE_WIDTH, &term);
    text_format(&reply->text, "%s\n", term.bytes);
    json_add_text(reply->json, "term", &term);
}

static void show_sketch(Session *session, const Arguments *arguments, bool frames, Reply *reply) {
    const Paper *paper = &session->paper->now.paper;
    uint64_t count = frames ? 20 : 200;
    if (!argument_how_many(arguments, &count, reply))
        return;
    Sketch sketch = paper_sketch(paper, WIDTH);
    if (frames)
        show_frames(paper, &sketch, count, reply->json, &reply->text);
    else
        show_cells(paper, &sketch, count, false, reply->json, &reply->text);
    sketch_free(&sketch);
}

void paper_command_stack(Session *session, Arguments *arguments, Reply *reply) {
    show_sketch(session, arguments, true, reply);
}

void paper_command_heap(Session *session, Arguments *arguments, Reply *reply) {
    show_sketch(session, arguments, false, reply);
}

// A cell such as @5, or the first slot of that name. NULL after a failure.
static const SketchCell *find_cell(const Sketch *sketch, const char *word, Reply *reply) {
    uint64_t id;
    if (word[0] == '@' && parse_count(word + 1, &id) && map_get(&sketch->cell_of, id) != MAP_ABSENT)
        return &sketch->cells.items[map_get(&sketch->cell_of, id)];
    for (size_t i = 0; i < sketch->slots.count; i++)
        if (!sketch->slots.items[i].text && strcmp(sketch->slots.items[i].name, word) == 0)
            return &sketch->cells.items[sketch->slots.items[i].cell];
    reply_fail(reply, EXIT_FAILED,
               "%s names no cell at this step; :heap and :stack show those that there are", word);
    return NULL;
}

// From the root to the cell. Of a long path it gives the two ends.
static void show_path(const Paper *paper, const Sketch *sketch, const SketchCell *cell,
                      Reply *reply) {
    enum { END = 6 };
    Collector collector =
        is_live(paper, cell->kept) ? paper_collector(paper->machine, GC_LGC) : GC_RGC;
    VEC(const SketchSlot *) path = {0};
    do
        VEC_PUSH(path, &sketch->slots.items[cell->via[collector]]);
    while (!VEC_LAST(path)->is_root && (cell = &sketch->cells.items[VEC_LAST(path)->owner]));
    cJSON *list = cJSON_AddArrayToObject(reply->json, "path");
    for (size_t i = path.count; i-- > 0;) {
        const SketchSlot *slot = path.items[i];
        if (i >= END && i + END < path.count) {
            text_add(&reply->text, i == END ? "  ...\n" : "");
            continue;
        }
        Text owner = {0};
        if (slot->is_root)
            text_add(&owner, sketch->frames.items[slot->owner].title);
        else
            text_format(&owner, "@%" PRIu64, sketch->cells.items[slot->owner].id);
        text_format(&reply->text, "  %s: %s = @%" PRIu64 "%s\n", owner.bytes, slot->name, slot->id,
                    is_live(paper, slot->live) ? "" : " (dead)");
        cJSON *entry = json_append_object(list);
        json_add_text(entry, "from", &owner);
        cJSON_AddStringToObject(entry, "name", slot->name);
        json_add_count(entry, "to", slot->id);
    }
    free(path.items);
}

static void explain_cell(Session *session, const char *word, bool with_path, Reply *reply) {
    const Paper *paper = &session->paper->now.paper;
    Sketch sketch = paper_sketch(paper, WIDTH);
    const SketchCell *cell = find_cell(&sketch, word, reply);
    if (cell) {
        text_format(&reply->text, "%s is %s%s\n", word, fate_of(paper, cell),
                    !with_path || !cell->kept    ? "."
                    : is_live(paper, cell->kept) ? ", by this path:"
                                                 : ", though it is reachable:");
        cJSON_AddBoolToObject(reply->json, "live", is_live(paper, cell->kept));
    }
    if (cell && cell->kept && with_path)
        show_path(paper, &sketch, cell, reply);
    sketch_free(&sketch);
}

void paper_command_live(Session *session, Arguments *arguments, Reply *reply) {
    if (arguments->count == 0)
        show_sketch(session, arguments, true, reply);
    else
        explain_cell(session, arguments->words[0], false, reply);
}

void paper_command_why(Session *session, Arguments *arguments, Reply *reply) {
    explain_cell(session, arguments->words[0], true, reply);
}
