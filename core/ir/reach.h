// Which functions and top-level values control can still come to.
//
// A collector asks this at every collection, since a top-level value is a root only while some
// remaining code can use it. So each node has the set of those that its remaining code mentions,
// and a walk takes time in proportion to what it finds, not to the size of the code.
#ifndef CORE_IR_REACH_H
#define CORE_IR_REACH_H

#include "core/ir/program.h"

typedef struct {
    const Program *program;
    uint32_t walk;
    uint32_t *node_seen, *global_seen; // for each, the last walk that came to it
    VEC(const Node *) todo;
    VEC(const Variable *) found; // top-level values, each once in a walk; the caller may take them
} Reach;

// Fills in the `mentions` of every node. It is a part of linking a program.
void reach_prepare(Program *program);

void reach_init(Reach *reach, const Program *program);
void reach_free(Reach *reach);
// Forgets all that was seen.
void reach_restart(Reach *reach);

// Walks the code that remains at a node, and every function that it names. The bindings of the
// top-level values that it finds are not walked, since they may have been evaluated by now.
void reach_code(Reach *reach, const Node *code);
// Walks a function that is used as a value, with its other arities. It may be NULL.
void reach_function(Reach *reach, const Function *function);
// Walks from a top-level expression, through the bindings of top-level values too.
void reach_everything(Reach *reach, const Function *entry);

// Whether a walk has started at the node, or has entered the function that holds it.
static inline bool reach_saw(const Reach *reach, const Node *node) {
    return reach->node_seen[node->id] == reach->walk ||
           (node->function && reach->node_seen[node->function->body->id] == reach->walk);
}

static inline bool reach_found(const Reach *reach, uint32_t global_slot) {
    return reach->global_seen[global_slot] == reach->walk;
}

#endif
