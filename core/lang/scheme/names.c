#include "core/lang/scheme/translator.h"

#include "core/base/suggest.h"

#include <stdio.h>
#include <string.h>

Name *scheme_name(Translator *t, const Datum *symbol) {
    uint32_t number = value_number(symbol->value);
    while (t->names.count <= number)
        VEC_PUSH(t->names, (Name){0});
    return &t->names.items[number];
}

// `prelude:map` is the built-in `map`, whatever the program has defined under that name.
static const Name *without_prefix(Translator *t, const Datum *symbol) {
    size_t length = strlen(SCHEME_PRELUDE_PREFIX);
    bool has_prefix = strncmp(symbol->text, SCHEME_PRELUDE_PREFIX, length) == 0;
    return has_prefix ? scheme_name_spelled(t, symbol->text + length) : scheme_name(t, symbol);
}

// The program's own definition of a name wins, except in the prelude, which goes on using its own.
Meaning scheme_resolve(Translator *t, const Datum *symbol) {
    const Name *name = scheme_name(t, symbol);
    if (!symbol->builtin && name->local)
        return (Meaning){.local = name->local};
    Declaration *replacement = name->own || !t->is_lang ? name->own : name->in_lang;
    if (!symbol->builtin && replacement && !symbol->span.source->is_library)
        return (Meaning){.declaration = replacement};
    name = without_prefix(t, symbol);
    return (Meaning){.declaration = name->prelude, .builtin = name->builtin};
}

const Builtin *scheme_head(Translator *t, const Datum *form) {
    if (!datum_is_pair(form) || form->car->kind != DATUM_SYMBOL)
        return NULL;
    return scheme_resolve(t, form->car).builtin;
}

void scheme_bind(Translator *t, const Datum *symbol, const Binder *binder) {
    Name *name = scheme_name(t, symbol);
    Scope *scope = ARENA_NEW(t->arena, Scope, 1);
    *scope = (Scope){t->scope, t->scope ? t->scope->depth + 1 : 1, value_number(symbol->value),
                     binder, name->local};
    name->local = binder;
    t->scope = scope;
}

// Each name holds its current meaning, so a look-up does not depend on how deep the scope is.
// Moving to another scope undoes bindings up to the common ancestor and redoes those below it.
void scheme_enter_scope(Translator *t, Scope *scope) {
    Scope *from = t->scope;
    t->scope = scope;
    while (from != scope) {
        if (from && (!scope || from->depth >= scope->depth)) {
            t->names.items[from->symbol].local = from->shadowed;
            from = from->outer;
        } else {
            VEC_PUSH(t->path, scope);
            scope = scope->outer;
        }
    }
    while (t->path.count > 0) {
        scope = VEC_POP(t->path);
        t->names.items[scope->symbol].local = scope->binder;
    }
}

void scheme_suggest(Translator *t, const Datum *symbol, Text *out) {
    enum { MAX_SUGGESTIONS = 20 }; // each looks at every name
    Suggestion suggestion = {.word = symbol->text};
    if (t->diagnostics->list.count >= MAX_SUGGESTIONS || strlen(symbol->text) < 3)
        return;
    for (size_t i = t->names.count; i-- > 0;) {
        const Name *name = &t->names.items[i];
        const char *text = t->module->names.strings.items[i].bytes;
        bool supported = name->builtin && name->builtin->kind < BUILTIN_FOREIGN_FORM;
        if ((name->local || name->own || name->prelude || supported) && text[0] != ' ')
            suggestion_offer(&suggestion, text);
    }
    suggestion_write(&suggestion, "", out);
}

static Datum *make_symbol(Translator *t, const Datum *at, const char *name) {
    return datum_named(t->arena, &t->module->names, TAG_SYMBOL, at, name, strlen(name));
}

const Datum *scheme_builtin(Translator *t, const Datum *at, const char *name) {
    Datum *symbol = make_symbol(t, at, name);
    symbol->builtin = true;
    return symbol;
}

Name *scheme_name_spelled(Translator *t, const char *name) {
    return scheme_name(t, make_symbol(t, &(Datum){0}, name));
}

const Datum *scheme_invent(Translator *t, const Datum *stands_for) {
    char name[16];
    snprintf(name, sizeof name, " %u", t->invented++);
    Datum *symbol = make_symbol(t, stands_for, name);
    symbol->stands_for = stands_for;
    return symbol;
}
