// The syntax that Jones's λ-calculus and the lecture notes' language have in common: trees of
// phrases, and how to write them.
//
// The functions on phrases are recursive, as their definitions in the papers are. That is safe
// because no phrase is deeper than PHRASE_MAX_DEPTH. Names are interned, so they compare by
// address.
#ifndef CORE_PAPERS_PHRASE_H
#define CORE_PAPERS_PHRASE_H

#include "core/base/arena.h"
#include "core/ir/primitive.h"
#include "core/source/source.h"

enum { PHRASE_MAX_DEPTH = 2000 };

typedef enum {
    PHRASE_VARIABLE, // `name`
    PHRASE_NUMBER,   // `number`
    PHRASE_FUNCTION, // the constant `operation`; `number` is its first operand, or VALUE_NONE
    PHRASE_LAMBDA,   // binds `name` in `left`
    PHRASE_APPLY,    // `left` to `right`
    PHRASE_INFIX,    // `left` `operation` `right`
    PHRASE_CUT,      // stands for a part that is left out
    // Statements.
    PHRASE_SKIP,
    PHRASE_DECL,     // `name` = `left`
    PHRASE_ASSIGN,   // likewise
    PHRASE_SEQUENCE, // `left`, which is not a sequence, and then `right`
    PHRASE_WHILE,    // tests `left`; the body is `right`
    PHRASE_IF,       // tests `left`; then `right`, else `otherwise`
} PhraseKind;

// A function on integers. A comparison gives 1 or 0.
typedef struct {
    const char *name;
    Primitive primitive;
    int level;    // of an infix operator: a higher one binds more tightly
    bool negates; // the result of the comparison
    // For one of a single operand: the primitive's second. VALUE_VOID stands for that operand
    // again.
    Value fixed;
} Operation;

typedef struct Phrase {
    PhraseKind kind;
    const char *name;
    const struct Phrase *left, *right, *otherwise;
    const Operation *operation;
    Value number;
    Span span;
    const char *alias; // the name of the definition that it is a copy of, or NULL
    uint32_t depth;    // a sequence is no deeper for being long
    uint64_t size;     // in phrases, with a shared one counted at each use
} Phrase;

// Sets the depth and the size, which the caller must check.
Phrase *phrase_new(Arena *arena, Phrase phrase);

// Whether the variable is free in the phrase. An assignment counts as a use, and a declaration
// binds its variable in the statements that follow.
bool phrase_uses(const Phrase *phrase, const char *name);

// Appends at most `width` columns. With `by_alias`, a copy of a definition is written as its name.
void phrase_write(const Phrase *phrase, bool by_alias, size_t width, Text *out);

// Returns NULL, or else why there is no result.
const char *operation_apply(const Operation *operation, Value a, Value b, Value *result);

#endif
