// A diagram and its layout, as records of a page.
#ifndef VIZ_PAGE_DRAWING_H
#define VIZ_PAGE_DRAWING_H

#include "viz/page/store.h"
#include "viz/scene/diagram.h"

// The demands on the arrows, renumbered from 0 for the empty one and 1 for every path. The page
// follows them to light up what a variable keeps.
typedef struct {
    Automata *automata;
    Map numbers;
    VEC(Demand) originals;
} PageDemands;

// Adds the key "demands": for each, its number along the car and that along the cdr.
void page_demands_write(PageDemands *demands, cJSON *object);
void page_demands_free(PageDemands *demands);

// A record with a number for each collector, or only one if they all have the same.
int64_t store_by_collector(Store *store, CollectorSet collectors, const int64_t *numbers);
int64_t store_drawing(Store *store, PageDemands *demands, const Diagram *diagram,
                      const DiagramLayout *layout);

#endif
