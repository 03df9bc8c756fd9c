// The seven questions of Jones's paper, answered from a flow analysis.
//
// Every answer is safe: true means proved, and false means only "not proved". A run that stops,
// with a value or an error, terminates. One that prints for ever diverges, and so does one that
// only a limit on the stack or the heap would stop.
#ifndef CORE_ANALYSIS_FLOW_ANSWERS_H
#define CORE_ANALYSIS_FLOW_ANSWERS_H

#include "core/analysis/flow/atoms.h"
#include "core/analysis/flow/flow.h"

// Something found at a place in the source. Each list of them says which fields it sets.
typedef struct {
    uint64_t order; // of that place among all the sources
    const Origin *origin;
    const Node *node;
    const Variable *variable;
    Value constant;
    FlowFault fault;
} FlowFinding;

typedef VEC(FlowFinding) FlowFindings;

// The lists are in the order of the source, and leave the prelude out, except that of errors. All
// are empty if the analysis gave up.
typedef struct {
    bool terminates, diverges, error_free;
    bool finite;              // the stack, the reachable heap and the constants are all bounded
    FlowFindings unevaluated; // the largest expressions and definitions that are never evaluated
    FlowFindings errors;      // `node`, `fault`: what could not be ruled out
    FlowFindings constants;   // `variable`, `constant`: the only value that it can have
    FlowFindings calls;       // `node`: each NODE_APPLY that can be reached; see flow_callees
} FlowAnswers;

FlowAnswers flow_answer(const Flow *flow);
void flow_answers_free(FlowAnswers *answers);

// As in "division by zero".
void flow_describe_error(const FlowFinding *error, Text *out);

// What a question of independence is about: an expression, variables, or both.
typedef struct {
    const Origin *expression;
    const Origin *binder; // the variable that is bound here
    const char *name;     // every variable of the user's that has this name
} FlowSubject;

// Each returns false if there is no such thing in the user's code. A name may also be that of a
// function. A place gives the variable there, or else the smallest expression around it.
bool flow_subject_named(const Flow *flow, const char *name, FlowSubject *subject);
bool flow_subject_at(const Flow *flow, const Source *source, Position position,
                     FlowSubject *subject);

// Whether `b` is no part of any closure of `a`: not of its code, nor of what its free variables are
// bound to, and so on through theirs. Then no use of the value of `a` can come to `b`.
bool flow_is_independent(const Flow *flow, FlowSubject a, FlowSubject b);

#endif
