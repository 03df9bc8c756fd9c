// The table of opcodes. Each row is one function of rules.h, applied with some facts that are known
// before the run: which primitive it is, how many operands there are, and where the first two are.
// The compiler makes a copy of the rule for each row, with the tests of those facts gone. So a row
// adds speed and no behaviour, and any row but the last of its kind could be deleted.
//
// An instruction gets the first row that fits it.
#ifndef CORE_MACHINE_FAST_OPCODES_H
#define CORE_MACHINE_FAST_OPCODES_H

// Where an operand is. OWN is the slot of its own position, as in every closure. NEWEST is the
// cell that was allocated last.
typedef enum { AT_ANY, AT_SLOT, AT_OWN, AT_CONSTANT, AT_NEWEST } Where;

// What an instruction does: the kind of its node, with lets and calls told apart further.
typedef enum {
    DO_LET,       // one cell of at most two fields
    DO_LET_WIDE,  // one wide cell
    DO_LET_GROUP, // a recursive group
    DO_LET_TEST,  // a closure for a primitive, which the `if` that follows tests
    DO_IF,
    DO_IF_REFINING, // with closures pending
    DO_SEQ,
    DO_RETURN,
    DO_CONST,
    DO_CONS,
    DO_CAR,
    DO_CDR,
    DO_PRIM,
    DO_CALL,
    DO_CALL_IN_PLACE, // the operands already are the first slots
    DO_LAMBDA,
    DO_APPLY,
    DO_ERROR,
    DO_FAIL,
    DO_PRINT,
} Action;

// A row's detail is the primitive, or else the number of operands, or this.
enum { EVERY = -1 };

// clang-format off
#define PRIMITIVE_ROW(ROW, name, at) ROW(name##_##at, PRIM, PRIM_##name, at, at, step_primitive(r, PRIM_##name))
#define PRIMITIVE_ROWS(ROW, name) PRIMITIVE_ROW(ROW, name, OWN) PRIMITIVE_ROW(ROW, name, ANY)

