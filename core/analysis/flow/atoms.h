// What the flow analysis knows of a value without looking inside it.
//
// Each type has a flat lattice of its own: no value, one known constant, or any. So a list of
// numbers is "() or a pair" and not "anything".
#ifndef CORE_ANALYSIS_FLOW_ATOMS_H
#define CORE_ANALYSIS_FLOW_ATOMS_H

#include "core/ir/primitive.h"

typedef enum {
    ATOM_INTEGER, // an exact one; if it needs a blob, it is not known

    ATOM_SYMBOL,
    ATOM_STRING,
    ATOM_FUNCTION, // a top-level one
    ATOM_CHARACTER,
    ATOM_FRACTION, // or a float; it is never known
    ATOM_RECORD,   // by its marker
    // A primitive sees only one value of each of these types.
    ATOM_NIL,
    ATOM_FALSE,
    ATOM_TRUE,
    ATOM_VOID,
    ATOM_PAIR,
    ATOM_LAMBDA,
    ATOM_TYPES,
} AtomType;

// `{0}` is no value at all.
typedef struct {
    uint16_t types;          // a bit for each type that is possible
    uint16_t unknown;        // and for each of those with more than one possible constant
    Value witness[ATOM_NIL]; // one possible constant of each type
} Atoms;

// The ways in which a step can fail. A set of them has a bit for each.
typedef enum {
    FLOW_NOT_A_PAIR,
    FLOW_NOT_AN_INTEGER,
    FLOW_NOT_A_FUNCTION,
    FLOW_ARITY,
    FLOW_DIVISION_BY_ZERO,
    FLOW_OVERFLOW,
    FLOW_LOOP,
    FLOW_STATIC, // a NODE_FAIL
    FLOW_RAISED, // by `error`
    FLOW_UNFIT,  // an operand is of some other wrong type, or out of range

    FLOW_FAULTS,
} FlowFault;

// Of a constant, VALUE_SOME_PAIR or VALUE_SOME_FUNCTION.
Atoms atoms_of(Value value);
// Returns whether `atoms` grew.
bool atoms_join(Atoms *atoms, const Atoms *more);
// One value of the type, which must be possible.
Value atoms_witness(const Atoms *atoms, AtomType type);
// The only possible value if that is a constant, else VALUE_NONE.
Value atoms_constant(const Atoms *atoms);

static inline bool atoms_have(const Atoms *atoms, AtomType type) {
    return atoms->types >> type & 1;
}

static inline bool atoms_unknown(const Atoms *atoms, AtomType type) {
    return atoms->unknown >> type & 1;
}

// All that a primitive can give for such operands. Adds to `faults` the ways in which it can fail.
Atoms atoms_apply(Primitive primitive, const Atoms *a, const Atoms *b, Value other_false,
                  unsigned *faults);

#endif
