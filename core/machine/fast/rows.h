// The table of special cases. Each row is a function of rules.h, together with facts about an
// instruction that are known before the run: its shape, its primitive or number of operands, and
// where its first two operands are. The compiler makes a copy of the rule for each row.
//
// An instruction gets the first row that fits it. So a row adds speed and no behaviour, and any row
// but the last of its shape could be deleted.
#ifndef CORE_MACHINE_FAST_ROWS_H
#define CORE_MACHINE_FAST_ROWS_H

// Where an operand is.
typedef enum {
    AT_ANY,
    AT_SLOT,
    AT_OWN, // the slot of its own position, as in the frame of a closure
    AT_CONSTANT,
    AT_NEWEST, // it is the cell that was allocated last
} Where;

// The form of an instruction, with lets, ifs and calls told apart further.
typedef enum {
    SHAPE_NARROW_LET, // its cell has at most two fields
    SHAPE_TESTED_LET, // of a primitive, whose result the `if` that follows tests
    SHAPE_WIDE_LET,
    SHAPE_LETREC,
    SHAPE_IF,
    SHAPE_REFINING_IF, // with closures to refine
    SHAPE_SEQ,
    SHAPE_CASE,
    SHAPE_DATA,
    SHAPE_FIELD,
    SHAPE_RETURN,
    SHAPE_CONST,
    SHAPE_CONS,
    SHAPE_CAR,
    SHAPE_CDR,
    SHAPE_CONTENTS, // of a record
    SHAPE_PRIM,
    SHAPE_CALL,
    SHAPE_CALL_IN_PLACE, // the operands already are the first slots
    SHAPE_LAMBDA,
    SHAPE_APPLY,
    SHAPE_PRINT,
    SHAPE_FAILURE, // left to the plain rule
} Shape;

// A row's detail is the primitive, or else the number of operands, or this.
enum { EVERY = -1 };

