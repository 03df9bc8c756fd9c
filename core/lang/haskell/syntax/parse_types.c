// Types. The notations for lists, tuples and functions become applications of their constructors.
#include "core/lang/haskell/syntax/parser.h"

static Syntax *built_in(Parser *p, Span start, const char *name, SyntaxList arguments) {
    Syntax *constructor = syntax_named(p->c, SYNTAX_CONSTRUCTOR, parser_span_from(p, start),
                                       haskell_name(p->c, name));
    SyntaxList parts = {0};
    parser_add(p, &parts, constructor);
    for (size_t i = 0; i < arguments.count; i++)
        parser_add(p, &parts, arguments.items[i]);
    return arguments.count > 0 ? parser_node(p, SYNTAX_APPLY, start, parts) : constructor;
}

// ( -> ) | ( , ... ) | ( type , ... )
static Syntax *parse_parenthesised_type(Parser *p, Span open) {
    SyntaxList parts = {0};
    Syntax *constructor = parse_tuple_constructor(p, open);
    if (constructor)
        return constructor;
    if (!parser_accept(p, "->"))
        parser_add_separated(p, &parts, parse_type);
    if (parser_at(p, "::"))
        haskell_refuse_extension(p->c, parser_here(p), "KindSignatures");
    parser_close(p, ")", open);
    return parts.count == 1
               ? parts.items[0]
               : built_in(p, open,
                          parts.count == 0 ? "->" : syntax_tuple_name(p->c, open, parts.count),
                          parts);
}

// atomic ::= name | (...) | [ type ] | [] | ! atomic
//
// Gives NULL if none starts here.
static Syntax *parse_atomic_type(Parser *p) {
    Span start = parser_here(p);
    TokenKind kind = parser_peek(p)->kind;
    SyntaxList parts = {0};
    if (parser_accept(p, "!")) {
        Syntax *field = parser_at(p, "!") ? NULL : parse_atomic_type(p);
        if (!field)
            parser_fail(p, "a type");
        return SYNTAX_OF(p->c, SYNTAX_BANG, parser_span_from(p, start), field);
    }
    if (kind == TOKEN_VARIABLE || kind == TOKEN_CONSTRUCTOR)
        return parse_name(p);
    if (parser_accept(p, "("))
        return parse_parenthesised_type(p, start);
    if (!parser_accept(p, "["))
        return NULL;
    if (!parser_at(p, "]"))
        parser_add(p, &parts, parse_type(p));
    parser_close(p, "]", start);
    return built_in(p, start, "[]", parts);
}

// applied ::= atomic atomic ...
Syntax *parse_applied_type(Parser *p) {
    Span start = parser_here(p);
    SyntaxList parts = {0};
    for (Syntax *part; (part = parse_atomic_type(p));)
        parser_add(p, &parts, part);
    if (parts.count == 0)
        parser_fail(p, "a type");
    return parts.count == 1 ? parts.items[0] : parser_node(p, SYNTAX_APPLY, start, parts);
}

Syntax *parse_field_type(Parser *p) {
    return parser_at(p, "!") ? parse_atomic_type(p) : parse_type(p);
}

// A context has been read as a type: (), one constraint, or a tuple of them.
static Syntax *as_constraints(Parser *p, Syntax *context) {
    const Syntax *head = context->kind == SYNTAX_APPLY ? context->parts[0] : context;
    if (head->kind != SYNTAX_CONSTRUCTOR || *head->name != '(')
        return SYNTAX_OF(p->c, SYNTAX_SEQUENCE, context->span, context);
    return syntax_new(p->c, SYNTAX_SEQUENCE, context->span, context->parts + (context->count > 0),
                      context->count - (context->count > 0));
}

static Syntax *parse_forall(Parser *p, Span start) {
    SyntaxList variables = {0};
    while (parser_peek(p)->kind == TOKEN_VARIABLE)
        parser_add(p, &variables, parse_name(p));
    Syntax *bound = parser_node(p, SYNTAX_SEQUENCE, start, variables);
    parser_expect(p, ".");
    Syntax *type = parse_type(p);
    return SYNTAX_OF(p->c, SYNTAX_FORALL, parser_span_from(p, start), bound, type);
}

static Syntax *parse_after_applied(Parser *p, Span start, Syntax *first) {
    SyntaxList parts = {0};
    if (parser_at(p, "~"))
        haskell_refuse_extension(p->c, parser_here(p), "TypeFamilies");
    if (parser_peek(p)->kind == TOKEN_CONSTRUCTOR_OPERATOR && !parser_at(p, ":"))
        haskell_refuse_extension(p->c, parser_here(p), "TypeOperators");
    bool is_context = parser_accept(p, "=>");
    if (!is_context && !parser_accept(p, "->"))
        return first;
    parser_add(p, &parts, is_context ? as_constraints(p, first) : first);
    parser_add(p, &parts, parse_type(p));
    return is_context ? parser_node(p, SYNTAX_CONTEXT, start, parts)
                      : built_in(p, start, "->", parts);
}

// type ::= forall variable ... . type | applied => type | applied -> type | applied
Syntax *parse_type(Parser *p) {
    Span start = parser_here(p);
    haskell_descend(p->c, start);
    Syntax *type = parser_accept(p, "forall")
                       ? parse_forall(p, start)
                       : parse_after_applied(p, start, parse_applied_type(p));
    haskell_ascend(p->c);
    return type;
}
