// Contexts: which copies of each function the analysis tells apart (see core/ir/copies.h).
//
// With one demand for each function, a call whose result is printed spoils another whose result is
// only measured. So calls go to different copies, which are chosen in two stages.
//
// 1. The summary of a function that makes or calls function values depends on its caller: that of
//    `map` depends on what it is given to map. Such a function is copied *for each call site*,
//    before the equations are written.
// 2. Once they are solved, any function is copied *for each demand* on its result. Such a copy
//    needs no equations, because it has the same summaries as its model.
//
// A function is always copied together with its recursive group, and each stage has a budget. A
// call that gets no copy goes to a function whose demand covers all its callers, which is always
// sound.
#ifndef CORE_ANALYSIS_LIVENESS_CONTEXTS_H
#define CORE_ANALYSIS_LIVENESS_CONTEXTS_H

#include "core/analysis/liveness/equations.h"

// The first stage, for a program fresh from copies_new. It adds at most `budget` nodes, and changes
// `callee` in the calls and lambdas. Returns whether it has made any copy.
bool contexts_by_site(Program *copies, const Function *entry, size_t budget);

typedef struct {
    const Function *model;
    Demand demand;
} DemandContext;

// The copies that the second stage has made. They are the last functions of the program.
typedef VEC(DemandContext) DemandContexts;

// The second stage. It adds at most `budget` nodes, and sets `target` in the calls. `flow` may be
// NULL, as for equations_init.
void contexts_by_demand(Program *copies, const Function *entry, size_t budget, Automata *automata,
                        const Equations *equations, const Flow *flow, DemandContexts *contexts);

#endif
