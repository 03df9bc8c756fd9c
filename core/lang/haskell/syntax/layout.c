// The stream of tokens, blocks, and the small phrases that all parts of the grammar use.
#include "core/lang/haskell/syntax/parser.h"

const Token *parser_peek(Parser *p) {
    const Token *next = p->next;
    if (!next->starts_line || next->kind == TOKEN_END || p->indents.count == 0 ||
        next->column > VEC_LAST(p->indents))
        return next;
    p->implied =
        (Token){next->column == VEC_LAST(p->indents) ? TOKEN_NEXT_ITEM : TOKEN_END_OF_BLOCK,
                .span = next->span};
    return &p->implied;
}

const Token *parser_take(Parser *p) {
    const Token *token = parser_peek(p);
    if (token->kind == TOKEN_NEXT_ITEM) {
        p->next->starts_line = false;
    } else if (token->kind != TOKEN_END && token->kind != TOKEN_END_OF_BLOCK) {
        p->last = token->span;
        p->next++;
    }
    return token;
}

bool token_is(const Token *token, const char *word) {
    return token->name && *token->name == *word && strcmp(token->name, word) == 0;
}

bool parser_at(Parser *p, const char *word) {
    return token_is(p->next, word) && parser_peek(p) == p->next;
}

bool parser_accept(Parser *p, const char *word) {
    return parser_at(p, word) && parser_take(p);
}

void parser_fail(Parser *p, const char *expected) {
    enum { MOST_SHOWN = 30 };
    Span span = parser_here(p);
    const char *text = span.source->text + span.start;
    int length = (int)utf8_prefix(text, span.end - span.start, MOST_SHOWN);
    if (p->next->kind == TOKEN_END)
        haskell_stop(p->c, SEVERITY_UNFINISHED, span, "the text ends here, but %s should follow",
                     expected);
    if (parser_peek(p) != p->next)
        HASKELL_FAIL(p->c, span,
                     "%s should come before this line; if the line goes on with the one above, "
                     "indent it further",
                     expected);
    if (p->next == p->outdented) {
        Position block = source_position(span.source, p->outdented_from.start);
        HASKELL_FAIL(p->c, span,
                     "this line is indented less than the block that starts at %u:%u, so it ends "
                     "that block; line it up with the block's first word",
                     block.line, block.column);
    }
    bool is_definition = token_is(p->next, "=") || token_is(p->next, "::");
    HASKELL_FAIL(p->c, span, "`%.*s` cannot stand here; %s was expected%s", length, text, expected,
                 is_definition
                     ? ". If a new definition starts on this line, line it up with the one before"
                     : "");
}

void parser_expect(Parser *p, const char *word) {
    if (!parser_accept(p, word))
        parser_fail(p, arena_format(&p->c->arena, "`%s`", word));
}

void parser_expect_on_any_line(Parser *p, const char *word) {
    if ((parser_peek(p)->kind == TOKEN_NEXT_ITEM && token_is(p->next, word)) ||
        (parser_at(p, ";") && token_is(p->next + 1, word)))
        parser_take(p);
    parser_expect(p, word);
}

void parser_close(Parser *p, const char *bracket, Span open) {
    if (parser_accept(p, bracket))
        return;
    Position place = source_position(open.source, open.start);
    parser_fail(p, arena_format(&p->c->arena, "a `%s` for the bracket at %u:%u", bracket,
                                place.line, place.column));
}

void parser_add(Parser *p, SyntaxList *list, Syntax *item) {
    SCRATCH_PUSH(p->c, *list, item);
}

void parser_add_separated(Parser *p, SyntaxList *list, ItemParser *item) {
    do
        parser_add(p, list, item(p));
    while (parser_accept(p, ","));
}

void parser_add_fields(Parser *p, SyntaxList *list, ItemParser *item) {
    Span open = parser_take(p)->span;
    SCRATCH_PUSH(p->c, p->indents, 0);
    if (!parser_at(p, "}"))
        parser_add_separated(p, list, item);
    parser_close(p, "}", open);
    p->indents.count--;
}

