#include "viz/graphviz/markup.h"

#include "viz/graphviz/graph.h"

static void add_number(Text *out, const char *attribute, int number) {
    if (number > 0)
        text_format(out, " %s=\"%d\"", attribute, number);
}

static void add_word(Text *out, const char *attribute, const char *word) {
    if (word)
        text_format(out, " %s=\"%s\"", attribute, word);
}

// Graphviz rejects an element with nothing in it, so empty text becomes a space.
static void add_span(const LabelSpan *span, Text *out) {
    bool bold = span->face == FACE_BOLD || span->face == FACE_BOLD_CODE;
    text_format(out, "%s<font%s point-size=\"%d\" color=\"%s\">", span->starts_line ? "<br/>" : "",
                span->face >= FACE_CODE ? " face=\"" GRAPH_FONT_CODE "\"" : "", span->size,
                span->colour);
    text_add(out, bold ? "<b>" : span->face == FACE_ITALIC ? "<i>" : "");
    graph_add_escaped(out, *span->text ? span->text : " ");
    text_add(out, bold ? "</b></font>" : span->face == FACE_ITALIC ? "</i></font>" : "</font>");
}

static void add_table(const Label *label, int spare_width, Text *out);

static void add_cell(const LabelCell *cell, Text *out) {
    text_add(out, "<td");
    add_number(out, "colspan", cell->spans_two ? 2 : 0);
    add_word(out, "align", cell->is_left ? "left" : cell->is_right ? "right" : NULL);
    add_word(out, "port", cell->port);
    add_number(out, "width", cell->width);
    add_number(out, "height", cell->height);
    add_word(out, "bgcolor", cell->fill);
    add_word(out, "style", cell->is_dashed ? "dashed" : NULL);
    text_add(out, cell->is_bare ? " border=\"0\" cellpadding=\"0\">" : ">");
    if (cell->table)
        add_table(cell->table, cell->is_left ? cell->drawn_width - cell->table->drawn_width : 0,
                  out);
    for (const LabelSpan *span = cell->spans; span; span = span->next)
        add_span(span, out);
    text_add(out, "</td>");
}

// Graphviz stretches a table to the width of the cell that it is in. So a line of code gets an
// empty cell at its end, which takes up the spare width.
static void add_table(const Label *label, int spare_width, Text *out) {
    text_format(out, "<table border=\"%d\" cellborder=\"%d\" cellspacing=\"0\" cellpadding=\"%d\"",
                label->border, label->cell_border, label->padding);
    add_word(out, "port", label->port);
    add_word(out, "style", label->is_rounded ? "rounded" : label->is_dashed ? "dashed" : NULL);
    add_word(out, "color", label->line);
    add_word(out, "bgcolor", label->fill);
    text_add(out, label->cells ? "><tr>" : "><tr><td></td>");
    for (const LabelCell *cell = label->cells; cell; cell = cell->next) {
        text_add(out, cell->starts_row && cell != label->cells ? "</tr><tr>" : "");
        add_cell(cell, out);
    }
    if (spare_width > 0)
        text_format(out, "<td width=\"%d\"></td>", spare_width);
    text_add(out, "</tr></table>");
}

void markup_of_label(Label *label, Text *out) {
    label_measure(label);
    add_table(label, 0, out);
}
