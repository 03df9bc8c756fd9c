// The primitives that force their operands and give an atom, and what each computes.
//
// `cons`, `car`, `cdr` and `error` have rules of their own and are not here. The machine and the
// flow analysis both compute with primitive_apply, so they cannot disagree.
#ifndef CORE_IR_PRIMITIVE_H
#define CORE_IR_PRIMITIVE_H

#include "core/ir/value.h"

typedef enum {
    // One operand of any type.
    PRIM_IS_NULL,
    PRIM_IS_PAIR,
    PRIM_NOT,
    PRIM_IS_NUMBER,
    PRIM_IS_SYMBOL,
    PRIM_IS_STRING,
    PRIM_IS_BOOLEAN,
    PRIM_IS_PROCEDURE,
    // One integer.
    PRIM_IS_ZERO,
    PRIM_IS_EVEN,
    PRIM_IS_ODD,
    // Two operands of any type.
    PRIM_EQ,
    // Two integers.
    PRIM_ADD,
    PRIM_SUBTRACT,
    PRIM_MULTIPLY,
    PRIM_DIVIDE, // a quotient, with a warning where a fraction is expected: see Node.message
    PRIM_QUOTIENT,
    PRIM_REMAINDER,
    PRIM_MODULO,
    PRIM_LESS,
    PRIM_GREATER,
    PRIM_AT_MOST,
    PRIM_AT_LEAST,
} Primitive;

// A primitive never looks inside a pair or a function cell, so it is handed these in their place.
#define VALUE_SOME_PAIR ((Value)5 << 3 | TAG_SPECIAL)
#define VALUE_SOME_FUNCTION ((Value)6 << 3 | TAG_SPECIAL)

typedef enum {
    PRIM_OK,
    PRIM_NEEDS_INTEGER,
    PRIM_OVERFLOW,
    PRIM_DIVISION_BY_ZERO,
} PrimitiveStatus;

static inline uint32_t primitive_arity(Primitive primitive) {
    return primitive < PRIM_EQ ? 1 : 2;
}

static inline bool primitive_needs_integers(Primitive primitive) {
    return primitive >= PRIM_IS_ZERO && primitive != PRIM_EQ;
}

// A language may have a second false value, as the paper's has 0. If not, `other_false` is #f
// again.
static inline bool value_is_false(Value value, Value other_false) {
    return value == VALUE_FALSE || value == other_false;
}

static inline bool value_is_procedure(Value value) {
    return value == VALUE_SOME_FUNCTION || value_has_tag(value, TAG_FUNCTION);
}

static inline PrimitiveStatus primitive_divide(Primitive primitive, int64_t x, int64_t y,
                                               Value *result) {
    if (y == 0)
        return PRIM_DIVISION_BY_ZERO;
    int64_t answer = primitive == PRIM_DIVIDE || primitive == PRIM_QUOTIENT ? x / y : x % y;
    if (primitive == PRIM_MODULO && answer != 0 && (answer < 0) != (y < 0))
        answer += y;
    *result = value_of_integer(answer);
    return answer > INTEGER_MAX ? PRIM_OVERFLOW : PRIM_OK;
}

// Whether a primitive that has succeeded has rounded its result, where its user may expect a
// fraction.
static inline bool primitive_is_inexact(Primitive primitive, Value a, Value b) {
    return primitive == PRIM_DIVIDE && value_integer(a) % value_integer(b) != 0;
}

// An integer n is the word 2n + 1, so a result overflows 63 bits exactly when the word for it
// overflows 64.
__attribute__((always_inline)) static inline PrimitiveStatus
primitive_arithmetic(Primitive primitive, Value a, Value b, Value *result) {
    int64_t twice_a = (int64_t)(a - 1);
    int64_t twice_b = (int64_t)(b - 1);
    int64_t twice;
    bool overflow = primitive == PRIM_ADD ? __builtin_add_overflow(twice_a, twice_b, &twice)
                    : primitive == PRIM_SUBTRACT
                        ? __builtin_sub_overflow(twice_a, twice_b, &twice)
                        : __builtin_mul_overflow(twice_a, value_integer(b), &twice);
    *result = (Value)twice + 1;
    return overflow ? PRIM_OVERFLOW : PRIM_OK;
}

__attribute__((always_inline)) static inline bool primitive_test(Primitive primitive, Value a,
                                                                 Value b, Value other_false) {
    switch (primitive) {
    case PRIM_IS_NULL:
        return a == VALUE_NIL;
    case PRIM_IS_PAIR:
        return a == VALUE_SOME_PAIR;
    case PRIM_NOT:
        return value_is_false(a, other_false);
    case PRIM_IS_NUMBER:
        return value_is_integer(a);
    case PRIM_IS_SYMBOL:
        return value_has_tag(a, TAG_SYMBOL);
    case PRIM_IS_STRING:
        return value_has_tag(a, TAG_STRING);
    case PRIM_IS_BOOLEAN:
        return a == VALUE_TRUE || a == VALUE_FALSE;
    case PRIM_IS_PROCEDURE:
        return value_is_procedure(a);
    case PRIM_IS_ZERO:
        return value_integer(a) == 0;
    case PRIM_IS_EVEN:
        return value_integer(a) % 2 == 0;
    case PRIM_IS_ODD:
        return value_integer(a) % 2 != 0;
    case PRIM_EQ:
        return a == b && a != VALUE_SOME_PAIR && a != VALUE_SOME_FUNCTION;
    case PRIM_LESS:
        return (int64_t)a < (int64_t)b;
    case PRIM_GREATER:
        return (int64_t)a > (int64_t)b;
    case PRIM_AT_MOST:
        return (int64_t)a <= (int64_t)b;
    default:
        return (int64_t)a >= (int64_t)b;
    }
}

// A primitive of one operand takes it as both `a` and `b`.
__attribute__((always_inline)) static inline PrimitiveStatus
primitive_apply(Primitive primitive, Value a, Value b, Value other_false, Value *result) {
    if (primitive_needs_integers(primitive) && !value_is_integer(a & b))
        return PRIM_NEEDS_INTEGER;
    if (primitive >= PRIM_ADD && primitive <= PRIM_MULTIPLY)
        return primitive_arithmetic(primitive, a, b, result);
    if (primitive >= PRIM_DIVIDE && primitive <= PRIM_MODULO)
        return primitive_divide(primitive, value_integer(a), value_integer(b), result);
    *result = value_of_boolean(primitive_test(primitive, a, b, other_false));
    return PRIM_OK;
}

#endif
