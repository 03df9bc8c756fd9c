// The paper's flow analysis of CBV (its Figures 5 and 9): a finite description (S, cc) of all the
// states of a run.
//
// A context is described by the combination whose operand or operator it is in, and an environment
// binds each variable to the context in which its value was computed. The *retrieval function* cc
// gives back what such a description leaves out: the closure that waits there, and the context
// around.
//
// Of a constant it knows which function it is, if any, and one number or "any number".
#ifndef CORE_PAPERS_LAMBDA_FLOW_H
#define CORE_PAPERS_LAMBDA_FLOW_H

#include "core/base/components.h"
#include "core/papers/lambda/lambda.h"

#define ANY_NUMBER VALUE_VOID

// Contexts, environments and closures have numbers. Context 0 is [], and environment 0 is {}.
typedef struct {
    const Phrase *term; // NULL for a constant
    LambdaConstant constant;
    uint64_t environment;
} DescribedClosure;

typedef struct {
    const char *name;
    uint32_t context, outer;
} DescribedBinding;

// An element of S, or of the value of cc at some context.
typedef struct {
    uint32_t context, closure;
} Described;

typedef struct {
    const Phrase *combination;
    bool is_in_operand;       // MN[], and not []MN
    VEC(Described) retrieved; // cc
    Numbers readers;          // the states whose successors depend on that
} DescribedContext;

typedef struct {
    Described is;
    Numbers successors; // its edges in the paper's flowchart
    bool may_fail;
} DescribedState;

typedef struct {
    const Phrase *program;
    VEC(DescribedState) states; // S, in the order in which they were found
    VEC(DescribedContext) contexts;
    Interner closures, bindings;
} LambdaFlow;

// Returns false if it has passed `max_states` or was interrupted. Free the result either way.
bool lambda_flow_solve(const Phrase *program, uint64_t max_states, const Interrupt *interrupt,
                       LambdaFlow *flow);
void lambda_flow_free(LambdaFlow *flow);

static inline const DescribedClosure *lambda_flow_closure(const LambdaFlow *flow, uint32_t number) {
    return (const void *)flow->closures.strings.items[number].bytes;
}

// The newest binding of an environment that is not {}.
static inline const DescribedBinding *lambda_flow_binding(const LambdaFlow *flow,
                                                          uint64_t environment) {
    return (const void *)flow->bindings.strings.items[environment - 1].bytes;
}

// e'(x).
uint32_t lambda_flow_look_up(const LambdaFlow *flow, uint64_t environment, const char *name);

// answers.c: the paper's safe replies. True means proved, and false only that it is not.

typedef VEC(const Phrase *) Occurrences;

typedef struct {
    const Phrase *variable;
    LambdaConstant constant;
} ConstantOccurrence;

typedef struct {
    bool terminates, diverges, is_finite, is_free_of_errors;
    Occurrences never_evaluated; // only the outermost
    VEC(ConstantOccurrence) constants;
} LambdaAnswers;

LambdaAnswers lambda_flow_answer(const LambdaFlow *flow);
void lambda_answers_free(LambdaAnswers *answers);
// Whether each of the occurrences `m` is independent of each of `n`.
bool lambda_flow_independent(const LambdaFlow *flow, const Occurrences *m, const Occurrences *n);
// Appends every occurrence of a subexpression, each before its own parts.
void lambda_list_occurrences(const Phrase *term, Occurrences *all);

// tables.c: these append the parts of a description in the paper's notation.

void lambda_flow_write_context(const LambdaFlow *flow, uint32_t context, Text *out);
void lambda_flow_write_closure(const LambdaFlow *flow, uint32_t closure, Text *out);
void lambda_write_constant(LambdaConstant constant, Text *out);
// Calls `visit` with each production of the grammar G(M₀) of the paper's Figure 7.
typedef void ProductionVisitor(void *context, const char *left, const char *right);
void lambda_flow_list_productions(const LambdaFlow *flow, ProductionVisitor *visit, void *context);

#endif
