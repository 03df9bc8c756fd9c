// What the parts of a layout share: page_layout.c surveys the figures, page_cost.c says how bad a
// place is, and page_solver.c searches for good ones.
#ifndef VIZ_PAGE_PAGE_SOLVER_H
#define VIZ_PAGE_PAGE_SOLVER_H

#include "viz/page/page_layout.h"

enum { PITCH = 40, GAP_ACROSS = 42, GAP_DOWN = CAPTION_HEIGHT + 20, MAX_PHASES = 4 };
#define THE_STACK UINT32_MAX // as the tail of a tie

typedef struct {
    uint32_t first, last; // figures
} Period;

static inline uint32_t period_shared(Period a, Period b) {
    uint32_t first = MAX(a.first, b.first);
    uint32_t last = MIN(a.last, b.last);
    return first <= last ? last - first + 1 : 0;
}

typedef VEC(uint32_t) Numbers;

// A closure, its black hole and its value differ in size. Sizes here are in points of the lattice,
// and include the gap to the next box.
typedef struct {
    Period period;
    int across, down;
} Phase;

typedef struct Stay {
    Pin pin;
    Period period;
    Phase phases[MAX_PHASES];
    size_t phase_count;
    double weight; // the sum over its figures of how much it matters
    Numbers ties;
    Numbers rivals, passing; // the stays, and the ties of others, that share some of its time
    bool is_placed, is_pinned;
    Point at; // on the lattice
} Stay;

// The arrows from one stay, or from one height of the stack, to another stay.
typedef struct Tie {
    uint32_t tail, head;
    Period period;
    ArrowKind kind;        // the latest arrow's, as are the next two
    Point port;            // as in an Arrow
    Point wish;            // where the head would best be, from the tail's corner
    double weight;         // the sum over its figures
    double density;        // the mean
    Numbers rivals, boxes; // the ties, and the other stays, that share some of its time
    Point from, to;        // where it now runs
} Tie;

typedef struct {
    Stay *stays;
    Tie *ties;
    int across, middle, reach;     // columns from 0, and rows on each side of the middle one
    double pull_across, pull_down; // towards the stack and the middle row
    bool minds_tangles;
} Ground;

// Sets a stay down, with its ties.
void ground_put(const Ground *ground, uint32_t index, Point at);
// How much it matters that the stay lies on others that have been placed; 0 if it does not. One
// that is much lighter counts for little, since that can give way.
double ground_overlap(const Ground *ground, uint32_t index);
// The length of its ties to what has been placed, and its distance from the middle.
double ground_distance_cost(const Ground *ground, uint32_t index);
// Ties that cross each other or a box. It stops counting at `enough`. All must have been placed.
double ground_tangle_cost(const Ground *ground, uint32_t index, double enough);

#endif
