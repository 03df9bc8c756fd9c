// What the library can ask for with `foreign import prim`.
//
// The first variable of a primitive's type chooses its arithmetic, unless the table does.
#include "core/lang/haskell/code/generator.h"
#include "core/lang/haskell/names/names.h"

typedef struct {
    Compiler *c;
    const Origin *origin;
    Expression *const *operands;
    const Entity *type; // the head of the type for that first variable, or NULL
} Call;

static Expression *make_coercion(Call call) {
    return call.operands[0];
}

static Expression *make_seq(Call call) {
    return build_seq(call.c, call.origin, call.operands[0], call.operands[1]);
}

static Expression *make_and(Call call) {
    return build_if(call.c, call.origin, call.operands[0], call.operands[1],
                    build_constant(call.c, VALUE_FALSE, call.origin));
}

static Expression *make_or(Call call) {
    return build_if(call.c, call.origin, call.operands[0],
                    build_constant(call.c, VALUE_TRUE, call.origin), call.operands[1]);
}

static Expression *make_first(Call call) {
    return generate_selector(call.c, haskell_known(call.c, "(,)"), 0, call.origin,
                             call.operands[0]);
}

static Expression *make_second(Call call) {
    return generate_selector(call.c, haskell_known(call.c, "(,)"), 1, call.origin,
                             call.operands[0]);
}

static Expression *make_empty(Call call) {
    return build_text(call.c, "", call.origin);
}

static Expression *make_undefined(Call call) {
    return build_error(call.c, "Prelude.undefined", call.origin);
}

// A literal message need not be unpacked only to be packed again.
static Expression *make_error(Call call) {
    Expression *message = call.operands[0];
    const Definition *callee = message->kind == EXPRESSION_OPERATION ? message->definition : NULL;
    bool is_literal = callee && callee->is_silent && strcmp(callee->name, "unpack") == 0;
    message = is_literal
                  ? (Expression *)message->operands[0]
                  : generate_known_call(call.c, "pack", NULL, message->origin, message, NULL);
    return build_operation(call.c, NODE_ERROR, call.origin, &message, 1);
}

static Expression *make_arguments(Call call) {
    Compiler *c = call.c;
    const World *world = &c->module->world;
    Expression **strings = SCRATCH(c, Expression *, world->argument_count);
    for (size_t i = 0; i < world->argument_count; i++) {
        const char *at = world->arguments[i];
        uint32_t *codes = SCRATCH(c, uint32_t, strlen(at)), count = 0;
        for (const char *end = at + strlen(at); at < end;)
            at += utf8_next(at, (size_t)(end - at), &codes[count++]);
        strings[i] = generate_string(c, codes, count, call.origin);
    }
    return generate_list(c, strings, world->argument_count, call.origin, NULL);
}

// The number of a value's constructor, or the constructor with a number.
static Expression *translate_index(Call call, bool is_to_number) {
    Compiler *c = call.c;
    if (!call.type)
        HASKELL_FAIL(c, call.origin->span, "the type of this primitive is not known");
    const EntityList *constructors = &call.type->members;
    const Binder *subject = build_binder(c, NULL, call.operands[0]->origin);
    Expression *rest =
        is_to_number ? NULL
                     : build_error(c,
                                   arena_format(&c->arena, "Prelude.Enum.%s.toEnum: bad argument",
                                                call.type->name),
                                   call.origin);
    for (size_t i = constructors->count; i-- > 0;) {
        Expression *test = generate_test(c, subject, constructors->items[i], NULL, call.origin);
        Value number = value_of_integer((int64_t)i);
        test->body = build_constant(c, is_to_number ? number : test->pattern, call.origin);
        test->pattern = is_to_number ? test->pattern : number;
        if (!is_to_number)
            origin_name(test->origin, (Phrase){.head = arena_format(&c->module->arena, "%zu", i)});
        test->otherwise = rest;
        rest = test;
    }
    return build_let(c, subject, call.operands[0], rest ? rest : make_undefined(call));
}

static Expression *make_index(Call call) {
    return translate_index(call, true);
}

static Expression *make_from_index(Call call) {
    return translate_index(call, false);
}

typedef struct {
    const char *name;
    const char *arithmetic;         // the type whose arithmetic it always has, or NULL
    Expression *(*make)(Call call); // if it is no primitive of the machine
    uint32_t operands;              // likewise
    Primitive primitive;
} Row;

// clang-format off
#define MACHINE(name, primitive) {name, NULL, NULL, 0, primitive}
#define FIXED(name, primitive, type) {name, type, NULL, 0, primitive}
#define FORM(name, make, operands) {name, NULL, make, operands, PRIM_NOT}

