// Haskell 2010, as a language of the machine. doc/architecture.md describes its stages.
#ifndef CORE_LANG_HASKELL_HASKELL_H
#define CORE_LANG_HASKELL_HASKELL_H

#include "core/ir/language.h"

extern const Language haskell_language;

#endif
