#include "core/lang/scheme/datum.h"

#include <string.h>

Datum *datum_constant(Arena *arena, const Datum *at, Value value) {
    Datum *datum = ARENA_NEW(arena, Datum, 1);
    *datum =
        (Datum){.kind = DATUM_CONSTANT, .span = at->span, .written = at->written, .value = value};
    return datum;
}

Datum *datum_named(Arena *arena, Interner *names, NumberedTag tag, const Datum *at,
                   const char *text, size_t length) {
    uint32_t number = interner_add(names, text, length);
    Datum *datum = datum_constant(arena, at, value_numbered(tag, number));
    datum->kind = tag == TAG_SYMBOL ? DATUM_SYMBOL : DATUM_CONSTANT;
    datum->text = names->strings.items[number].bytes;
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

void datum_list_add(Arena *arena, DatumList *list, const Datum *element) {
    Datum *pair = ARENA_NEW(arena, Datum, 1);
    *pair = (Datum){
        .kind = DATUM_PAIR, .span = element->span, .written = element->written, .car = element};
    if (list->last)
        list->last->cdr = pair;
    else
        list->first = pair;
    list->last = pair;
}

const Datum *datum_list_end(Arena *arena, DatumList *list, const Datum *rest, const Datum *at) {
    if (!rest)
        rest = datum_constant(arena, at, VALUE_NIL);
    if (!list->last)
        return rest;
    list->last->cdr = rest;
    list->first->span = at->span;
    list->first->written = at->written;
    return list->first;
}
