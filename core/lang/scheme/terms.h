// Terms, written as Scheme. The normal form has only `if`, `let` and calls, so these functions look
// at the text that each node came from, and write a `cond`, a `cadr` or a `'(1 2)` again.
#ifndef CORE_LANG_SCHEME_TERMS_H
#define CORE_LANG_SCHEME_TERMS_H

#include "core/ir/term_text.h"

// The functions of the same names in a Language.
const char *scheme_operator_name(const Node *node);
void scheme_write_term(TermWriter *writer, const Term *term, int style);

#endif
