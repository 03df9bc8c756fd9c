// The names that a program may use without defining them, apart from the prelude's.
#include "core/lang/scheme/translator.h"

// clang-format off
#define NODE(name, arity, kind) {name, BUILTIN_NODE, arity, arity, .node = (kind)}
#define TEST(name, prim) {name, BUILTIN_NODE, 1, 1, .node = NODE_PRIM, .primitive = (prim)}
#define BINARY(name, prim) {name, BUILTIN_NODE, 2, 2, .node = NODE_PRIM, .primitive = (prim)}
// With other than two operands, these are rewritten into calls with two.
#define VARIADIC(name, least, expander, prim, unit) \
    {name, BUILTIN_NODE, least, ANY_NUMBER, expander, NULL, NODE_PRIM, prim, unit}
#define CONSTANT(name, constant) {name, BUILTIN_CONSTANT, .value = (constant)}
#define CALL(name, least, most, expander) {name, BUILTIN_CALL, least, most, .expand = (expander)}
#define SELECTOR(name, path) {name, BUILTIN_CALL, 1, 1, expand_selector, .detail = (path)}
#define CXR(path) SELECTOR("c" path "r", path)
#define FORM(name, kind, least, most, expander, shape) \
    {name, kind, least, most, expander, .detail = (shape)}
#define DERIVED(name, least, most, expander, shape) \
    FORM(name, BUILTIN_DERIVED, least, most, expander, shape)
#define FOREIGN_FORM(name, why) {name, BUILTIN_FOREIGN_FORM, .detail = (why)}
#define FOREIGN(name, why) {name, BUILTIN_FOREIGN_FUNCTION, .detail = (why)}

enum { INTEGER_ZERO = 1, INTEGER_ONE = 3 }; // as values

#define NO_MUTATION "nothing can be changed once it is bound"
#define NO_MACROS "there are no macros"
#define NO_VECTORS "there are no vectors; use a list"
#define NO_CONTINUATIONS "there are no continuations"
#define NO_FLOATS "there are no floating-point numbers"
#define NO_RECORDS "there are no records; use pairs"
#define NO_LOOPS "there are no loops; use recursion"
#define NO_VALUES "an expression has one value; return a pair"
#define NO_STRINGS "strings can only be compared and printed"
#define NO_OUTPUT "only a top-level expression can print"

