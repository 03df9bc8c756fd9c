// The types of expressions and patterns. Each is checked against the type that its place asks for,
// which may be an unknown, so that an error is found at the smallest phrase that is wrong.
#include "core/lang/haskell/names/names.h"
#include "core/lang/haskell/types/checker.h"

const char *phrase_text(Compiler *c, const Syntax *phrase, const char *sort) {
    enum { MOST_BYTES = 40 };
    const char *text = phrase->span.source->text + phrase->span.start;
    uint32_t length = phrase->span.end - phrase->span.start;
    if (length > MOST_BYTES || memchr(text, '\n', length) || phrase->is_derived)
        return arena_format(&c->arena, "this %s", sort);
    return arena_format(&c->arena, "the %s `%.*s`", sort, (int)length, text);
}

static const char *hint_for(Compiler *c, TypeNames *names, Unification outcome, Type *actual,
                            Type *expected) {
    if (outcome == TYPE_IS_INFINITE)
        return "; no type is both, since it would have to contain itself";
    if (outcome == TYPE_ESCAPES)
        return "; a signature promises more types than the definition has. A type variable in an "
               "inner signature is a new one, even if an outer one has its name";
    Type *heads[] = {type_head(expected), type_head(actual)};
    TypeList variables = {0};
    type_collect(c, expected, TYPE_VARIABLE, &variables);
    type_collect(c, actual, TYPE_VARIABLE, &variables);
    for (size_t i = 0; i < variables.count; i++)
        for (size_t j = 0; j < i; j++)
            if (variables.items[i]->name && variables.items[i]->name == variables.items[j]->name)
                return arena_format(
                    &c->arena,
                    "; the `%s` of an inner signature is not that of the outer one, so remove the "
                    "inner signature, or use ScopedTypeVariables and `forall`",
                    variables.items[i]->name);
    for (size_t i = 0; i < COUNT_OF(heads); i++)
        if (heads[i]->kind == TYPE_VARIABLE)
            return arena_format(&c->arena, "; a signature says that `%s` may be any type",
                                type_text(c, names, heads[i]));
    if (type_is_function(c, actual) && !type_is_function(c, expected))
        return "; perhaps it lacks an argument";
    return "";
}

// Whether the phrase is a variable whose type the monomorphism restriction has left to its uses.
static bool is_restricted(const Syntax *phrase) {
    return phrase->kind == SYNTAX_VARIABLE && phrase->entity->is_restricted;
}

void check_fits(Compiler *c, const Syntax *phrase, const char *sort, Type *actual, Type *expected) {
    c->checker->place = phrase->span;
    Unification outcome = type_unify(c, actual, expected);
    if (outcome == UNIFIED)
        return;
    TypeNames names = {0};
    const char *wanted = type_text(c, &names, expected), *found = type_text(c, &names, actual);
    HASKELL_FAIL(c, phrase->span, "%s has the type `%s`, but `%s` is expected here%s",
                 phrase_text(c, phrase, sort), found, wanted,
                 is_restricted(phrase) ? "; it has no arguments and no signature, so all its uses "
                                         "must have one type. Give it a signature"
                                       : hint_for(c, &names, outcome, actual, expected));
}

static Type *instantiate(Compiler *c, Syntax *name) {
    const Scheme *scheme = scheme_of(c, name->entity);
    name->types = NULL;
    if (!scheme && !name->entity->type)
        HASKELL_FAIL(c, name->span, "`%s` needs a signature", name->name);
    if (!scheme)
        return name->entity->type;
    c->checker->place = name->span;
    name->types = SCRATCH(c, Type *, scheme->variables.count);
    for (size_t i = 0; i < scheme->variables.count; i++) {
        type_begin_walk(c);
        type_count_node(c);
        name->types[i] = type_unknown(c);
        name->types[i]->name = scheme->variables.items[i]->name;
    }
    for (size_t i = 0; i < scheme->context.count; i++)
        class_want(c, scheme->context.items[i].class,
                   type_substitute(c, scheme, name->types, scheme->context.items[i].type), name);
    return type_substitute(c, scheme, name->types, scheme->type);
}

// Takes the first argument off a function's type. Returns NULL if it is no function's.
static Type *take_argument(Compiler *c, Type **type) {
    if (!type_is_function(c, *type) &&
        type_unify(c, *type, type_function(c, type_unknown(c), type_unknown(c))) != UNIFIED)
        return NULL;
    Type *function = type_solved(*type);
    *type = function->argument;
    return type_solved(function->function)->argument;
}

