// What the operations of the normal form are called in Haskell.
#ifndef CORE_LANG_HASKELL_TEXT_OPERATORS_H
#define CORE_LANG_HASKELL_TEXT_OPERATORS_H

#include "core/ir/program.h"

// The name without its module: `insert` for Data.Map.insert.
const char *haskell_unqualified(const char *name);
// Whether the name, which may be qualified, is made of symbols.
bool haskell_is_operator(const char *name);

// The name of a selection that the program has not called by any.
#define HASKELL_LAZY_PATTERN "a lazy pattern"

// These two are as in a Language.
const char *haskell_primitive_name(Primitive primitive, const Origin *origin);
const char *haskell_operator_name(const Node *node);

#endif
