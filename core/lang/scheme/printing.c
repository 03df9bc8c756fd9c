#include "core/lang/scheme/printing.h"

#include <string.h>

static void string_write(const char *text, Text *out) {
    text_add_char(out, '"');
    for (; *text; text++) {
        const char *special = "\"\\\n\t\r\a\b\033";
        const char *found = strchr(special, *text);
        if (found)
            text_format(out, "\\%c", "\"\\ntrabe"[found - special]);
        else if ((unsigned char)*text < ' ' || *text == 0x7F)
            text_format(out, "\\u%04X", (unsigned)*text);
        else
            text_add_char(out, *text);
    }
    text_add_char(out, '"');
}

static void integer_write(int64_t integer, Text *out) {
    char digits[24];
    char *start = digits + sizeof digits;
    uint64_t rest = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    do
        *--start = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    if (integer < 0)
        *--start = '-';
    text_add_bytes(out, start, (size_t)(digits + sizeof digits - start));
}

void scheme_write_constant(Value value, const char *text, ConstantStyle style, Text *out) {
    if (value_is_integer(value)) {
        integer_write(value_integer(value), out);
    } else if (value_has_tag(value, TAG_STRING) && style != CONSTANT_DISPLAYED) {
        string_write(text, out);
    } else if (value_has_tag(value, TAG_STRING) || value_has_tag(value, TAG_SYMBOL)) {
        text_add(out, style == CONSTANT_AS_CODE ? "'" : "");
        text_add(out, text);
    } else if (value == VALUE_NIL) {
        text_add(out, style == CONSTANT_AS_CODE ? "nil" : "()");
    } else {
        text_add(out, value == VALUE_TRUE ? "#t" : value == VALUE_FALSE ? "#f" : "#<void>");
    }
}

static const char *abbreviation(const Datum *form) {
    if (!datum_is_pair(form->cdr) || !datum_is_nil(form->cdr->cdr))
        return NULL;
    return datum_is(form->car, "quote")              ? "'"
           : datum_is(form->car, "quasiquote")       ? "`"
           : datum_is(form->car, "unquote")          ? ","
           : datum_is(form->car, "unquote-splicing") ? ",@"
                                                     : NULL;
}

// Stops once `out` is longer than `limit`. Each level of recursion writes a byte first, so that
// bounds the depth too.
static void write_up_to(const Datum *datum, size_t limit, Text *out) {
    if (out->length > limit)
        return;
    while (datum->stands_for)
        datum = datum->stands_for;
    if (!datum_is_pair(datum)) {
        scheme_write_constant(datum->value, datum->text, CONSTANT_PRINTED, out);
        return;
    }
    const char *prefix = abbreviation(datum);
    if (prefix) {
        text_add(out, prefix);
        write_up_to(datum->cdr->car, limit, out);
        return;
    }
    for (char before = '('; datum_is_pair(datum) && out->length <= limit; before = ' ') {
        text_add_char(out, before);
        write_up_to(datum->car, limit, out);
        datum = datum->cdr;
    }
    if (!datum_is_nil(datum)) {
        text_add(out, " . ");
        write_up_to(datum, limit, out);
    }
    text_add_char(out, ')');
}

void datum_write(const Datum *datum, size_t width, Text *out) {
    enum { MAX_COLUMN_BYTES = 3 * UTF8_MAX_BYTES }; // a letter with two accents
    size_t start = out->length;
    write_up_to(datum, start + width * MAX_COLUMN_BYTES, out);
    text_shorten(out, start, width);
}

void scheme_write_code(const Origin *origin, size_t width, Text *out) {
    datum_write(origin->syntax, width, out);
}

void scheme_write_parameters(const Origin *lambda, size_t width, Text *out) {
    datum_write(datum_at(lambda->syntax, 1), width, out);
}

const char *scheme_primitive_name(Primitive primitive, const Origin *origin) {
    static const char *const names[] = {"null?",   "pair?",    "not",        "number?", "symbol?",
                                        "string?", "boolean?", "procedure?", "zero?",   "even?",
                                        "odd?",    "eq?",      "+",          "-",       "*",
                                        "/",       "quotient", "remainder",  "modulo",  "<",
                                        ">",       "<=",       ">="};
    _Static_assert(COUNT_OF(names) == PRIM_AT_LEAST + 1, "each primitive has a name");
    // These two have a second spelling, which the paper's programs use.
    const Datum *call = origin->syntax;
    return datum_starts_with(call, "=") || datum_starts_with(call, "mod") ? call->car->text
                                                                          : names[primitive];
}

void scheme_write_function(const char *name, Text *out) {
    text_format(out, "#<procedure%s%s>", name ? ":" : "", name ? name : "");
}
