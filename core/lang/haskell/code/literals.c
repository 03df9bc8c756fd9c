// Numbers. At a type of the machine's own a literal is a constant, and at any other it is a call of
// fromInteger or fromRational.
#include "core/ir/data/fixed.h"
#include "core/lang/haskell/code/generator.h"
#include "core/lang/haskell/names/names.h"

static Value checked(Compiler *c, const Syntax *literal, Computed outcome) {
    if (outcome.status != PRIM_OK)
        haskell_stop(c, SEVERITY_LIMIT, literal->span,
                     "this number has more than %d bits, which is the limit", BLOB_MAX_BITS);
    return outcome.value;
}

static Value compute(Compiler *c, const Syntax *literal, Primitive primitive, Value a, Value b) {
    return checked(c, literal, number_apply(&c->module->blobs, primitive, a, b));
}

// Its value without its sign, as an integer or a fraction.
static Value exact_value(Compiler *c, const Syntax *literal) {
    Blobs *blobs = &c->module->blobs;
    if (literal->kind == SYNTAX_INTEGER)
        return checked(c, literal, number_read(blobs, literal->name, (int)literal->number));
    const char *text = literal->name;
    int whole = (int)strcspn(text, ".eE"), end = (int)strcspn(text, "eE"),
        decimals = MAX(end - whole - 1, 0);
    const char *digits =
        arena_format(&c->arena, "%.*s%.*s", whole, text, decimals, text + whole + 1);
    Value exponent = checked(c, literal, number_read(blobs, text[end] ? text + end + 1 : "0", 10));
    exponent = compute(c, literal, PRIM_SUBTRACT, exponent, value_of_integer(decimals));
    Value scale = compute(c, literal, PRIM_EXPT, value_of_integer(10), exponent);
    return compute(c, literal, PRIM_MULTIPLY, checked(c, literal, number_read(blobs, digits, 10)),
                   scale);
}

static Value float_value(Compiler *c, const Syntax *literal, bool is_single) {
    double real = literal->kind == SYNTAX_INTEGER ? number_double(exact_value(c, literal))
                  : is_single                     ? strtof(literal->name, NULL)
                                                  : strtod(literal->name, NULL);
    real = is_single ? (float)real : real;
    return number_of_double(&c->module->blobs, literal->is_negative ? -real : real);
}

Value literal_constant(Compiler *c, const Syntax *literal) {
    if (literal->kind == SYNTAX_CHARACTER)
        return value_of_character(literal->number);
    const Entity *type = ground_type(c, literal->types[0])->entity;
    if (!type || type->unit != c->names->base)
        return VALUE_NONE;
    if (strcmp(type->name, "Double") == 0 || strcmp(type->name, "Float") == 0)
        return float_value(c, literal, *type->name == 'F');
    bool wraps = strcmp(type->name, "Int") == 0;
    if (literal->kind != SYNTAX_INTEGER || (!wraps && strcmp(type->name, "Integer") != 0))
        return VALUE_NONE;
    Value value = exact_value(c, literal);
    value = literal->is_negative ? compute(c, literal, PRIM_SUBTRACT, value_of_integer(0), value)
                                 : value;
    return wraps ? fixed_apply(&c->module->blobs, ARITHMETIC_INT64, PRIM_EXACT, value, value).value
                 : value;
}

Expression *generate_number(Compiler *c, Syntax *number) {
    const Origin *origin = origin_of(c, number);
    Value constant = literal_constant(c, number);
    if (constant != VALUE_NONE)
        return build_constant(c, constant, origin);
    Type *type = ground_type(c, number->types[0]);
    Value exact = exact_value(c, number);
    Expression *result = build_constant(c, exact, origin);
    if (number->kind == SYNTAX_FRACTION) {
        Expression *terms[] = {
            build_constant(c, compute(c, number, PRIM_NUMERATOR, exact, exact), origin),
            build_constant(c, compute(c, number, PRIM_DENOMINATOR, exact, exact), origin)};
        result = generate_construction(c, haskell_known(c, ":%"), origin, terms);
    }
    result =
        generate_known_call(c, number->kind == SYNTAX_FRACTION ? "fromRational" : "fromInteger",
                            type, origin, result, NULL);
    return number->is_negative ? generate_known_call(c, "negate", type, origin, result, NULL)
                               : result;
}
