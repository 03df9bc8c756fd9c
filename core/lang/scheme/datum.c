#include "core/lang/scheme/datum.h"

#include <string.h>

Datum *datum_constant(Arena *arena, Span span, Value value) {
    Datum *datum = ARENA_NEW(arena, Datum, 1);
    *datum = (Datum){.kind = DATUM_CONSTANT, .span = span, .value = value};
    return datum;
}

Datum *datum_pair(Arena *arena, Span span, const Datum *car, const Datum *cdr) {
    Datum *datum = ARENA_NEW(arena, Datum, 1);
    *datum = (Datum){.kind = DATUM_PAIR, .span = span, .car = car, .cdr = cdr};
    return datum;
}

bool datum_is(const Datum *datum, const char *symbol) {
    return datum->kind == DATUM_SYMBOL && strcmp(datum->text, symbol) == 0;
}

int64_t datum_length(const Datum *list) {
    int64_t length = 0;
    for (; datum_is_pair(list); list = list->cdr)
        length++;
    return datum_is_nil(list) ? length : -1;
}

const Datum *datum_drop(const Datum *list, size_t count) {
    while (count-- > 0)
        list = list->cdr;
    return list;
}

const Datum *datum_at(const Datum *list, size_t index) {
    return datum_drop(list, index)->car;
}

bool datum_mentions(const Datum *datum, const Datum *symbol) {
    VEC(const Datum *) todo = {0};
    bool found = false;
    VEC_PUSH(todo, datum);
    while (todo.count > 0 && !found) {
        datum = VEC_POP(todo);
        found = datum->kind == DATUM_SYMBOL && datum->value == symbol->value;
        if (datum_is_pair(datum) && !datum_is(datum->car, "quote")) {
            for (; datum_is_pair(datum); datum = datum->cdr)
                VEC_PUSH(todo, datum->car);
            VEC_PUSH(todo, datum);
        }
    }
    free(todo.items);
    return found;
}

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

void constant_write(Value value, const char *text, Text *out) {
    if (value_is_integer(value))
        integer_write(value_integer(value), out);
    else if (value_has_tag(value, TAG_STRING))
        string_write(text, out);
    else if (value_has_tag(value, TAG_SYMBOL))
        text_add(out, text);
    else
        text_add(out, value == VALUE_NIL     ? "()"
                      : value == VALUE_TRUE  ? "#t"
                      : value == VALUE_FALSE ? "#f"
                                             : "#<void>");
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

// Each level of recursion writes a byte first, so `limit` bounds the depth.
static void write_up_to(const Datum *datum, size_t limit, Text *out) {
    if (out->length > limit)
        return;
    while (datum->stands_for)
        datum = datum->stands_for;
    if (!datum_is_pair(datum)) {
        constant_write(datum->value, datum->text, out);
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
    enum { MAX_CHARACTER_BYTES = 4 };
    size_t start = out->length;
    write_up_to(datum, start + width * MAX_CHARACTER_BYTES, out);
    text_shorten(out, start, width);
}

void datum_list_add(Arena *arena, DatumList *list, const Datum *element) {
    Datum *pair = datum_pair(arena, element->span, element, NULL);
    if (list->last)
        list->last->cdr = pair;
    else
        list->first = pair;
    list->last = pair;
}

const Datum *datum_list_end(Arena *arena, DatumList *list, const Datum *rest, Span span) {
    if (!rest)
        rest = datum_constant(arena, span, VALUE_NIL);
    if (!list->last)
        return rest;
    list->last->cdr = rest;
    ((Datum *)list->first)->span = span;
    return list->first;
}
