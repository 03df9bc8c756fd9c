// A small lazy Scheme. doc/language.md describes it, and translator.h says how it is read.
#ifndef CORE_LANG_SCHEME_SCHEME_H
#define CORE_LANG_SCHEME_SCHEME_H

#include "core/ir/language.h"

extern const Language scheme_language;
// The same, with the notation in which MIT Scheme writes values.
extern const Language scheme_mit_language;

#endif
