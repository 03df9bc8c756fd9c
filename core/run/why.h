// Reasons, read off a View: the path by which a cell is live, or the dead references that cut it
// off. Nothing here decides what is live.
#ifndef CORE_RUN_WHY_H
#define CORE_RUN_WHY_H

#include "core/gc/tracer.h"

typedef enum {
    EDGE_VARIABLE,
    EDGE_TARGET,
    EDGE_HELD, // by name, a copy that a frame has had evaluated
    EDGE_GLOBAL,
    EDGE_PRINTER,
    EDGE_FIELD,
} EdgeKind;

// A reference, from a root or from a cell.
typedef struct {
    EdgeKind kind;
    uint32_t index;           // the slot or the field
    const Variable *variable; // NULL for the field of a pair, and for roots that have no name
    Frame frame;
    size_t frame_number;
    Value from; // of a field: its cell
    Value to;
    Demand demand;
} Edge;

typedef VEC(Edge) Edges;

// These two return false if there is no memory. The caller frees the edges.

// A shortest path from a root to a cell that the view keeps, along which one demand is handed on.
bool why_live(Liveness *liveness, const Machine *machine, const View *view, Value cell,
              Edges *path);
// For a cell that it does not keep: each dead reference from a root or a kept cell that leads to
// it.
bool why_dead(const Machine *machine, const View *view, Value cell, Edges *cuts);

// The use in the source that gives the path's edge `origin` a demand for the fields of pairs that
// follow it. NULL if that edge is not a variable's.
const Node *why_use(Liveness *liveness, const Machine *machine, const Edges *path, size_t origin);

#endif
