// The search for places, by simulated annealing on a lattice. Crossings are costly to count, and
// count only once the outline has formed. At first stays may lie on each other,
// at a rising price, so that a long stay can push a short one aside. Then any that still do are
// moved to the best free point, and the last of the search keeps them apart. It is bounded by a
// count of work and has a fixed seed, so the same run always gets the same layout.
#include "viz/page/page_solver.h"

#include <math.h>

enum { MOST_SWEEPS = 500, LEAST_SWEEPS = 12, MOST_IN_GROUP = 8 };
enum { OVERLAP = 20000, HOT = 400, WARM = 50, COOL = 10, COLD = 2 }; // in the units of page_cost.c
#define FULL_WORK 6e7
#define QUICK_WORK 1e6

typedef struct {
    Ground ground;
    uint32_t count; // of stays
    uint64_t seed;
    const Interrupt *interrupt;
} Solver;

static uint32_t random_below(Solver *s, size_t bound) {
    s->seed = s->seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((s->seed >> 33) % bound);
}

static int random_within(Solver *s, int most) {
    return (int)random_below(s, 2 * (size_t)most + 1) - most;
}

static void note_passing(Layout *layout, uint32_t index) {
    Tie *tie = &layout->ties.items[index];
    Numbers others = layout->stays.items[tie->head].rivals;
    for (size_t i = 0; i < others.count; i++) {
        Stay *stay = &layout->stays.items[others.items[i]];
        if (others.items[i] != tie->tail && period_shared(tie->period, stay->period) > 0) {
            VEC_PUSH(tie->boxes, others.items[i]);
            VEC_PUSH(stay->passing, index);
        }
    }
}

// Stays and ties are in the order in which they begin.
static void find_rivals(Layout *layout) {
    Stay *stays = layout->stays.items;
    Tie *ties = layout->ties.items;
    for (uint32_t i = 0; i < layout->stays.count; i++)
        for (uint32_t j = i + 1;
             j < layout->stays.count && stays[j].period.first <= stays[i].period.last; j++) {
            VEC_PUSH(stays[i].rivals, j);
            VEC_PUSH(stays[j].rivals, i);
        }
    for (uint32_t i = 0; i < layout->ties.count; i++) {
        note_passing(layout, i);
        for (uint32_t j = i + 1;
             j < layout->ties.count && ties[j].period.first <= ties[i].period.last; j++) {
            VEC_PUSH(ties[i].rivals, j);
            VEC_PUSH(ties[j].rivals, i);
        }
    }
}

// Sets a stay at the nearest free point. The rows go on for as long as none has been found.
static void settle(const Solver *s, uint32_t index) {
    const Ground *ground = &s->ground;
    Stay *stay = &ground->stays[index];
    double least = INFINITY;
    Point best = {0};
    for (int row = 0; row <= 2 * ground->reach || isinf(least); row++)
        for (int x = 0; x < ground->across; x++) {
            stay->at = (Point){x, ground->middle + (row % 2 ? -(row + 1) / 2 : row / 2)};
            double cost = ground_distance_cost(ground, index);
            if (cost < least && ground_overlap(ground, index) == 0) {
                least = cost;
                best = stay->at;
            }
        }
    ground_put(ground, index, best);
    stay->is_placed = true;
}

// A step aside, a jump to where a tie would have it, or a jump to anywhere.
static Point propose(Solver *s, uint32_t index) {
    const Ground *ground = &s->ground;
    const Stay *stay = &ground->stays[index];
    uint32_t choice = random_below(s, 10);
    if (choice < 4)
        return (Point){stay->at.x + random_within(s, 2), stay->at.y + random_within(s, 2)};
    if (choice >= 8 || stay->ties.count == 0)
        return (Point){(int)random_below(s, (size_t)ground->across),
                       ground->middle + random_within(s, ground->reach)};
    const Tie *tie = &ground->ties[stay->ties.items[random_below(s, stay->ties.count)]];
    uint32_t other = tie->head == index ? tie->tail : tie->head;
    Point from = other == THE_STACK ? (Point){0, 0} : ground->stays[other].at;
    int sign = tie->head == index ? 1 : -1;
    int spread = choice == 4 ? 0 : 3;
    return (Point){from.x + sign * tie->wish.x / PITCH + random_within(s, spread),
                   from.y + sign * tie->wish.y / PITCH + random_within(s, spread)};
}

