#include "viz/scene/label.h"

#include "core/base/memory.h"

#include <assert.h>

Label *label_new(Arena *arena, Label like) {
    like.arena = arena;
    like.cells = like.last_cell = NULL;
    return arena_copy(arena, &like, 1, sizeof like);
}

LabelCell *label_add_cell(Label *label, LabelCell cell) {
    cell.starts_row |= !label->cells;
    LabelCell *added = arena_copy(label->arena, &cell, 1, sizeof cell);
    *(label->cells ? &label->last_cell->next : &label->cells) = added;
    return label->last_cell = added;
}

void label_add_span(Label *label, LabelSpan span) {
    LabelSpan **end = &label->last_cell->spans;
    while (*end)
        end = &(*end)->next;
    span.text = arena_string(label->arena, span.text, strlen(span.text));
    *end = arena_copy(label->arena, &span, 1, sizeof span);
}

void label_add_text(Label *label, Face face, int size, const char *colour, Text *text) {
    label_add_span(label, (LabelSpan){face, size, colour, .text = text_string(text)});
    text_free(text);
}

Label *label_add_table(Label *label, LabelCell cell, Label like) {
    cell.table = label_new(label->arena, like);
    return label_add_cell(label, cell)->table;
}

// For text that is not code, this is a generous guess.
static int width_of(const LabelSpan *span) {
    int hundredths = 0; // of the font's size, beyond what code would take
    for (const char *at = span->text; *at && span->face < FACE_CODE; at++)
        hundredths += (strchr(" (),.-:/fijlrt", *at) ? -26
                       : strchr("@mwMW", *at)        ? 32
                                                     : 0) +
                      (span->face == FACE_BOLD ? 5 : 0);
    return label_code_width(utf8_width(span->text, strlen(span->text)), span->size) +
           hundredths * span->size / 100;
}

static void measure_cell(const Label *label, LabelCell *cell) {
    int width = 0;
    int height = 0;
    int line = 0;
    if (cell->table) {
        label_measure(cell->table);
        width = cell->table->drawn_width;
        height = cell->table->drawn_height;
    }
    for (const LabelSpan *span = cell->spans; span; span = span->next) {
        bool starts_line = span->starts_line || span == cell->spans;
        line = (starts_line ? 0 : line) + width_of(span);
        height += starts_line ? span->size * 6 / 5 : 0;
        width = MAX(width, line);
    }
    int margin = 2 * label_margin(label, cell);
    cell->drawn_width = MAX(cell->width, width + margin);
    cell->drawn_height = MAX(cell->height, height + margin);
}

// A table of one row may have any number of cells. Any other has at most two columns.
void label_measure(Label *label) {
    int columns[2] = {0};
    int widest = 0;
    int height = 0;
    for (LabelCell *row = label->cells, *end; row; row = end) {
        int row_height = 0;
        int row_width = 0;
        size_t count = 0;
        for (end = row; end && (end == row || !end->starts_row); end = end->next, count++) {
            measure_cell(label, end);
            row_height = MAX(row_height, end->drawn_height);
            row_width += end->drawn_width;
            if (count < 2 && !end->spans_two)
                columns[count] = MAX(columns[count], end->drawn_width);
        }
        assert(count <= 2 || (row == label->cells && !end));
        for (LabelCell *cell = row; cell != end; cell = cell->next)
            cell->drawn_height = row_height;
        widest = MAX(MAX(widest, row_width), columns[0] + columns[1]);
        height += row_height;
    }
    for (LabelCell *cell = label->cells; cell; cell = cell->next) {
        LabelCell *second = cell->next && !cell->next->starts_row ? cell->next : NULL;
        if (cell->starts_row && !second) {
            cell->drawn_width = widest;
        } else if (cell->starts_row && (!second->next || second->next->starts_row)) {
            cell->drawn_width = columns[0];
            second->drawn_width = widest - columns[0];
        }
    }
    label->drawn_width = widest + 2 * label->border;
    label->drawn_height = height + 2 * label->border;
}
