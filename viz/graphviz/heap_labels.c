#include "viz/graphviz/heap_labels.h"

#include "viz/graphviz/graph.h"
#include "viz/scene/wording.h"

#include <inttypes.h>
#include <string.h>

// Sizes are in points. A character of the code font is 0.6 of its size wide.
enum { SMALL = 12, NORMAL = 15, LARGE = 18, FIELD_SIZE = 30 };

typedef enum { PLAIN, BOLD, ITALIC, CODE, BOLD_CODE } Face;

// Graphviz rejects an element with nothing in it, so empty text becomes a space.
static void add_span(Text *out, Face face, int size, const char *colour, const char *text) {
    bool bold = face == BOLD || face == BOLD_CODE;
    text_format(out, "<font%s point-size=\"%d\" color=\"%s\">",
                face >= CODE ? " face=\"" GRAPH_FONT_CODE "\"" : "", size, colour);
    text_add(out, bold ? "<b>" : face == ITALIC ? "<i>" : "");
    graph_add_escaped(out, *text ? text : " ");
    text_add(out, bold ? "</b></font>" : face == ITALIC ? "</i></font>" : "</font>");
}

// Frees the text.
static void add_text_span(Text *out, Face face, int size, const char *colour, Text *text) {
    add_span(out, face, size, colour, text_string(text));
    text_free(text);
}

#define OPEN_PLAIN_TABLE "<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\">"

static void add_step(const Scene *scene, Text *out) {
    Text text = {0};
    text_add(out, OPEN_PLAIN_TABLE "<tr><td align=\"left\">");
    text_add(&text, "step ");
    text_add_count(&text, scene->step);
    text_add(&text, "  "); // here, since some viewers drop the spaces at the start of a span
    add_text_span(out, BOLD, LARGE, "black", &text);
    if (scene->rule)
        text_format(&text, "after %s, ", scene->rule);
    text_add(&text, scene->is_done ? "finished" : scene->failure ? "stopped at: " : "next: ");
    add_text_span(out, PLAIN, LARGE, "black", &text);
    if (!scene->is_done)
        add_span(out, CODE, LARGE, "black", scene->next);
    text_add(out, "</td></tr>");
}

void label_heading(const Scene *scene, const Collector *collector, Text *out) {
    add_step(scene, out);
    if (scene->failure) {
        text_add(out, "<tr><td align=\"left\" height=\"24\">");
        add_span(out, BOLD, NORMAL, COLOUR_ALARM, scene->failure);
        text_add(out, "</td></tr>");
    }
    Text census = {0};
    wording_census(scene, collector, &census);
    text_add(out, "<tr><td align=\"left\" height=\"24\">");
    add_text_span(out, PLAIN, NORMAL, COLOUR_NOTE, &census);
    text_add(out, "</td></tr><tr><td height=\"6\"></td></tr></table>");
}

void label_panel(const Scene *scene, Collector collector, Text *out) {
    Text text = {0};
    wording_keeps(scene, collector, &text);
    add_text_span(out, BOLD, LARGE, "black", &text);
}

// `n`, or `n = 5` if the value is not at the end of an edge.
static void add_slot_name(Text *out, const Slot *slot, Face face, const char *colour) {
    Text text = {0};
    text_add(&text, slot->name);
    if (!slot_is_edge(slot))
        text_format(&text, " = %s", slot->text);
    add_text_span(out, face, NORMAL, colour, &text);
}

static void add_omitted(Text *out, size_t omitted, const char *colour) {
    if (omitted == 0)
        return;
    Text text = {0};
    text_add(&text, "and ");
    wording_count(&text, omitted, "more", "more");
    text_add(out, "<tr><td colspan=\"2\">");
    add_text_span(out, ITALIC, SMALL, colour, &text);
    text_add(out, "</td></tr>");
}

// In points, enough for the liveness under any of the scene's collectors.
static size_t liveness_width(const Scene *scene, const Slot *slot) {
    size_t characters = 0;
    for (Collector c = 0; collector_next(scene->collectors, &c); c++) {
        Text text = {0};
        wording_liveness(slot, c, &text);
        characters = MAX(characters, utf8_width(text.bytes, text.length));
        text_free(&text);
    }
    return characters * NORMAL * 2 / 3 + 12;
}

