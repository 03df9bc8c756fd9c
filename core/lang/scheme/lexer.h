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
    TOKEN_PREFIX, // ' ` , ,@ or the # of a vector: `datum` is the symbol that it stands for
    TOKEN_SKIP,   // #; which comments out the next datum
    TOKEN_ATOM,
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    Datum *datum; // the reader gives it its origin
} Token;

// Fill in the first six fields and leave the rest zero.
typedef struct {
    const Source *source;
    Arena *arena;
    Interner *names;
    Blobs *blobs;
    Diagnostics *diagnostics;
    bool folds_case;
    uint32_t at;
    Span lang; // what follows #lang on its line, if it has met that
    bool warned_of_encoding;
    // The opening quote of the first string that runs over a line end. If a quote is missing, the
    // later ones pair up wrongly, and this is the likely place.
    Span long_string;
} Lexer;

Token lexer_next(Lexer *lexer);

// A lexer whose tokens and diagnostics last only until it is closed.
typedef struct {
    Lexer lexer;
    Arena arena;
    Interner names;
    Blobs blobs;
    Diagnostics diagnostics;
} ScratchLexer;

Lexer *lexer_open_scratch(ScratchLexer *scratch, const Source *source);
void lexer_close_scratch(ScratchLexer *scratch);

#endif
