// A copy of a program, in which one function of the text may stand several times.
//
// The liveness analysis gives each such copy its own tables, and the machine runs the copies. They
// all do just what the original does, so steps and cell ids stay the same. Only the machine's code
// and the analysis see them. Everything that a user sees goes by `original`.
//
// The copy begins with the functions, nodes and top-level values of the original, under the same
// numbers. Further copies of functions come after those.
#ifndef CORE_IR_COPIES_H
#define CORE_IR_COPIES_H

#include "core/ir/program.h"

// The original must outlive the copy, which is freed with program_free.
Program *copies_new(const Program *original);

// Appends a copy of a function of either program. It calls the same functions as that one does,
// until the caller changes `callee` or `target` in its nodes.
Function *copies_add(Program *copies, const Function *function);

// Lists the uses of each variable. Call it once, when no more copies are to come.
void copies_finish(Program *copies);

// The node that stands in `function` where this one stands in its own. The two functions are copies
// of one another, and `function` is one of the program's.
static inline Node *copies_node_in(const Program *program, const Node *node,
                                   const Function *function) {
    return program->nodes.items[function->body->id + (node->id - node->function->body->id)];
}

#endif
