// Definitions and top-level expressions. All of a program's own definitions are translated, so that
// each mistake is reported at load. Of the prelude's, only those that the program can reach are.
#include "core/lang/scheme/reader.h"
#include "core/lang/scheme/translator.h"

#include <string.h>

extern const char embedded_prelude_scm[];

typedef struct {
    const Datum *form;
    Declaration *declaration; // NULL for an expression
} Item;

typedef VEC(Item) Items;

Definition *scheme_function(Translator *t, Declaration *declaration) {
    if (!declaration->definition) {
        declaration->definition = scheme_new_function(t, FUNCTION_DEFINED, declaration->form);
        declaration->definition->name = declaration->name->text;
        declaration->definition->has_rest = declaration->has_rest;
        VEC_PUSH(t->needed, declaration);
    }
    return declaration->definition;
}

static void translate_function(Translator *t, Declaration *declaration) {
    Definition *function = scheme_function(t, declaration);
    if (function->body)
        return;
    scheme_begin_function(t, function, declaration->parameters,
                          scheme_definition_body(t, declaration));
    scheme_run_tasks(t);
}

// (lambda (a b) (name a b)), for each number of operands from `least` to `most`.
static const Definition *make_wrappers(Translator *t, const Datum *name, const char *own_name,
                                       uint32_t least, uint32_t most) {
    static const char *const shown[] = {"a", "b", "c", "d", "e", "f", "g", "h"};
    const Definition *family = NULL;
    for (uint32_t arity = MIN(most, MAX(least, COUNT_OF(shown))) + 1; arity-- > least;) {
        DatumList list = {0};
        for (uint32_t i = 0; i < arity; i++) {
            const Datum *letter = scheme_builtin(t, name, shown[i % COUNT_OF(shown)]);
            datum_list_add(t->arena, &list, scheme_invent(t, letter));
        }
        const Datum *parameters = datum_list_end(t->arena, &list, NULL, name);
        const Datum *call = scheme_form(t, name, NULL, parameters, name, NULL);
        Definition *function = scheme_new_function(t, FUNCTION_WRAPPER, name);
        scheme_begin_function(t, function, parameters, call);
        function->name = own_name;
        function->next_arity = family;
        family = function;
    }
    return family;
}

const Definition *scheme_function_value(Translator *t, const Datum *symbol, Meaning meaning) {
    const Builtin *builtin = meaning.builtin;
    Declaration *declaration = meaning.declaration;
    bool callable = builtin && (builtin->kind == BUILTIN_NODE || builtin->kind == BUILTIN_CALL ||
                                builtin->kind == BUILTIN_SEQ);
    if (callable || (declaration && declaration->has_rest)) {
        if (!scheme_name(t, symbol)->wrapper[!callable]) {
            const Definition *family =
                callable ? make_wrappers(t, symbol, builtin->name, builtin->least, builtin->most)
                         : make_wrappers(t, symbol, declaration->name->text, declaration->required,
                                         ANY_NUMBER);
            scheme_name(t, symbol)->wrapper[!callable] = family;
        }
        return scheme_name(t, symbol)->wrapper[!callable];
    }
    if (!declaration || !declaration->parameters)
        return NULL;
    for (Declaration *one = declaration; one->next_arity; one = one->next_arity)
        scheme_function(t, one)->next_arity = scheme_function(t, one->next_arity);
    return scheme_function(t, declaration);
}

// (define f (lambda (x) body)) defines a function, just as (define (f x) body) does.
static void classify(Translator *t, Declaration *declaration) {
    const Datum *value = declaration->body->car;
    const Builtin *head = declaration->parameters ? NULL : scheme_head(t, value);
    if (head && head->kind == BUILTIN_LAMBDA && datum_length(value) >= 3) {
        declaration->parameters = datum_at(value, 1);
        declaration->body = datum_drop(value, 2);
    }
    if (!declaration->parameters) {
        declaration->definition = ARENA_NEW(t->arena, Definition, 1);
        *declaration->definition = (Definition){.is_value = true,
                                                .name = declaration->name->text,
                                                .origin = scheme_origin(t, declaration->name)};
        return;
    }
    const Datum *rest = declaration->parameters;
    for (; datum_is_pair(rest); rest = rest->cdr)
        declaration->required++;
    declaration->has_rest = !datum_is_nil(rest);
}

static const Datum *read_source(Translator *t, const Source *source, ReaderLimits limits) {
    Lexer lexer = {.source = source,
                   .arena = t->arena,
                   .names = &t->module->names,
                   .diagnostics = t->diagnostics};
    const Datum *forms = reader_read_forms(&lexer, limits);
    t->is_lang |= lexer.saw_lang;
    return forms;
}

