#include "core/lang/scheme/builder.h"

#include "core/base/suggest.h"

#include <stdio.h>
#include <string.h>

Name *builder_name(Builder *builder, const Datum *symbol) {
    uint32_t number = value_number(symbol->value);
    while (builder->names.count <= number)
        VEC_PUSH(builder->names, (Name){0});
    return &builder->names.items[number];
}

// The program's own definition of a name wins, except in the prelude, which goes on using its own.
Meaning builder_resolve(Builder *builder, const Datum *symbol) {
    const Name *name = builder_name(builder, symbol);
    if (!symbol->builtin && name->local)
        return (Meaning){.local = name->local};
    Definition *replacement = name->own || !builder->program->is_lang ? name->own : name->in_lang;
    if (!symbol->builtin && replacement && !program_in_prelude(builder->program, symbol))
        return (Meaning){.definition = replacement};
    return (Meaning){.definition = name->prelude, .builtin = name->builtin};
}

const Builtin *builder_head(Builder *builder, const Datum *form) {
    if (!datum_is_pair(form) || form->car->kind != DATUM_SYMBOL)
        return NULL;
    return builder_resolve(builder, form->car).builtin;
}

void scope_bind(Builder *builder, const Datum *symbol, Variable *variable) {
    Name *name = builder_name(builder, symbol);
    Scope *scope = ARENA_NEW(builder->arena, Scope, 1);
    *scope = (Scope){builder->scope, builder->scope ? builder->scope->depth + 1 : 1,
                     value_number(symbol->value), variable, name->local};
    name->local = variable;
    builder->scope = scope;
}

// Each name holds its current meaning, so a look-up does not depend on how deep the scope is.
// Moving to another scope undoes bindings up to the common ancestor and redoes those below it.
void scope_enter(Builder *builder, Scope *scope) {
    Scope *from = builder->scope;
    builder->scope = scope;
    while (from != scope) {
        if (from && (!scope || from->depth >= scope->depth)) {
            builder->names.items[from->symbol].local = from->shadowed;
            from = from->outer;
        } else {
            VEC_PUSH(builder->path, scope);
            scope = scope->outer;
        }
    }
    while (builder->path.count > 0) {
        scope = VEC_POP(builder->path);
        builder->names.items[scope->symbol].local = scope->variable;
    }
}

void builder_suggest(Builder *builder, const Datum *symbol, Text *out) {
    enum { MAX_SUGGESTIONS = 20 }; // each looks at every name
    Suggestion suggestion = {.word = symbol->text};
    if (builder->diagnostics->list.count >= MAX_SUGGESTIONS || strlen(symbol->text) < 3)
        return;
    for (size_t i = builder->names.count; i-- > 0;) {
        const Name *name = &builder->names.items[i];
        const char *text = builder->program->names.strings.items[i].bytes;
        bool supported = name->builtin && name->builtin->kind < BUILTIN_FOREIGN_FORM;
        if ((name->local || name->own || name->prelude || supported) && text[0] != ' ')
            suggestion_offer(&suggestion, text);
    }
    suggestion_write(&suggestion, "", out);
}

static Datum *make_symbol(Builder *builder, Span span, const char *name) {
    return datum_named(builder->arena, &builder->program->names, TAG_SYMBOL, span, name,
                       strlen(name));
}

const Datum *builder_builtin(Builder *builder, Span span, const char *name) {
    Datum *symbol = make_symbol(builder, span, name);
    symbol->builtin = true;
    return symbol;
}

const Datum *builder_invent(Builder *builder, const Datum *stands_for) {
    char name[16];
    snprintf(name, sizeof name, " %u", builder->invented++);
    Datum *symbol = make_symbol(builder, stands_for->span, name);
    symbol->stands_for = stands_for;
    return symbol;
}
