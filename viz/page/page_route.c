#include "viz/page/page_route.h"

#include <math.h>

enum {
    STUB = 16,
    HEAD = 11,
    CLEARANCE = 4,
    SAMPLES = 12,
    ROUNDING = 40,
    MAX_CORNERS = 400,
    DETOUR = 500
};

typedef struct {
    const Rect *boxes;
    size_t count;
} Obstacles;

static double distance(Point a, Point b) {
    return sqrt((double)(a.x - b.x) * (a.x - b.x) + (double)(a.y - b.y) * (a.y - b.y));
}

static Point moved(Point point, Point direction, int length) {
    return (Point){point.x + direction.x * length, point.y + direction.y * length};
}

static Point towards(Point from, Point to, double length) {
    double part = length / MAX(distance(from, to), 1);
    return (Point){from.x + (int)lround((to.x - from.x) * part),
                   from.y + (int)lround((to.y - from.y) * part)};
}

static Rect grown(Rect rect, int margin) {
    return (Rect){rect.left - margin, rect.top - margin, rect.right + margin, rect.bottom + margin};
}

// A box with its caption.
static Rect obstacle(Rect box) {
    Rect rect = grown(box, CLEARANCE);
    rect.top = box.top - CAPTION_HEIGHT;
    return rect;
}

// The first box in the way, or their count.
static size_t blocker(Obstacles all, Point a, Point b) {
    size_t i = 0;
    while (i < all.count && !line_crosses(a, b, obstacle(all.boxes[i])))
        i++;
    return i;
}

static void find_controls(const Course *course, Point controls[4]) {
    Point end = moved(course->end, course->arriving, -HEAD);
    int across = abs(end.x - course->start.x);
    int down = abs(end.y - course->start.y);
    bool turns = course->leaving.x != course->arriving.x;
    int tenths = turns ? 8 : 5;
    controls[0] = course->start;
    controls[1] =
        moved(course->start, course->leaving, (course->leaving.x ? across : down) * tenths / 10);
    controls[2] = moved(end, course->arriving, -(course->arriving.x ? across : down) * tenths / 10);
    controls[3] = end;
}

static Point along(const Point c[4], double t) {
    double u = 1 - t;
    double w[] = {u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t};
    return (Point){(int)lround(w[0] * c[0].x + w[1] * c[1].x + w[2] * c[2].x + w[3] * c[3].x),
                   (int)lround(w[0] * c[0].y + w[1] * c[1].y + w[2] * c[2].y + w[3] * c[3].y)};
}

static bool is_ahead(Point from, Point direction, Point to) {
    return (to.x - from.x) * direction.x + (to.y - from.y) * direction.y >= STUB;
}

static bool curve_is_clear(const Course *course, Obstacles all, size_t tail, size_t head) {
    if (!is_ahead(course->start, course->leaving, course->end) ||
        !is_ahead(course->start, course->arriving, course->end) || tail == head)
        return false;
    Point controls[4];
    find_controls(course, controls);
    Point from = course->start;
    for (int i = 1; i <= SAMPLES; i++) {
        Point to = along(controls, (double)i / SAMPLES);
        for (size_t b = 0; b < all.count; b++)
            if (b != tail && b != head && line_crosses(from, to, obstacle(all.boxes[b])))
                return false;
        from = to;
    }
    return true;
}

typedef struct {
    Point at;
    double cost;
    size_t previous;
    bool is_done;
} Waypoint;

// A* over the corners of boxes. A box's corners join the search when it first gets in the way.
typedef struct {
    Obstacles all;
    int margin;
    double longest; // no way round may be
    bool *has_joined;
    Waypoint points[MAX_CORNERS]; // the start, the goal, and corners
    size_t count;
} Search;

static void join(Search *s, size_t box) {
    if (s->has_joined[box] || s->count + 4 > MAX_CORNERS)
        return;
    s->has_joined[box] = true;
    Rect around = grown(s->all.boxes[box], s->margin);
    around.top = s->all.boxes[box].top - CAPTION_HEIGHT - s->margin / 3;
    around.left -= HEAD; // clear of the heads of other arrows
    for (int i = 0; i < 4; i++)
        s->points[s->count++] = (Waypoint){rect_corner(around, i), INFINITY, 0, false};
}

static void expand(Search *s, size_t from) {
    Waypoint *here = &s->points[from];
    here->is_done = true;
    for (size_t i = 1; i < s->count; i++) {
        Waypoint *there = &s->points[i];
        double cost = here->cost + distance(here->at, there->at) + STUB;
        if (there->is_done || cost >= there->cost ||
            cost + distance(there->at, s->points[1].at) > s->longest)
            continue;
        size_t box = blocker(s->all, here->at, there->at);
        if (box == s->all.count)
            *there = (Waypoint){there->at, cost, from, false};
        else
            join(s, box);
    }
}

// The most promising waypoint; the goal if there is none.
static size_t choose(const Search *s) {
    size_t best = 1;
    double least = s->points[1].cost;
    for (size_t i = 0; i < s->count; i++) {
        double estimate = s->points[i].cost + distance(s->points[i].at, s->points[1].at);
        if (!s->points[i].is_done && estimate < least) {
            least = estimate;
            best = i;
        }
    }
    return best;
}