static Declaration *read_definition(Translator *t, const Datum *form) {
    Declaration *declaration = ARENA_NEW(t->arena, Declaration, 1);
    return scheme_parse_definition(t, form, declaration) ? declaration : NULL;
}

void scheme_declare_prelude(Translator *t) {
    t->module->library =
        source_decode("prelude", embedded_prelude_scm, strlen(embedded_prelude_scm));
    t->module->library->is_library = true;
    for (size_t i = 0; i < scheme_builtin_count; i++)
        scheme_name_spelled(t, scheme_builtins[i].name)->builtin = &scheme_builtins[i];
    const Datum *forms = read_source(t, t->module->library, (ReaderLimits){UINT64_MAX, UINT64_MAX});
    for (; forms && datum_is_pair(forms); forms = forms->cdr) {
        Declaration *declaration = read_definition(t, forms->car);
        if (!declaration)
            continue;
        classify(t, declaration);
        Declaration **last = &scheme_name(t, declaration->name)->prelude;
        while (*last)
            last = &(*last)->next_arity;
        *last = declaration;
    }
    Declaration *either = scheme_name_spelled(t, "drop-either")->prelude;
    scheme_name_spelled(t, "drop")->in_lang = either;
}

static void declare(Translator *t, const Datum *form, Items *items) {
    Declaration *declaration = read_definition(t, form);
    if (!declaration)
        return;
    Name *name = scheme_name(t, declaration->name);
    if (name->own && name->own->form->span.source == form->span.source)
        diagnose(t->diagnostics, SEVERITY_WARNING, declaration->name->span,
                 "%s is defined again; this definition is the one used", declaration->name->text);
    name->own = declaration;
    VEC_PUSH(*items, (Item){form, declaration});
}

static void declare_part(Translator *t, ProgramPart part, ReaderLimits limits, Items *items) {
    VEC(const Datum *) lists = {0}; // a top-level `begin` is the forms inside it
    const Datum *forms = read_source(t, part.source, limits);
    if (forms)
        VEC_PUSH(lists, forms);
    while (lists.count > 0) {
        forms = VEC_POP(lists);
        if (!datum_is_pair(forms))
            continue;
        forms = scheme_take_label(t, forms, forms->car);
        const Datum *form = forms->car;
        const Builtin *head = scheme_head(t, form);
        VEC_PUSH(lists, forms->cdr);
        if (head && head->expand == expand_begin && datum_length(form) > 1)
            VEC_PUSH(lists, form->cdr);
        else if (datum_starts_with(form, "define"))
            declare(t, form, items);
        else if (part.use == PART_WHOLE)
            VEC_PUSH(*items, (Item){form, NULL});
    }
    free(lists.items);
}

static void add_main(Translator *t) {
    const Declaration *main = scheme_name_spelled(t, "main")->own;
    if (!main)
        return;
    scheme_add_expression(t, main->parameters
                                 ? scheme_form(t, main->name, NULL, NULL, main->name, NULL)
                                 : main->name);
    for (size_t i = 0; i < t->module->tops.count; i++)
        t->module->tops.items[i].source = NULL;
}

static bool is_replaced(Translator *t, const Declaration *declaration) {
    return scheme_name(t, declaration->name)->own != declaration;
}

static void translate_definition(Translator *t, Declaration *declaration) {
    if (declaration->parameters) {
        translate_function(t, declaration);
    } else {
        declaration->definition->position = t->module->contents.count;
        VEC_PUSH(t->tasks,
                 (Task){.datum = declaration->body->car, .hole = &declaration->definition->body});
    }
    VEC_PUSH(t->module->contents, declaration->definition);
}

void scheme_translate_parts(Translator *t, const ProgramPart *parts, size_t count,
                            ReaderLimits limits) {
    Items items = {0};
    for (size_t i = 0; i < count; i++)
        declare_part(t, parts[i], limits, &items);
    if (t->diagnostics->failed)
        items.count = 0;
    for (size_t i = 0; i < items.count; i++)
        if (items.items[i].declaration && !is_replaced(t, items.items[i].declaration))
            classify(t, items.items[i].declaration);
    for (size_t i = 0; i < items.count; i++) {
        Declaration *declaration = items.items[i].declaration;
        if (!declaration)
            scheme_add_expression(t, items.items[i].form);
        else if (!is_replaced(t, declaration))
            translate_definition(t, declaration);
        scheme_run_tasks(t);
    }
    if (t->module->tops.count == 0 && items.count > 0)
        add_main(t);
    scheme_run_tasks(t);
    for (size_t i = 0; i < t->needed.count; i++)
        translate_function(t, t->needed.items[i]);
    free(items.items);
}
