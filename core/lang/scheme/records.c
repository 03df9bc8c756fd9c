// The types of record, and the forms that define further ones. A record holds the list of its
// fields.
#include "core/lang/scheme/translator.h"

#include <string.h>

// clang-format off
static const RecordType built_in[] = {
    {"record", NULL, NULL, .close = ""},   // MARKER_ANY
    {"forced", NULL, NULL, .close = ""},   // MARKER_FORCED
    {"promise", NULL, NULL, .close = ""},  // MARKER_PROMISE
    {"stream", NULL, NULL, .close = "#<stream>"},
    {"vector", "#(", "", .close = ")"},
    {"values", "", "", .close = ""},
};
// clang-format on

_Static_assert(MARKER(COUNT_OF(built_in) - 1) == MARKER_LAST_BUILT_IN, "see translator.h");

void scheme_declare_records(Translator *t) {
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        VEC_PUSH(t->module->records, built_in[i]);
}

Value scheme_marker(Translator *t, const Datum *type) {
    if (type->kind == DATUM_CONSTANT && value_is_marker(type->value))
        return type->value;
    if (type->kind == DATUM_CONSTANT && value_is_integer(type->value) &&
        value_integer(type->value) >= (int64_t)COUNT_OF(built_in) &&
        value_integer(type->value) < (int64_t)t->module->records.count)
        return MARKER(value_integer(type->value));
    for (size_t i = value_detail(MARKER_PROMISE); i < COUNT_OF(built_in); i++)
        if (datum_is(type, built_in[i].name))
            return MARKER(i);
    if (!datum_is(type, "any"))
        scheme_malformed(t, type, "a type of record");
    return MARKER_ANY;
}

// The definitions for one type.
typedef struct {
    Translator *t;
    const Datum *form;
    Datum *marker;
    DatumList definitions;
} Maker;

static Maker begin_type(Translator *t, const Datum *form, const char *name, bool is_transparent) {
    RecordType type = {name, is_transparent ? arena_format(t->arena, "#(struct:%s", name) : NULL,
                       " ", .close = is_transparent ? ")" : arena_format(t->arena, "#<%s>", name)};
    Maker maker = {t, form, datum_constant(t->arena, form, MARKER(t->module->records.count)), {0}};
    maker.marker->text = name;
    VEC_PUSH(t->module->records, type);
    return maker;
}

static void define(Maker *m, const Datum *name, const Datum *parameters, const Datum *body) {
    const Datum *target = scheme_form(m->t, name, NULL, parameters, name, NULL);
    datum_list_add(m->t->arena, &m->definitions,
                   scheme_form(m->t, name, "define", NULL, target, body, NULL));
}

static void define_constructor(Maker *m, const Datum *name, const Datum *parameters,
                               const Datum *fields) {
    const Datum *contents = scheme_form(m->t, name, "list", fields, NULL);
    define(m, name, parameters,
           scheme_form(m->t, name, "%record", NULL, m->marker, contents, NULL));
}

// An accessor, or with the `index` SIZE_MAX the predicate.
static void define_reader(Maker *m, const Datum *name, size_t index) {
    Translator *t = m->t;
    const Datum *record = datum_named(t->arena, &t->module->names, TAG_SYMBOL, name, "record", 6);
    const Datum *body = scheme_form(t, name, index == SIZE_MAX ? "%is?" : "%contents", NULL,
                                    m->marker, record, NULL);
    for (size_t i = 0; index != SIZE_MAX && i <= index && scheme_spend(t, name, 1); i++)
        body = scheme_form(t, name, i < index ? "cdr" : "car", NULL, body, NULL);
    define(m, name, scheme_form(t, name, NULL, NULL, record, NULL), body);
}

static const Datum *end_type(Maker *m) {
    const Datum *definitions = datum_list_end(m->t->arena, &m->definitions, NULL, m->form);
    return scheme_form(m->t, m->form, "begin", definitions, NULL);
}

static const Datum *joined_name(Translator *t, const Datum *at, const char *first,
                                const char *between, const char *last) {
    const char *text = arena_format(t->arena, "%s%s%s", first, between, last);
    return datum_named(t->arena, &t->module->names, TAG_SYMBOL, at, text, strlen(text));
}

// The name of each field, which may be the first of a list. NULL if one has none.
static const Datum *field_names(Translator *t, const Datum *fields) {
    DatumList names = {0};
    const Datum *rest = fields;
    for (; datum_is_pair(rest); rest = rest->cdr) {
        const Datum *name = datum_is_pair(rest->car) ? rest->car->car : rest->car;
        if (name->kind != DATUM_SYMBOL)
            return NULL;
        datum_list_add(t->arena, &names, name);
    }
    return datum_is_nil(rest) ? datum_list_end(t->arena, &names, NULL, fields) : NULL;
}

const Datum *expand_struct(Translator *t, const Builtin *builtin, const Datum *form) {
    const Datum *name = datum_at(form, 1);
    const Datum *fields = field_names(t, datum_at(form, 2));
    bool is_transparent = false;
    if (name->kind != DATUM_SYMBOL || !fields)
        return scheme_malformed(t, form, builtin->detail);
    for (const Datum *rest = datum_drop(form, 3); datum_is_pair(rest); rest = rest->cdr) {
        is_transparent |= datum_is(rest->car, "#:transparent");
        if (!datum_is(rest->car, "#:transparent") && !datum_is(rest->car, "#:mutable"))
            return scheme_malformed(t, rest->car, "#:transparent; other options are unsupported");
    }
    Maker m = begin_type(t, form, name->text, is_transparent);
    bool has_prefix = strcmp(builtin->name, "define-struct") == 0;
    define_constructor(&m, has_prefix ? joined_name(t, name, "make", "-", name->text) : name,
                       fields, fields);
    define_reader(&m, joined_name(t, name, name->text, "?", ""), SIZE_MAX);
    for (size_t i = 0; datum_is_pair(fields); fields = fields->cdr)
        define_reader(&m, joined_name(t, fields->car, name->text, "-", fields->car->text), i++);
    return end_type(&m);
}

// A field that the constructor does not take is #f.
const Datum *expand_record_type(Translator *t, const Builtin *builtin, const Datum *form) {
    const Datum *name = datum_at(form, 1), *constructor = datum_at(form, 2);
    const Datum *specs = datum_drop(form, 4), *fields = field_names(t, specs);
    if (name->kind != DATUM_SYMBOL || !fields || datum_length(constructor) < 1)
        return scheme_malformed(t, form, builtin->detail);
    Maker m = begin_type(t, form, name->text, false);
    DatumList values = {0};
    for (; datum_is_pair(fields) && scheme_spend(t, form, (size_t)datum_length(constructor));
         fields = fields->cdr)
        datum_list_add(t->arena, &values,
                       datum_mentions(constructor->cdr, fields->car)
                           ? fields->car
                           : datum_constant(t->arena, form, VALUE_FALSE));
    define_constructor(&m, constructor->car, constructor->cdr,
                       datum_list_end(t->arena, &values, NULL, form));
    if (datum_at(form, 3)->kind == DATUM_SYMBOL)
        define_reader(&m, datum_at(form, 3), SIZE_MAX);
    for (size_t i = 0; datum_is_pair(specs); specs = specs->cdr, i++)
        if (datum_length(specs->car) > 1)
            define_reader(&m, datum_at(specs->car, 1), i);
    return end_type(&m);
}