// If there is no way round, the arrow goes straight through.
static void find_bends(Course *course, Obstacles all, Point from, Point to, int margin) {
    Search s = {all,
                margin,
                1.3 * distance(from, to) + DETOUR,
                NEW(bool, all.count),
                {{.at = from}, {to, INFINITY, 0, false}},
                2};
    for (size_t next = 0; next != 1; next = choose(&s))
        expand(&s, next);
    size_t count = 1;
    for (size_t i = 1; i != 0; i = s.points[i].previous)
        count++;
    course->bend_count = count = MIN(count, MAX_BENDS);
    for (size_t i = 1; count > 1; i = s.points[i].previous)
        course->bends[--count] = s.points[i].at;
    course->bends[0] = from;
    free(s.has_joined);
}

static bool still_serves(const Course *before, const Course *course, Obstacles all) {
    if (!before || before->bend_count == 0 || distance(before->start, course->start) > 0 ||
        distance(before->end, course->end) > 0 || before->leaving.x != course->leaving.x)
        return false;
    for (size_t i = 1; i < before->bend_count; i++)
        if (blocker(all, before->bends[i - 1], before->bends[i]) < all.count)
            return false;
    return true;
}

// An arrow arrives from the left if it can, and otherwise at the side that faces it.
static void aim(Course *course, Rect head, Point exit) {
    if (exit.x + STUB <= head.left || (exit.x <= head.left && course->leaving.x)) {
        course->end = (Point){head.left, head.top + FIELD_HEIGHT / 2};
        course->arriving = (Point){1, 0};
    } else if (exit.y < head.top) {
        course->end = (Point){head.right - 12, head.top};
        course->arriving = (Point){0, 1};
    } else {
        course->end = (Point){MAX(head.right - 19, (head.left + head.right) / 2), head.bottom};
        course->arriving = (Point){0, -1};
    }
}

Course course_find(const Arrow *arrow, const Rect *boxes, size_t count, const Course *before) {
    Obstacles all = {boxes, count};
    bool is_root = arrow->kind == ARROW_ROOT;
    Rect tail = is_root ? (Rect){0, 0, STACK_RIGHT + STUB, 0} : boxes[arrow->tail];
    Course course = {.start = {tail.left + arrow->port.x, tail.top + arrow->port.y},
                     .leaving = arrow->kind == ARROW_CAR ? (Point){0, 1} : (Point){1, 0}};
    Point exit = course.leaving.x ? (Point){tail.right + STUB, course.start.y}
                                  : (Point){course.start.x, tail.bottom + STUB};
    aim(&course, boxes[arrow->head], exit);
    if (course.arriving.y < 0 && arrow->kind == ARROW_CDR)
        course.end.x = boxes[arrow->head].left + 10;
    if (curve_is_clear(&course, all, is_root ? count : arrow->tail, arrow->head))
        return course;
    if (still_serves(before, &course, all))
        return *before;
    // Arrows that pass one corner do so at different distances.
    int margin = 9 + 3 * (abs(course.start.y / 2 + course.end.x / 40) % 4);
    find_bends(&course, all, exit, moved(course.end, course.arriving, -STUB - 8), margin);
    return course;
}

// Returns the place for the ×.
static Point draw_bends(const Course *course, Point end, Text *svg) {
    Point from = course->start;
    Point cross = course->bends[0];
    for (size_t i = 0; i < course->bend_count; i++) {
        Point at = course->bends[i];
        Point to = i + 1 < course->bend_count ? course->bends[i + 1] : end;
        double room = distance(from, at) / (i == 0 ? 1 : 2);
        Point in = towards(at, from, MIN(room, i == 0 ? STUB : ROUNDING));
        Point out = towards(at, to, MIN(distance(at, to) / 2, ROUNDING));
        text_format(svg, "L%d %dQ%d %d %d %d", in.x, in.y, at.x, at.y, out.x, out.y);
        cross = i == 0 ? out : cross;
        from = at;
    }
    text_format(svg, "L%d %d", end.x, end.y);
    return cross;
}

static Point draw_curve(const Course *course, int clear_of_start, Text *svg) {
    Point c[4];
    find_controls(course, c);
    text_format(svg, "C%d %d %d %d %d %d", c[1].x, c[1].y, c[2].x, c[2].y, c[3].x, c[3].y);
    int percent = 2;
    while (percent < 80 && distance(along(c, percent / 100.0), c[0]) < clear_of_start)
        percent++;
    return along(c, percent / 100.0);
}

void course_draw(const Course *course, bool has_dot, Text *svg) {
    Point base = moved(course->end, course->arriving, -HEAD);
    Point side = {course->arriving.y * 6, course->arriving.x * 6};
    text_format(svg, "<path class='line' d='M%d %d", course->start.x, course->start.y);
    Point cross = course->bend_count ? draw_bends(course, base, svg)
                                     : draw_curve(course, has_dot ? 32 : 18, svg);
    text_format(svg, "'/><path class='head' d='M%d %dl%d %dL%d %dz'/>", base.x - side.x,
                base.y - side.y, 2 * side.x, 2 * side.y, course->end.x, course->end.y);
    text_format(svg, "<path class='cross' d='M%d %dl12 12m0-12l-12 12'/>", cross.x - 6,
                cross.y - 6);
    if (has_dot)
        text_format(svg, "<circle class='dot' cx='%d' cy='%d' r='5'/>", course->start.x,
                    course->start.y);
}

Rect course_bounds(const Course *course) {
    Rect bounds = {course->end.x, course->end.y, course->end.x, course->end.y};
    for (size_t i = 0; i < course->bend_count; i++) {
        Point at = course->bends[i];
        bounds = rect_union(bounds, (Rect){at.x, at.y, at.x, at.y});
    }
    return bounds;
}
