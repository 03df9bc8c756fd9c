#include "viz/page/page_figure.h"

#include "viz/scene/xml.h"

#include <inttypes.h>
#include <string.h>

enum { FIELD_WIDTH = 38, LINE = 20, PADDING = 9, LAMBDA_WIDTH = 24, FOLD_WIDTH = 116 };
// In characters. A black hole is narrow, since it stands where a pair soon will.
enum { MOST_CONSTANT = 14, MOST_CAPTION = 16, MOST_CODE = 20, MOST_HOLE = 12 };

static size_t characters(const char *text) {
    return utf8_count(text, strlen(text));
}

int code_width(size_t characters) {
    return (int)(characters * 29 / 3);
}

static size_t bytes_of(const char *text, size_t count) {
    return utf8_prefix(text, strlen(text), count);
}

static size_t columns_of(const char *text, size_t most) {
    return utf8_width(text, bytes_of(text, most));
}

void svg_text(Text *svg, const char *class, int x, int y, const char *text, size_t most) {
    text_format(svg, "<text class='%s' x='%d' y='%d'>", class, x, y);
    Text shown = {0};
    bool is_cut = characters(text) > most;
    text_add_bytes(&shown, text, bytes_of(text, is_cut ? most - 1 : most));
    text_add(&shown, is_cut ? "…" : "");
    xml_add_text(svg, text_string(&shown));
    text_free(&shown);
    if (is_cut) {
        text_add(svg, "<title>");
        xml_add_text(svg, text);
        text_add(svg, "</title>");
    }
    text_add(svg, "</text>");
}

const char *figure_keep(Figure *figure, Text *text) {
    const char *kept = arena_string(&figure->arena, text_string(text), text->length);
    text_free(text);
    return kept;
}

void figure_add_arrow(Figure *figure, const Scene *scene, Arrow arrow) {
    if (!slot_is_edge(&arrow.slot))
        return;
    arrow.head = arrow.slot.target + (arrow.slot.contents == HOLDS_FOLD ? scene->cells.count : 0);
    if (arrow.head < scene->cells.count + scene->folds.count)
        VEC_PUSH(figure->arrows, arrow);
}

// The box that is being drawn is the figure's next.
static void add_port(Figure *figure, const Scene *scene, ArrowKind kind, Slots slots, size_t i,
                     Point port) {
    figure_add_arrow(figure, scene, (Arrow){kind, figure->boxes.count, 0, i, port, slots.items[i]});
}

static void draw_fields(Figure *figure, const Scene *scene, Box *box, Text *svg) {
    Slots slots = box->cell->slots;
    box->height = FIELD_HEIGHT;
    for (size_t i = 0; i < slots.count; i++) {
        const Slot *slot = &slots.items[i];
        int width = slot_is_edge(slot) ? 0 : code_width(columns_of(slot->text, MOST_CONSTANT)) + 9;
        width = MAX(width, FIELD_WIDTH);
        Point middle = {box->width + width / 2, FIELD_HEIGHT / 2};
        text_format(svg, "<rect class='box' x='%d' width='%d' height='%d'/>", box->width, width,
                    FIELD_HEIGHT);
        if (!slot_is_edge(slot))
            svg_text(svg, slot->contents == HOLDS_BOTTOM ? "middle bottom" : "middle", middle.x,
                     middle.y + 6, slot->text, MOST_CONSTANT);
        add_port(figure, scene, i == 0 ? ARROW_CAR : ARROW_CDR, slots, i, middle);
        box->width += width;
    }
}

// The code goes on one line or two, parted at a blank if there is one.
static void split_code(Figure *figure, const char *code, size_t most, const char *lines[2]) {
    size_t end = bytes_of(code, most);
    size_t blank = end;
    while (code[end] && blank > 0 && code[blank] != ' ')
        blank--;
    end = blank > 0 ? blank : end;
    lines[0] = arena_string(&figure->arena, code, end);
    lines[1] = code + end + (code[end] == ' ');
}

static const char *operand_text(Figure *figure, const Slot *slot) {
    return slot_is_edge(slot) ? slot->name
                              : arena_format(&figure->arena, "%s = %s", slot->name, slot->text);
}

