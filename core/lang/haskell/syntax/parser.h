// What the files of the parser share: the stream of tokens, with the layout rule applied to it.
//
// The parser keeps the indentation of each open block. A token that starts a line at that
// indentation is preceded by a TOKEN_NEXT_ITEM, and one further left by a TOKEN_END_OF_BLOCK. A
// block also ends wherever its items cannot go on, as at `in` or `)`. That is the Report's
// parse-error rule.
#ifndef CORE_LANG_HASKELL_SYNTAX_PARSER_H
#define CORE_LANG_HASKELL_SYNTAX_PARSER_H

#include "core/lang/haskell/syntax/parse.h"

typedef struct {
    Compiler *c;
    Token *next;
    Span last;             // of the latest token that was taken
    VEC(uint32_t) indents; // of the open blocks; 0 for one in braces
    Token implied;         // what parser_peek gives for the layout rule
    bool is_typed;
    // The latest token that ended a block by standing too far left, and the start of that block.
    const Token *outdented;
    Span outdented_from;
} Parser;

const Token *parser_peek(Parser *p);
const Token *parser_take(Parser *p);
// `word` is reserved, or is a name with a meaning in one place, such as `qualified` or `!`.
bool token_is(const Token *token, const char *word);
bool parser_at(Parser *p, const char *word);
bool parser_accept(Parser *p, const char *word);
void parser_expect(Parser *p, const char *word);
// Takes the word even if it starts a new item, as `then` may in a `do` block.
void parser_expect_on_any_line(Parser *p, const char *word);
// Takes the bracket that closes the one at `open`.
void parser_close(Parser *p, const char *bracket, Span open);
_Noreturn void parser_fail(Parser *p, const char *expected);

static inline Span parser_here(const Parser *p) {
    return p->next->span;
}

static inline Span parser_span_from(const Parser *p, Span start) {
    return span_through(start, p->last);
}

// A node that runs from `start` to the latest token.
static inline Syntax *parser_node(Parser *p, SyntaxKind kind, Span start, SyntaxList parts) {
    return syntax_new(p->c, kind, parser_span_from(p, start), parts.items, parts.count);
}

typedef Syntax *ItemParser(Parser *p);

void parser_add(Parser *p, SyntaxList *list, Syntax *item);
// Adds one item or more, with commas between them.
void parser_add_separated(Parser *p, SyntaxList *list, ItemParser *item);
// Adds the items between braces, with commas between them.
void parser_add_fields(Parser *p, SyntaxList *list, ItemParser *item);
// A sequence of the items of a block, with braces or by layout.
Syntax *parse_block(Parser *p, ItemParser *item);
// Takes a token as a variable or a constructor.
Syntax *parse_name(Parser *p);
// A name, or an operator in parentheses.
Syntax *parse_prefix_name(Parser *p);
// An operator, or a name in backquotes. NULL if there is none.
Syntax *parse_operator(Parser *p);
// After an opening parenthesis: the constructor (), (,) or (,,), if that is what follows.
Syntax *parse_tuple_constructor(Parser *p, Span open);

Syntax *parse_expression(Parser *p);
// An expression without a signature at its end.
Syntax *parse_chain(Parser *p);
// All of a clause that follows its patterns. `sign` is = or ->.
Syntax *parse_clause(Parser *p, Syntax *patterns, const char *sign);

Syntax *parse_type(Parser *p);
// These two allow the bang of a strict field.
Syntax *parse_applied_type(Parser *p);
Syntax *parse_field_type(Parser *p);

// One that may stand in a `let`, a `where`, a class or an instance.
Syntax *parse_declaration(Parser *p);

#endif
