// The course of an arrow between boxes that have their places: one curve if nothing is in its way,
// and otherwise the shortest way round the boxes.
#ifndef VIZ_PAGE_PAGE_ROUTE_H
#define VIZ_PAGE_PAGE_ROUTE_H

#include "viz/page/page_figure.h"

enum { MAX_BENDS = 12 };

typedef struct {
    Point start, leaving; // the second is a direction, as is `arriving`
    Point end, arriving;
    Point bends[MAX_BENDS];
    size_t bend_count; // 0 for a curve
} Course;

// `boxes` are the figure's, as placed. An arrow keeps the course that it had `before`, which may be
// NULL, as long as that is clear.
Course course_find(const Arrow *arrow, const Rect *boxes, size_t count, const Course *before);

// Appends the line, the head, and the × that shows if the arrow is dead.
void course_draw(const Course *course, bool has_dot, Text *svg);
Rect course_bounds(const Course *course);

#endif
