// Expressions, and with them patterns.
#include "core/lang/haskell/syntax/parser.h"

static Syntax *parse_atom(Parser *p);

static Syntax *parse_let_body(Parser *p, Span start, Syntax *declarations) {
    parser_expect_on_any_line(p, "in");
    Syntax *body = parse_expression(p);
    return SYNTAX_OF(p->c, SYNTAX_LET, parser_span_from(p, start), declarations, body);
}

// statement ::= let declarations | pattern <- expression | expression
static Syntax *parse_statement(Parser *p) {
    Span start = parser_here(p);
    if (parser_accept(p, "let")) {
        Syntax *declarations = parse_block(p, parse_declaration);
        return token_is(p->next, "in") && parser_peek(p)->kind != TOKEN_END_OF_BLOCK
                   ? parse_let_body(p, start, declarations)
                   : SYNTAX_OF(p->c, SYNTAX_LET_STATEMENT, parser_span_from(p, start),
                               declarations);
    }
    Syntax *first = parse_expression(p);
    if (!parser_accept(p, "<-"))
        return first;
    Syntax *source = parse_expression(p);
    return SYNTAX_OF(p->c, SYNTAX_GENERATOR, parser_span_from(p, start), first, source);
}

// bodies ::= sign expression | (`|` statement, ... sign expression)+
//
// A guard that starts a line to the left of `column` belongs to something further out.
static Syntax *parse_bodies(Parser *p, const char *sign, uint32_t column) {
    Span start = parser_here(p);
    SyntaxList bodies = {0};
    bool has_guards = parser_at(p, "|");
    do {
        Span bar = parser_here(p);
        SyntaxList guards = {0};
        if (parser_accept(p, "|"))
            parser_add_separated(p, &guards, parse_statement);
        Syntax *tests = parser_node(p, SYNTAX_SEQUENCE, bar, guards);
        parser_expect(p, sign);
        Syntax *body = parse_expression(p);
        parser_add(p, &bodies,
                   SYNTAX_OF(p->c, SYNTAX_GUARDED, parser_span_from(p, bar), tests, body));
    } while (has_guards && parser_at(p, "|") &&
             !(p->next->starts_line && p->next->column < column));
    return parser_node(p, SYNTAX_SEQUENCE, start, bodies);
}

Syntax *parse_clause(Parser *p, Syntax *patterns, const char *sign) {
    Syntax *bodies = parse_bodies(p, sign, 0);
    Syntax *where = parser_accept(p, "where") ? parse_block(p, parse_declaration) : NULL;
    return SYNTAX_OF(p->c, SYNTAX_CLAUSE, parser_span_from(p, patterns->span), patterns, bodies,
                     where);
}

static Syntax *parse_alternative(Parser *p) {
    Syntax *pattern = parse_chain(p);
    return parse_clause(p, SYNTAX_OF(p->c, SYNTAX_SEQUENCE, pattern->span, pattern), "->");
}

// Adds the items of a block that must have some.
static Syntax *finish_with_block(Parser *p, SyntaxKind kind, Span start, SyntaxList parts) {
    Syntax *block = parse_block(p, kind == SYNTAX_DO ? parse_statement : parse_alternative);
    if (block->count == 0)
        parser_fail(p, kind == SYNTAX_DO ? "a statement" : "an alternative");
    for (uint32_t i = 0; i < block->count; i++)
        parser_add(p, &parts, block->parts[i]);
    return parser_node(p, kind, start, parts);
}

// \ pattern ... -> expression | \case alternatives
static Syntax *parse_lambda(Parser *p, Span start) {
    SyntaxList patterns = {0};
    if (parser_accept(p, "case"))
        return finish_with_block(p, SYNTAX_LAMBDA, start, patterns);
    for (Syntax *pattern; (pattern = parse_atom(p));)
        parser_add(p, &patterns, pattern);
    if (patterns.count == 0)
        parser_fail(p, "a pattern");
    Syntax *left = parser_node(p, SYNTAX_SEQUENCE, start, patterns);
    parser_expect(p, "->");
    Syntax *clause = syntax_plain_clause(p->c, left, parse_expression(p));
    return SYNTAX_OF(p->c, SYNTAX_LAMBDA, parser_span_from(p, start), clause);
}

// if | guard -> expression ... is a case of () with those guards.
static Syntax *parse_multiway_if(Parser *p, Span start) {
    Syntax *bodies = parse_bodies(p, "->", p->next->column);
    Syntax *anything = syntax_new(p->c, SYNTAX_WILDCARD, start, NULL, 0);
    Syntax *patterns = SYNTAX_OF(p->c, SYNTAX_SEQUENCE, start, anything);
    Syntax *clause = SYNTAX_OF(p->c, SYNTAX_CLAUSE, bodies->span, patterns, bodies, NULL);
    Syntax *unit = syntax_named(p->c, SYNTAX_CONSTRUCTOR, start, haskell_name(p->c, "()"));
    return SYNTAX_OF(p->c, SYNTAX_CASE, parser_span_from(p, start), unit, clause);
}

