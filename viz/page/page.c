#include "viz/page/page.h"

#include <cJSON.h>
#include <string.h>

extern const char embedded_page_html[], embedded_page_css[], embedded_page_figure_css[],
    embedded_page_js[], embedded_page_stage_js[], embedded_page_camera_js[];

static void push(cJSON *array, double number) {
    cJSON_AddItemToArray(array, cJSON_CreateNumber(number));
}

static cJSON *push_array(cJSON *array) {
    cJSON *inner = cJSON_CreateArray();
    cJSON_AddItemToArray(array, inner);
    return inner;
}

// A file's name need not be UTF-8.
static cJSON *json_text(const char *text) {
    Text valid = {0};
    text_add_valid(&valid, text ? text : "");
    cJSON *string = cJSON_CreateString(text_string(&valid));
    text_free(&valid);
    return string;
}

// One number if the collectors agree.
static void push_by_collector(cJSON *array, const uint32_t *values, CollectorSet collectors) {
    bool agree = true;
    for (Collector c = 0; collector_next(collectors, &c); c++)
        agree &= values[c] == values[GC_RGC];
    cJSON *target = agree ? array : push_array(array);
    for (size_t c = 0; c < (agree ? 1 : GC_COUNT); c++)
        push(target, values[c]);
}

// page_stage.js names the items of these arrays.
static void push_piece(cJSON *pieces, const Piece *piece) {
    cJSON *array = push_array(pieces);
    CollectorSet known = 0;
    for (Collector c = GC_RGC; c <= GC_NAIVE; c++)
        known |= piece->classes[c] ? collector_set(c) : 0;
    push(array, piece->layer);
    push(array, piece->id);
    push(array, piece->svg);
    push(array, piece->at.x);
    push(array, piece->at.y);
    push_by_collector(array, piece->classes, known);
    push_by_collector(array, piece->labels, known);
    if (piece->layer != LAYER_ARROW)
        return;
    push(array, piece->tail);
    push(array, piece->head);
    push(array, piece->field);
    push_by_collector(array, piece->demands, known);
}

static void push_rect(cJSON *array, Rect rect) {
    int sides[] = {rect.left, rect.top, rect.right, rect.bottom};
    cJSON_AddItemToArray(array, cJSON_CreateIntArray(sides, 4));
}

// The pieces that are in one of the two shots and not in the other.
static void push_changes(cJSON *array, const Framing *before, const Framing *shot) {
    size_t i = 0;
    size_t j = 0;
    while (i < before->pieces.count || j < shot->pieces.count) {
        uint32_t old = i < before->pieces.count ? before->pieces.items[i] : UINT32_MAX;
        uint32_t now = j < shot->pieces.count ? shot->pieces.items[j] : UINT32_MAX;
        if (old != now)
            push(array, MIN(old, now));
        i += old <= now;
        j += now <= old;
    }
}

// page.js names the items.
static void push_shot(cJSON *shots, const Shot *before, const Shot *shot) {
    cJSON *array = push_array(shots);
    uint64_t numbers[] = {shot->step,       shot->is_collection, shot->is_done,
                          shot->rule,       shot->next,          shot->explanation,
                          shot->collection, shot->output,        shot->failure,
                          shot->source,     shot->start,         shot->end,
                          shot->reachable,  shot->heap_cells,    shot->hidden_temporaries};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        push(array, (double)numbers[i]);
    cJSON *kept = push_array(array);
    for (Collector c = GC_RGC; c <= GC_NAIVE; c++)
        push(kept, collector_in(shot->collectors, c) ? (double)shot->kept[c] : -1);
    for (Shape shape = SHAPE_WIDE; shape < SHAPE_COUNT; shape++) {
        cJSON *framing = push_array(array);
        push_rect(framing, shot->framings[shape].bounds);
        push_rect(framing, shot->framings[shape].focus);
        push_changes(push_array(framing), &before->framings[shape], &shot->framings[shape]);
    }
}

// Readers have no use for the folders of the machine that made the page.
static cJSON *json_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return json_text(slash ? slash + 1 : path);
}

static void push_source(cJSON *sources, const Source *source) {
    cJSON *array = push_array(sources);
    cJSON_AddItemToArray(array, json_file_name(source->name));
    cJSON_AddItemToArray(array, json_text(source->text));
}