static void add_root_row(const Scene *scene, const Slot *slot, Collector collector,
                         const char *port, Text *out) {
    bool live = collector_in(slot->live, collector);
    const char *ink = live ? "black" : COLOUR_GREYED;
    if (slot->role == ROLE_TARGET) {
        text_format(out, "<tr><td colspan=\"2\" align=\"left\" port=\"%s\">", port);
        add_slot_name(out, slot, ITALIC, ink);
    } else {
        Text liveness = {0};
        wording_liveness(slot, collector, &liveness);
        text_add(out, "<tr><td align=\"left\">");
        add_slot_name(out, slot,
                      slot->role == ROLE_MACHINE ? ITALIC
                      : live                     ? BOLD_CODE
                                                 : CODE,
                      ink);
        text_format(out, "</td><td align=\"left\" width=\"%zu\" port=\"%s\"%s>",
                    liveness_width(scene, slot), port,
                    live ? " bgcolor=\"" COLOUR_LIVE_FILL "\"" : "");
        add_text_span(out, live ? BOLD_CODE : CODE, NORMAL, live ? COLOUR_LIVE : ink, &liveness);
    }
    text_add(out, "</td></tr>");
}

// The heading says where the top frame is; each call below it says where it waits.
static void add_frame_title(const SceneFrame *frame, bool is_top, Text *out) {
    bool real = scene_frame_is_real(frame);
    text_format(out, "<tr><td colspan=\"2\" bgcolor=\"%s\">", real ? COLOUR_FRAME : "#dddddd");
    add_span(out, frame->kind == SCENE_CLOSURE ? BOLD_CODE : BOLD, NORMAL, real ? "white" : "black",
             frame->title);
    if (frame->code && !is_top && strcmp(frame->code, frame->title) != 0) {
        text_add(out, "<br/>");
        add_span(out, CODE, SMALL, "#e6e6e6", frame->code);
    }
    text_add(out, "</td></tr>");
}

static bool is_all_clutter(Slots slots) {
    for (size_t i = 0; i < slots.count; i++)
        if (!slots.items[i].is_clutter)
            return false;
    return slots.count > 0;
}

static void add_frame(const Scene *scene, size_t f, Collector collector, Text *out) {
    const SceneFrame *frame = &scene->frames.items[f];
    if (f > 0)
        text_add(out,
                 "<tr><td colspan=\"2\" border=\"0\" height=\"8\" cellpadding=\"0\"></td></tr>");
    if (frame->kind == SCENE_FOLDED_FRAMES) {
        text_format(out, "<tr><td colspan=\"2\" style=\"dashed\" height=\"44\" port=\"f%zus0\">",
                    f);
        add_span(out, BOLD, NORMAL, "black", frame->title);
        text_add(out, "</td></tr>");
        return;
    }
    add_frame_title(frame, f == 0, out);
    for (size_t i = 0; i < frame->slots.count; i++) {
        Text port = {0};
        text_format(&port, "f%zus%zu", f, i);
        if (!frame->slots.items[i].is_clutter)
            add_root_row(scene, &frame->slots.items[i], collector, port.bytes, out);
        text_free(&port);
    }
    add_omitted(out, frame->slots.omitted, COLOUR_NOTE);
}

void label_stack(const Scene *scene, Collector collector, Text *out) {
    text_add(out, "<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"4\" "
                  "color=\"" COLOUR_FRAME "\">");
    for (size_t f = 0; f < scene->frames.count; f++)
        if (!is_all_clutter(scene->frames.items[f].slots))
            add_frame(scene, f, collector, out);
    text_add(out, "</table>");
}

static void add_caption(const SceneCell *cell, const char *colour, Text *out) {
    Text text = {0};
    text_format(&text, "@%" PRIu64 "%s%s", cell->id, cell->name ? " " : "",
                cell->name ? cell->name : "");
    add_text_span(out, PLAIN, SMALL, colour, &text);
}

// A cell that has just changed has a tag that says how, above a thick outline.
static void add_tag(const SceneCell *cell, Text *out) {
    if (cell->mark == MARK_NONE)
        return;
    text_add(out, "<tr><td>");
    add_span(out, BOLD, SMALL, COLOUR_MARK,
             cell->mark == MARK_MADE ? "new" : mark_name(cell->mark));
    text_add(out, "</td></tr>");
}

static void add_field(const Slot *slot, size_t i, Collector collector, Palette palette, Text *out) {
    text_format(out, "<td port=\"s%zu\" width=\"%d\" height=\"%d\">", i, FIELD_SIZE, FIELD_SIZE);
    if (slot->contents == HOLDS_BOTTOM)
        add_span(out, BOLD, NORMAL, COLOUR_ALARM, slot->text);
    else if (!slot_is_edge(slot))
        add_span(out, PLAIN, NORMAL, palette.ink, slot->text);
    else
        add_span(out, CODE, NORMAL,
                 collector_in(slot->live, collector) ? COLOUR_LIVE : palette.note, "●");
    text_add(out, "</td>");
}

