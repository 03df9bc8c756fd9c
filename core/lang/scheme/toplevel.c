// Definitions and top-level expressions. All of a program's own definitions are normalised, so that
// each mistake is reported at load; the prelude's are normalised when they are first used.
#include "core/lang/scheme/builder.h"

typedef struct {
    const Datum *form;
    Definition *definition; // NULL for an expression
} Item;

typedef VEC(Item) Items;

Function *definition_function(Builder *builder, Definition *definition) {
    if (!definition->function) {
        definition->function =
            builder_function(builder, FUNCTION_DEFINED, definition->form, definition->parameters,
                             definition_body(builder, definition));
        definition->function->name = definition->name->text;
    }
    return definition->function;
}

// (lambda (a b) (name a b)), for each number of operands from `least` to `most`.
static const Function *make_wrappers(Builder *builder, const Datum *name, uint32_t least,
                                     uint32_t most) {
    static const char *const shown[] = {"a", "b", "c", "d", "e", "f", "g", "h"};
    const Function *family = NULL;
    for (uint32_t arity = MIN(most, MAX(least, COUNT_OF(shown))) + 1; arity-- > least;) {
        DatumList list = {0};
        for (uint32_t i = 0; i < arity; i++) {
            const Datum *letter = builder_builtin(builder, name->span, shown[i % COUNT_OF(shown)]);
            datum_list_add(builder->arena, &list, builder_invent(builder, letter));
        }
        const Datum *parameters = datum_list_end(builder->arena, &list, NULL, name->span);
        const Datum *call = builder_form(builder, name, NULL, parameters, name, NULL);
        Function *function = builder_function(builder, FUNCTION_WRAPPER, name, parameters, call);
        function->name = name->text;
        function->next_arity = family;
        family = function;
    }
    return family;
}

const Function *builder_function_value(Builder *builder, const Datum *symbol, Meaning meaning) {
    const Builtin *builtin = meaning.builtin;
    Definition *definition = meaning.definition;
    bool callable = builtin && (builtin->kind == BUILTIN_NODE || builtin->kind == BUILTIN_CALL ||
                                builtin->kind == BUILTIN_SEQ);
    if (callable || (definition && definition->has_rest)) {
        if (!builder_name(builder, symbol)->wrapper[!callable]) {
            const Function *family =
                callable ? make_wrappers(builder, symbol, builtin->least, builtin->most)
                         : make_wrappers(builder, symbol, definition->required, ANY_NUMBER);
            builder_name(builder, symbol)->wrapper[!callable] = family;
        }
        return builder_name(builder, symbol)->wrapper[!callable];
    }
    if (!definition || !definition->parameters)
        return NULL;
    for (Definition *one = definition; one->next_arity; one = one->next_arity)
        definition_function(builder, one)->next_arity =
            definition_function(builder, one->next_arity);
    return definition_function(builder, definition);
}

// (define f (lambda (x) body)) defines a function, just as (define (f x) body) does.
static void classify(Builder *builder, Definition *definition) {
    const Datum *value = definition->body->car;
    const Builtin *head = definition->parameters ? NULL : builder_head(builder, value);
    if (head && head->kind == BUILTIN_LAMBDA && datum_length(value) >= 3) {
        definition->parameters = datum_at(value, 1);
        definition->body = datum_drop(value, 2);
    }
    if (!definition->parameters) {
        definition->variable = builder_variable(builder, NULL, definition->name, true);
        return;
    }
    const Datum *rest = definition->parameters;
    for (; datum_is_pair(rest); rest = rest->cdr)
        definition->required++;
    definition->has_rest = !datum_is_nil(rest);
}

static const Datum *read_source(Builder *builder, const Source *source, ReaderLimits limits) {
    Lexer lexer = {.source = source,
                   .arena = builder->arena,
                   .names = &builder->program->names,
                   .diagnostics = builder->diagnostics};
    const Datum *forms = read_forms(&lexer, limits);
    builder->program->is_lang |= lexer.saw_lang;
    return forms;
}