static Syntax *parse_if(Parser *p, Span start) {
    if (parser_at(p, "|"))
        return parse_multiway_if(p, start);
    SyntaxList parts = {0};
    parser_add(p, &parts, parse_expression(p));
    parser_expect_on_any_line(p, "then");
    parser_add(p, &parts, parse_expression(p));
    parser_expect_on_any_line(p, "else");
    parser_add(p, &parts, parse_expression(p));
    return parser_node(p, SYNTAX_IF, start, parts);
}

// operand ::= \ ... | let ... | if ... | case ... | do ... | atom atom ...
static Syntax *parse_operand(Parser *p) {
    Span start = parser_here(p);
    SyntaxList parts = {0};
    if (parser_accept(p, "\\"))
        return parse_lambda(p, start);
    if (parser_accept(p, "let"))
        return parse_let_body(p, start, parse_block(p, parse_declaration));
    if (parser_accept(p, "if"))
        return parse_if(p, start);
    if (parser_accept(p, "do"))
        return finish_with_block(p, SYNTAX_DO, start, parts);
    if (parser_accept(p, "case")) {
        parser_add(p, &parts, parse_expression(p));
        parser_expect_on_any_line(p, "of");
        return finish_with_block(p, SYNTAX_CASE, start, parts);
    }
    for (Syntax *atom; (atom = parse_atom(p));)
        parser_add(p, &parts, atom);
    if (parts.count == 0)
        parser_fail(p, "an expression");
    return parts.count == 1 ? parts.items[0] : parser_node(p, SYNTAX_APPLY, start, parts);
}

// chain ::= [-] operand (operator [-] operand)*
//
// If `section` is given, the chain may end in an operator before a `)`, which is put there.
static Syntax *parse_chain_or_section(Parser *p, Syntax **section) {
    Span start = parser_here(p), whole;
    SyntaxList parts = {0};
    haskell_descend(p->c, start);
    for (;;) {
        if (parser_accept(p, "-"))
            parser_add(p, &parts, syntax_new(p->c, SYNTAX_NEGATE, p->last, NULL, 0));
        parser_add(p, &parts, parse_operand(p));
        whole = parser_span_from(p, start);
        Syntax *symbol = parse_operator(p);
        if (symbol && section && parser_at(p, ")"))
            *section = symbol;
        if (!symbol || (section && *section))
            break;
        parser_add(p, &parts, symbol);
    }
    haskell_ascend(p->c);
    return parts.count == 1 ? parts.items[0]
                            : syntax_new(p->c, SYNTAX_CHAIN, whole, parts.items, parts.count);
}

Syntax *parse_chain(Parser *p) {
    return parse_chain_or_section(p, NULL);
}

static Syntax *with_signature(Parser *p, Syntax *expression) {
    if (!parser_accept(p, "::"))
        return expression;
    Syntax *type = parse_type(p);
    return SYNTAX_OF(p->c, SYNTAX_TYPED, parser_span_from(p, expression->span), expression, type);
}

// expression ::= chain [:: type]
Syntax *parse_expression(Parser *p) {
    return with_signature(p, parse_chain(p));
}

static bool is_at_prefix(Parser *p) {
    return p->next->is_prefix && (parser_at(p, "!") || parser_at(p, "~"));
}

// ( operator ) | ( operator chain )
static Syntax *parse_right_section(Parser *p, Span open, Syntax *symbol) {
    Syntax *operand = parser_at(p, ")") ? NULL : parse_chain(p);
    parser_close(p, ")", open);
    if (operand)
        return SYNTAX_OF(p->c, SYNTAX_SECTION, parser_span_from(p, open), symbol, operand);
    symbol->span = parser_span_from(p, open);
    symbol->is_infix = false;
    return symbol;
}

// ( expression ) | ( chain operator ) | ( [expression] , ... , [expression] ), or the above
static Syntax *parse_parenthesised(Parser *p, Span open) {
    Syntax *symbol = parse_tuple_constructor(p, open);
    if (symbol)
        return symbol;
    bool is_negation = parser_at(p, "-") && !token_is(p->next + 1, ")");
    if (!is_negation && !is_at_prefix(p) && (symbol = parse_operator(p)))
        return parse_right_section(p, open, symbol);
    SyntaxList parts = {0};
    do {
        bool is_missing = parser_at(p, ",") || parser_at(p, ")");
        parser_add(p, &parts,
                   is_missing ? NULL
                              : with_signature(p, parse_chain_or_section(
                                                      p, parts.count == 0 ? &symbol : NULL)));
    } while (parser_accept(p, ","));
    if (parser_at(p, "->"))
        haskell_refuse_extension(p->c, parser_here(p), "ViewPatterns");
    parser_close(p, ")", open);
    if (!symbol)
        return parser_node(p, parts.count == 1 ? SYNTAX_PARENTHESES : SYNTAX_TUPLE, open, parts);
    Syntax *section =
        SYNTAX_OF(p->c, SYNTAX_APPLY, parser_span_from(p, open), symbol, parts.items[0]);
    section->is_infix = true;
    return SYNTAX_OF(p->c, SYNTAX_PARENTHESES, section->span, section);
}

