#include "viz/scene/source/labels.h"

enum { FIELD_SIZE = 34, LINE_HEIGHT = 22, NAME_HEIGHT = 17, NAME_SIZE = 13, MARGIN = 8 };

Fate box_fate(const ShownBox *box, Collector collector) {
    return collector_in(box->kept, collector) ? FATE_KEPT
           : box->reachable                   ? FATE_RECLAIMED
                                              : FATE_UNREACHABLE;
}

const char *port_of_piece(Arena *arena, size_t text, size_t piece) {
    return arena_format(arena, "t%zup%zu", text, piece);
}

// A viewer drops the spaces at the ends of a text, unless they are no-break spaces.
LabelCell *label_add_code(Label *line, const char *code, int size, const char *colour,
                          const char *fill) {
    Text text = {0};
    for (const char *at = code; *at; at++) {
        if (*at == ' ' && (at == code || at[-1] == ' ' || at[1] == '\0'))
            text_add(&text, "\u00A0");
        else
            text_add_char(&text, *at);
    }
    LabelCell *cell = label_add_cell(
        line, (LabelCell){.is_left = true,
                          .width = label_code_width(utf8_width(code, strlen(code)), size),
                          .fill = fill});
    label_add_text(line, FACE_CODE, size, colour, &text);
    return cell;
}

typedef struct {
    const ShownBox *box;
    Collector collector;
    Palette palette;
} Painter;

static const char *ink_of(const Painter *p, const BoxPiece *piece) {
    if (piece->is_dropped)
        return COLOUR_ALARM;
    if (collector_in(piece->dead, p->collector))
        return collector_in(p->box->kept, p->collector) ? COLOUR_DEAD : p->palette.ink;
    return piece->is_reference || piece->is_name ? COLOUR_LIVE : p->palette.ink;
}

// Adds the pieces from `first` to the end of their line, and returns the index of the next.
static size_t add_line(const Painter *p, Label *line, size_t which, size_t first, int height) {
    const BoxText *text = &p->box->texts[which];
    size_t i = first;
    for (; i < text->count && (i == first || !text->items[i].starts_line); i++) {
        const BoxPiece *piece = &text->items[i];
        LabelCell *cell =
            label_add_code(line, piece->text, TEXT_CODE, ink_of(p, piece),
                           piece->in_redex && !p->box->is_redex ? COLOUR_REDEX : NULL);
        cell->height = height;
        cell->port = piece->is_reference ? port_of_piece(line->arena, which, i) : NULL;
    }
    return i;
}

static void add_lines(const Painter *p, Label *lines, size_t which) {
    const BoxText *text = &p->box->texts[which];
    bool is_one_line = true;
    for (size_t i = 0; i < text->count; i++)
        is_one_line &= !text->items[i].starts_line;
    for (size_t i = 0; i < text->count;)
        i = add_line(
            p, label_add_table(lines, (LabelCell){.starts_row = true, .is_left = true}, (Label){0}),
            which, i,
            is_one_line ? FIELD_SIZE - 8 + 4 * (p->box->kind != SHOWN_PAIR) : LINE_HEIGHT);
}

static void add_field(const Painter *p, Label *pair, size_t which) {
    const BoxText *text = &p->box->texts[which];
    bool is_live = text->count > 0 && !collector_in(text->items[0].dead, p->collector);
    LabelCell field = {
        .width = FIELD_SIZE, .height = FIELD_SIZE, .port = which == 0 ? "car" : "cdr"};
    if (text->count == 1 && !text->items[0].in_redex && !text->is_delayed) {
        const BoxPiece *piece = &text->items[0];

        label_add_cell(pair, field);
        label_add_span(pair,
                       (LabelSpan){FACE_CODE, TEXT_CODE, ink_of(p, piece), .text = piece->text});
        return;
    }
    field.fill = text->is_delayed && is_live ? style_of_cell(CELL_CLOSURE, FATE_KEPT).fill : NULL;
    add_lines(p, label_add_table(pair, field, (Label){0}), which);
}