// Whether no item can start with the next token.
static bool is_at_end_of_items(Parser *p) {
    static const char *const words[] = {")",    "]",     "}", ",", "in", "of", "then",
                                        "else", "where", "|", "=", "::", "`"};
    const Token *token = parser_peek(p);
    for (size_t i = 0; token->kind == TOKEN_RESERVED && i < COUNT_OF(words); i++)
        if (token_is(token, words[i]))
            return true;
    return token->kind == TOKEN_END || token->kind == TOKEN_END_OF_BLOCK ||
           token->kind == TOKEN_CONSTRUCTOR_OPERATOR ||
           (token->kind == TOKEN_OPERATOR && !token_is(token, "-") && !token_is(token, "!") &&
            !token_is(token, "~"));
}

static bool accept_separators(Parser *p) {
    bool has_any = false;
    for (; parser_at(p, ";") || parser_peek(p)->kind == TOKEN_NEXT_ITEM; has_any = true)
        parser_take(p);
    return has_any;
}

// block ::= { item ; ... ; item }
//
// As in GHC, a `do` block may be indented just as far as the block around it.
Syntax *parse_block(Parser *p, ItemParser *item) {
    Span start = parser_here(p);
    SyntaxList items = {0};
    bool has_braces = token_is(p->next, "{");
    uint32_t outer = p->indents.count > 0 ? VEC_LAST(p->indents) : 0;
    bool may_be_level = p->indents.count > 1 && token_is(p->next - 1, "do");
    if (!has_braces && p->next->column + may_be_level <= outer)
        return syntax_new(p->c, SYNTAX_SEQUENCE, p->last, NULL, 0);
    haskell_descend(p->c, start);
    SCRATCH_PUSH(p->c, p->indents, has_braces ? 0 : p->next->column);
    if (has_braces)
        parser_take(p);
    accept_separators(p);
    for (bool has_more = true; has_more && !is_at_end_of_items(p); has_more = accept_separators(p))
        parser_add(p, &items, item(p));
    if (has_braces)
        parser_close(p, "}", start);
    if (!has_braces && parser_peek(p)->kind == TOKEN_END_OF_BLOCK) {
        p->outdented = p->next;
        p->outdented_from = start;
    }
    p->indents.count--;
    haskell_ascend(p->c);
    return parser_node(p, SYNTAX_SEQUENCE, start, items);
}

Syntax *parse_name(Parser *p) {
    const Token *token = parser_take(p);
    bool is_constructor =
        token->kind == TOKEN_CONSTRUCTOR || token->kind == TOKEN_CONSTRUCTOR_OPERATOR;
    Syntax *name = syntax_named(p->c, is_constructor ? SYNTAX_CONSTRUCTOR : SYNTAX_VARIABLE,
                                token->span, token->name);
    name->base = token->base;
    return name;
}

static bool is_word(const Token *token) {
    return token->kind == TOKEN_VARIABLE || token->kind == TOKEN_CONSTRUCTOR;
}

static bool is_symbols(const Token *token) {
    return token->kind == TOKEN_OPERATOR || token->kind == TOKEN_CONSTRUCTOR_OPERATOR;
}

Syntax *parse_prefix_name(Parser *p) {
    Span open = parser_here(p);
    bool is_operator = parser_accept(p, "(");
    if (!(is_operator ? is_symbols : is_word)(parser_peek(p)))
        parser_fail(p, is_operator ? "an operator" : "a name");
    Syntax *name = parse_name(p);
    if (is_operator)
        parser_close(p, ")", open);
    name->span = parser_span_from(p, open);
    return name;
}

Syntax *parse_operator(Parser *p) {
    bool is_quoted = parser_accept(p, "`");
    if (!is_quoted && !is_symbols(parser_peek(p)))
        return NULL;
    if (is_quoted && !is_word(parser_peek(p)))
        parser_fail(p, "a name");
    Syntax *name = parse_name(p);
    name->is_infix = true;
    if (is_quoted)
        parser_expect(p, "`");
    return name;
}

Syntax *parse_tuple_constructor(Parser *p, Span open) {
    size_t commas = 0;
    while (token_is(p->next + commas, ","))
        commas++;
    if (!token_is(p->next + commas, ")"))
        return NULL;
    while (parser_accept(p, ",")) {
    }
    parser_close(p, ")", open);
    Name name = syntax_tuple_name(p->c, open, commas > 0 ? commas + 1 : 0);
    return syntax_named(p->c, SYNTAX_CONSTRUCTOR, parser_span_from(p, open), name);
}