static void add_boxes(const SceneCell *cell, Collector collector, Palette palette, Text *out) {
    add_tag(cell, out);
    text_add(out, "<tr><td cellpadding=\"1\">");
    add_caption(cell, palette.note, out);
    text_add(out, "</td></tr>");
    text_format(out,
                "<tr><td><table port=\"box\" border=\"0\" cellborder=\"%d\" cellspacing=\"0\" "
                "cellpadding=\"4\" color=\"%s\" bgcolor=\"%s\"><tr>",
                cell->mark ? 2 : 1, cell->mark ? COLOUR_MARK : palette.line, palette.fill);
    for (size_t i = 0; i < cell->slots.count; i++)
        add_field(&cell->slots.items[i], i, collector, palette, out);
    text_add(out, "</tr></table></td></tr>");
}

// A closure is round, since it is not yet a value. A function is one: square, with a λ beside it.
static void add_code_box(const SceneCell *cell, Collector collector, Palette palette, Text *out) {
    bool is_function = cell->kind == CELL_FUNCTION;
    add_tag(cell, out);
    text_format(out,
                "<tr><td><table port=\"box\"%s border=\"%d\" cellborder=\"0\" cellspacing=\"0\" "
                "cellpadding=\"4\" color=\"%s\" bgcolor=\"%s\"><tr>",
                is_function ? "" : " style=\"rounded\"", cell->mark ? 3 : 1,
                cell->mark ? COLOUR_MARK : palette.line, palette.fill);
    if (is_function) {
        text_format(out, "<td rowspan=\"%zu\" bgcolor=\"%s\">",
                    1 + cell->slots.count + (cell->slots.omitted > 0), palette.line);
        add_span(out, BOLD, LARGE, "white", "λ");
        text_add(out, "</td>");
    }
    text_add(out, cell->code ? "<td>" : "<td colspan=\"2\">");
    add_caption(cell, palette.note, out);
    if (cell->code) {
        text_add(out, "</td><td>");
        add_span(out, CODE, NORMAL, palette.ink, cell->code);
    }
    text_add(out, "</td></tr>");
    for (size_t i = 0; i < cell->slots.count; i++) {
        const Slot *slot = &cell->slots.items[i];
        text_format(out, "<tr><td colspan=\"2\" align=\"right\" port=\"s%zu\">", i);
        add_slot_name(out, slot, PLAIN,
                      slot->contents == HOLDS_BOTTOM && cell->kind != CELL_HOLE ? COLOUR_ALARM
                      : collector_in(slot->live, collector)                     ? palette.ink
                                                                                : palette.note);
        text_add(out, "</td></tr>");
    }
    add_omitted(out, cell->slots.omitted, palette.note);
    text_add(out, "</table></td></tr>");
}

void label_cell(const SceneCell *cell, Collector collector, Text *out) {
    Palette palette = style_of_cell(cell->kind, cell_fate(cell, collector));
    text_add(out, OPEN_PLAIN_TABLE);
    if (cell->kind == CELL_ATOM || cell->kind == CELL_PAIR)
        add_boxes(cell, collector, palette, out);
    else
        add_code_box(cell, collector, palette, out);
    text_add(out, "</table>");
}

void label_fold(const Scene *scene, const SceneFold *fold, Collector collector, Text *out) {

    Palette palette = style_of_cell(CELL_PAIR, fold_fate(fold, collector));
    Text text = {0};
    wording_fold(fold, &text);
    text_format(out,
                "<table port=\"box\" style=\"dashed\" border=\"1\" cellborder=\"0\" "
                "cellspacing=\"0\" cellpadding=\"3\" color=\"%s\" bgcolor=\"%s\"><tr><td>",
                palette.line, palette.fill);
    add_text_span(out, BOLD, NORMAL, palette.ink, &text);
    text_add(out, "</td></tr>");
    bool partly_kept = false;
    for (Collector c = 0; collector_next(scene->collectors, &c); c++)
        partly_kept |= fold->kept[c] > 0 && fold->kept[c] < fold->cells;
    if (partly_kept) {
        text_add_count(&text, fold->kept[collector]);
        text_add(&text, " kept");
        text_add(out, "<tr><td>");
        add_text_span(out, PLAIN, SMALL, palette.note, &text);
        text_add(out, "</td></tr>");
    }
    text_add(out, "</table>");
}