const Builtin scheme_builtins[] = {
    NODE("cons", 2, NODE_CONS), NODE("cons-stream", 2, NODE_CONS), NODE("stream-cons", 2, NODE_CONS),
    NODE("car", 1, NODE_CAR), NODE("first", 1, NODE_CAR), NODE("head", 1, NODE_CAR),
    NODE("stream-car", 1, NODE_CAR), NODE("stream-first", 1, NODE_CAR),
    NODE("cdr", 1, NODE_CDR), NODE("rest", 1, NODE_CDR), NODE("tail", 1, NODE_CDR),
    NODE("stream-cdr", 1, NODE_CDR), NODE("stream-rest", 1, NODE_CDR),
    {"error", BUILTIN_NODE, 0, ANY_NUMBER, expand_error, .node = NODE_ERROR},

    TEST("null?", PRIM_IS_NULL), TEST("empty?", PRIM_IS_NULL),
    TEST("stream-null?", PRIM_IS_NULL), TEST("stream-empty?", PRIM_IS_NULL),
    TEST("pair?", PRIM_IS_PAIR), TEST("cons?", PRIM_IS_PAIR), TEST("not", PRIM_NOT),
    TEST("number?", PRIM_IS_NUMBER), TEST("integer?", PRIM_IS_NUMBER),
    TEST("exact-integer?", PRIM_IS_NUMBER), TEST("real?", PRIM_IS_NUMBER),
    TEST("symbol?", PRIM_IS_SYMBOL), TEST("string?", PRIM_IS_STRING),
    TEST("boolean?", PRIM_IS_BOOLEAN), TEST("procedure?", PRIM_IS_PROCEDURE),
    TEST("zero?", PRIM_IS_ZERO), TEST("even?", PRIM_IS_EVEN), TEST("odd?", PRIM_IS_ODD),

    BINARY("eq?", PRIM_EQ), BINARY("eqv?", PRIM_EQ),
    BINARY("string=?", PRIM_EQ), BINARY("symbol=?", PRIM_EQ), BINARY("boolean=?", PRIM_EQ),
    BINARY("quotient", PRIM_QUOTIENT), BINARY("remainder", PRIM_REMAINDER),
    BINARY("mod", PRIM_REMAINDER), BINARY("modulo", PRIM_MODULO),
    VARIADIC("+", 0, expand_fold_left, PRIM_ADD, INTEGER_ZERO),
    VARIADIC("-", 1, expand_fold_left, PRIM_SUBTRACT, INTEGER_ZERO),
    VARIADIC("*", 0, expand_fold_left, PRIM_MULTIPLY, INTEGER_ONE),
    VARIADIC("/", 1, expand_fold_left, PRIM_DIVIDE, INTEGER_ONE),
    VARIADIC("=", 2, expand_chain, PRIM_EQ, 0),
    VARIADIC("<", 2, expand_chain, PRIM_LESS, 0),
    VARIADIC(">", 2, expand_chain, PRIM_GREATER, 0),
    VARIADIC("<=", 2, expand_chain, PRIM_AT_MOST, 0),
    VARIADIC(">=", 2, expand_chain, PRIM_AT_LEAST, 0),

    CONSTANT("nil", VALUE_NIL), CONSTANT("null", VALUE_NIL), CONSTANT("empty", VALUE_NIL),
    CONSTANT("empty-stream", VALUE_NIL), CONSTANT("the-empty-stream", VALUE_NIL),
    CONSTANT("true", VALUE_TRUE), CONSTANT("false", VALUE_FALSE),

    CALL("and", 0, ANY_NUMBER, expand_and), CALL("or", 0, ANY_NUMBER, expand_or),
    CALL("list", 0, ANY_NUMBER, expand_list),
    CALL("list*", 1, ANY_NUMBER, expand_list), CALL("cons*", 1, ANY_NUMBER, expand_list),
    {"add1", BUILTIN_CALL, 1, 1, expand_offset, .detail = "+"},
    {"sub1", BUILTIN_CALL, 1, 1, expand_offset, .detail = "-"},
    {"floor", BUILTIN_CALL, 1, 1, expand_rounding, .detail = "floor-quotient"},
    {"ceiling", BUILTIN_CALL, 1, 1, expand_rounding, .detail = "ceiling-quotient"},
    {"truncate", BUILTIN_CALL, 1, 1, expand_rounding, .detail = "quotient"},
    // The prelude defines these for two operands.
    {"append", BUILTIN_CALL, 0, ANY_NUMBER, expand_fold_right, .value = VALUE_NIL},
    CALL("min", 1, ANY_NUMBER, expand_fold_right), CALL("max", 1, ANY_NUMBER, expand_fold_right),
    CALL("gcd", 1, ANY_NUMBER, expand_fold_right), CALL("lcm", 1, ANY_NUMBER, expand_fold_right),
    CALL("compose", 1, ANY_NUMBER, expand_fold_right),
    CALL("apply", 2, ANY_NUMBER, expand_apply),

    CXR("aa"), CXR("ad"), CXR("da"), CXR("dd"),
    CXR("aaa"), CXR("aad"), CXR("ada"), CXR("add"), CXR("daa"), CXR("dad"), CXR("dda"), CXR("ddd"),
    CXR("aaaa"), CXR("aaad"), CXR("aada"), CXR("aadd"), CXR("adaa"), CXR("adad"), CXR("adda"),
    CXR("addd"), CXR("daaa"), CXR("daad"), CXR("dada"), CXR("dadd"), CXR("ddaa"), CXR("ddad"),
    CXR("ddda"), CXR("dddd"),
    SELECTOR("second", "ad"), SELECTOR("third", "add"), SELECTOR("fourth", "addd"),
    SELECTOR("fifth", "adddd"), SELECTOR("sixth", "addddd"), SELECTOR("seventh", "adddddd"),
    SELECTOR("eighth", "addddddd"), SELECTOR("ninth", "adddddddd"), SELECTOR("tenth", "addddddddd"),

    FORM("if", BUILTIN_IF, 3, 3, NULL, "(if TEST THEN ELSE)"),
    FORM("seq", BUILTIN_SEQ, 2, ANY_NUMBER, expand_fold_right, "(seq FORCED RESULT)"),
    FORM("let", BUILTIN_LET, 2, ANY_NUMBER, expand_let,
         "(let ((NAME VALUE) ...) BODY) or (let NAME <- VALUE in BODY)"),
    FORM("letrec", BUILTIN_LETREC, 2, ANY_NUMBER, expand_letrec, "(letrec ((NAME VALUE) ...) BODY)"),
    FORM("letrec*", BUILTIN_LETREC, 2, ANY_NUMBER, expand_letrec, "(letrec* ((NAME VALUE) ...) BODY)"),
    FORM("lambda", BUILTIN_LAMBDA, 2, ANY_NUMBER, NULL, "(lambda (NAME ...) BODY)"),
    FORM("λ", BUILTIN_LAMBDA, 2, ANY_NUMBER, NULL, "(λ (NAME ...) BODY)"),
    DERIVED("let*", 2, ANY_NUMBER, expand_let_star, "(let* ((NAME VALUE) ...) BODY)"),
    DERIVED("cond", 0, ANY_NUMBER, expand_cond, "(cond (TEST BODY) ... (else BODY))"),
    DERIVED("case", 1, ANY_NUMBER, expand_case, "(case KEY ((DATUM ...) BODY) ... (else BODY))"),
    DERIVED("when", 2, ANY_NUMBER, expand_when, "(when TEST BODY)"),
    DERIVED("unless", 2, ANY_NUMBER, expand_when, "(unless TEST BODY)"),
    DERIVED("begin", 1, ANY_NUMBER, expand_begin, "(begin FORM ...)"),
    DERIVED("define", 0, ANY_NUMBER, expand_define, "(define NAME VALUE)"),
    DERIVED("quote", 1, 1, expand_quote, "(quote DATUM)"),
    DERIVED("quasiquote", 1, 1, expand_quasiquote, "(quasiquote DATUM)"),
    DERIVED("return", 1, 1, expand_return, "(return VALUE)"),

    FOREIGN_FORM("set!", NO_MUTATION), FOREIGN_FORM("set!-values", NO_MUTATION),
    FOREIGN_FORM("define-syntax", NO_MACROS), FOREIGN_FORM("define-syntax-rule", NO_MACROS),
    FOREIGN_FORM("define-macro", NO_MACROS), FOREIGN_FORM("let-syntax", NO_MACROS),
    FOREIGN_FORM("letrec-syntax", NO_MACROS), FOREIGN_FORM("syntax-rules", NO_MACROS),
    FOREIGN_FORM("syntax-case", NO_MACROS),
    FOREIGN_FORM("struct", NO_RECORDS), FOREIGN_FORM("define-struct", NO_RECORDS),
    FOREIGN_FORM("define-record-type", NO_RECORDS),
    FOREIGN_FORM("do", NO_LOOPS), FOREIGN_FORM("for", NO_LOOPS), FOREIGN_FORM("for*", NO_LOOPS),
    FOREIGN_FORM("for/list", NO_LOOPS), FOREIGN_FORM("for/fold", NO_LOOPS),
    FOREIGN_FORM("define-values", NO_VALUES), FOREIGN_FORM("let-values", NO_VALUES),
    FOREIGN_FORM("let*-values", NO_VALUES), FOREIGN_FORM("let/cc", NO_CONTINUATIONS),
    FOREIGN_FORM("match", "there is no pattern matching; use cond"),
    FOREIGN_FORM("case-lambda", "a function has one list of parameters"),
    FOREIGN_FORM("module", "a program is one file"), FOREIGN_FORM("module+", "a program is one file"),

    FOREIGN("set-car!", NO_MUTATION), FOREIGN("set-cdr!", NO_MUTATION),
    FOREIGN("box", NO_MUTATION), FOREIGN("make-hash", NO_MUTATION),
    FOREIGN("vector", NO_VECTORS), FOREIGN("make-vector", NO_VECTORS),
    FOREIGN("build-vector", NO_VECTORS), FOREIGN("vector-ref", NO_VECTORS),
    FOREIGN("vector-set!", NO_VECTORS), FOREIGN("vector-length", NO_VECTORS),
    FOREIGN("list->vector", NO_VECTORS), FOREIGN("vector->list", NO_VECTORS),
    FOREIGN("call/cc", NO_CONTINUATIONS), FOREIGN("call-with-current-continuation", NO_CONTINUATIONS),
    FOREIGN("dynamic-wind", NO_CONTINUATIONS),
    FOREIGN("values", NO_VALUES), FOREIGN("call-with-values", NO_VALUES),
    FOREIGN("sqrt", NO_FLOATS "; use integer-sqrt"),
    FOREIGN("round", NO_FLOATS), FOREIGN("exact->inexact", NO_FLOATS), FOREIGN("sin", NO_FLOATS),
    FOREIGN("cos", NO_FLOATS), FOREIGN("exp", NO_FLOATS), FOREIGN("log", NO_FLOATS),
    FOREIGN("string-append", NO_STRINGS), FOREIGN("string-length", NO_STRINGS),
    FOREIGN("substring", NO_STRINGS), FOREIGN("number->string", NO_STRINGS),
    FOREIGN("symbol->string", NO_STRINGS), FOREIGN("string->list", NO_STRINGS),
    FOREIGN("format", NO_STRINGS),
    FOREIGN("display", NO_OUTPUT), FOREIGN("displayln", NO_OUTPUT), FOREIGN("write", NO_OUTPUT),
    FOREIGN("writeln", NO_OUTPUT), FOREIGN("print", NO_OUTPUT), FOREIGN("println", NO_OUTPUT),
    FOREIGN("newline", NO_OUTPUT), FOREIGN("printf", NO_OUTPUT),
    FOREIGN("for-each", NO_OUTPUT ", as in (for-each displayln LIST)"),
};
// clang-format on

const size_t scheme_builtin_count = COUNT_OF(scheme_builtins);
