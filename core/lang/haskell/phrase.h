// What the compiler leaves behind for showing code: the `syntax` of each origin is a Phrase.
#ifndef CORE_LANG_HASKELL_PHRASE_H
#define CORE_LANG_HASKELL_PHRASE_H

#include "core/ir/origin.h"

typedef enum { ASSOCIATES_LEFT, ASSOCIATES_RIGHT, ASSOCIATES_NEITHER } Associativity;

typedef struct {
    Associativity associativity;
    int precedence; // from 0 to 9
} Fixity;

#define DEFAULT_FIXITY ((Fixity){ASSOCIATES_LEFT, 9})

typedef struct {
    // What is shown for the phrase. If it is NULL, that is the text of the origin's span.
    const char *text;
    // Of a call, a primitive, a selection, `seq`, && or ||: the name by which the program calls it,
    // without parentheses or backquotes. Of a function or a constructor: its own name. Of a case:
    // its pattern. It is NULL for an `if`, a guard, a bang, and a selection for a lazy pattern.
    const char *head;
    Fixity fixity; // of `head`
    bool is_infix; // the program has written `head` between two operands, or in a section
} Phrase;

static inline const Phrase *origin_phrase(const Origin *origin) {
    return origin->syntax;
}

#endif
