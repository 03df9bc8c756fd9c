// Stays are set down on a lattice one by one, each after the one that points to it, and then each
// is lifted a few times and put back at the cheapest free point. The cost of a point is the length
// of the stay's arrows and its distance from the middle, summed over the figures.
#include "viz/page_layout.h"

#include <math.h>
#include <string.h>

enum {
    PITCH = 40,
    GAP_ACROSS = 42,
    GAP_DOWN = CAPTION_HEIGHT + 20,
    MAX_PHASES = 4,
    LONGEST_ABSENCE = 60, // figures for which a box that is folded away keeps its place
    ROUNDS = 4,
};

// A closure, its black hole and its value differ in size. Sizes here are in lattice points.
typedef struct {
    uint32_t first, last; // figures
    int across, down;
} Phase;

typedef struct Stay {
    uint64_t key;
    uint32_t first, last, shown;
    Phase phases[MAX_PHASES];
    size_t phase_count;
    VEC(uint32_t) ties;
    double root_weight, root_y; // of the arrows from the stack; the second is a weighted sum
    bool is_placed, is_pinned, has_parent;
    Point at;
} Stay;

// All the arrows from one stay to another.
typedef struct Tie {
    uint32_t tail, head;
    double weight;
    double x, y; // weighted sums of where the tail would like the head, from its own corner
    bool is_cdr;
} Tie;

static int points(int length) {
    return (length + PITCH - 1) / PITCH;
}

static void extend(Stay *stay, uint32_t figure, const Box *box) {
    Phase now = {figure, figure, points(box->width + GAP_ACROSS), points(box->height + GAP_DOWN)};
    Phase *latest = stay->phase_count ? &stay->phases[stay->phase_count - 1] : NULL;
    stay->last = figure;
    stay->shown++;
    if (latest && (stay->phase_count == MAX_PHASES ||
                   (latest->across == now.across && latest->down == now.down)))
        *latest = (Phase){latest->first, figure, MAX(latest->across, now.across),
                          MAX(latest->down, now.down)};
    else
        stay->phases[stay->phase_count++] = now;
}

static uint32_t stay_for(Layout *layout, const Box *box, uint32_t figure) {
    uint32_t index = map_get(&layout->stay_of, box->key);
    if (index == MAP_ABSENT || figure - layout->stays.items[index].last > LONGEST_ABSENCE) {
        index = (uint32_t)layout->stays.count;
        map_put(&layout->stay_of, box->key, index);
        VEC_PUSH(layout->stays, (Stay){.key = box->key, .first = figure});
    }
    extend(&layout->stays.items[index], figure, box);
    return index;
}

static void tie(Layout *layout, uint32_t tail, uint32_t head, const Arrow *arrow, int width) {
    uint32_t index = map_get(&layout->tie_of, map_key(tail, head));
    if (index == MAP_ABSENT) {
        index = (uint32_t)layout->ties.count;
        map_put(&layout->tie_of, map_key(tail, head), index);
        VEC_PUSH(layout->ties, (Tie){.tail = tail, .head = head});
        VEC_PUSH(layout->stays.items[tail].ties, index);
        VEC_PUSH(layout->stays.items[head].ties, index);
        layout->stays.items[head].has_parent = true;
    }
    Tie *it = &layout->ties.items[index];
    double weight = arrow->kind == ARROW_CDR ? 3 : arrow->kind == ARROW_CAR ? 2 : 1;
    it->is_cdr |= arrow->kind == ARROW_CDR;
    it->weight += weight;
    it->x += weight * (arrow->kind == ARROW_CAR ? PITCH : width + GAP_ACROSS);
    it->y += weight * (arrow->kind == ARROW_CAR ? 2 * PITCH : arrow->port.y - FIELD_HEIGHT / 2);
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
    VEC_PUSH(layout->cast_ends, layout->cast.count);
    for (size_t i = 0; i < figure->arrows.count; i++) {
        const Arrow *arrow = &figure->arrows.items[i];
        uint32_t head = layout->cast.items[first + arrow->head];
        if (arrow->kind == ARROW_ROOT) {
            layout->stays.items[head].root_weight += 1;
            layout->stays.items[head].root_y += arrow->port.y - FIELD_HEIGHT / 2.0;
        } else if (arrow->tail != arrow->head) {
            tie(layout, layout->cast.items[first + arrow->tail], head, arrow,
                figure->boxes.items[arrow->tail].width);
        }
    }
    layout->columns = (Columns){MAX(layout->columns.name, figure->needed.name),
                                MAX(layout->columns.paths, figure->needed.paths)};
    layout->stack_heights += figure->stack_height;
    layout->peak_area = MAX(layout->peak_area, area);
}

