// Which code and which top-level values control can still come to.
//
// A collector asks this at every collection, since a top-level value is a root only while some
// remaining code can use it. A walk sees each node once, however often it is asked for.
#ifndef CORE_IR_REACH_H
#define CORE_IR_REACH_H

#include "core/ir/program.h"

typedef struct {
    const Program *program;
    uint32_t walk;
    uint32_t *seen; // for each node, the last walk that saw it
    VEC(const Node *) todo;
    VEC(const Variable *) found; // top-level values, each once in a walk; the caller takes them
    uint32_t *global_seen;
} Reach;

void reach_init(Reach *reach, const Program *program);
void reach_free(Reach *reach);
// Forgets all that was seen.
void reach_restart(Reach *reach);

// Walks the code that remains at a node, and every function that it names. The bindings of the
// top-level values that it finds are not walked: they may have been evaluated by now.
void reach_code(Reach *reach, const Node *code);
void reach_function(Reach *reach, const Function *function);

// Walks from a top-level expression, bindings of top-level values too. Nothing is left in `found`.
void reach_everything(Reach *reach, const Function *entry);

static inline bool reach_saw(const Reach *reach, const Node *node) {
    return reach->seen[node->id] == reach->walk;
}

#endif
