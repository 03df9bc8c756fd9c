// The stack of a figure. A page has less height than a picture may take, so it leaves out more.
#include "viz/page/page_figure.h"

#include <string.h>

enum { ROW_HEIGHT = 26, FRAME_GAP = 8, INSET = 7, NODES_PER_ROW = 3 };
enum { LEAST_NAME = 9, MOST_NAME = 16, LEAST_PATHS = 6, MOST_PATHS = 10 }; // characters

typedef struct {
    Figure *figure;
    const Scene *scene;
    Columns columns;
    // By box.
    bool *is_held;        // another box leads to it
    bool *has_arrow;      // that, or a row does
    bool *is_folded;      // it goes with the folded frames
    CollectorSet *led_to; // for whom such an arrow is live
} Stack;

static size_t box_of(const Stack *stack, const Slot *slot) {
    size_t box = slot->target + (slot->contents == HOLDS_FOLD ? stack->scene->cells.count : 0);
    return MIN(box, stack->figure->boxes.count);
}

// Only `rgc` follows a temporary that has been used, and its row says nothing if another cell leads
// to the same place.
static bool is_hidden(const Stack *stack, const Slot *slot) {
    if (slot->role != ROLE_TEMPORARY || slot->live & ~collector_set(GC_RGC))
        return slot->is_clutter;
    return !slot_is_edge(slot) || stack->is_held[box_of(stack, slot)];
}

static size_t count_rows(const Stack *stack, const SceneFrame *frame) {
    size_t rows = 0;
    for (size_t i = 0; i < frame->slots.count; i++)
        rows += !is_hidden(stack, &frame->slots.items[i]);
    return rows + (rows > 0) + (frame->slots.omitted > 0);
}

static void note_arrow(Stack *stack, const Slot *slot) {
    if (!slot_is_edge(slot))
        return;
    stack->led_to[box_of(stack, slot)] |= slot->live;
    stack->has_arrow[box_of(stack, slot)] = true;
}

static void need(size_t *column, const char *text, size_t spare, size_t most) {
    size_t width = utf8_width(text, strlen(text));
    *column = MAX(*column, MIN(width - MIN(width, spare), most));
}

static int paths_width(Columns columns) {
    return code_width(columns.paths) + 2 * INSET;
}

// Starts the row's SVG with its background.
static Text open_row(Stack *stack, StackRow *row) {
    Figure *figure = stack->figure;
    Text svg = {0};
    figure->stack_height += row->height;
    row->y = -figure->stack_height;
    row->is_top = row->frame == stack->scene->frames.items;
    text_format(&svg, "<rect class='box' x='%d' width='%d' height='%d'/>", -figure->stack_width,
                figure->stack_width, row->height);
    return svg;
}

static void close_row(Stack *stack, StackRow row, Text *svg) {
    row.svg = figure_keep(stack->figure, svg);
    VEC_PUSH(stack->figure->rows, row);
}

static void add_root_arrow(Stack *stack, const StackRow *row, size_t number, Slot slot) {
    Point port = {STACK_RIGHT, row->y + row->height / 2};
    figure_add_arrow(stack->figure, stack->scene,
                     (Arrow){ARROW_ROOT, stack->figure->rows.count, 0, number, port, slot});
}

static void add_slot_row(Stack *stack, StackRow row) {
    Figure *figure = stack->figure;
    const Slot *slot = row.slot;
    const char *text = slot_is_edge(slot)
                           ? slot->name
                           : arena_format(&figure->arena, "%s = %s", slot->name, slot->text);
    need(&figure->needed.name, text, 0, MOST_NAME);
    for (Collector c = 0; collector_next(stack->scene->collectors, &c); c++)
        if (slot->role != ROLE_TARGET && collector_policy(c)->roots == ROOTS_LIVE)
            need(&figure->needed.paths, slot->paths[c], 0, MOST_PATHS);
    Text svg = open_row(stack, &row);
    if (slot->role != ROLE_TARGET)
        text_format(&svg, "<rect class='liveness' x='%d' width='%d' height='%d'/>",
                    -paths_width(stack->columns), paths_width(stack->columns), row.height);
    svg_text(&svg, slot->role >= ROLE_TARGET ? "own" : "name", INSET - figure->stack_width, 18,
             text, stack->columns.name + (slot->role >= ROLE_TARGET ? 4 : 0));
    add_root_arrow(stack, &row, 0, *slot);
    close_row(stack, row, &svg);
}