// The lattice has `across` columns, and `reach` rows on each side of row `middle`.
typedef struct {
    Layout *layout;
    int across, middle, reach;
    VEC(bool) taken;        // where the corner of the stay in hand cannot go
    VEC(uint32_t) * rivals; // by stay: those whose time overlaps its own
} Solver;

static bool coincide(const Phase *a, const Phase *b) {
    return a->first <= b->last && b->first <= a->last;
}

// The corners at which a phase would lie on another, whose corner is `at`.
static Rect shadow(const Phase *own, const Phase *other, Point at) {
    return (Rect){at.x - own->across + 1, at.y - own->down + 1, at.x + other->across - 1,
                  at.y + other->down - 1};
}

static bool *taken_at(Solver *s, int x, int y) {
    return &s->taken.items[(size_t)(y - s->middle + s->reach) * (size_t)s->across + (size_t)x];
}

static void take(Solver *s, Rect rect) {
    int bottom = MIN(rect.bottom, s->middle + s->reach);
    for (int y = MAX(rect.top, s->middle - s->reach); y <= bottom; y++)
        for (int x = MAX(rect.left, 0); x <= rect.right && x < s->across; x++)
            *taken_at(s, x, y) = true;
}

static void find_taken(Solver *s, uint32_t index) {
    const Stay *stay = &s->layout->stays.items[index];
    size_t size = (size_t)s->across * (size_t)(2 * s->reach + 1);
    VEC_RESERVE(s->taken, size);
    memset(s->taken.items, 0, size);
    for (size_t r = 0; r < s->rivals[index].count; r++) {
        const Stay *rival = &s->layout->stays.items[s->rivals[index].items[r]];
        for (size_t i = 0; rival->is_placed && i < stay->phase_count; i++)
            for (size_t j = 0; j < rival->phase_count; j++)
                if (coincide(&stay->phases[i], &rival->phases[j]))
                    take(s, shadow(&stay->phases[i], &rival->phases[j], rival->at));
    }
}

// An arrow that runs backwards, or a list that steps out of its row, is harder to follow.
static double tie_cost(const Tie *it, Point tail, Point head) {
    double dx = (head.x - tail.x) * PITCH - it->x / it->weight;
    double dy = (head.y - tail.y) * PITCH - it->y / it->weight;
    double cost = sqrt(dx * dx + 1.5 * dy * dy);
    cost += dx < -PITCH / 2.0 ? 120 - 0.2 * dx : 0;
    cost += it->is_cdr && head.y != tail.y ? 60 : 0;
    return it->weight * cost;
}

static double cost_at(const Solver *s, uint32_t index, Point at, double best) {
    const Stay *stays = s->layout->stays.items;
    const Stay *stay = &stays[index];
    double x = at.x * PITCH;
    double y = (at.y + stay->phases[0].down / 2.0 - 1 - s->middle) * PITCH;
    double beyond = MAX(at.x + stay->phases[0].across - s->across, 0) * PITCH;
    double cost = stay->shown * (0.1 * x + x * x / 5000 + y * y / 300 + 4 * beyond);
    if (stay->root_weight > 0) {
        double dy = at.y * PITCH - stay->root_y / stay->root_weight;
        cost += 0.5 * stay->root_weight * sqrt((x - STACK_RIGHT) * (x - STACK_RIGHT) + dy * dy);
    }
    for (size_t i = 0; i < stay->ties.count && cost < best; i++) {
        const Tie *it = &s->layout->ties.items[stay->ties.items[i]];
        const Stay *other = &stays[it->tail == index ? it->head : it->tail];
        if (other->is_placed)
            cost += it->tail == index ? tie_cost(it, at, other->at) : tie_cost(it, other->at, at);
    }
    return cost;
}