static void add_role(Label *label, const char *role, const char *after) {
    label_add_span(label, (LabelSpan){FACE_ITALIC, NAME_SIZE, COLOUR_NOTE,
                                      .text = arena_format(label->arena, "%s%s", role, after)});
}

static void add_caption(const Painter *p, Label *label, bool is_here) {
    if (!p->box->name && !p->box->role)
        return;
    label_add_cell(label, (LabelCell){.starts_row = true, .is_right = true, .height = NAME_HEIGHT});
    if (is_here && p->box->role)
        add_role(label, p->box->role, p->box->name ? " " : "");
    if (is_here && p->box->name)
        label_add_span(label,
                       (LabelSpan){FACE_CODE, NAME_SIZE, p->palette.note, .text = p->box->name});
}

// A pair with a name has as much room on its other side, so that all pairs of a list lie on one
// line.
static Label *pair_label(Arena *arena, const Painter *p, bool has_name_below) {
    Label *label = label_new(arena, (Label){0});
    add_caption(p, label, !has_name_below);
    Label *pair = label_add_table(label, (LabelCell){.starts_row = true},
                                  (Label){.cell_border = 1,
                                          .padding = 3,
                                          .line = p->palette.line,
                                          .fill = p->palette.fill,
                                          .port = "box"});
    add_field(p, pair, 0);
    add_field(p, pair, 1);
    add_caption(p, label, has_name_below);
    return label;
}

// A closure is round, since it is not yet a value. One that is being evaluated has a thick outline.
static Label *code_label(Arena *arena, const Painter *p) {
    const ShownBox *box = p->box;
    Label *label = label_new(
        arena, (Label){.border = box->kind == SHOWN_HOLE || box->is_redex ? 2 : 1,
                       .line = p->palette.line,
                       .fill = box->is_redex ? COLOUR_REDEX : p->palette.fill,
                       .is_rounded = box->kind != SHOWN_FUNCTION && box->kind != SHOWN_DATA});
    label_add_cell(label, (LabelCell){.width = MARGIN, .port = "start"});
    if (box->role) {
        label_add_cell(label, (LabelCell){0});
        add_role(label, box->role, ":\u00A0\u00A0");
    }
    if (box->name)
        label_add_code(label, arena_format(arena, "%s = ", box->name), NAME_SIZE, p->palette.note,
                       NULL);
    add_lines(p, label_add_table(label, (LabelCell){0}, (Label){0}), 0);
    label_add_cell(label, (LabelCell){.width = MARGIN, .port = "end"});
    return label;
}

static Label *words_label(Arena *arena, Label look, Face face, const char *colour,
                          const char *words) {
    Label *label = label_new(arena, look);
    label_add_cell(label, (LabelCell){.height = FIELD_SIZE - 2});
    label_add_span(label, (LabelSpan){face, TEXT_CODE, colour, .text = words});
    return label;
}

Label *label_of_box(Arena *arena, const ShownBox *box, Collector collector, bool has_name_below) {
    Fate fate = box_fate(box, collector);
    CellKind kind = box->kind <= SHOWN_DATA || box->kind == SHOWN_FOLDED_LIST ? CELL_PAIR
                    : box->kind == SHOWN_FUNCTION                             ? CELL_FUNCTION
                                                                              : CELL_CLOSURE;
    Painter p = {box, collector,
                 box->kind == SHOWN_HOLE || box->kind == SHOWN_FOLDED_STACK
                     ? style_of_evaluation(fate)
                     : style_of_cell(kind, fate)};
    if (box->kind == SHOWN_ROOT)
        return words_label(arena, (Label){.padding = 3}, FACE_BOLD_CODE,
                           collector_in(box->texts[0].items[0].dead, collector) ? COLOUR_GREYED
                                                                                : "black",
                           box->name);
    if (box->kind >= SHOWN_FOLDED_LIST)
        return words_label(arena,
                           (Label){.border = 1,
                                   .padding = 5,
                                   .line = p.palette.line,
                                   .fill = p.palette.fill,
                                   .is_dashed = true},
                           FACE_PLAIN, p.palette.ink, box->name);
    return box->kind == SHOWN_PAIR ? pair_label(arena, &p, has_name_below) : code_label(arena, &p);
}
