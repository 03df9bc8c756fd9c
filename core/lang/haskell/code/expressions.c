#include "core/lang/haskell/code/generator.h"

// \x y -> e is \x -> \y -> e, and its patterns are matched when it has both.
static Expression *generate_lambda(Compiler *c, Syntax *lambda) {
    const Origin *origin = origin_of(c, lambda);
    const Syntax *left = lambda->parts[0]->parts[0];
    Definition whole = {.origin = origin};
    generate_clauses(c, lambda, &whole);
    Expression *result = (Expression *)whole.body;
    for (uint32_t i = whole.arity; i-- > 0;) {
        Span patterns = span_through(left->parts[i]->span, left->span),
             body = lambda->parts[0]->parts[1]->span;
        const char *text = i > 0 || lambda->is_derived
                               ? arena_format(&c->module->arena, "\\%s -> %s",
                                              span_text(c, patterns), span_text(c, body))
                               : NULL;
        const Origin *own =
            text ? origin_derived(c, origin, lambda->span, (Phrase){.text = text}) : origin;
        result = build_mention(
            c, build_function(c, FUNCTION_LAMBDA, own, &whole.parameters[i], result), own);
    }
    return result;
}

static Expression *generate_let(Compiler *c, Syntax *let) {
    generate_open_block(c, let->parts[0]->block);
    Expression *body = generate_expression(c, let->parts[1]);
    Expression *whole = generate_close_block(c, let->parts[0]->block, body);
    if (whole != body)
        whole->origin = origin_of(c, let);
    return whole;
}

static Expression **generate_parts(Compiler *c, const Syntax *e) {
    Expression **parts = SCRATCH(c, Expression *, e->count);
    for (uint32_t i = 0; i < e->count; i++)
        parts[i] = generate_expression(c, e->parts[i]);
    return parts;
}

static Expression *generate_kind(Compiler *c, Syntax *e) {
    const Origin *origin = origin_of(c, e);
    Expression **parts;
    switch (e->kind) {
    case SYNTAX_VARIABLE:
    case SYNTAX_CONSTRUCTOR:
        return generate_name(c, e);
    case SYNTAX_APPLY:
        return generate_application(c, e);
    case SYNTAX_SECTION:
        return generate_section(c, e);
    case SYNTAX_INTEGER:
    case SYNTAX_FRACTION:
        return generate_number(c, e);
    case SYNTAX_CHARACTER:
        return build_constant(c, literal_constant(c, e), origin);
    case SYNTAX_STRING:
        return generate_string(c, e->codes, e->number, origin);
    case SYNTAX_LIST:
        return generate_list(c, generate_parts(c, e), e->count, origin, e->parts);
    case SYNTAX_LAMBDA:
        return generate_lambda(c, e);
    case SYNTAX_CASE:
        return generate_case(c, e);
    case SYNTAX_LET:
        return generate_let(c, e);
    case SYNTAX_IF:
        parts = generate_parts(c, e);
        return build_if(c, origin, parts[0], parts[1], parts[2]);
    case SYNTAX_TYPED:
        return generate_expression(c, e->parts[0]);
    case SYNTAX_SELECT:
        return generate_selection(c, e);
    default:
        return build_error(c, e->name, origin);
    }
}

Expression *generate_expression(Compiler *c, Syntax *expression) {
    haskell_descend(c, expression->span);
    if (!expression->span.source->is_library)
        c->generator->place = expression->span;
    Expression *result = generate_kind(c, expression);
    haskell_ascend(c);
    return result;
}