static void place(Solver *s, uint32_t index) {
    Stay *stay = &s->layout->stays.items[index];
    for (double best = INFINITY;; s->reach *= 2) {
        find_taken(s, index);
        for (int y = s->middle - s->reach; y <= s->middle + s->reach; y++)
            for (int x = 0; x < s->across; x++) {
                double cost = *taken_at(s, x, y) ? best : cost_at(s, index, (Point){x, y}, best);
                if (cost < best) {
                    best = cost;
                    stay->at = (Point){x, y};
                }
            }
        if (best < INFINITY)
            break;
    }
    stay->is_placed = true;
}

static void pin(Solver *s, Pin wanted) {
    uint32_t index = map_get(&s->layout->stay_of, wanted.key);
    if (index == MAP_ABSENT)
        return;
    Point at = {wanted.place.x / PITCH, wanted.place.y / PITCH};
    s->across = MAX(s->across, at.x + 1);
    s->reach = MAX(s->reach, abs(at.y - s->middle));
    find_taken(s, index);
    Stay *stay = &s->layout->stays.items[index];
    stay->at = at;
    stay->is_placed = stay->is_pinned = !*taken_at(s, at.x, at.y);
}

// Depth first, and the strongest tie first, so that a list has its row before its elements do.
static void place_from(Solver *s, uint32_t start) {
    const Layout *layout = s->layout;
    VEC(uint32_t) path = {0};
    if (!layout->stays.items[start].is_placed)
        place(s, start);
    VEC_PUSH(path, start);
    while (path.count > 0) {
        const Stay *stay = &layout->stays.items[VEC_LAST(path)];
        const Tie *strongest = NULL;
        for (size_t i = 0; i < stay->ties.count; i++) {
            const Tie *it = &layout->ties.items[stay->ties.items[i]];
            if (!layout->stays.items[it->head].is_placed &&
                (!strongest || it->weight > strongest->weight))
                strongest = it;
        }
        if (strongest) {
            place(s, strongest->head);
            VEC_PUSH(path, strongest->head);
        } else {
            path.count--;
        }
    }
    free(path.items);
}

static void find_rivals(Solver *s) {
    const Stay *stays = s->layout->stays.items;
    size_t count = s->layout->stays.count;
    s->rivals = memory_new(count + 1, sizeof *s->rivals);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = i + 1; j < count && stays[j].first <= stays[i].last; j++) {
            VEC_PUSH(s->rivals[i], j);
            VEC_PUSH(s->rivals[j], i);
        }
}

bool layout_solve(Layout *layout, const Pins *pins, const Interrupt *interrupt) {
    Stay *stays = layout->stays.items;
    uint32_t count = (uint32_t)layout->stays.count;
    double stack = layout->stack_heights / (double)MAX(layout->cast_ends.count, 1);
    Solver s = {.layout = layout,
                .across = MAX(24, (int)sqrt(2.6 * layout->peak_area)),
                .middle = -(int)(stack / 2 / PITCH) - 1,
                .reach = MAX(8, (int)sqrt(layout->peak_area) * 2 / 3)};
    find_rivals(&s);
    for (size_t i = 0; pins && i < pins->count; i++)
        pin(&s, pins->items[i]);
    for (uint32_t i = 0; i < count && !interrupted(interrupt); i++)
        if (!stays[i].has_parent || stays[i].is_pinned)
            place_from(&s, i);
    for (uint32_t i = 0; i < count && !interrupted(interrupt); i++)
        place_from(&s, i);
    for (int round = 0; round < ROUNDS; round++)
        for (uint32_t i = 0; i < count && !interrupted(interrupt); i++)
            if (!stays[i].is_pinned)
                place(&s, i);
    for (uint32_t i = 0; i < count; i++)
        free(s.rivals[i].items);
    free(s.rivals);
    free(s.taken.items);
    return !interrupted(interrupt);
}

Point layout_place(const Layout *layout, size_t figure, size_t box) {
    size_t index = (figure > 0 ? layout->cast_ends.items[figure - 1] : 0) + box;
    Point at = layout->stays.items[layout->cast.items[index]].at;
    return (Point){at.x * PITCH, at.y * PITCH};
}

void layout_free(Layout *layout) {
    for (size_t i = 0; i < layout->stays.count; i++)
        free(layout->stays.items[i].ties.items);
    free(layout->stays.items);
    free(layout->ties.items);
    free(layout->cast.items);
    free(layout->cast_ends.items);
    map_free(&layout->stay_of);
    map_free(&layout->tie_of);
    *layout = (Layout){0};
}
