// Places for the boxes of many figures at once, such that no box moves while it is on show.
//
// A *stay* is one box from the figure in which it appears to that after which it has gone. A stay
// has one place, and two stays may share ground if they do not need it at the same time. Since all
// figures are surveyed before any is placed, a new cell goes where its later arrows will be short:
// the cells of a list lie in a row, though each was made before anything pointed to it.
#ifndef VIZ_PAGE_PAGE_LAYOUT_H
#define VIZ_PAGE_PAGE_LAYOUT_H

#include "core/base/table.h"
#include "viz/page/page_figure.h"

// A page has a layout for each, and shows the one that suits its window.
typedef enum { SHAPE_WIDE, SHAPE_TALL, SHAPE_COUNT } Shape;

// The top left corner of a box.
typedef struct {
    uint64_t key;
    Point places[SHAPE_COUNT];
} Pin;

typedef VEC(Pin) Pins;

// `{0}` is an empty one.
typedef struct {
    VEC(struct Stay) stays; // in order of appearance
    VEC(struct Tie) ties;
    VEC(uint32_t) cast;    // for each figure in turn, the stay of each of its boxes
    VEC(size_t) cast_ends; // by figure
    Map stay_of, tie_of;   // the latest stay by key; a tie by its two stays
    Columns columns;
    double stack_heights, peak_area;
} Layout;

// Adds the next figure.
void layout_survey(Layout *layout, const Figure *figure);
// Solve the wide shape first. With `pins`, boxes have those places again if they still fit there,
// and the search is a quick one. Returns false if it was interrupted.
bool layout_solve(Layout *layout, Shape shape, const Pins *pins, const Interrupt *interrupt);
// Of a box of the figure that was surveyed as number `figure`.
Pin layout_place(const Layout *layout, size_t figure, size_t box);
void layout_free(Layout *layout);

#endif
