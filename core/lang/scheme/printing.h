// How Scheme writes its code and its values. Each function appends to `out`.
#ifndef CORE_LANG_SCHEME_PRINTING_H
#define CORE_LANG_SCHEME_PRINTING_H

#include "core/lang/scheme/datum.h"

// The datum on one line, cut to `width` columns.
void datum_write(const Datum *datum, size_t width, Text *out);

// These are the functions of the same names in a Language.
void scheme_write_code(const Origin *origin, size_t width, Text *out);
void scheme_write_parameters(const Origin *lambda, size_t width, Text *out);
const char *scheme_primitive_name(Primitive primitive, const Origin *origin);
void scheme_write_constant(Value value, const char *text, ConstantStyle style, Text *out);
void scheme_write_function(const char *name, Text *out);

void scheme_write_mit_constant(Value value, const char *text, ConstantStyle style, Text *out);

// The code point of a character such as `space`, or 0.
uint32_t scheme_character_named(const char *name, size_t length);

#endif