static Definition *read_definition(Builder *builder, const Datum *form) {
    Definition *definition = ARENA_NEW(builder->arena, Definition, 1);
    return builder_parse_definition(builder, form, definition) ? definition : NULL;
}

static void declare_prelude(Builder *builder) {
    for (size_t i = 0; i < builtin_count; i++)
        builder_name(builder, builder_builtin(builder, (Span){0}, builtins[i].name))->builtin =
            &builtins[i];
    const Datum *forms =
        read_source(builder, builder->program->prelude, (ReaderLimits){UINT64_MAX, UINT64_MAX});
    for (; forms && datum_is_pair(forms); forms = forms->cdr) {
        Definition *definition = read_definition(builder, forms->car);
        if (!definition)
            continue;
        classify(builder, definition);
        Definition **last = &builder_name(builder, definition->name)->prelude;
        while (*last)
            last = &(*last)->next_arity;
        *last = definition;
    }
    Definition *either =
        builder_name(builder, builder_builtin(builder, (Span){0}, "drop-either"))->prelude;
    builder_name(builder, builder_builtin(builder, (Span){0}, "drop"))->in_lang = either;
}

static void declare(Builder *builder, const Datum *form, Items *items) {
    Definition *definition = read_definition(builder, form);
    if (!definition)
        return;
    Name *name = builder_name(builder, definition->name);
    if (name->own && name->own->form->span.source == form->span.source)
        diagnose(builder->diagnostics, SEVERITY_WARNING, definition->name->span,
                 "%s is defined again; this definition is the one used", definition->name->text);
    name->own = definition;
    VEC_PUSH(*items, (Item){form, definition});
}

static void declare_part(Builder *builder, ProgramPart part, Items *items) {
    VEC(const Datum *) lists = {0}; // a top-level `begin` is the forms inside it
    const Datum *forms = read_source(builder, part.source, builder->program->options.limits);
    if (forms)
        VEC_PUSH(lists, forms);
    while (lists.count > 0) {
        forms = VEC_POP(lists);
        if (!datum_is_pair(forms))
            continue;
        const Datum *form = forms->car;
        const Builtin *head = builder_head(builder, form);
        VEC_PUSH(lists, forms->cdr);
        if (head && head->expand == expand_begin && datum_length(form) > 1)
            VEC_PUSH(lists, form->cdr);
        else if (datum_starts_with(form, "define"))
            declare(builder, form, items);
        else if (part.use == PART_WHOLE)
            VEC_PUSH(*items, (Item){form, NULL});
    }
    free(lists.items);
}

static void add_main(Builder *builder) {
    const Definition *main =
        builder_name(builder, builder_builtin(builder, (Span){0}, "main"))->own;
    if (!main)
        return;
    builder_add_expression(
        builder, main->parameters ? builder_form(builder, main->name, NULL, NULL, main->name, NULL)
                                  : main->name);
    for (size_t i = 0; i < builder->program->tops.count; i++)
        builder->program->tops.items[i].origin = NULL;
}

static bool is_replaced(Builder *builder, const Definition *definition) {
    return builder_name(builder, definition->name)->own != definition;
}

void builder_read_parts(Builder *builder, const ProgramPart *parts, size_t count) {
    Items items = {0};
    declare_prelude(builder);
    for (size_t i = 0; i < count; i++)
        declare_part(builder, parts[i], &items);
    if (builder->diagnostics->failed)
        items.count = 0;
    for (size_t i = 0; i < items.count; i++)
        if (items.items[i].definition && !is_replaced(builder, items.items[i].definition))
            classify(builder, items.items[i].definition);
    for (size_t i = 0; i < items.count; i++) {
        Definition *definition = items.items[i].definition;
        if (!definition)
            builder_add_expression(builder, items.items[i].form);
        else if (definition->variable)
            builder_define_value(builder, definition->variable, definition->body->car);
        else if (!is_replaced(builder, definition))
            definition_function(builder, definition);
        builder_run_tasks(builder);
    }
    if (builder->program->tops.count == 0 && items.count > 0)
        add_main(builder);
    builder_run_tasks(builder);
    free(items.items);
}
