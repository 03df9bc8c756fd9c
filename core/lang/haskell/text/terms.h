// Terms, written as a textbook writes Haskell: with infix operators, sections, list brackets, and
// only the parentheses that are needed.
#ifndef CORE_LANG_HASKELL_TEXT_TERMS_H
#define CORE_LANG_HASKELL_TEXT_TERMS_H

#include "core/ir/term_text.h"

void haskell_write_term(TermWriter *writer, const Term *term, int style);
// As in a Language.
bool haskell_orders_actions(const Module *module, const Node *node);

#endif