void figure_label_row(const StackRow *row, Columns columns, Collector collector, Text *svg) {
    const Slot *slot = row->slot;
    if (!slot || slot->role == ROLE_TARGET)
        return;
    const char *text = !collector_in(slot->live, collector)        ? "dead"
                       : collector_policy(collector)->needs_future ? "live"
                                                                   : slot->paths[collector];
    svg_text(svg, "paths", INSET - paths_width(columns), 18, text, columns.paths);
}

static void add_banner(Stack *stack, StackRow row, const char *text) {
    Text svg = open_row(stack, &row);
    need(&stack->figure->needed.name, text, LEAST_PATHS + 1, MOST_NAME);
    svg_text(&svg, "middle", -stack->figure->stack_width / 2, row.height / 2 + 5, text,
             stack->columns.name + stack->columns.paths + (strcmp(row.kind, "title") == 0 ? 1 : 5));
    close_row(stack, row, &svg);
}

static void add_frame(Stack *stack, const SceneFrame *frame) {
    Figure *figure = stack->figure;
    Arena *arena = &figure->arena;
    if (count_rows(stack, frame) == 0)
        return;
    bool is_real = scene_frame_is_real(frame);
    const char *name = is_real ? arena_format(arena, "frame-%zu", frame->depth)
                       : frame->kind == SCENE_PRINTER ? "printer"
                                                      : "globals";
    if (frame->slots.omitted > 0)
        add_banner(stack,
                   (StackRow){arena_format(arena, "%s-more", name), frame, NULL, "more",
                              .height = ROW_HEIGHT},
                   arena_format(arena, "and %zu more", frame->slots.omitted));
    for (size_t i = frame->slots.count; i-- > 0;) {
        const Slot *slot = &frame->slots.items[i];
        if (is_hidden(stack, slot))
            figure->hidden_temporaries += slot->role == ROLE_TEMPORARY;
        else
            add_slot_row(stack,
                         (StackRow){arena_format(arena, "%s-%zu", name, frame->slots.count - i),
                                    frame, slot, "slot", .height = ROW_HEIGHT});
    }
    add_banner(stack,
               (StackRow){name, frame, NULL, is_real ? "title" : "group", .height = ROW_HEIGHT},
               frame->title);
    figure->stack_height += FRAME_GAP;
}

// A cell that leads nowhere, has not just changed, and has no arrow to it.
static bool is_loose_end(const Stack *stack, size_t box) {
    const Figure *figure = stack->figure;
    const SceneCell *cell = box < figure->boxes.count ? figure->boxes.items[box].cell : NULL;
    bool is_loose = cell && !cell->mark && !stack->has_arrow[box];
    for (size_t i = 0; is_loose && i < cell->slots.count; i++)
        is_loose = !slot_is_edge(&cell->slots.items[i]);
    return is_loose;
}

// One row for the frames from `first` up to `end`, and the loose ends that only they hold. Its
// arrows are those without which a cell would seem to be held by nothing.
static void add_folded(Stack *stack, size_t first, size_t end) {
    const SceneFrame *frames = stack->scene->frames.items;
    StackRow row = {"frames", &frames[first], NULL, "folded", .height = FIELD_HEIGHT};
    row.y = -stack->figure->stack_height - row.height;
    size_t count = 0;
    size_t cells = 0;
    for (size_t f = end; f-- > first;) {
        count += MAX(frames[f].folded, 1);
        for (size_t i = 0; i < frames[f].slots.count; i++) {
            const Slot *slot = &frames[f].slots.items[i];
            size_t box = box_of(stack, slot);
            if (!slot_is_edge(slot) || stack->is_folded[box])
                continue;
            stack->is_folded[box] = is_loose_end(stack, box);
            cells += stack->is_folded[box];
            if (!stack->is_folded[box] &&
                (!stack->has_arrow[box] || slot->live & ~stack->led_to[box])) {
                add_root_arrow(stack, &row, stack->figure->arrows.count, *slot);
                note_arrow(stack, slot);
            }
        }
    }
    Text title = {0};
    text_add_count(&title, count);
    text_format(&title, " more frame%s", plural(count));
    if (cells > 0)
        text_format(&title, ", %zu cell%s", cells, plural(cells));
    add_banner(stack, row, figure_keep(stack->figure, &title));
    stack->figure->stack_height += FRAME_GAP;
}

