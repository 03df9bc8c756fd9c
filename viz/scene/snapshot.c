#include "viz/scene/snapshot.h"

#include "core/machine/inspect.h"

#include <cJSON.h>
#include <inttypes.h>
#include <stdio.h>

static bool is_within(size_t count, size_t limit, const char *what, Text *error) {
    if (count <= limit)
        return true;
    text_add(error, "a snapshot holds at most ");
    text_add_count(error, limit);
    text_format(error, " %s, and this state has ", what);
    text_add_count(error, count);
    return false;
}

bool snapshot_fits(const Machine *machine, Text *error) {
    size_t words =
        machine_stack_words(machine) + machine->printing.count + machine->heap.wide_count;
    return is_within(machine->heap.count, SNAPSHOT_MAX_CELLS, "cells", error) &&
           is_within(words, SNAPSHOT_MAX_WORDS, "words of stack and wide fields", error);
}

typedef struct {
    const Scene *scene;
    Collector collector;
    bool failed; // cJSON found no memory for something
} Writer;

// The key is a literal, or NULL to add to an array. Returns the item, or NULL if it was not added.
static cJSON *put(Writer *w, cJSON *parent, const char *key, cJSON *item) {
    if (key ? cJSON_AddItemToObjectCS(parent, key, item) : cJSON_AddItemToArray(parent, item))
        return item;
    cJSON_Delete(item);
    w->failed = true;
    return NULL;
}

static void put_string(Writer *w, cJSON *object, const char *key, const char *string) {
    put(w, object, key, string ? cJSON_CreateString(string) : cJSON_CreateNull());
}

// As digits, since cJSON's own numbers are doubles and ours have 63 bits.
static void put_integer(Writer *w, cJSON *object, const char *key, int64_t integer) {
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%" PRId64, integer);
    put(w, object, key, cJSON_CreateRaw(digits));
}

static const char *type_name(const Slot *slot) {
    Value value = slot->value;
    if (slot->contents != HOLDS_CONSTANT)
        return slot->contents == HOLDS_BOTTOM ? "bottom" : "reference";
    if (value_is_number(value))
        return value_is_integer(value) ? "integer" : "number";
    if (value_is_character(value) || value_is_marker(value))
        return value_is_marker(value) ? "marker" : "character";
    if (value == VALUE_TRUE || value == VALUE_FALSE)
        return "boolean";
    if (value == VALUE_NIL || value == VALUE_VOID)
        return value == VALUE_NIL ? "nil" : "void";
    return value_is_string(value) ? "string" : value_is_symbol(value) ? "symbol" : "function";
}

static void put_slot(Writer *w, cJSON *array, const Slot *slot) {
    static const char *const roles[] = {"variable", "temporary", "field", "target", "machine"};
    cJSON *object = put(w, array, NULL, cJSON_CreateObject());
    put_string(w, object, "name", slot->name);
    put_string(w, object, "role", roles[slot->role]);
    put_string(w, object, "type", type_name(slot));
    put_string(w, object, "text", slot->text);
    if (slot->contents == HOLDS_CELL) {
        put_integer(w, object, "cell", (int64_t)w->scene->cells.items[slot->target].id);
    } else if (value_is_integer(slot->value)) {
        put_integer(w, object, "integer", value_integer(slot->value));
    } else if (value_is_dropped(slot->value)) {
        put_string(w, object, "dropped_by",
                   collector_name((Collector)dropped_collector(slot->value)));
        put_integer(w, object, "dropped_at", (int64_t)dropped_step(slot->value));
    }
    put(w, object, "live", cJSON_CreateBool(collector_in(slot->live, w->collector)));
    put_string(w, object, "paths", slot->paths[w->collector]);
}

static void put_slots(Writer *w, cJSON *array, Slots slots) {
    for (size_t i = 0; i < slots.count; i++)
        put_slot(w, array, &slots.items[i]);
}

static void put_roots(Writer *w, cJSON *root) {
    cJSON *frames = put(w, root, "frames", cJSON_CreateArray());
    cJSON *printer = put(w, root, "printer", cJSON_CreateArray());
    cJSON *globals = put(w, root, "globals", cJSON_CreateArray());
    for (size_t i = 0; i < w->scene->frames.count; i++) {
        const SceneFrame *frame = &w->scene->frames.items[i];
        if (!scene_frame_is_real(frame)) {
            put_slots(w, frame->kind == SCENE_PRINTER ? printer : globals, frame->slots);
            continue;
        }
        cJSON *object = put(w, frames, NULL, cJSON_CreateObject());
        put_integer(w, object, "depth", (int64_t)frame->depth);
        put_string(w, object, "kind", frame->kind == SCENE_CALL ? "call" : "closure");
        put_string(w, object, "title", frame->title);
        put_string(w, object, "code", frame->code);
        put_slots(w, put(w, object, "slots", cJSON_CreateArray()), frame->slots);
    }
}

static int by_id(const void *a, const void *b) {
    uint64_t first = (*(const SceneCell *const *)a)->id;
    uint64_t second = (*(const SceneCell *const *)b)->id;
    return (first > second) - (first < second);
}

static void put_cells(Writer *w, cJSON *array) {
    size_t count = w->scene->cells.count;
    const SceneCell **cells = NEW(const SceneCell *, count);
    for (size_t i = 0; i < count; i++)
        cells[i] = &w->scene->cells.items[i];
    qsort(cells, count, sizeof *cells, by_id);
    for (size_t i = 0; i < count; i++) {
        cJSON *object = put(w, array, NULL, cJSON_CreateObject());
        put_integer(w, object, "id", (int64_t)cells[i]->id);
        put_string(w, object, "kind", cell_kind_name(cells[i]->kind));
        put_string(w, object, "name", cells[i]->name);
        put_string(w, object, "code", cells[i]->code);
        put_string(w, object, "mark", mark_name(cells[i]->mark));
        put(w, object, "reachable", cJSON_CreateBool(cells[i]->reachable));
        put(w, object, "kept", cJSON_CreateBool(collector_in(cells[i]->kept, w->collector)));
        put_slots(w, put(w, object, "slots", cJSON_CreateArray()), cells[i]->slots);
    }
    free(cells);
}

bool snapshot_write(const Scene *scene, Collector collector, Text *out) {
    Writer w = {.scene = scene, .collector = collector};
    cJSON *root = cJSON_CreateObject();
    put_string(&w, root, "format", "lazyheap-snapshot");
    put_integer(&w, root, "version", SNAPSHOT_VERSION);
    put_integer(&w, root, "step", (int64_t)scene->step);
    put_string(&w, root, "rule", scene->rule);
    put_string(&w, root, "next", scene->next);
    put_string(&w, root, "status", scene->failure ? "failed" : scene->is_done ? "done" : "ready");
    put_string(&w, root, "error", scene->failure);
    put_string(&w, root, "collector", collector_name(collector));
    put_integer(&w, root, "reachable", (int64_t)scene->reachable);
    put_integer(&w, root, "kept", (int64_t)scene->kept[collector]);
    put_roots(&w, root);
    put_cells(&w, put(&w, root, "cells", cJSON_CreateArray()));
    char *json = w.failed ? NULL : cJSON_Print(root);
    cJSON_Delete(root);
    if (!json)
        return false;
    text_add(out, json);
    text_add_char(out, '\n');
    cJSON_free(json);
    return true;
}
