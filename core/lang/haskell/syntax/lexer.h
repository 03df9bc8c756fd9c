// From text to tokens, as in chapter 2 of the Haskell 2010 Report. The layout rule is the parser's,
// since it depends on what can be parsed.
#ifndef CORE_LANG_HASKELL_SYNTAX_LEXER_H
#define CORE_LANG_HASKELL_SYNTAX_LEXER_H

#include "core/lang/haskell/compiler.h"

typedef enum {
    TOKEN_END,
    TOKEN_VARIABLE,
    TOKEN_CONSTRUCTOR,
    TOKEN_OPERATOR,
    TOKEN_CONSTRUCTOR_OPERATOR, // it starts with a colon
    TOKEN_RESERVED,             // a keyword, a reserved operator or punctuation
    TOKEN_INTEGER,              // `name` is its digits, and `number` its radix
    TOKEN_FRACTION,             // `name` is its text
    TOKEN_CHARACTER,            // `number`
    TOKEN_STRING,               // `number` code points, in `codes`
    // The layout rule makes these two.
    TOKEN_NEXT_ITEM,
    TOKEN_END_OF_BLOCK,
} TokenKind;

typedef struct Token {
    TokenKind kind;
    bool starts_line;
    bool is_prefix;  // it has space before it and none after, as the bang has in `f !x`
    uint32_t column; // with a tab stop at every eighth
    uint32_t number;
    Span span;
    Name name, base; // with its qualifier, and without
    const uint32_t *codes;
} Token;

// The LANGUAGE pragmas that change what a program means. The others that we know are always on.
typedef struct {
    bool scoped_type_variables, no_monomorphism_restriction, no_implicit_prelude;
} Extensions;

typedef struct {
    Token *items; // the last is a TOKEN_END; they last until the next source is lexed
    size_t count;
    Extensions extensions;
} Tokens;

Tokens haskell_lex(Compiler *c, const Source *source);

// Whether the name, which has no qualifier, is made of symbols.
bool haskell_is_symbolic(const char *name);

#endif