static Type *infer(Compiler *c, Syntax *expression) {
    if (expression->kind == SYNTAX_VARIABLE || expression->kind == SYNTAX_CONSTRUCTOR)
        return instantiate(c, expression);
    Type *type = type_unknown(c);
    check_expression(c, expression, type);
    return type;
}

static _Noreturn void fail_for_arguments(Compiler *c, const Syntax *function, Type *type,
                                         uint32_t takes, uint32_t given) {
    const Syntax *extra = function->parent->parts[MIN(takes + 1, function->parent->count - 1)];
    bool is_below = source_position(extra->span.source, extra->span.start).line >
                    source_position(function->span.source, function->span.start).line;
    HASKELL_FAIL(c, function->span, "%s is given %u argument%s, but its type `%s` takes %s%s",
                 phrase_text(c, function, takes > 0 ? "function" : "value"), given, plural(given),
                 type_text(c, &(TypeNames){0}, type),
                 takes > 0 ? arena_format(&c->arena, "only %u", takes) : "none",
                 is_below ? "; a line that is indented further goes on with the one above it" : "");
}

static Type *infer_application(Compiler *c, Syntax *applied) {
    Type *function = infer(c, applied->parts[0]), *type = function;
    for (uint32_t i = 1; i < applied->count; i++) {
        Type *parameter = take_argument(c, &type);
        if (!parameter)
            fail_for_arguments(c, applied->parts[0], function, i - 1, applied->count - 1);
        check_expression(c, applied->parts[i], parameter);
    }
    return type;
}

// In a `do` block the monad is known first, so that the statement that is wrong is the one blamed.
static bool check_statements(Compiler *c, Syntax *applied, Type *expected) {
    if (!applied->parts[0]->is_derived || !applied->is_infix)
        return false;
    Type *type = instantiate(c, applied->parts[0]);
    Type *first = take_argument(c, &type), *rest = take_argument(c, &type);
    check_fits(c, applied, "`do` block", type, expected);
    check_expression(c, applied->parts[1], first);
    check_expression(c, applied->parts[2], rest);
    return true;
}

static Type *infer_section(Compiler *c, Syntax *section) {
    Type *function = infer(c, section->parts[0]), *type = function;
    Type *left = take_argument(c, &type), *right = left ? take_argument(c, &type) : NULL;
    if (!right)
        fail_for_arguments(c, section->parts[0], function, left != NULL, 2);
    check_expression(c, section->parts[1], right);
    return type_function(c, left, type);
}

static Type *list_of(Compiler *c, Type *element) {
    return type_applied(c, type_known(c, "[]"), element);
}

static void check_list(Compiler *c, Syntax *list, Type *expected) {
    Type *whole = type_solved(expected);
    bool is_list = whole->kind == TYPE_APPLIED &&
                   type_solved(whole->function)->entity == haskell_known_type(c, "[]");
    Type *element = is_list ? whole->argument : type_unknown(c);
    for (uint32_t i = 0; i < list->count; i++)
        check_expression(c, list->parts[i], element);
    check_fits(c, list, "list", list_of(c, element), expected);
}

static void check_number(Compiler *c, Syntax *number, Type *type) {
    number->types = arena_copy(&c->arena, &type, 1, sizeof type);
    class_want(c, haskell_known_type(c, number->kind == SYNTAX_INTEGER ? "Num" : "Fractional"),
               type, number);
}

static void check_constructor_pattern(Compiler *c, Syntax *pattern, Type *expected) {
    Type *type = instantiate(c, pattern);
    Type **fields = SCRATCH(c, Type *, pattern->count);
    for (uint32_t i = 0; i < pattern->count; i++)
        fields[i] = take_argument(c, &type);
    check_fits(c, pattern, "pattern", type, expected);
    for (uint32_t i = 0; i < pattern->count; i++)
        check_pattern(c, pattern->parts[i], fields[i]);
}

void check_pattern(Compiler *c, Syntax *pattern, Type *expected) {
    haskell_descend(c, pattern->span);
    SyntaxKind kind = pattern->kind;
    if (kind == SYNTAX_VARIABLE) {
        pattern->entity->type = expected;
    } else if (kind == SYNTAX_CONSTRUCTOR) {
        check_constructor_pattern(c, pattern, expected);
    } else if (kind == SYNTAX_INTEGER || kind == SYNTAX_FRACTION) {
        check_number(c, pattern, expected);
        class_want(c, haskell_known_type(c, "Eq"), expected, pattern);
    } else if (kind == SYNTAX_CHARACTER) {
        check_fits(c, pattern, "pattern", type_known(c, "Char"), expected);
    } else if (kind == SYNTAX_TYPED) {
        check_fits(c, pattern, "pattern", type_of_syntax(c, pattern->parts[1]), expected);
        check_pattern(c, pattern->parts[0], expected);
    } else {
        if (kind == SYNTAX_PLUS)
            class_want(c, haskell_known_type(c, "Integral"), expected, pattern);
        for (uint32_t i = 0; i < pattern->count; i++)
            check_pattern(c, pattern->parts[i], expected);
    }
    haskell_ascend(c);
}

