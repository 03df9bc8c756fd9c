// The liveness equations of a program, as a grammar over the letters of core/automata.
//
// N(x) is what the uses of a variable ask of it, relative to the demand on its function's body:
//
//     use of x                               transformer
//     first, second operand of cons          0', 1'
//     operand of car, of cdr                 2 | 0,  2 | 1
//     operand of another primitive,
//       test, what seq forces, an operator   2
//     operand of error, or one that is
//       turned into text                     (0|1)* 2
//     (return x)                             ε
//     operand i of a call of f               N(parameter i of f), for each f that can be called
//     captured by a lambda as x'             N(x') σ(the lambda) 2
//
// each followed by N(y) when the use is in `let y <- s`. For a parameter, N is the paper's summary.
//
// σ(f), the demand on a function, is the union over its calls of N(y) σ(caller), and every path for
// the top expression. A top-level value has no function to be relative to, so its N is a demand
// too.
#ifndef CORE_ANALYSIS_LIVENESS_EQUATIONS_H
#define CORE_ANALYSIS_LIVENESS_EQUATIONS_H

#include "core/analysis/flow/flow.h"
#include "core/automata/grammar.h"

typedef struct {
    const Program *program;
    const Function *entry;
    Automata *automata;
    Grammar *grammar;
    Nonterminal first_function; // the variables come first
    Nonterminal *first_operand; // by node: calls of function values and lambdas have one for each
    VEC(Use) operands;          // what those nonterminals stand for, in order
    size_t nonterminals, rules; // that concern the code which the top expression can reach
} Equations;

// `flow` may be NULL if the top expression can reach no call of a function value. `reached` tells
// for each node whether it can reach that.
//
// If `is_coarse`, a lambda asks of its captures what it would if all of its result were needed. No
// summary then depends on a demand, which keeps the grammar's components small.
void equations_init(Equations *equations, Automata *automata, const Program *program,
                    const Function *entry, const Flow *flow, const bool *reached, bool is_coarse);
void equations_free(Equations *equations);

static inline Nonterminal equations_variable(const Variable *variable) {
    return variable->id;
}

static inline Nonterminal equations_function(const Equations *equations, const Function *function) {
    return equations->first_function + function->id;
}

// What a node asks of one of its operands, given the demand on the node.
GrammarSymbol equations_operand(const Equations *equations, const Node *node, uint32_t operand);

// Adds the paper's L for a local variable: the paths that its uses can follow, in the code that
// remains at the point. The tables need no such nonterminal.
Nonterminal equations_at_point(Equations *equations, const Variable *variable, const Node *point);

#endif
