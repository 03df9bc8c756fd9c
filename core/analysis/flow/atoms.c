#include "core/analysis/flow/atoms.h"

#include "core/base/memory.h"

static const Value only_values[ATOM_TYPES] = {
    [ATOM_NIL] = VALUE_NIL,   [ATOM_FALSE] = VALUE_FALSE,    [ATOM_TRUE] = VALUE_TRUE,
    [ATOM_VOID] = VALUE_VOID, [ATOM_PAIR] = VALUE_SOME_PAIR, [ATOM_LAMBDA] = VALUE_SOME_FUNCTION};

static AtomType type_of(Value value) {
    for (AtomType type = ATOM_NIL; type < ATOM_TYPES; type++)
        if (only_values[type] == value)
            return type;
    return value_is_integer(value)            ? ATOM_INTEGER
           : value_has_tag(value, TAG_SYMBOL) ? ATOM_SYMBOL
           : value_has_tag(value, TAG_STRING) ? ATOM_STRING
                                              : ATOM_FUNCTION;
}

Atoms atoms_of(Value value) {
    AtomType type = type_of(value);
    Atoms atoms = {.types = (uint16_t)(1U << type)};
    if (type < ATOM_NIL)
        atoms.witness[type] = value;
    return atoms;
}

bool atoms_join(Atoms *atoms, const Atoms *more) {
    unsigned types = atoms->types | more->types;
    unsigned unknown = atoms->unknown | more->unknown;
    for (AtomType type = 0; type < ATOM_NIL; type++) {
        if (!atoms_have(atoms, type))
            atoms->witness[type] = more->witness[type];
        else if (atoms_have(more, type) && atoms->witness[type] != more->witness[type])
            unknown |= 1U << type;
    }
    bool grew = types != atoms->types || unknown != atoms->unknown;
    atoms->types = (uint16_t)types;
    atoms->unknown = (uint16_t)unknown;
    return grew;
}

Value atoms_witness(const Atoms *atoms, AtomType type) {
    return type < ATOM_NIL ? atoms->witness[type] : only_values[type];
}

Value atoms_constant(const Atoms *atoms) {
    for (AtomType type = 0; type < ATOM_PAIR; type++)
        if (atoms->types == 1U << type && !atoms->unknown)
            return atoms_witness(atoms, type);
    return VALUE_NONE;
}

// An unknown integer is tried as each of these. Whatever way a test can go or an operation can fail
// for some integer, it does for one of them. Only `eq?` needs a case of its own.
static const int64_t telling_integers[] = {INTEGER_MIN, -1, 0, 1, INTEGER_MAX};

typedef struct {
    Value values[ATOM_TYPES + COUNT_OF(telling_integers)];
    size_t count;
} Samples;

static Samples samples_of(const Atoms *atoms) {
    Samples samples = {0};
    for (AtomType type = 0; type < ATOM_TYPES; type++)
        if (atoms_have(atoms, type))
            samples.values[samples.count++] = atoms_witness(atoms, type);
    for (size_t i = 0; atoms_unknown(atoms, ATOM_INTEGER) && i < COUNT_OF(telling_integers); i++)
        samples.values[samples.count++] = value_of_integer(telling_integers[i]);
    return samples;
}

static void add_value(Atoms *atoms, Value value) {
    Atoms one = atoms_of(value);
    atoms_join(atoms, &one);
}

Atoms atoms_apply(Primitive primitive, const Atoms *a, const Atoms *b, Value other_false,
                  unsigned *faults) {
    static const FlowFault fault_of[] = {[PRIM_NEEDS_INTEGER] = FLOW_NOT_AN_INTEGER,
                                         [PRIM_OVERFLOW] = FLOW_OVERFLOW,
                                         [PRIM_DIVISION_BY_ZERO] = FLOW_DIVISION_BY_ZERO};
    bool unary = primitive_arity(primitive) == 1;
    Samples left = samples_of(a);
    Samples right = unary ? (Samples){.count = 1} : samples_of(b);
    Atoms results = {0};
    for (size_t i = 0; i < left.count; i++) {
        for (size_t j = 0; j < right.count; j++) {
            Value result;
            PrimitiveStatus status =
                primitive_apply(primitive, left.values[i], unary ? left.values[i] : right.values[j],
                                other_false, &result);
            if (status == PRIM_OK)
                add_value(&results, result);
            else
                *faults |= 1U << fault_of[status];
        }
    }
    unsigned unknown = (a->unknown | b->unknown) & a->types & b->types;
    if (primitive == PRIM_EQ && unknown) {
        add_value(&results, VALUE_TRUE);
        add_value(&results, VALUE_FALSE);
    }
    return results;
}