static void check_guard(Compiler *c, Syntax *guard) {
    if (guard->kind == SYNTAX_LET_STATEMENT)
        check_block(c, guard->parts[0]->block);
    else if (guard->kind == SYNTAX_GENERATOR)
        check_pattern(c, guard->parts[0], infer(c, guard->parts[1]));
    else
        check_expression(c, guard, type_known(c, "Bool"));
}

static void check_clause(Compiler *c, const Syntax *clause, Type *const *parameters, Type *result) {
    for (uint32_t i = 0; i < clause->parts[0]->count; i++)
        check_pattern(c, clause->parts[0]->parts[i], parameters[i]);
    if (clause->parts[2])
        check_block(c, clause->parts[2]->block);
    for (uint32_t i = 0; i < clause->parts[1]->count; i++) {
        const Syntax *guarded = clause->parts[1]->parts[i];
        for (uint32_t j = 0; j < guarded->parts[0]->count; j++)
            check_guard(c, guarded->parts[0]->parts[j]);
        check_expression(c, guarded->parts[1], result);
    }
}

static void check_lambda(Compiler *c, const Syntax *lambda, Type *expected) {
    const Syntax *left = lambda->parts[0]->parts[0];
    Type **parameters = SCRATCH(c, Type *, left->count), *result = expected;
    c->checker->place = left->span;
    for (uint32_t i = 0; i < left->count; i++)
        if (!(parameters[i] = take_argument(c, &result)))
            HASKELL_FAIL(
                c, left->span,
                "this %s takes %u argument%s, but it should have the type `%s`, which takes %s",
                lambda->name ? "equation" : "function", left->count, plural(left->count),
                type_text(c, &(TypeNames){0}, expected),
                i > 0 ? arena_format(&c->arena, "only %u", i) : "none");
    for (uint32_t i = 0; i < lambda->count; i++)
        check_clause(c, lambda->parts[i], parameters, result);
}

// Gives the expression's type, or NULL if it has been checked against the expected one already.
static Type *check_or_infer(Compiler *c, Syntax *e, Type *expected) {
    Type *type;
    switch (e->kind) {
    case SYNTAX_VARIABLE:
    case SYNTAX_CONSTRUCTOR:
        return instantiate(c, e);
    case SYNTAX_APPLY:
        return check_statements(c, e, expected) ? NULL : infer_application(c, e);
    case SYNTAX_SECTION:
        return infer_section(c, e);
    case SYNTAX_CHARACTER:
        return type_known(c, "Char");
    case SYNTAX_STRING:
        type = list_of(c, type_known(c, "Char"));
        type->name = haskell_name(c, "String");
        return type;
    case SYNTAX_TYPED:
        check_expression(c, e->parts[0], type = type_of_syntax(c, e->parts[1]));
        return type;
    case SYNTAX_SELECT:
        check_pattern(c, e->parts[1], infer(c, e->parts[0]));
        return e->entity->type;
    case SYNTAX_INTEGER:
    case SYNTAX_FRACTION:
        check_number(c, e, expected);
        break;
    case SYNTAX_LIST:
        check_list(c, e, expected);
        break;
    case SYNTAX_LAMBDA:
        check_lambda(c, e, expected);
        break;
    case SYNTAX_CASE:
        type = infer(c, e->parts[0]);
        for (uint32_t i = 1; i < e->count; i++)
            check_clause(c, e->parts[i], &type, expected);
        break;
    case SYNTAX_LET:
        check_block(c, e->parts[0]->block);
        check_expression(c, e->parts[1], expected);
        break;
    default: // an `if`, or a failure
        for (uint32_t i = 0; i < e->count; i++)
            check_expression(c, e->parts[i], i == 0 ? type_known(c, "Bool") : expected);
    }
    return NULL;
}

void check_expression(Compiler *c, Syntax *expression, Type *expected) {
    haskell_descend(c, expression->span);
    Type *actual = check_or_infer(c, expression, expected);
    if (actual)
        check_fits(c, expression, "expression", actual, expected);
    haskell_ascend(c);
}
