// Flow analysis, after Jones (1981): which functions can reach each call.
//
// The machine is run on descriptions of states instead of states (model.h), until no new one
// turns up. Every state of the real run then has a description. So if something happens in none
// of the descriptions, it cannot happen in the run. answers.h draws the paper's safe answers from
// that.
#ifndef CORE_ANALYSIS_FLOW_FLOW_H
#define CORE_ANALYSIS_FLOW_FLOW_H

#include "core/base/interrupt.h"
#include "core/ir/program.h"

enum { FLOW_DEFAULT_STATES = 200000, FLOW_DEFAULT_WORK = 4000000 };

// What tells two bindings of one variable apart. Each is tried when the one before it runs out of
// budget.
typedef enum {
    FLOW_BY_CHAIN, // the whole chain of calls that made them, with recursion folded
    FLOW_BY_SITE,  // the call site that made them: the paper's choice
    FLOW_MERGED,   // nothing
    FLOW_GAVE_UP,  // nothing is known: a call may reach any function value of its arity
} FlowPrecision;

typedef struct {
    uint64_t max_states; // past this many abstract states, bindings are merged
    const Interrupt *interrupt;
    uint64_t max_work; // values and edges handled at one precision; 0 for FLOW_DEFAULT_WORK
    bool chains;       // start at FLOW_BY_CHAIN, which proves more and takes longer
    // Only flow_callees will be asked. The analysis then merges bindings, takes every branch to be
    // possible, and follows only those values that may lead to a function that is applied. That is
    // far less work where functions pass through much shared code, as they do in monads.
    bool only_callees;
} FlowBudget;

typedef struct Flow Flow;

// Analyses the run of one top-level expression under the program's strategy. It always ends, and
// its answers are sound even if it was interrupted. The program must outlive it.
Flow *flow_new(const Program *program, const Function *entry, FlowBudget budget);
void flow_free(Flow *flow);

// Every function that a NODE_APPLY can call. Each takes the node's number of operands.
const Function *const *flow_callees(const Flow *flow, const Node *apply, size_t *count);

// With `only_callees`, a point that has too many values lets further ones *escape*, and has an
// unknown value in their place. A call of that is *open*: besides its callees, it may call any
// function that has escaped.
bool flow_call_is_open(const Flow *flow, const Node *apply);
bool flow_has_escaped(const Flow *flow, const Function *function);

FlowPrecision flow_precision(const Flow *flow);
// Whether the budget ran out, so that the answers are coarser than the method allows.
bool flow_was_merged(const Flow *flow);

#endif
