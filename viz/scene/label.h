// What is written in a box of a picture, as a table of text. Graphviz draws it from its markup, and
// a page draws it itself. Sizes are in points.
#ifndef VIZ_SCENE_LABEL_H
#define VIZ_SCENE_LABEL_H

#include "core/base/arena.h"
#include "core/base/text.h"

typedef enum { FACE_PLAIN, FACE_BOLD, FACE_ITALIC, FACE_CODE, FACE_BOLD_CODE } Face;

enum { TEXT_SMALL = 12, TEXT_NORMAL = 15, TEXT_CODE = 16, TEXT_LARGE = 18 };

typedef struct LabelSpan {
    Face face;
    int size;
    const char *colour;
    const char *text;
    bool starts_line;
    struct LabelSpan *next;
} LabelSpan;

typedef struct Label Label;

// It holds spans or a table.
typedef struct LabelCell {
    bool starts_row;
    bool spans_two; // columns
    bool is_left, is_right;
    bool is_dashed, is_bare; // the latter has no border and no padding
    bool is_name;            // of a variable, which a reader of a page can point at
    int width, height;       // at least
    const char *fill;
    const char *port; // the name by which arrows find it
    LabelSpan *spans;
    Label *table;

    int drawn_width, drawn_height; // see label_measure
    struct LabelCell *next;
} LabelCell;

struct Label {
    int border, cell_border, padding;
    const char *line, *fill;
    const char *port;
    bool is_rounded, is_dashed;

    int drawn_width, drawn_height;
    LabelCell *cells, *last_cell;
    Arena *arena;
};

// A table with the look of `like`, and no cells.
Label *label_new(Arena *arena, Label like);
// The first cell of a table always starts a row.
LabelCell *label_add_cell(Label *label, LabelCell cell);
// These add to the last cell. The first copies its text, and the second frees it.
void label_add_span(Label *label, LabelSpan span);
void label_add_text(Label *label, Face face, int size, const char *colour, Text *text);
// Adds a cell that holds a new table, and returns that.
Label *label_add_table(Label *label, LabelCell cell, Label like);

// All characters of code are alike, and a little over 0.6 of their size wide.
static inline int label_code_width(size_t columns, int size) {
    return ((int)columns * 61 * size + 50) / 100;
}

// The room between the edge of a cell and what is in it.
static inline int label_margin(const Label *table, const LabelCell *cell) {
    return cell->is_bare ? 0 : table->padding + table->cell_border;
}

// Sets the drawn sizes of the table and of all in it, from the widths that our fonts have. The
// cells of each row then fill the table's width, inside its border.
void label_measure(Label *label);

#endif
