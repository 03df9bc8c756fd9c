#include "viz/page/page_solver.h"

enum { LONGEST_ABSENCE = 30 }; // figures for which a box that is folded away keeps its place

static int points(int length) {
    return (length + PITCH - 1) / PITCH;
}

static void extend(Stay *stay, uint32_t figure, const Box *box) {
    Phase now = {{figure, figure}, points(box->width + GAP_ACROSS), points(box->height + GAP_DOWN)};
    Phase *latest = stay->phase_count ? &stay->phases[stay->phase_count - 1] : NULL;
    bool is_garbage = box->cell ? !box->cell->reachable : box->fold->kind == FOLD_UNREACHABLE;
    stay->period.last = figure;
    stay->weight += is_garbage ? 0.5 : 1;
    if (latest && (stay->phase_count == MAX_PHASES ||
                   (latest->across == now.across && latest->down == now.down)))
        *latest = (Phase){{latest->period.first, figure},
                          MAX(latest->across, now.across),
                          MAX(latest->down, now.down)};
    else
        stay->phases[stay->phase_count++] = now;
}

static uint32_t stay_for(Layout *layout, const Box *box, uint32_t figure) {
    uint32_t index = map_get(&layout->stay_of, box->key);
    if (index == MAP_ABSENT || figure - layout->stays.items[index].period.last > LONGEST_ABSENCE) {
        index = (uint32_t)layout->stays.count;
        map_put(&layout->stay_of, box->key, index);
        VEC_PUSH(layout->stays, (Stay){.pin.key = box->key, .period.first = figure});
    }
    extend(&layout->stays.items[index], figure, box);
    return index;
}

static Tie *tie_for(Layout *layout, uint32_t tail, uint32_t head, const Arrow *arrow) {
    uint32_t figure = (uint32_t)layout->cast_ends.count;
    uint64_t key = map_key(tail == THE_STACK ? (uint32_t)arrow->port.y : tail, head);
    uint32_t index = map_get(&layout->tie_of, key);
    if (index == MAP_ABSENT || figure - layout->ties.items[index].period.last > LONGEST_ABSENCE) {
        index = (uint32_t)layout->ties.count;
        map_put(&layout->tie_of, key, index);
        VEC_PUSH(layout->ties, (Tie){.tail = tail, .head = head, .period.first = figure});
        VEC_PUSH(layout->stays.items[head].ties, index);
        if (tail != THE_STACK)
            VEC_PUSH(layout->stays.items[tail].ties, index);
    }
    layout->ties.items[index].period.last = figure;
    return &layout->ties.items[index];
}

// Of the stack, the eye is on what is live and on the top frame.
static void survey_arrow(Layout *layout, const Figure *figure, const Arrow *arrow,
                         const uint32_t *stays) {
    bool is_root = arrow->kind == ARROW_ROOT;
    if (!is_root && arrow->tail == arrow->head)
        return;
    Tie *tie = tie_for(layout, is_root ? THE_STACK : stays[arrow->tail], stays[arrow->head], arrow);
    double weight = !is_root || collector_in(arrow->slot.live, GC_TRIM) ? 1 : 0.6;
    tie->weight += is_root && !figure->rows.items[arrow->tail].is_top ? 0.7 * weight : weight;
    tie->density = tie->weight / (tie->period.last - tie->period.first + 1);
    tie->kind = arrow->kind;
    tie->port = arrow->port;
    int beside = is_root ? 0 : points(figure->boxes.items[arrow->tail].width + GAP_ACROSS) * PITCH;
    tie->wish = arrow->kind == ARROW_CAR ? (Point){PITCH, 2 * PITCH}
                                         : (Point){beside, arrow->port.y - FIELD_HEIGHT / 2};
}

void layout_survey(Layout *layout, const Figure *figure) {
    size_t first = layout->cast.count;
    double area = 0;
    for (size_t i = 0; i < figure->boxes.count; i++) {
        const Box *box = &figure->boxes.items[i];
        uint32_t stay = stay_for(layout, box, (uint32_t)layout->cast_ends.count);
        VEC_PUSH(layout->cast, stay);
        area += points(box->width + GAP_ACROSS) * points(box->height + GAP_DOWN);
    }
    for (size_t i = 0; i < figure->arrows.count; i++)
        survey_arrow(layout, figure, &figure->arrows.items[i], layout->cast.items + first);
    VEC_PUSH(layout->cast_ends, layout->cast.count);
    layout->columns = (Columns){MAX(layout->columns.name, figure->needed.name),
                                MAX(layout->columns.paths, figure->needed.paths)};
    layout->stack_heights += figure->stack_height;
    layout->peak_area = MAX(layout->peak_area, area);
}

Pin layout_place(const Layout *layout, size_t figure, size_t box) {
    size_t index = (figure > 0 ? layout->cast_ends.items[figure - 1] : 0) + box;
    return layout->stays.items[layout->cast.items[index]].pin;
}

void layout_free(Layout *layout) {
    for (size_t i = 0; i < layout->stays.count; i++) {
        free(layout->stays.items[i].ties.items);
        free(layout->stays.items[i].rivals.items);
        free(layout->stays.items[i].passing.items);
    }
    for (size_t i = 0; i < layout->ties.count; i++) {
        free(layout->ties.items[i].rivals.items);
        free(layout->ties.items[i].boxes.items);
    }
    free(layout->stays.items);
    free(layout->ties.items);
    free(layout->cast.items);
    free(layout->cast_ends.items);
    map_free(&layout->stay_of);
    map_free(&layout->tie_of);
    *layout = (Layout){0};
}
