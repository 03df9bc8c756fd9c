#include "viz/scene/machine/labels.h"

#include "viz/scene/wording.h"

#include <inttypes.h>

enum { FIELD_SIZE = 30 };

#define WHOLE_ROW .starts_row = true, .spans_two = true

static void add_span(Label *label, Face face, int size, const char *colour, const char *text) {
    label_add_span(label, (LabelSpan){face, size, colour, .text = text});
}

const char *port_of_root(Arena *arena, size_t frame, size_t slot) {
    return arena_format(arena, "f%zus%zu", frame, slot);
}

const char *port_of_slot(Arena *arena, size_t slot) {
    return slot == 0 ? "s0" : slot == 1 ? "s1" : arena_format(arena, "s%zu", slot);
}

// `n`, or `n = 5` if the value is not at the end of an edge.
static void add_slot_name(Label *label, const Slot *slot, Face face, const char *colour) {
    add_span(label, face, TEXT_NORMAL, colour,
             slot_is_edge(slot) ? slot->name
                                : arena_format(label->arena, "%s = %s", slot->name, slot->text));
}

static void add_omitted(Label *label, size_t omitted, const char *colour) {
    if (omitted == 0)
        return;
    Text text = {0};
    text_add(&text, "and ");
    wording_count(&text, omitted, "more", "more");
    label_add_cell(label, (LabelCell){WHOLE_ROW});
    label_add_text(label, FACE_ITALIC, TEXT_SMALL, colour, &text);
}

// The stack.

// In points, enough for the liveness under any of the scene's collectors.
static int liveness_width(const Scene *scene, const Slot *slot) {
    size_t columns = 0;
    for (Collector c = 0; collector_next(scene->collectors, &c); c++) {
        const char *liveness = wording_liveness(slot, c);
        columns = MAX(columns, MIN(utf8_width(liveness, strlen(liveness)), MAX_PATHS_WIDTH));
    }
    return (int)columns * TEXT_NORMAL * 2 / 3 + 12;
}

static void add_root_row(Label *stack, const Scene *scene, const Slot *slot, Collector collector,
                         const char *port) {
    bool live = collector_in(slot->live, collector);
    const char *ink = live ? "black" : COLOUR_GREYED;
    Face face = live ? FACE_BOLD_CODE : FACE_CODE;
    if (slot->role == ROLE_TARGET) {
        label_add_cell(stack,
                       (LabelCell){WHOLE_ROW, .is_left = true, .is_name = true, .port = port});
        add_slot_name(stack, slot, FACE_ITALIC, ink);
        return;
    }
    label_add_cell(stack, (LabelCell){.starts_row = true, .is_left = true, .is_name = true});
    add_slot_name(stack, slot, slot->role == ROLE_MACHINE ? FACE_ITALIC : face, ink);
    label_add_cell(stack, (LabelCell){.is_left = true,
                                      .width = liveness_width(scene, slot),
                                      .fill = live ? COLOUR_LIVE_FILL : NULL,
                                      .port = port});
    Text liveness = {0};
    text_add(&liveness, wording_liveness(slot, collector));
    text_shorten(&liveness, 0, MAX_PATHS_WIDTH);
    label_add_text(stack, face, TEXT_NORMAL, live ? COLOUR_LIVE : ink, &liveness);
}

// The heading says where the top frame is; each call below it says where it waits.
static void add_frame_title(Label *stack, const SceneFrame *frame, bool is_top) {
    bool real = scene_frame_is_real(frame);
    label_add_cell(stack, (LabelCell){WHOLE_ROW, .fill = real ? COLOUR_FRAME : "#dddddd"});
    add_span(stack, frame->kind == SCENE_CLOSURE ? FACE_BOLD_CODE : FACE_BOLD, TEXT_NORMAL,
             real ? "white" : "black", frame->title);
    if (frame->code && !is_top && strcmp(frame->code, frame->title) != 0)
        label_add_span(
            stack, (LabelSpan){FACE_CODE, TEXT_SMALL, "#e6e6e6", frame->code, .starts_line = true});
}

static bool is_all_clutter(Slots slots) {
    for (size_t i = 0; i < slots.count; i++)
        if (!slots.items[i].is_clutter)
            return false;
    return slots.count > 0;
}

static void add_frame(Label *stack, const Scene *scene, size_t f, Collector collector) {
    const SceneFrame *frame = &scene->frames.items[f];
    if (f > 0)
        label_add_cell(stack, (LabelCell){WHOLE_ROW, .is_bare = true, .height = 8});
    if (frame->kind == SCENE_FOLDED_FRAMES) {
        label_add_cell(stack, (LabelCell){WHOLE_ROW, .is_dashed = true, .is_name = true,
                                          .height = 44, .port = port_of_root(stack->arena, f, 0)});
        add_span(stack, FACE_BOLD, TEXT_NORMAL, "black", frame->title);
        return;
    }
    add_frame_title(stack, frame, f == 0);
    for (size_t i = 0; i < frame->slots.count; i++)
        if (!frame->slots.items[i].is_clutter)
            add_root_row(stack, scene, &frame->slots.items[i], collector,
                         port_of_root(stack->arena, f, i));
    add_omitted(stack, frame->slots.omitted, COLOUR_NOTE);
}

Label *label_of_stack(Arena *arena, const Scene *scene, Collector collector) {
    Label *stack = label_new(arena, (Label){.cell_border = 1, .padding = 4, .line = COLOUR_FRAME});
    for (size_t f = 0; f < scene->frames.count; f++)
        if (!is_all_clutter(scene->frames.items[f].slots))
            add_frame(stack, scene, f, collector);
    return stack;
}

// Cells.

