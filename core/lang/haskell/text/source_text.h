// Showing parts of a program's text. These functions are as in a Language.
//
// They need to know only where comments and literals are, and must work on text that is not a
// program, so they do not use the lexer.
#ifndef CORE_LANG_HASKELL_TEXT_SOURCE_TEXT_H
#define CORE_LANG_HASKELL_TEXT_SOURCE_TEXT_H

#include "core/ir/origin.h"

// The lines of a block are joined by semicolons, and comments are left out.
void haskell_write_code(const Origin *origin, size_t width, Text *out);
void haskell_write_parameters(const Origin *lambda, size_t width, Text *out);
void haskell_write_opening_comment(const Source *source, size_t lines, Text *out);
bool haskell_count_brackets(const Source *source, int64_t *balance);

#endif