// Stays that move together.
typedef struct {
    uint32_t members[MOST_IN_GROUP];
    size_t count;
} Group;

// A stay with what its car and cdr lead to. A list that lies well could hardly move otherwise.
static Group group_from(const Ground *ground, uint32_t first, size_t most) {
    Group group = {{first}, 1};
    for (size_t m = 0; m < group.count; m++) {
        Numbers ties = ground->stays[group.members[m]].ties;
        for (size_t i = 0; i < ties.count && group.count < most; i++) {
            const Tie *tie = &ground->ties[ties.items[i]];
            bool joins = (tie->kind == ARROW_CAR || tie->kind == ARROW_CDR) &&
                         !ground->stays[tie->head].is_pinned;
            for (size_t other = 0; other < group.count; other++)
                joins &= group.members[other] != tie->head;
            if (joins)
                group.members[group.count++] = tie->head;
        }
    }
    return group;
}

static void shift(const Ground *ground, const Group *group, int across, int down) {
    for (size_t m = 0; m < group->count; m++) {
        Point at = ground->stays[group->members[m]].at;
        ground_put(ground, group->members[m], (Point){at.x + across, at.y + down});
    }
}

// It stops counting at `enough`, with the cheap terms first. `price` is that of overlapping.
static double cost_of(const Ground *ground, const Group *group, double price, double enough) {
    double cost = 0;
    for (size_t m = 0; m < group->count; m++)
        cost += ground->stays[group->members[m]].at.x < 0
                    ? INFINITY
                    : ground_distance_cost(ground, group->members[m]);
    for (size_t m = 0; m < group->count && cost < enough; m++) {
        double overlap = ground_overlap(ground, group->members[m]);
        cost += overlap > 0 ? price * overlap : 0;
    }
    for (size_t m = 0; ground->minds_tangles && m < group->count && cost < enough; m++)
        cost += ground_tangle_cost(ground, group->members[m], enough - cost);
    return cost;
}

static void try_moves(Solver *s, uint32_t index, double heat, double price) {
    enum { TRIES = 8, GRAINS = 1 << 20 };
    const Ground *ground = &s->ground;
    const Stay *stay = &ground->stays[index];
    Group group =
        group_from(ground, index, random_below(s, 3) ? 1 : 2 + random_below(s, MOST_IN_GROUP - 1));
    double now = cost_of(ground, &group, price, INFINITY);
    for (int i = 0; i < TRIES; i++) {
        Point from = stay->at;
        Point to = propose(s, index);
        double limit = now - heat * stay->weight * log((random_below(s, GRAINS) + 1.0) / GRAINS);
        shift(ground, &group, to.x - from.x, to.y - from.y);
        double cost = cost_of(ground, &group, price, limit);
        if (cost < limit)
            now = cost;
        else
            shift(ground, &group, from.x - to.x, from.y - to.y);
    }
}

static double work_of(const Ground *ground, const Stay *stay) {
    size_t work = 100 + 6 * stay->rivals.count;
    work += ground->minds_tangles ? 2 * stay->passing.count : 0;
    for (size_t i = 0; ground->minds_tangles && i < stay->ties.count; i++) {
        const Tie *tie = &ground->ties[stay->ties.items[i]];
        work += 2 * (tie->rivals.count + tie->boxes.count);
    }
    return stay->is_pinned ? 0 : (double)work;
}

