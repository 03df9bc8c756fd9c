// S-expressions, as the reader makes them and as derived forms are rewritten into.
//
// A datum never changes, so a rewritten form shares its parts with the original. Each has a span;
// one that was made by rewriting has the span of the text that it came from.
#ifndef CORE_LANG_SCHEME_DATUM_H
#define CORE_LANG_SCHEME_DATUM_H

#include "core/base/arena.h"
#include "core/ir/value.h"
#include "core/source/source.h"

typedef enum { DATUM_CONSTANT, DATUM_SYMBOL, DATUM_PAIR } DatumKind;

typedef struct Datum Datum;
struct Datum {
    DatumKind kind;
    bool builtin; // a symbol that keeps its built-in meaning whatever the program has defined
    Span span;
    Value value;             // of a constant or a symbol
    const char *text;        // of a string or a symbol
    const Datum *car, *cdr;  // of a pair
    const Datum *stands_for; // of an invented symbol: the expression to show in its place
};

Datum *datum_constant(Arena *arena, Span span, Value value);
Datum *datum_pair(Arena *arena, Span span, const Datum *car, const Datum *cdr);

static inline bool datum_is_pair(const Datum *datum) {
    return datum->kind == DATUM_PAIR;
}

static inline bool datum_is_nil(const Datum *datum) {
    return datum->kind == DATUM_CONSTANT && datum->value == VALUE_NIL;
}

static inline bool datum_is_string(const Datum *datum) {
    return datum->kind == DATUM_CONSTANT && value_has_tag(datum->value, TAG_STRING);
}

// Whether this is the symbol with that spelling.
bool datum_is(const Datum *datum, const char *symbol);
// The number of elements, or -1 if this is not a proper list.
int64_t datum_length(const Datum *list);
// The list must be long enough.
const Datum *datum_drop(const Datum *list, size_t count);
const Datum *datum_at(const Datum *list, size_t index);
// Whether the symbol occurs anywhere in the datum.
bool datum_mentions(const Datum *datum, const Datum *symbol);

// Appends the datum on one line, cut to `width` characters.
void datum_write(const Datum *datum, size_t width, Text *out);
// Appends a constant as Scheme's `write` does. `text` is its contents, if it is a string or symbol.
void constant_write(Value value, const char *text, Text *out);

// Builds a list from its first element to its last. `{0}` starts one.
typedef struct {
    const Datum *first;
    Datum *last;
} DatumList;

void datum_list_add(Arena *arena, DatumList *list, const Datum *element);
// Ends the list with `rest`, or with () if that is NULL, and gives it the span.
const Datum *datum_list_end(Arena *arena, DatumList *list, const Datum *rest, Span span);

static inline bool datum_starts_with(const Datum *form, const char *name) {
    return datum_is_pair(form) && datum_is(form->car, name);
}

#endif
