// Reasons, read off a View: the path by which a cell is live, or the dead references that cut it
// off. Nothing here decides what is live.
#ifndef CORE_RUN_WHY_H
#define CORE_RUN_WHY_H

#include "core/gc/tracer.h"

typedef enum {
    REFERENCE_VARIABLE,
    REFERENCE_TARGET,
    REFERENCE_HELD, // by name, a copy that a frame has had evaluated
    REFERENCE_GLOBAL,
    REFERENCE_PRINTER,
    REFERENCE_FIELD,
} ReferenceKind;

// A reference, from a root or from a cell.
typedef struct {
    ReferenceKind kind;
    uint32_t index;           // the slot or the field
    const Variable *variable; // NULL for the field of a pair, and for roots that have no name
    Frame frame;
    size_t frame_number;
    Value from; // of a field: its cell
    Value to;
    Demand demand;
} Reference;

typedef VEC(Reference) References;

// The caller frees the references that these three find.

// Every root that refers to a cell, live or not: those of the frames from the top down, the
// top-level values, the printer's, and last `answer` if the view makes that a root.
void why_roots(const Machine *machine, const View *view, References *roots);

// A shortest path from a root to a cell that the view keeps, along which one demand is handed on.
void why_live(Liveness *liveness, const Machine *machine, const View *view, Value cell,
              References *path);
// For a cell that the view does not keep: each dead reference, from a root or a kept cell, that
// leads to it. With `holes_hold`, the operands of black holes count. Returns false if there is no
// memory.
bool why_dead(const Machine *machine, const View *view, Value cell, bool holes_hold,
              References *cuts);

// The use in the source that gives the path's edge `origin` a demand for the fields of pairs that
// follow it. NULL if that edge is not a variable's.
const Node *why_use(Liveness *liveness, const Machine *machine, const References *path,
                    size_t origin);

#endif
