#include "core/lang/scheme/printing.h"

#include "core/ir/data/numbers.h"
#include "core/lang/scheme/translator.h"

#include <math.h>
#include <string.h>
#include <strings.h>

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

static const struct {
    const char *name;
    uint32_t code_point;
} character_names[] = {{"space", ' '},   {"newline", '\n'},   {"tab", '\t'},
                       {"return", '\r'}, {"backspace", '\b'}, {"page", '\f'},
                       {"rubout", 0x7F}, {"linefeed", '\n'},  {"delete", 0x7F}};

uint32_t scheme_character_named(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT_OF(character_names); i++)
        if (strlen(character_names[i].name) == length &&
            strncasecmp(name, character_names[i].name, length) == 0)
            return character_names[i].code_point;
    return 0;
}

static void character_write(uint32_t code_point, Text *out) {
    text_add(out, "#\\");
    for (size_t i = 0; i < COUNT_OF(character_names); i++) {
        if (character_names[i].code_point == code_point) {
            text_add(out, character_names[i].name);
            return;
        }
    }
    if (code_point < ' ')
        text_format(out, "u%04X", code_point);
    else
        text_add_code_point(out, code_point);
}

// Whether a float of so many digits is written without an exponent.
static bool is_positional(int count, int exponent, bool as_mit) {
    if (as_mit)
        return exponent < 0 ? count - exponent <= 18 : exponent < 18;
    return exponent >= -4 && (exponent < 14 || exponent < count + 3);
}

// Racket has 0.5, 2.0 and 1e+21 where MIT Scheme has .5, 2. and 1e21.
static void float_write(double real, bool as_mit, Text *out) {
    if (!isfinite(real)) {
        text_add(out, isnan(real) ? (as_mit && signbit(real) ? "-nan.0" : "+nan.0")
                      : real < 0  ? "-inf.0"
                                  : "+inf.0");
        return;
    }
    FloatDigits found = number_float_digits(real);
    int count = (int)strlen(found.digits), whole = found.exponent + 1;
    text_add(out, signbit(real) ? "-" : "");
    if (!is_positional(count, found.exponent, as_mit)) {
        text_format(out, "%c%s%se%s%d", found.digits[0], count > 1 ? "." : "", found.digits + 1,
                    found.exponent > 0 && !as_mit ? "+" : "", found.exponent);
    } else if (whole <= 0) {
        text_add(out, as_mit ? "." : "0.");
        text_repeat(out, "0", (size_t)-whole);
        text_add(out, found.digits);
    } else if (whole >= count) {
        text_add(out, found.digits);
        text_repeat(out, "0", (size_t)(whole - count));
        text_add(out, as_mit ? "." : ".0");
    } else {
        text_format(out, "%.*s.%s", whole, found.digits, found.digits + whole);
    }
}

void scheme_write_constant(Value value, const char *text, ConstantStyle style, Text *out) {
    if (value_is_integer(value)) {
        integer_write(value_integer(value), out);
    } else if (value_is_blob_of(value, BLOB_FLOAT)) {
        float_write(number_double(value), false, out);
    } else if (value_is_number(value)) {
        number_write_exact(value, 10, out);
    } else if (value_is_character(value)) {
        if (style == CONSTANT_DISPLAYED)
            text_add_code_point(out, value_detail(value));
        else
            character_write(value_detail(value), out);
    } else if (value_is_string(value) && style != CONSTANT_DISPLAYED) {
        string_write(text, out);
    } else if (value_is_string(value) || value_is_symbol(value) || value_is_marker(value)) {
        text_add(out, style == CONSTANT_AS_CODE && value_is_symbol(value) ? "'" : "");
        text_add(out, text);
    } else if (value == VALUE_NIL) {
        text_add(out, style == CONSTANT_AS_CODE ? "nil" : "()");
    } else {
        text_add(out, value == VALUE_TRUE ? "#t" : value == VALUE_FALSE ? "#f" : "#<void>");
    }
}

void scheme_write_mit_constant(Value value, const char *text, ConstantStyle style, Text *out) {
    if (value_is_blob_of(value, BLOB_FLOAT))
        float_write(number_double(value), true, out);
    else if (value == VALUE_VOID)
        text_add(out, "#!unspecific");
    else
        scheme_write_constant(value, text, style, out);
}

static const char *abbreviation(const Datum *form) {
    if (!datum_is_pair(form->cdr) || !datum_is_nil(form->cdr->cdr))
        return NULL;
    return datum_is(form->car, "quote")              ? "'"
           : datum_is(form->car, "%vector")          ? "#"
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
    const Datum *form = lambda->syntax;
    datum_write(datum_length(form) > 1 ? datum_at(form, 1) : form, width, out);
}

const char *scheme_primitive_name(Primitive primitive, const Origin *origin) {
    // These two have a second spelling, which the paper's programs use.
    const Datum *call = origin->syntax;
    if (datum_starts_with(call, "=") || datum_starts_with(call, "mod"))
        return call->car->text;
    if (primitive == PRIM_IS_RECORD)
        return "%is?";
    Primitive spelled = primitive == PRIM_SAME ? PRIM_EQV
                        : primitive == PRIM_RATIO && !datum_starts_with(call, "%ratio")
                            ? PRIM_DIVIDE
                            : primitive;
    const Builtin *builtin = scheme_builtins;
    while (builtin->kind != BUILTIN_NODE || builtin->node != NODE_PRIM ||
           builtin->primitive != spelled)
        builtin++;
    return builtin->name;
}

void scheme_write_function(const char *name, Text *out) {
    text_format(out, "#<procedure%s%s>", name ? ":" : "", name ? name : "");
}
