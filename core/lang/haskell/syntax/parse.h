// From tokens to a tree, by recursive descent.
#ifndef CORE_LANG_HASKELL_SYNTAX_PARSE_H
#define CORE_LANG_HASKELL_SYNTAX_PARSE_H

#include "core/lang/haskell/syntax/syntax.h"

// Gives a SYNTAX_MODULE. Typed text may have an expression in place of its declarations, and may
// put `let` before those.
Syntax *haskell_parse(Compiler *c, Tokens tokens);

static inline bool syntax_is_declaration(const Syntax *node) {
    return node->kind == SYNTAX_CLAUSE || node->kind >= SYNTAX_SIGNATURE;
}

#endif
