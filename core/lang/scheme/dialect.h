// The dialects: which one a program is in, and what library and notation that gives it.
#ifndef CORE_LANG_SCHEME_DIALECT_H
#define CORE_LANG_SCHEME_DIALECT_H

#include "core/ir/language.h"

typedef enum { DIALECT_PAPER, DIALECT_LAZY, DIALECT_RACKET, DIALECT_SICP } DialectKind;

typedef struct {
    DialectKind kind;
    bool is_guess;   // neither a setting nor a #lang line has said so
    bool is_settled; // a guess of `sicp` has turned out wrong
    bool is_mit;     // it is `sicp` with no #lang line
    bool has_srfi_41;
    bool delays;       // the text has `delay` or `cons-stream`
    bool counts_typed; // there is no file, so what has been typed decides
} Dialect;

// A guess of `sicp` holds only if the program then turns out to use no name that
// dialect_owns_name knows. `wanted` is a dialect's name or NULL.
Dialect dialect_choose(const ProgramPart *parts, size_t count, const char *wanted,
                       Diagnostics *diagnostics);

// Whether only lazyheap has a function or a form of this name, or has it with these operands.
bool dialect_owns_name(const char *name);

static inline bool dialect_is_strict(Dialect dialect) {
    return dialect.kind >= DIALECT_RACKET;
}

// Gives the module the dialect's notation, its rules of evaluation, and the text of its library. In
// that text, a later file replaces what an earlier one has defined. Each ends in a form feed.
void dialect_prepare(Dialect dialect, Module *module);

#endif
