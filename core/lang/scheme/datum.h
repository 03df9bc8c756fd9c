// S-expressions, as the reader makes them and as derived forms are rewritten into.
//
// A datum never changes, so a rewritten form shares its parts with the original. A datum that
// rewriting has made is placed *at* another, and takes its span and its written origin from that.
#ifndef CORE_LANG_SCHEME_DATUM_H
#define CORE_LANG_SCHEME_DATUM_H

#include "core/ir/language.h"

typedef enum { DATUM_CONSTANT, DATUM_SYMBOL, DATUM_PAIR } DatumKind;

typedef struct Datum Datum;
struct Datum {
    DatumKind kind;
    bool builtin;     // a symbol that keeps its built-in meaning whatever the program has defined
    bool passes_rest; // the head of a call whose last operand is the list for a rest parameter
    Span span;
    Origin *written;         // of the datum in the text that this is, or was made from
    Value value;             // of a constant or a symbol
    const char *text;        // of a string or a symbol
    const Datum *car, *cdr;  // of a pair
    const Datum *stands_for; // of an invented symbol: the expression to show in its place
    // Of a symbol that a macro has brought in: the name by which it is bound, the symbol in the
    // template, and the macro. See macros.c.
    uint32_t alias;
    const Datum *renames;
    const struct Macro *macro;
};

// The number of the name that a symbol binds or refers to.
static inline uint32_t datum_name(const Datum *symbol) {
    return symbol->renames ? symbol->alias : value_number(symbol->value);
}

// Such as #:when.
static inline bool datum_is_keyword(const Datum *datum) {
    return datum->kind == DATUM_SYMBOL && datum->text[0] == '#' && datum->text[1] == ':';
}

Datum *datum_constant(Arena *arena, const Datum *at, Value value);
// A symbol or a string with this text.
Datum *datum_named(Arena *arena, Interner *names, NumberedTag tag, const Datum *at,
                   const char *text, size_t length);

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

// Builds a list from its first element to its last. `{0}` starts one.
typedef struct {
    Datum *first, *last;
} DatumList;

void datum_list_add(Arena *arena, DatumList *list, const Datum *element);
// Ends the list with `rest`, or with () if that is NULL, and places it at `at`.
const Datum *datum_list_end(Arena *arena, DatumList *list, const Datum *rest, const Datum *at);

static inline bool datum_starts_with(const Datum *form, const char *name) {
    return datum_is_pair(form) && datum_is(form->car, name);
}

#endif