//      name           action         detail first     second    rule
#define OPCODE_ROWS(ROW) \
    ROW(LET_SS,        LET,           EVERY, SLOT,     SLOT,     step_let(r)) \
    ROW(LET_SC,        LET,           EVERY, SLOT,     CONSTANT, step_let(r)) \
    ROW(LET_CS,        LET,           EVERY, CONSTANT, SLOT,     step_let(r)) \
    ROW(LET,           LET,           EVERY, ANY,      ANY,      step_let(r)) \
    ROW(LET_3,         LET_WIDE,      3,     ANY,      ANY,      step_let_wide(r, 3)) \
    ROW(LET_4,         LET_WIDE,      4,     ANY,      ANY,      step_let_wide(r, 4)) \
    ROW(LET_WIDE,      LET_WIDE,      EVERY, ANY,      ANY,      step_let_wide(r, r->code->count)) \
    ROW(LET_GROUP,     LET_GROUP,     EVERY, ANY,      ANY,      step_let_group(r)) \
    ROW(IF_S,          IF,            EVERY, SLOT,     ANY,      step_if(r, false)) \
    ROW(IF,            IF,            EVERY, ANY,      ANY,      step_if(r, false)) \
    ROW(IF_REFINING,   IF_REFINING,   EVERY, ANY,      ANY,      step_if(r, true)) \
    ROW(SEQ,           SEQ,           EVERY, ANY,      ANY,      step_seq(r)) \
    ROW(RETURN_S,      RETURN,        EVERY, SLOT,     ANY,      step_return(r)) \
    ROW(RETURN,        RETURN,        EVERY, ANY,      ANY,      step_return(r)) \
    ROW(CONST_C,       CONST,         EVERY, CONSTANT, ANY,      step_const(r)) \
    ROW(CONST,         CONST,         EVERY, ANY,      ANY,      step_const(r)) \
    ROW(CONS_SS,       CONS,          EVERY, SLOT,     SLOT,     step_cons(r)) \
    ROW(CONS,          CONS,          EVERY, ANY,      ANY,      step_cons(r)) \
    ROW(CAR_OWN,       CAR,           EVERY, OWN,      ANY,      step_select(r, true)) \
    ROW(CAR,           CAR,           EVERY, ANY,      ANY,      step_select(r, true)) \
    ROW(CDR_OWN,       CDR,           EVERY, OWN,      ANY,      step_select(r, false)) \
    ROW(CDR,           CDR,           EVERY, ANY,      ANY,      step_select(r, false)) \
    PRIMITIVE_ROWS(ROW, IS_NULL)  PRIMITIVE_ROWS(ROW, IS_PAIR)  PRIMITIVE_ROWS(ROW, NOT) \
    PRIMITIVE_ROWS(ROW, IS_ZERO)  PRIMITIVE_ROWS(ROW, EQ) \
    PRIMITIVE_ROWS(ROW, ADD)      PRIMITIVE_ROWS(ROW, SUBTRACT) PRIMITIVE_ROWS(ROW, MULTIPLY) \
    PRIMITIVE_ROWS(ROW, QUOTIENT) PRIMITIVE_ROWS(ROW, REMAINDER) \
    PRIMITIVE_ROWS(ROW, LESS)     PRIMITIVE_ROWS(ROW, GREATER) \
    PRIMITIVE_ROWS(ROW, AT_MOST)  PRIMITIVE_ROWS(ROW, AT_LEAST) \
    ROW(PRIM,          PRIM,          EVERY, ANY,      ANY,      step_primitive(r, r->code->primitive)) \
    ROW(CALL_1,        CALL,          1,     ANY,      ANY,      step_call(r, 1)) \
    ROW(CALL_2,        CALL,          2,     ANY,      ANY,      step_call(r, 2)) \
    ROW(CALL_3,        CALL,          3,     ANY,      ANY,      step_call(r, 3)) \
    ROW(CALL_4,        CALL,          4,     ANY,      ANY,      step_call(r, 4)) \
    ROW(CALL,          CALL,          EVERY, ANY,      ANY,      step_call(r, r->code->count)) \
    ROW(CALL_IN_PLACE, CALL_IN_PLACE, EVERY, ANY,      ANY,      step_call(r, 0)) \
    ROW(LAMBDA,        LAMBDA,        EVERY, ANY,      ANY,      step_lambda(r)) \
    ROW(APPLY_1,       APPLY,         2,     ANY,      ANY,      step_apply(r, 1)) \
    ROW(APPLY_2,       APPLY,         3,     ANY,      ANY,      step_apply(r, 2)) \
    ROW(APPLY,         APPLY,         EVERY, ANY,      ANY,      step_apply(r, r->code->count - 1)) \
    ROW(ERROR,         ERROR,         EVERY, ANY,      ANY,      step_error(r)) \
    ROW(FAIL,          FAIL,          EVERY, ANY,      ANY,      fail(r, FAULT_STATIC, VALUE_NONE)) \
    ROW(PRINT,         PRINT,         EVERY, ANY,      ANY,      step_print(r))

// These rows go on to apply the next rules too: see full_speed.c. The last column is the primitive.
#define TEST_ROW(ROW, name, first, second) ROW(TEST_##name##_##second, LET_TEST, PRIM_##name, first, second, PRIM_##name)
#define TEST_ROWS(ROW, name) TEST_ROW(ROW, name, SLOT, SLOT) TEST_ROW(ROW, name, SLOT, CONSTANT)
#define OPCODE_TEST_ROWS(ROW) \
    TEST_ROW(ROW, IS_NULL, SLOT, CONSTANT) TEST_ROW(ROW, IS_PAIR, SLOT, CONSTANT) \
    TEST_ROW(ROW, NOT, SLOT, CONSTANT)     TEST_ROW(ROW, IS_ZERO, SLOT, CONSTANT) \
    TEST_ROWS(ROW, EQ)      TEST_ROWS(ROW, LESS)     TEST_ROWS(ROW, GREATER) \
    TEST_ROWS(ROW, AT_MOST) TEST_ROWS(ROW, AT_LEAST) \
    ROW(TEST, LET_TEST, EVERY, ANY, ANY, r->code[1].primitive)
// clang-format on

#define ALL_OPCODE_ROWS(ROW) OPCODE_ROWS(ROW) OPCODE_TEST_ROWS(ROW)

#define OPCODE_NAME(name, ...) OP_##name,
typedef enum { ALL_OPCODE_ROWS(OPCODE_NAME) } Opcode;

#endif