// [ expression, ... ] | [ from [, then] .. [to] ] | [ expression `|` statement, ... ]
static Syntax *parse_bracketed(Parser *p, Span open) {
    SyntaxList parts = {0};
    SyntaxKind kind = SYNTAX_LIST;
    if (!parser_at(p, "]"))
        parser_add_separated(p, &parts, parse_expression);
    if (parts.count <= 2 && parser_accept(p, "..")) {
        kind = SYNTAX_RANGE;
        if (parts.count == 1)
            parser_add(p, &parts, NULL);
        parser_add(p, &parts, parser_at(p, "]") ? NULL : parse_expression(p));
    } else if (parts.count == 1 && parser_accept(p, "|")) {
        kind = SYNTAX_COMPREHENSION;
        parser_add_separated(p, &parts, parse_statement);
        if (parser_at(p, "|"))
            haskell_refuse_extension(p->c, parser_here(p), "ParallelListComp");
    }
    parser_close(p, "]", open);
    return parser_node(p, kind, open, parts);
}

// field ::= name = expression | name
static Syntax *parse_field(Parser *p) {
    if (parser_at(p, ".."))
        haskell_refuse_extension(p->c, parser_here(p), "RecordWildCards");
    Syntax *label = parse_prefix_name(p);
    Syntax *value = parser_accept(p, "=")
                        ? parse_expression(p)
                        : syntax_named(p->c, SYNTAX_VARIABLE, label->span, label->base);
    Syntax *field = SYNTAX_OF(p->c, SYNTAX_FIELD, label->span, value);
    field->name = label->name;
    field->base = label->base;
    return field;
}

// The pattern after !, ~ or @.
static Syntax *parse_marked_pattern(Parser *p) {
    Span mark = parser_take(p)->span;
    haskell_descend(p->c, mark);
    Syntax *pattern = parse_atom(p);
    if (!pattern)
        parser_fail(p, "a pattern");
    haskell_ascend(p->c);
    return pattern;
}

static Syntax *parse_literal(Parser *p) {
    const Token *token = parser_take(p);
    SyntaxKind kind = (SyntaxKind)(SYNTAX_INTEGER + (token->kind - TOKEN_INTEGER));
    Syntax *literal = syntax_named(p->c, kind, token->span, token->name);
    literal->number = token->number;
    literal->codes = token->codes;
    return literal;
}

static Syntax *parse_simple_atom(Parser *p) {
    Span start = parser_here(p);
    TokenKind kind = parser_peek(p)->kind;
    if (kind == TOKEN_VARIABLE || kind == TOKEN_CONSTRUCTOR)
        return parse_name(p);
    if (kind >= TOKEN_INTEGER && kind <= TOKEN_STRING)
        return parse_literal(p);
    if (parser_accept(p, "("))
        return parse_parenthesised(p, start);
    if (parser_accept(p, "["))
        return parse_bracketed(p, start);
    if (parser_accept(p, "_"))
        return syntax_new(p->c, SYNTAX_WILDCARD, start, NULL, 0);
    if (!is_at_prefix(p) && !parser_at(p, "~"))
        return NULL;
    SyntaxKind marked = parser_at(p, "!") ? SYNTAX_BANG : SYNTAX_LAZY;
    Syntax *pattern = parse_marked_pattern(p);
    return SYNTAX_OF(p->c, marked, parser_span_from(p, start), pattern);
}

// atom ::= name | literal | (...) | [...] | atom { field, ... } | _ | !atom | ~atom | variable@atom
//
// Gives NULL if no atom starts here.
static Syntax *parse_atom(Parser *p) {
    Syntax *atom = parse_simple_atom(p);
    if (atom && parser_at(p, "@")) {
        if (atom->kind != SYNTAX_VARIABLE ||
            (p->next->is_prefix && p->next[1].kind == TOKEN_CONSTRUCTOR))
            haskell_refuse_extension(p->c, parser_here(p), "TypeApplications");
        Syntax *pattern = parse_marked_pattern(p);
        return SYNTAX_OF(p->c, SYNTAX_AS, parser_span_from(p, atom->span), atom, pattern);
    }
    while (atom && parser_at(p, "{")) {
        SyntaxList parts = {0};
        parser_add(p, &parts, atom);
        parser_add_fields(p, &parts, parse_field);
        atom = parser_node(p, SYNTAX_RECORD, atom->span, parts);
    }
    return atom;
}
