// Applications: saturated, partial, and of more arguments than the function takes.
#include "core/lang/haskell/code/generator.h"
#include "core/lang/haskell/names/names.h"

#include <assert.h>

static Type **ground_types_of(Compiler *c, const Syntax *name) {
    const Scheme *scheme = scheme_of(c, name->entity);
    if (!scheme)
        return NULL;
    Type **types = SCRATCH(c, Type *, scheme->variables.count);
    for (size_t i = 0; i < scheme->variables.count; i++)
        types[i] = ground_type(c, name->types ? name->types[i] : scheme->variables.items[i]);
    return types;
}

Callee generate_callee(Compiler *c, Syntax *function) {
    if (function->kind != SYNTAX_VARIABLE && function->kind != SYNTAX_CONSTRUCTOR)
        return (Callee){.value = generate_expression(c, function)};
    Callee callee = specialise_callee(c, function->entity, ground_types_of(c, function),
                                      origin_of(c, function));
    callee.naming.head = function->name;
    callee.naming.is_infix =
        function->is_infix || (function->is_derived && function->parent->is_infix);
    return callee;
}

static Expression *apply_value(Compiler *c, const Origin *origin, Expression *function,
                               Expression *const *arguments, uint32_t count) {
    Expression **operands = SCRATCH(c, Expression *, count + 1);
    operands[0] = function;
    memcpy(operands + 1, arguments, count * sizeof *arguments);
    return build_operation(c, NODE_APPLY, origin, operands, count + 1);
}

// There are just as many arguments as the callee takes.
static Expression *saturate(Compiler *c, const Callee *callee, const Origin *origin,
                            Expression *const *arguments) {
    if (callee->value && callee->arity == 0)
        return callee->value;
    origin_name(origin, callee->naming);
    if (callee->value)
        return apply_value(c, origin, callee->value, arguments, callee->arity);
    assert(callee->entity);
    if (callee->entity->kind == ENTITY_CONSTRUCTOR)
        return generate_construction(c, callee->entity, origin, arguments);
    if (callee->entity->kind == ENTITY_FIELD)
        return generate_field(c, callee->entity, origin, arguments[0]);
    if (callee->entity->kind == ENTITY_PRIMITIVE)
        return generate_primitive(c, callee, origin, arguments);
    Expression *call = build_operation(c, NODE_CALL, origin, arguments, callee->arity);
    call->definition = generate_top_level(c, callee->entity, callee->types);
    return call;
}

// A call of `count` arguments, at least as many as the callee takes. `origins[i]` is for the call
// of the first i of them.
static Expression *call_fully(Compiler *c, const Callee *callee, const Origin *const *origins,
                              Expression *const *arguments, uint32_t count) {
    Expression *result = saturate(c, callee, origins[callee->arity], arguments);
    for (uint32_t i = callee->arity; i < count; i++) {
        origin_name(origins[i + 1], callee->naming);
        result = apply_value(c, origins[i + 1], result, arguments + i, 1);
    }
    return result;
}

static bool is_atom(const Expression *expression) {
    return expression->kind <= EXPRESSION_TOP_LEVEL;
}

// Makes an expression into a variable, so that all calls of a partial application share it. Its
// `let` is added to the chain that ends at `*last`.
static Expression *share(Compiler *c, Expression *value, const Origin *origin,
                         const Expression ***last) {
    if (is_atom(value))
        return value;
    const Binder *binder = build_binder(c, NULL, value->origin);
    Expression *local = build_local(c, binder, origin), *let = build_let(c, binder, value, local);
    **last = let;
    *last = &let->body;
    return local;
}

// A call of `count` arguments, in which partial lambdas wait for those that are NULL.
static Expression *call_partly(Compiler *c, Callee callee, const Origin *origin,
                               Expression **arguments, uint32_t count) {
    const Expression *whole = NULL, **last = &whole;
    const Origin **origins = SCRATCH(c, const Origin *, count + 1);
    const Origin *parameter = origin_derived(c, origin, origin->span, (Phrase){.text = "x"});
    for (uint32_t i = 0; i <= count; i++)
        origins[i] = origin_derived(c, origin, origin->span, *origin_phrase(origin));
    if (callee.value)
        callee.value = share(c, callee.value, parameter, &last);
    for (uint32_t i = 0; i < count; i++)
        arguments[i] = arguments[i] ? share(c, arguments[i], parameter, &last) : NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (arguments[i])
            continue;
        Definition *lambda =
            build_function(c, FUNCTION_LAMBDA, origin, build_binder(c, NULL, parameter), NULL);
        lambda->is_partial = true;
        arguments[i] = build_local(c, lambda->parameters, parameter);
        *last = build_mention(c, lambda, origin);
        last = &lambda->body;
    }
    *last = call_fully(c, &callee, origins, arguments, count);
    ((Expression *)whole)->origin = origin;
    return (Expression *)whole;
}

