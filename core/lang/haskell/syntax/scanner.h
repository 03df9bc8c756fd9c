// What the two halves of the lexer share. literals.c reads numbers, characters and strings.
#ifndef CORE_LANG_HASKELL_SYNTAX_SCANNER_H
#define CORE_LANG_HASKELL_SYNTAX_SCANNER_H

#include "core/lang/haskell/syntax/lexer.h"

typedef struct {
    Compiler *c;
    const Source *source;
    const char *text; // the source's, with the prose of a literate file blanked out
    uint32_t at;
} Scanner;

static inline Span scanner_span_from(const Scanner *s, uint32_t start) {
    return (Span){s->source, start, MIN(MAX(s->at, start + 1), s->source->length)};
}

// The character at the offset, or 0 at the end. Sets `*size` to its bytes.
uint32_t scanner_character(const Scanner *s, uint32_t offset, uint32_t *size);

void scanner_read_number(Scanner *s, Token *token);
void scanner_read_character(Scanner *s, Token *token);
void scanner_read_string(Scanner *s, Token *token);

#endif