// clang-format off
#define PRIMITIVE_ROWS(ROW, name) \
    ROW(name##_OWN,    PRIM,     PRIM_##name, OWN,     OWN,      rule_primitive(s)) \
    ROW(name,          PRIM,     PRIM_##name, ANY,     ANY,      rule_primitive(s))

//      name           shape          detail first     second    rule
#define SINGLE_ROWS(ROW) \
    ROW(LET_SS,        NARROW_LET,    EVERY, SLOT,     SLOT,     rule_let(s)) \
    ROW(LET_SC,        NARROW_LET,    EVERY, SLOT,     CONSTANT, rule_let(s)) \
    ROW(LET_CS,        NARROW_LET,    EVERY, CONSTANT, SLOT,     rule_let(s)) \
    ROW(LET,           NARROW_LET,    EVERY, ANY,      ANY,      rule_let(s)) \
    ROW(LET_3,         WIDE_LET,      3,     ANY,      ANY,      rule_let(s)) \
    ROW(LET_4,         WIDE_LET,      4,     ANY,      ANY,      rule_let(s)) \
    ROW(LET_WIDE,      WIDE_LET,      EVERY, ANY,      ANY,      rule_let(s)) \
    ROW(LETREC,        LETREC,        EVERY, ANY,      ANY,      rule_letrec(s)) \
    ROW(IF_S,          IF,            EVERY, SLOT,     ANY,      rule_if(s)) \
    ROW(IF,            IF,            EVERY, ANY,      ANY,      rule_if(s)) \
    ROW(REFINING_IF,   REFINING_IF,   EVERY, ANY,      ANY,      rule_if(s)) \
    ROW(SEQ,           SEQ,           EVERY, ANY,      ANY,      rule_seq(s)) \
    ROW(CASE_S,        CASE,          EVERY, SLOT,     ANY,      rule_case(s)) \
    ROW(CASE,          CASE,          EVERY, ANY,      ANY,      rule_case(s)) \
    ROW(DATA_3,        DATA,          3,     ANY,      ANY,      rule_data(s)) \
    ROW(DATA,          DATA,          EVERY, ANY,      ANY,      rule_data(s)) \
    ROW(FIELD,         FIELD,         EVERY, ANY,      ANY,      rule_field(s)) \
    ROW(RETURN_S,      RETURN,        EVERY, SLOT,     ANY,      rule_return(s)) \
    ROW(RETURN,        RETURN,        EVERY, ANY,      ANY,      rule_return(s)) \
    ROW(CONST_C,       CONST,         EVERY, CONSTANT, ANY,      rule_const(s)) \
    ROW(CONST,         CONST,         EVERY, ANY,      ANY,      rule_const(s)) \
    ROW(CONS_SS,       CONS,          EVERY, SLOT,     SLOT,     rule_cons(s)) \
    ROW(CONS,          CONS,          EVERY, ANY,      ANY,      rule_cons(s)) \
    ROW(CAR_OWN,       CAR,           EVERY, OWN,      ANY,      rule_select(s, true)) \
    ROW(CAR,           CAR,           EVERY, ANY,      ANY,      rule_select(s, true)) \
    ROW(CDR_OWN,       CDR,           EVERY, OWN,      ANY,      rule_select(s, false)) \
    ROW(CDR,           CDR,           EVERY, ANY,      ANY,      rule_select(s, false)) \
    ROW(CONTENTS,      CONTENTS,      EVERY, ANY,      ANY,      rule_select(s, false)) \
    PRIMITIVE_ROWS(ROW, IS_NULL)  PRIMITIVE_ROWS(ROW, IS_PAIR)  PRIMITIVE_ROWS(ROW, NOT) \
    PRIMITIVE_ROWS(ROW, IS_ZERO)  PRIMITIVE_ROWS(ROW, EQ)       PRIMITIVE_ROWS(ROW, EQV) \
    PRIMITIVE_ROWS(ROW, ADD)      PRIMITIVE_ROWS(ROW, SUBTRACT) PRIMITIVE_ROWS(ROW, MULTIPLY) \
    PRIMITIVE_ROWS(ROW, QUOTIENT) PRIMITIVE_ROWS(ROW, REMAINDER) PRIMITIVE_ROWS(ROW, MODULO) \
    PRIMITIVE_ROWS(ROW, LESS)     PRIMITIVE_ROWS(ROW, GREATER) \
    PRIMITIVE_ROWS(ROW, AT_MOST)  PRIMITIVE_ROWS(ROW, AT_LEAST) \
    ROW(PRIM,          PRIM,          EVERY, ANY,      ANY,      rule_primitive(s)) \
    ROW(CALL_1,        CALL,          1,     ANY,      ANY,      rule_funcall(s)) \
    ROW(CALL_2,        CALL,          2,     ANY,      ANY,      rule_funcall(s)) \
    ROW(CALL_3,        CALL,          3,     ANY,      ANY,      rule_funcall(s)) \
    ROW(CALL_4,        CALL,          4,     ANY,      ANY,      rule_funcall(s)) \
    ROW(CALL,          CALL,          EVERY, ANY,      ANY,      rule_funcall(s)) \
    ROW(CALL_IN_PLACE, CALL_IN_PLACE, EVERY, ANY,      ANY,      rule_funcall(s)) \
    ROW(LAMBDA,        LAMBDA,        EVERY, ANY,      ANY,      rule_lambda(s)) \
    ROW(APPLY_1,       APPLY,         2,     ANY,      ANY,      rule_apply(s)) \
    ROW(APPLY_2,       APPLY,         3,     ANY,      ANY,      rule_apply(s)) \
    ROW(APPLY,         APPLY,         EVERY, ANY,      ANY,      rule_apply(s)) \
    ROW(PRINT,         PRINT,         EVERY, ANY,      ANY,      rule_print(s)) \
    ROW(FAILURE,       FAILURE,       EVERY, ANY,      ANY,      RULE_NONE)

// These rows go on to apply the next three rules too: see let_and_test in loop.c.
#define TEST_ROW(ROW, name, second) ROW(TEST_##name##_##second, TESTED_LET, PRIM_##name, SLOT, second, 0)
#define COMPARISON_ROWS(ROW, name) TEST_ROW(ROW, name, SLOT) TEST_ROW(ROW, name, CONSTANT)
#define TEST_ROWS(ROW) \
    TEST_ROW(ROW, IS_NULL, CONSTANT) TEST_ROW(ROW, IS_PAIR, CONSTANT) \
    TEST_ROW(ROW, NOT, CONSTANT)     TEST_ROW(ROW, IS_ZERO, CONSTANT) \
    COMPARISON_ROWS(ROW, EQ)      COMPARISON_ROWS(ROW, LESS)     COMPARISON_ROWS(ROW, GREATER) \
    COMPARISON_ROWS(ROW, AT_MOST) COMPARISON_ROWS(ROW, AT_LEAST) COMPARISON_ROWS(ROW, EQV) \
    ROW(TEST, TESTED_LET, EVERY, ANY, ANY, 0)
// clang-format on

#define ALL_ROWS(ROW) SINGLE_ROWS(ROW) TEST_ROWS(ROW)

// The number of the first row that fits, counting through ALL_ROWS.
struct Instruction;
unsigned fast_choose_row(const struct Instruction *instruction);

#endif