// The value of a top-level name that takes arguments. There is one for each specialisation, so that
// passing it allocates nothing.
static Expression *as_value(Compiler *c, const Syntax *name, Callee callee, const Origin *origin) {
    if (callee.entity->kind == ENTITY_VARIABLE && callee.arity == 1)
        return build_mention(c, generate_top_level(c, callee.entity, callee.types), origin);
    Specialisation *specialisation = specialisation_for(c, name->entity, ground_types_of(c, name));
    if (!specialisation->wrapper) {
        callee.naming.is_infix = false;
        Phrase phrase = callee.naming;
        phrase.text = arena_format(&c->module->arena,
                                   haskell_is_symbolic(name->base) ? "(%s)" : "%s", name->name);
        const Origin *own = origin_of_name(c, name->entity, NULL);
        const Expression *lambda =
            call_partly(c, callee, origin_derived(c, own, own->span, phrase),
                        SCRATCH(c, Expression *, callee.arity), callee.arity);
        specialisation->wrapper = build_function(
            c, FUNCTION_WRAPPER, own, lambda->definition->parameters, lambda->definition->body);
        specialisation->wrapper->name = name->name;
    }
    return build_mention(c, specialisation->wrapper, origin);
}

Expression *generate_name(Compiler *c, Syntax *name) {
    const Origin *origin = origin_of(c, name);
    Callee callee = generate_callee(c, name);
    if (callee.arity == 0)
        return saturate(c, &callee, origin, (Expression *[]){NULL});
    if (!callee.value)
        return as_value(c, name, callee, origin);
    return callee.arity == 1 ? callee.value
                             : call_partly(c, callee, origin,
                                           SCRATCH(c, Expression *, callee.arity), callee.arity);
}

static Span span_around(const Syntax *phrase) {
    return phrase->around.source ? phrase->around : phrase->span;
}

// (f a) b and f a $ b are both f a b. Returns the function, and adds the arguments, the last one
// first.
static Syntax *find_spine(Compiler *c, Syntax *applied, SyntaxList *arguments) {
    const Entity *dollar = haskell_known(c, "$");
    while (applied->kind == SYNTAX_APPLY) {
        bool is_dollar = applied->parts[0]->entity == dollar && applied->count > 2;
        for (uint32_t i = applied->count - 1; i > is_dollar; i--)
            SCRATCH_PUSH(c, *arguments, applied->parts[i]);
        applied = applied->parts[is_dollar];
    }
    return applied;
}

Expression *generate_application(Compiler *c, Syntax *applied) {
    SyntaxList written = {0};
    Syntax *function = find_spine(c, applied, &written);
    Callee callee = generate_callee(c, function);
    uint32_t count = (uint32_t)written.count;
    const Origin *origin = origin_of(c, applied), **origins = SCRATCH(c, const Origin *, count + 1);
    Expression **arguments = SCRATCH(c, Expression *, MAX(count, callee.arity));
    Span span = span_around(function);
    for (uint32_t i = 0; i < count; i++) {
        if (i >= callee.arity)
            origins[i] = origin_derived(c, origin, span, (Phrase){0});
        Syntax *argument = VEC_POP(written);
        span = (Span){span.source, MIN(span.start, span_around(argument).start),
                      MAX(span.end, span_around(argument).end)};
        arguments[i] = generate_expression(c, argument);
    }
    origins[count] = origin;
    return count < callee.arity ? call_partly(c, callee, origin, arguments, callee.arity)
                                : call_fully(c, &callee, origins, arguments, count);
}

Expression *generate_section(Compiler *c, Syntax *section) {
    Callee callee = generate_callee(c, section->parts[0]);
    uint32_t count = MAX(callee.arity, 2);
    Expression **arguments = SCRATCH(c, Expression *, count);
    arguments[1] = generate_expression(c, section->parts[1]);
    return call_partly(c, callee, origin_of(c, section), arguments, count);
}

Expression *generate_known_call(Compiler *c, const char *name, Type *type, const Origin *origin,
                                Expression *first, Expression *second) {
    uint32_t count = second ? 2 : 1;
    const Origin *origins[3];
    for (uint32_t i = 0; i <= count; i++)
        origins[i] =
            origin_derived(c, origin, origin->span, (Phrase){.text = origin_phrase(origin)->text});
    Callee callee = specialise_callee(c, haskell_known(c, name), &type, origins[0]);
    Expression **arguments = SCRATCH(c, Expression *, MAX(callee.arity, 2));
    arguments[0] = first;
    arguments[1] = second;
    callee.naming.is_infix = haskell_is_symbolic(name);
    return count < callee.arity ? call_partly(c, callee, origins[count], arguments, callee.arity)
                                : call_fully(c, &callee, origins, arguments, count);
}
