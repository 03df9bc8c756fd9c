// Text to tokens. Comments and white space are skipped. The curly quotes and dashes that come
// with text pasted from slides are read as the plain ones.
#ifndef CORE_LANG_SCHEME_LEXER_H
#define CORE_LANG_SCHEME_LEXER_H

#include "core/base/table.h"
#include "core/lang/scheme/datum.h"
#include "core/source/diagnostic.h"

typedef enum {
    TOKEN_END,
    TOKEN_ERROR, // already diagnosed
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_DOT,
    TOKEN_PREFIX, // ' ` , or ,@: `datum` is the symbol that it stands for
    TOKEN_SKIP,   // #; which comments out the next datum
    TOKEN_ATOM,
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    Datum *datum; // the reader gives it its origin
} Token;

// Fill in the first four fields and leave the rest zero.
typedef struct {
    const Source *source;
    Arena *arena;
    Interner *names;
    Diagnostics *diagnostics;
    uint32_t at;
    bool saw_lang; // a #lang line
    bool warned_of_encoding;
    // The opening quote of the first string that runs over a line end. If a quote is missing, the
    // later ones pair up wrongly, and this is the likely place.
    Span long_string;
} Lexer;

Token lexer_next(Lexer *lexer);

#endif