static void add_caption(Label *label, const SceneCell *cell, const char *colour) {
    add_span(label, FACE_PLAIN, TEXT_SMALL, colour,
             arena_format(label->arena, "@%" PRIu64 "%s%s", cell->id, cell->name ? " " : "",
                          cell->name ? cell->name : ""));
}

static void add_field(Label *box, const Slot *slot, size_t i, Collector collector,
                      Palette palette) {
    label_add_cell(box, (LabelCell){.width = FIELD_SIZE,
                                    .height = FIELD_SIZE,
                                    .port = port_of_slot(box->arena, i)});
    if (slot->contents == HOLDS_BOTTOM)
        add_span(box, FACE_BOLD, TEXT_NORMAL, COLOUR_ALARM, slot->text);
    else if (!slot_is_edge(slot))
        add_span(box, FACE_PLAIN, TEXT_NORMAL, palette.ink, slot->text);
    else
        add_span(box, FACE_CODE, TEXT_NORMAL,
                 collector_in(slot->live, collector) ? COLOUR_LIVE : palette.note, "●");
}

static void add_fields(Label *label, const SceneCell *cell, Collector collector, Palette palette) {
    label_add_cell(label, (LabelCell){.starts_row = true, .height = TEXT_SMALL + 4});
    add_caption(label, cell, palette.note);
    Label *box = label_add_table(label, (LabelCell){.starts_row = true},
                                 (Label){.cell_border = cell->mark ? 2 : 1,
                                         .padding = 4,
                                         .line = cell->mark ? COLOUR_MARK : palette.line,
                                         .fill = palette.fill,
                                         .port = "box"});
    for (size_t i = 0; i < cell->slots.count; i++)
        add_field(box, &cell->slots.items[i], i, collector, palette);
}

// A constructor is the first slot of its cell, and stands in the place of code.
static void add_code(Label *box, const SceneCell *cell, Collector collector, Palette palette) {
    bool is_data = cell->kind == CELL_DATA;
    const char *code = is_data ? cell->slots.items[0].text : cell->code;
    label_add_cell(box, (LabelCell){.spans_two = !code});
    add_caption(box, cell, palette.note);
    if (code) {
        label_add_cell(box, (LabelCell){0});
        add_span(box, is_data ? FACE_BOLD_CODE : FACE_CODE, TEXT_NORMAL, palette.ink, code);
    }
    for (size_t i = is_data; i < cell->slots.count; i++) {
        const Slot *slot = &cell->slots.items[i];
        label_add_cell(
            box, (LabelCell){WHOLE_ROW, .is_right = true, .port = port_of_slot(box->arena, i)});
        add_slot_name(box, slot, FACE_PLAIN,
                      slot->contents == HOLDS_BOTTOM && cell->kind != CELL_HOLE ? COLOUR_ALARM
                      : collector_in(slot->live, collector)                     ? palette.ink
                                                                                : palette.note);
    }
    add_omitted(box, cell->slots.omitted, palette.note);
}

// A closure is round, since it is not yet a value. A constructor or a function is square, and the
// latter has a λ beside it.
static void add_code_box(Label *label, const SceneCell *cell, Collector collector,
                         Palette palette) {
    bool is_function = cell->kind == CELL_FUNCTION;
    Label *box = label_add_table(label, (LabelCell){.starts_row = true},
                                 (Label){.border = cell->mark ? 3 : 1,
                                         .padding = 4,
                                         .line = cell->mark ? COLOUR_MARK : palette.line,
                                         .fill = palette.fill,
                                         .port = "box",
                                         .is_rounded = !is_function && cell->kind != CELL_DATA});
    if (is_function) {
        label_add_cell(box, (LabelCell){.fill = palette.line});
        add_span(box, FACE_BOLD, TEXT_LARGE, "white", "λ");
        box = label_add_table(box, (LabelCell){.is_bare = true}, (Label){.padding = 4});
    }
    add_code(box, cell, collector, palette);
}

// A cell that has just changed has a tag that says how, above a thick outline.
Label *label_of_cell(Arena *arena, const SceneCell *cell, Collector collector) {
    Palette palette = style_of_cell(cell->kind, cell_fate(cell, collector));
    Label *label = label_new(arena, (Label){0});
    if (cell->mark != MARK_NONE) {
        label_add_cell(label, (LabelCell){0});
        add_span(label, FACE_BOLD, TEXT_SMALL, COLOUR_MARK,
                 cell->mark == MARK_MADE ? "new" : mark_name(cell->mark));
    }
    if (cell->kind == CELL_ATOM || cell->kind == CELL_PAIR)
        add_fields(label, cell, collector, palette);
    else
        add_code_box(label, cell, collector, palette);
    return label;
}

Label *label_of_fold(Arena *arena, const Scene *scene, const SceneFold *fold, Collector collector) {
    Palette palette = style_of_cell(CELL_PAIR, fold_fate(fold, collector));
    Label *label = label_new(arena, (Label){.border = 1,
                                            .padding = 3,
                                            .line = palette.line,
                                            .fill = palette.fill,
                                            .port = "box",
                                            .is_dashed = true});
    Text text = {0};
    wording_fold(fold, &text);
    label_add_cell(label, (LabelCell){0});
    label_add_text(label, FACE_BOLD, TEXT_NORMAL, palette.ink, &text);
    bool partly_kept = false;
    for (Collector c = 0; collector_next(scene->collectors, &c); c++)
        partly_kept |= fold->kept[c] > 0 && fold->kept[c] < fold->cells;
    if (partly_kept) {
        text_add_count(&text, fold->kept[collector]);
        text_add(&text, " kept");
        label_add_cell(label, (LabelCell){.starts_row = true});
        label_add_text(label, FACE_PLAIN, TEXT_SMALL, palette.note, &text);
    }
    return label;
}