static void add_sources(cJSON *root, const Reel *reel, const Source *home) {
    cJSON *sources = cJSON_AddArrayToObject(root, "sources");
    size_t number = reel->sources.count;
    for (size_t i = 0; i < reel->sources.count; i++) {
        push_source(sources, reel->sources.items[i]);
        number = reel->sources.items[i] == home ? i : number;
    }
    if (home && number == reel->sources.count)
        push_source(sources, home);
    cJSON_AddNumberToObject(root, "home", home ? (double)number : 0);
}

static void add_tables(cJSON *root, const Reel *reel) {
    cJSON *collectors = cJSON_AddArrayToObject(root, "collectors");
    for (Collector c = GC_RGC; c <= GC_NAIVE; c++) {
        const char *texts[] = {collector_name(c), collector_policy(c)->keeps};
        cJSON_AddItemToArray(collectors, cJSON_CreateStringArray(texts, 2));
    }
    cJSON *words = cJSON_AddArrayToObject(root, "words");
    for (Word i = 0; i < reel->words.strings.count; i++)
        cJSON_AddItemToArray(words, json_text(reel_word(reel, i)));
    cJSON *demands = cJSON_AddArrayToObject(root, "demands");
    for (size_t i = 0; i < reel->demands.count; i++) {
        cJSON *fields = push_array(demands);
        push(fields, reel->demands.items[i].field[0]);
        push(fields, reel->demands.items[i].field[1]);
    }
    cJSON *pieces = cJSON_AddArrayToObject(root, "pieces");
    for (uint32_t i = 0; i < reel->pieces.strings.count; i++)
        push_piece(pieces, reel_piece(reel, i));
    cJSON *shots = cJSON_AddArrayToObject(root, "shots");
    for (size_t i = 0; i < reel->shots.count; i++)
        push_shot(shots, i > 0 ? &reel->shots.items[i - 1] : &(Shot){0}, &reel->shots.items[i]);
}

// In JSON these characters occur only in strings, where an escape means the same. Only `</` and
// `<!` mean anything to HTML inside a script.
static void add_script_safe(const char *json, Text *out) {
    for (; *json; json++) {
        if (json[0] == '<' && (json[1] == '/' || json[1] == '!')) {
            text_add(out, *++json == '/' ? "<\\/" : "<\\u0021");
        } else if (strncmp(json, "\u2028", 3) == 0 || strncmp(json, "\u2029", 3) == 0) {
            json += 2;
            text_add(out, *json == '\xA8' ? "\\u2028" : "\\u2029");
        } else {
            text_add_char(out, *json);
        }
    }
}

void page_add_data(const Reel *reel, PageOptions options, Text *data) {
    cJSON *root = cJSON_CreateObject();
    cJSON_AddItemToObject(root, "title", json_file_name(options.title));
    cJSON_AddItemToObject(root, "notice", json_text(options.notice));
    cJSON *companion = cJSON_AddArrayToObject(root, "companion"); // bytes, to make a URL of
    for (const char *byte = options.companion; byte && *byte; byte++)
        push(companion, (unsigned char)*byte);
    cJSON_AddNumberToObject(root, "collector", options.collector);
    add_sources(root, reel, options.source);
    add_tables(root, reel);
    char *json = cJSON_PrintUnformatted(root);
    cJSON_Delete(root);
    if (!json)
        memory_exhausted();
    add_script_safe(json, data);
    cJSON_free(json);
}

void page_write(const char *data, Text *html) {
    const char *const parts[] = {
        embedded_page_css,       embedded_page_figure_css, data,
        embedded_page_camera_js, embedded_page_stage_js,   embedded_page_js};
    const char *rest = embedded_page_html;
    for (size_t i = 0; i < COUNT_OF(parts); i++) { // each takes the place of a {{name}}, in order
        text_add_bytes(html, rest, (size_t)(strstr(rest, "{{") - rest));
        text_add(html, parts[i]);
        rest = strstr(rest, "}}") + 2;
    }
    text_add(html, rest);
}

void page_write_companion(const char *data, Text *script) {
    text_format(script, "lazyheapUpdate(%s);\n", data);
}