static void remove_folded_boxes(const Stack *stack) {
    Figure *figure = stack->figure;
    size_t *numbers = ARENA_NEW(&figure->arena, size_t, figure->boxes.count + 1);
    size_t count = 0;
    for (size_t i = 0; i < figure->boxes.count; i++) {
        numbers[i] = count;
        if (!stack->is_folded[i])
            figure->boxes.items[count++] = figure->boxes.items[i];
    }
    figure->boxes.count = count;
    for (size_t i = 0; i < figure->arrows.count; i++) {
        Arrow *arrow = &figure->arrows.items[i];
        arrow->head = numbers[arrow->head];
        arrow->tail = arrow->kind == ARROW_ROOT ? arrow->tail : numbers[arrow->tail];
    }
}

// How many frames from the top are drawn, if the bottom one is too. `real` counts them all.
static size_t frames_that_fit(const Stack *stack, size_t real, size_t most_rows) {
    const SceneFrame *frames = stack->scene->frames.items;
    size_t rows = 0;
    for (size_t f = real > 0 ? real - 1 : 0; f < stack->scene->frames.count; f++)
        rows += count_rows(stack, &frames[f]);
    size_t top = 0;
    for (; top + 1 < real && frames[top].kind != SCENE_FOLDED_FRAMES; top++) {
        rows += count_rows(stack, &frames[top]);
        if (rows > most_rows && top > 0 && top + 2 < real) // one frame is not worth a fold
            break;
    }
    return top;
}

void figure_add_stack(Figure *figure, const Scene *scene, Columns columns, size_t max_nodes) {
    columns = (Columns){MAX(columns.name, LEAST_NAME), MAX(columns.paths, LEAST_PATHS)};
    figure->needed = (Columns){LEAST_NAME, LEAST_PATHS};
    figure->columns = columns;
    figure->stack_width = code_width(columns.name) + 2 * INSET + paths_width(columns);
    size_t boxes = figure->boxes.count + 1;
    Stack stack = {figure,
                   scene,
                   columns,
                   ARENA_NEW(&figure->arena, bool, boxes),
                   ARENA_NEW(&figure->arena, bool, boxes),
                   ARENA_NEW(&figure->arena, bool, boxes),
                   ARENA_NEW(&figure->arena, CollectorSet, boxes)};
    for (size_t i = 0; i < figure->arrows.count; i++) {
        const Arrow *arrow = &figure->arrows.items[i];
        if (arrow->tail == arrow->head)
            continue;
        note_arrow(&stack, &arrow->slot);
        stack.is_held[arrow->head] |= collector_in(arrow->slot.live, GC_RGC);
    }
    const SceneFrame *frames = scene->frames.items;
    size_t real = 0;
    while (real < scene->frames.count && frames[real].kind <= SCENE_FOLDED_FRAMES)
        real++;
    size_t top = frames_that_fit(&stack, real, max_nodes / NODES_PER_ROW - 2);
    for (size_t f = 0; f < scene->frames.count; f++)
        for (size_t i = 0; (f < top || f + 1 >= real) && i < frames[f].slots.count; i++)
            if (!is_hidden(&stack, &frames[f].slots.items[i]))
                note_arrow(&stack, &frames[f].slots.items[i]);
    for (size_t f = scene->frames.count; f-- > 0 && f + 1 >= real;)
        add_frame(&stack, &frames[f]);
    if (top + 1 < real)
        add_folded(&stack, top, real - 1);
    while (top-- > 0)
        add_frame(&stack, &frames[top]);
    remove_folded_boxes(&stack);
}
