// A small lazy Scheme. doc/language.md describes it, and translator.h says how it is read.
#ifndef CORE_LANG_SCHEME_SCHEME_H
#define CORE_LANG_SCHEME_SCHEME_H

#include "core/ir/language.h"

extern const Language scheme_language;

#endif