static void draw_code(Figure *figure, const Scene *scene, Box *box, Text *svg) {
    const SceneCell *cell = box->cell;
    bool is_small = cell->kind == CELL_HOLE && cell->code;
    size_t most = cell->kind == CELL_HOLE ? MOST_HOLE : MOST_CODE;
    const char *lines[2];
    split_code(figure, cell->code ? cell->code : "answer", most, lines);
    size_t line_count = *lines[1] ? 2 : 1;
    int inner = code_width(MAX(columns_of(lines[0], most), columns_of(lines[1], most)));
    inner = is_small ? inner * 7 / 8 : inner;
    for (size_t i = 0; i < cell->slots.count; i++) {
        const char *text = operand_text(figure, &cell->slots.items[i]);
        inner = MAX(inner, code_width(columns_of(text, MOST_CODE)) * 7 / 8);
    }
    int left = PADDING + (cell->kind == CELL_FUNCTION ? LAMBDA_WIDTH : 0);
    size_t rows = line_count + cell->slots.count + (cell->slots.omitted > 0);
    box->width = left + MAX(inner, cell->slots.omitted ? 100 : FIELD_WIDTH) + PADDING;
    box->height = FIELD_HEIGHT - LINE + (int)rows * LINE - (rows > 1 ? 4 : 0);
    text_format(svg, "<rect class='box' width='%d' height='%d' rx='%d'/>", box->width, box->height,
                cell->kind == CELL_FUNCTION ? 0 : 13);
    if (cell->kind == CELL_FUNCTION) {
        text_format(svg, "<rect class='band' width='%d' height='%d'/>", LAMBDA_WIDTH, box->height);
        svg_text(svg, "middle lambda", LAMBDA_WIDTH / 2, box->height / 2 + 6, "λ", 1);
    }
    int y = rows > 1 ? 21 : 23;
    for (size_t i = 0; i < line_count; i++, y += LINE)
        svg_text(svg, is_small ? "small" : "code", left, y, lines[i], most);
    for (size_t i = 0; i < cell->slots.count; i++, y += LINE) {
        const Slot *slot = &cell->slots.items[i];
        svg_text(svg, slot->contents == HOLDS_BOTTOM ? "small end bottom" : "small end",
                 box->width - PADDING, y, operand_text(figure, slot), MOST_CODE);
        add_port(figure, scene, ARROW_OTHER, cell->slots, i, (Point){box->width, y - 5});
    }
    if (cell->slots.omitted > 0)
        svg_text(svg, "note end", box->width - PADDING, y,
                 arena_format(&figure->arena, "and %zu more", cell->slots.omitted), SIZE_MAX);
}

static void draw_caption(Figure *figure, const SceneCell *cell, Text *svg) {
    bool has_name = cell->name && (cell->code || cell->kind != CELL_HOLE);
    const char *caption = arena_format(&figure->arena, "@%" PRIu64 "%s%s", cell->id,
                                       has_name ? " " : "", has_name ? cell->name : "");
    svg_text(svg, "note caption", 2, -6, caption, MOST_CAPTION);
    if (cell->mark) {
        text_truncate(svg, svg->length - strlen("</text>"));
        text_format(svg, "<tspan class='tag'> %s</tspan></text>",
                    cell->mark == MARK_MADE ? "new" : mark_name(cell->mark));
    }
}

static void add_cell(Figure *figure, const Scene *scene, const SceneCell *cell) {
    Box box = {.key = cell->id, .cell = cell};
    Text svg = {0};
    if (cell->kind == CELL_ATOM || cell->kind == CELL_PAIR)
        draw_fields(figure, scene, &box, &svg);
    else
        draw_code(figure, scene, &box, &svg);
    draw_caption(figure, cell, &svg);
    box.svg = figure_keep(figure, &svg);
    VEC_PUSH(figure->boxes, box);
}

static void add_fold(Figure *figure, const Scene *scene, const SceneFold *fold) {
    static const char *const adjectives[] = {"more", "other", "unreachable"};
    Box box = {fold->kind == FOLD_RUN ? fold->first_id : (uint64_t)INT64_MAX - fold->kind,
               NULL,
               fold,
               FOLD_WIDTH,
               FIELD_HEIGHT + 8,
               NULL};
    Text svg = {0};
    Text count = {0};
    text_add_count(&count, fold->cells);
    text_format(&svg, "<rect class='box' width='%d' height='%d'/>", box.width, box.height);
    svg_text(&svg, "middle count", box.width / 2, 19, figure_keep(figure, &count), SIZE_MAX);
    svg_text(&svg, "middle note", box.width / 2, 36,
             arena_format(&figure->arena, "%s cell%s", adjectives[fold->kind], plural(fold->cells)),
             SIZE_MAX);
    for (size_t i = 0; i < fold->slots.count; i++)
        add_port(figure, scene, ARROW_OTHER, fold->slots, i, (Point){box.width, 18 + 6 * (int)i});
    box.svg = figure_keep(figure, &svg);
    VEC_PUSH(figure->boxes, box);
}

void figure_label_box(const Box *box, Collector collector, Text *svg) {
    size_t kept = box->fold ? box->fold->kept[collector] : 0;
    if (kept == 0 || kept == box->fold->cells)
        return;
    Text label = {0};
    text_add_count(&label, kept);
    text_add(&label, " kept");
    svg_text(svg, "note caption", 2, -6, label.bytes, SIZE_MAX);
    text_free(&label);
}

Figure figure_new(const Scene *scene, Columns columns, size_t max_nodes) {
    Figure figure = {0};
    for (size_t i = 0; i < scene->cells.count; i++)
        add_cell(&figure, scene, &scene->cells.items[i]);
    for (size_t i = 0; i < scene->folds.count; i++)
        add_fold(&figure, scene, &scene->folds.items[i]);
    figure_add_stack(&figure, scene, columns, max_nodes);
    return figure;
}

void figure_free(Figure *figure) {
    free(figure->boxes.items);
    free(figure->rows.items);
    free(figure->arrows.items);
    arena_free(&figure->arena);
}