static void anneal(Solver *s, double work, double first_heat, double last_heat, bool may_overlap) {
    double sweep_work = 1;
    for (uint32_t i = 0; i < s->count; i++)
        sweep_work += work_of(&s->ground, &s->ground.stays[i]);
    int sweeps = (int)MAX(MIN(work / sweep_work, MOST_SWEEPS), LEAST_SWEEPS);
    for (int sweep = 0; sweep < sweeps; sweep++) {
        double heat = first_heat * pow(last_heat / first_heat, (double)sweep / sweeps);
        for (uint32_t i = 0; i < s->count && !interrupted(s->interrupt); i++)
            if (!s->ground.stays[i].is_pinned)
                try_moves(s, i, heat, may_overlap ? OVERLAP / heat : INFINITY);
    }
}

// Puts them all down again, roughly the heaviest first, so that it is light ones that give way.
static void separate(const Solver *s) {
    Stay *stays = s->ground.stays;
    for (uint32_t i = 0; i < s->count; i++)
        stays[i].is_placed = stays[i].is_pinned;
    for (uint32_t least = 1 << 18; least > 0; least /= 2)
        for (uint32_t i = 0; i < s->count && !interrupted(s->interrupt); i++) {
            if (stays[i].is_placed || 2 * stays[i].weight < least)
                continue;
            if (ground_overlap(&s->ground, i) > 0)
                settle(s, i);
            stays[i].is_placed = true;
        }
}

static void apply_pin(const Solver *s, uint32_t index, Point place) {
    if (index == MAP_ABSENT)
        return;
    Stay *stay = &s->ground.stays[index];
    ground_put(&s->ground, index, (Point){place.x / PITCH, place.y / PITCH});
    stay->is_placed = stay->is_pinned = ground_overlap(&s->ground, index) == 0;
}

static Ground ground_for(Layout *layout, Shape shape) {
    double stack = layout->stack_heights / (double)MAX(layout->cast_ends.count, 1);
    double side = sqrt(layout->peak_area);
    bool wide = shape == SHAPE_WIDE;
    return (Ground){layout->stays.items,
                    layout->ties.items,
                    .across = wide ? MAX(26, (int)(2.1 * side)) : MAX(9, (int)(0.8 * side)),
                    .middle = -(int)(stack / 2 / PITCH) - 1,
                    .reach = MAX(8, (int)(wide ? 0.6 * side : 1.2 * side)),
                    .pull_across = wide ? 1 / 7000.0 : 1 / 1800.0,
                    .pull_down = wide ? 1 / 170.0 : 1 / 600.0};
}

bool layout_solve(Layout *layout, Shape shape, const Pins *pins, const Interrupt *interrupt) {
    Solver s = {ground_for(layout, shape), (uint32_t)layout->stays.count, .interrupt = interrupt};
    Stay *stays = layout->stays.items;
    if (shape == SHAPE_WIDE)
        find_rivals(layout);
    for (uint32_t i = 0; i < s.count; i++)
        stays[i].is_placed = stays[i].is_pinned = false;
    for (size_t i = 0; pins && i < pins->count; i++)
        apply_pin(&s, map_get(&layout->stay_of, pins->items[i].key), pins->items[i].places[shape]);
    for (uint32_t i = 0; i < s.count && !interrupted(interrupt); i++)
        if (!stays[i].is_placed)
            settle(&s, i);
    double work = pins ? QUICK_WORK : FULL_WORK;
    anneal(&s, 0.4 * work, HOT, WARM, true);
    s.ground.minds_tangles = true;
    anneal(&s, 0.4 * work, WARM, COOL, true);
    separate(&s);
    anneal(&s, 0.2 * work, COOL, COLD, false);
    for (uint32_t i = 0; i < s.count; i++)
        stays[i].pin.places[shape] = (Point){stays[i].at.x * PITCH, stays[i].at.y * PITCH};
    return !interrupted(interrupt);
}
