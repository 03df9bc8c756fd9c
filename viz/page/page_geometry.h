// Points and rectangles in a figure's units, with y downwards.
#ifndef VIZ_PAGE_PAGE_GEOMETRY_H
#define VIZ_PAGE_PAGE_GEOMETRY_H

#include "core/base/memory.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int x, y;
} Point;

typedef struct {
    int left, top, right, bottom;
} Rect;

static inline Rect rect_union(Rect a, Rect b) {
    return (Rect){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right),
                  MAX(a.bottom, b.bottom)};
}

// `which` is 0 to 3.
static inline Point rect_corner(Rect rect, int which) {
    return (Point){which & 1 ? rect.right : rect.left, which & 2 ? rect.bottom : rect.top};
}

// Of the line through a and b.
static inline bool is_left_of(Point a, Point b, Point point) {
    return (int64_t)(b.x - a.x) * (point.y - a.y) < (int64_t)(b.y - a.y) * (point.x - a.x);
}

// Whether the segment from a to b enters the rectangle.
static inline bool line_crosses(Point a, Point b, Rect rect) {
    if (MAX(a.x, b.x) <= rect.left || MIN(a.x, b.x) >= rect.right || MAX(a.y, b.y) <= rect.top ||
        MIN(a.y, b.y) >= rect.bottom)
        return false;
    int on_the_left = 0;
    for (int i = 0; i < 4; i++)
        on_the_left += is_left_of(a, b, rect_corner(rect, i));
    return on_the_left % 4 != 0;
}

#endif
