// The redexes of a state of OI that are outside every λ, and the rules that lead to one and reduce
// it, as in the proof of the paper's Theorem 1.1.
#ifndef CORE_PAPERS_LAMBDA_REDEXES_H
#define CORE_PAPERS_LAMBDA_REDEXES_H

#include "core/papers/lambda/lambda.h"

typedef struct {
    const Phrase *term;
    const char
        *path; // from the whole term: an f for each operator on the way, an a for each operand
} LambdaRedex;

typedef struct {
    VEC(LambdaRedex) list; // from left to right, and an outer one before those inside it
    Arena arena;
} LambdaRedexes;

// It looks at only so much of a very large term.
LambdaRedexes lambda_find_redexes(const Paper *paper);
void lambda_redexes_free(LambdaRedexes *redexes);

// The next rule on the way to that redex. The last is OI_BETA or OI_DELTA.
unsigned lambda_rule_towards(const Paper *paper, const char *path);

#endif
