// What a collector would keep of a term. It comes from the collector's View alone.
#ifndef CORE_RUN_TERMS_DEMANDS_H
#define CORE_RUN_TERMS_DEMANDS_H

#include "core/run/terms/read_back.h"

typedef struct {
    Demand *boxes;      // the union of the demands on all the cells that each stands for
    Demand *references; // by number, from 1; DFA_EMPTY for one that is dead
} TermDemands;

// It takes time in proportion to the heap, as making the view does.
TermDemands term_demands(const ReadBack *read, const Run *run, const View *view);
void term_demands_free(TermDemands *demands);

#endif
