// How bad a place is, summed over the figures. The unit is one unit of an arrow's length in one
// figure. An arrow counts as straight here, though it will be drawn round what is in its way.
#include "viz/page/page_solver.h"

#include <math.h>

enum { CROSSING = 70, THROUGH_A_BOX = 70, BACKWARDS = 150, OUT_OF_ROW = 80 };

static Point corner_of(const Ground *ground, uint32_t stay) {
    Point at = stay == THE_STACK ? (Point){0, 0} : ground->stays[stay].at;
    return (Point){at.x * PITCH, at.y * PITCH};
}

void ground_put(const Ground *ground, uint32_t index, Point at) {
    Stay *stay = &ground->stays[index];
    stay->at = at;
    for (size_t i = 0; i < stay->ties.count; i++) {
        Tie *tie = &ground->ties[stay->ties.items[i]];
        Point tail = corner_of(ground, tie->tail);
        Point head = corner_of(ground, tie->head);
        tie->from = (Point){tail.x + tie->port.x, tail.y + tie->port.y};
        tie->to = (Point){head.x, head.y + FIELD_HEIGHT / 2};
    }
}

static bool collide(const Stay *a, const Stay *b) {
    int dx = b->at.x - a->at.x;
    int dy = b->at.y - a->at.y;
    for (size_t i = 0; i < a->phase_count; i++) {
        const Phase *own = &a->phases[i];
        for (size_t j = 0; dx < own->across && dy < own->down && j < b->phase_count; j++)
            if (-dx < b->phases[j].across && -dy < b->phases[j].down &&
                period_shared(own->period, b->phases[j].period) > 0)
                return true;
    }
    return false;
}

double ground_overlap(const Ground *ground, uint32_t index) {
    const Stay *stay = &ground->stays[index];
    double weight = 0;
    for (size_t i = 0; i < stay->rivals.count; i++) {
        const Stay *rival = &ground->stays[stay->rivals.items[i]];
        if (rival->is_placed && collide(stay, rival))
            weight += rival->is_pinned || 2 * rival->weight > stay->weight ? stay->weight
                                                                           : rival->weight / 10;
    }
    return weight;
}

// The shape of data matters more than the length of an arrow from the stack.
static double length_cost(const Ground *ground, const Tie *tie) {
    static const double stiffness[] = {
        [ARROW_ROOT] = 0.55, [ARROW_CAR] = 2.5, [ARROW_CDR] = 2.5, [ARROW_OTHER] = 1.1};
    Point tail = corner_of(ground, tie->tail);
    Point head = corner_of(ground, tie->head);
    double dx = head.x - tail.x - tie->wish.x;
    double dy = head.y - tail.y - tie->wish.y;
    double cost = sqrt(dx * dx + (tie->kind == ARROW_ROOT ? 3 : 1.3) * dy * dy);
    cost += dx < 0 ? BACKWARDS : 0;
    cost +=
        (tie->kind == ARROW_CDR && dy != 0) || (tie->kind == ARROW_CAR && dy < 0) ? OUT_OF_ROW : 0;
    return tie->weight * stiffness[tie->kind] * cost;
}

double ground_distance_cost(const Ground *ground, uint32_t index) {
    const Stay *stay = &ground->stays[index];
    double x = stay->at.x * PITCH;
    double y = (stay->at.y + stay->phases[0].down / 2.0 - 1 - ground->middle) * PITCH;
    double beyond = MAX(stay->at.x + stay->phases[0].across - 1 - ground->across, 0) * PITCH;
    double cost =
        stay->weight * (x * x * ground->pull_across + y * y * ground->pull_down + 10 * beyond);
    for (size_t i = 0; i < stay->ties.count; i++) {
        const Tie *tie = &ground->ties[stay->ties.items[i]];
        uint32_t other = tie->tail == index ? tie->head : tie->tail;
        if (other == THE_STACK || ground->stays[other].is_placed)
            cost += length_cost(ground, tie);
    }
    return cost;
}

static bool ties_cross(const Tie *a, const Tie *b) {
    return is_left_of(a->from, a->to, b->from) != is_left_of(a->from, a->to, b->to) &&
           is_left_of(b->from, b->to, a->from) != is_left_of(b->from, b->to, a->to) &&
           a->head != b->head;
}

static double passing_cost(const Tie *tie, const Stay *stay) {
    Point at = {stay->at.x * PITCH, stay->at.y * PITCH};
    uint32_t figures = 0;
    if (MAX(tie->from.x, tie->to.x) < at.x - 8 ||
        MAX(tie->from.y, tie->to.y) < at.y - CAPTION_HEIGHT)
        return 0;
    for (size_t i = 0; i < stay->phase_count; i++) {
        const Phase *phase = &stay->phases[i];
        uint32_t shared = period_shared(tie->period, phase->period);
        Rect rect = {at.x - 8, at.y - CAPTION_HEIGHT, at.x + (phase->across - 1) * PITCH,
                     at.y + (phase->down - 1) * PITCH};
        figures += shared > 0 && line_crosses(tie->from, tie->to, rect) ? shared : 0;
    }
    return THROUGH_A_BOX * tie->density * figures;
}

double ground_tangle_cost(const Ground *ground, uint32_t index, double enough) {
    const Stay *stay = &ground->stays[index];
    double cost = 0;
    for (size_t i = 0; i < stay->passing.count; i++)
        cost += passing_cost(&ground->ties[stay->passing.items[i]], stay);
    for (size_t i = 0; i < stay->ties.count && cost < enough; i++) {
        const Tie *tie = &ground->ties[stay->ties.items[i]];
        for (size_t j = 0; j < tie->boxes.count; j++)
            cost += passing_cost(tie, &ground->stays[tie->boxes.items[j]]);
        for (size_t j = 0; j < tie->rivals.count; j++) {
            const Tie *rival = &ground->ties[tie->rivals.items[j]];
            if (ties_cross(tie, rival))
                cost += CROSSING * tie->density * rival->density *
                        period_shared(tie->period, rival->period);
        }
    }
    return cost;
}