static const Row rows[] = {
    MACHINE("add", PRIM_ADD), MACHINE("subtract", PRIM_SUBTRACT), MACHINE("multiply", PRIM_MULTIPLY),
    MACHINE("divide", PRIM_RATIO), MACHINE("quot", PRIM_QUOTIENT), MACHINE("rem", PRIM_REMAINDER),
    MACHINE("mod", PRIM_MODULO), MACHINE("power", PRIM_EXPT), 
    MACHINE("equal", PRIM_EQ), MACHINE("less", PRIM_LESS), MACHINE("greater", PRIM_GREATER),
    MACHINE("atMost", PRIM_AT_MOST), MACHINE("atLeast", PRIM_AT_LEAST), MACHINE("not", PRIM_NOT),
    MACHINE("even", PRIM_IS_EVEN), MACHINE("odd", PRIM_IS_ODD),
    MACHINE("sqrt", PRIM_SQRT), MACHINE("exp", PRIM_EXP), MACHINE("log", PRIM_LOG),
    MACHINE("sin", PRIM_SIN), MACHINE("cos", PRIM_COS), MACHINE("tan", PRIM_TAN),
    MACHINE("asin", PRIM_ASIN), MACHINE("acos", PRIM_ACOS), MACHINE("atan", PRIM_ATAN),
    MACHINE("sinh", PRIM_SINH), MACHINE("cosh", PRIM_COSH), MACHINE("tanh", PRIM_TANH),
    MACHINE("asinh", PRIM_ASINH), MACHINE("acosh", PRIM_ACOSH), MACHINE("atanh", PRIM_ATANH),
    MACHINE("log1p", PRIM_LOG1P), MACHINE("expm1", PRIM_EXPM1),
    MACHINE("floor", PRIM_FLOOR), MACHINE("ceiling", PRIM_CEILING), MACHINE("round", PRIM_ROUND),
    MACHINE("truncate", PRIM_TRUNCATE), MACHINE("inexact", PRIM_INEXACT),
    FIXED("wrap", PRIM_EXACT, "Int"), FIXED("exact", PRIM_EXACT, "Integer"),
    MACHINE("numerator", PRIM_NUMERATOR), MACHINE("denominator", PRIM_DENOMINATOR),
    MACHINE("ord", PRIM_CHARACTER_CODE), FIXED("chr", PRIM_CHARACTER_OF, "Int"),
    MACHINE("digits", PRIM_DIGITS), MACHINE("text", PRIM_TEXT), MACHINE("append", PRIM_STRING_APPEND),
    MACHINE("byteAt", PRIM_BYTE_AT), MACHINE("isEnd", PRIM_IS_NULL), FORM("empty", make_empty, 0),
    MACHINE("output", PRIM_OUTPUT), MACHINE("complain", PRIM_COMPLAIN), MACHINE("input", PRIM_INPUT),
    FORM("arguments", make_arguments, 0), FORM("coerce", make_coercion, 1), FORM("seq", make_seq, 2),
    FORM("and", make_and, 2), FORM("or", make_or, 2),
    FORM("first", make_first, 1), FORM("second", make_second, 1),
    FORM("error", make_error, 1), FORM("undefined", make_undefined, 0),
    FORM("index", make_index, 1), FORM("fromIndex", make_from_index, 1),
};
// clang-format on

static const Row *row_of(Compiler *c, const Entity *primitive) {
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (strcmp(rows[i].name, primitive->declaration->name) == 0)
            return &rows[i];
    HASKELL_FAIL(c, primitive->span, "there is no such primitive");
}

uint32_t primitive_operands(Compiler *c, const Entity *primitive) {
    const Row *row = row_of(c, primitive);
    return row->make ? row->operands : primitive_arity(row->primitive);
}

Expression *generate_primitive(Compiler *c, const Callee *callee, const Origin *origin,
                               Expression *const *operands) {
    const Row *row = row_of(c, callee->entity);
    const Entity *type = scheme_of(c, callee->entity)->variables.count > 0
                             ? type_head(callee->types[0])->entity
                             : NULL;
    if (row->make)
        return row->make((Call){c, origin, operands, type});
    const char *name = row->arithmetic                        ? row->arithmetic
                       : type && type->unit == c->names->base ? type->name
                                                              : "";
    Expression *call =
        build_operation(c, NODE_PRIM, origin, operands, primitive_arity(row->primitive));
    call->primitive = row->primitive;
    call->arithmetic = strcmp(name, "Int") == 0      ? ARITHMETIC_INT64
                       : strcmp(name, "Double") == 0 ? ARITHMETIC_DOUBLE
                       : strcmp(name, "Float") == 0  ? ARITHMETIC_FLOAT
                       : strcmp(name, "Char") == 0   ? ARITHMETIC_CHARACTER
                                                     : ARITHMETIC_ANY;
    return call;
}
