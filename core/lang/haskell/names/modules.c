#include "core/lang/haskell/library.h"
#include "core/lang/haskell/names/names.h"
#include "core/lang/haskell/syntax/parse.h"

enum { MOST_NESTED_IMPORTS = 200 };

static Unit *unit_new(Compiler *c, Name name, const Source *source, const Unit *before) {
    Unit *unit = SCRATCH(c, Unit, 1);
    *unit = (Unit){name, source, .scope = before ? before->scope : SCRATCH(c, Scope, 1)};
    if (!before)
        unit->scope->own = table_new(c);
    return unit;
}

Source *haskell_library_source(Compiler *c, const char *name, const char *text) {
    Source *source = source_decode(name, text, strlen(text));
    source->is_library = true;
    VEC_PUSH(c->module->more_libraries, source);
    return source;
}

static Unit *find_unit(const Names *names, Name name, bool in_library) {
    for (size_t i = 0; i < names->units.count; i++)
        if (names->units.items[i]->name == name &&
            names->units.items[i]->source->is_library == in_library)
            return names->units.items[i];
    return NULL;
}

Unit *haskell_load_library(Compiler *c, Name name) {
    Unit *unit = find_unit(c->names, name, true);
    for (size_t i = 0; i < haskell_library_count && !unit; i++)
        if (strcmp(haskell_library[i].module, name) == 0)
            unit = haskell_load(c, haskell_library_source(c, name, haskell_library[i].text), NULL);
    return unit;
}

// The module A.B is in A/B.hs or A/B.lhs. Gives NULL if there is no such file.
static Unit *load_beside(Compiler *c, const Syntax *import) {
    char *path = arena_string(&c->arena, import->name, strlen(import->name));
    for (char *dot; (dot = strchr(path, '.'));)
        *dot = '/';
    Source *source = NULL;
    for (int is_literate = 0; is_literate < 2 && !source && c->options.open; is_literate++)
        source = c->options.open(c->options.context, c->names->root,
                                 arena_format(&c->arena, "%s.%shs", path, is_literate ? "l" : ""),
                                 &c->message);
    if (!source)
        return NULL;
    VEC_PUSH(c->module->sources, source_retain(source));
    Unit *unit = haskell_load(c, source, NULL);
    if (unit->name != import->name)
        HASKELL_FAIL(c, import->span, "%s should start with `module %s`, but it is the module %s",
                     source->name, import->name, unit->name);
    return unit;
}

// Haskell 98 had shorter names for some modules.
static Name modern_name(Compiler *c, Name name) {
    static const char *const modules[] = {"Data.List",    "Data.Char",     "Data.Maybe",
                                          "Data.Ratio",   "Data.Array",    "Data.Ix",
                                          "Data.Complex", "Control.Monad", "System.IO"};
    for (size_t i = 0; i < COUNT_OF(modules); i++)
        if (strcmp(strchr(modules[i], '.') + 1, name) == 0)
            return haskell_name(c, modules[i]);
    return strcmp(name, "System") == 0 ? haskell_name(c, "System.Environment") : name;
}

bool haskell_is_internal(const Unit *unit) {
    return unit->source->is_library &&
           (strcmp(unit->name, "Base") == 0 || strcmp(unit->name, "Data.Sized") == 0 ||
            strstr(unit->name, ".Internal"));
}

static Unit *find_imported(Compiler *c, const Unit *from, const Syntax *import) {
    Names *names = c->names;
    if (names->loading.count > MOST_NESTED_IMPORTS)
        haskell_stop(c, SEVERITY_LIMIT, import->span, "imports are nested more than %d deep",
                     MOST_NESTED_IMPORTS);
    for (size_t i = 0; i < names->loading.count; i++)
        if (names->loading.items[i]->name == import->name && !from->source->is_typed &&
            names->loading.items[i]->source->is_library == from->source->is_library)
            HASKELL_FAIL(
                c, import->span,
                "%s imports itself in the end; modules that import each other are unsupported",
                import->name);
    bool may_be_users = !from->source->is_library && !import->is_derived;
    Unit *unit = may_be_users ? find_unit(names, import->name, false) : NULL;
    if (!unit && may_be_users)
        unit = load_beside(c, import);
    if (!unit)
        unit = haskell_load_library(c, modern_name(c, import->name));
    if (!unit || (haskell_is_internal(unit) && !from->source->is_library))
        HASKELL_FAIL(c, import->span,
                     "the module %s is unsupported: it is not in our library, and there is no file "
                     "for it beside this one",
                     import->name);
    return unit;
}

// Puts in those members of a type or a class that the item names. `visible` says which of them can
// be named. It is NULL if all can.
static void add_members(Compiler *c, Table *table, const Entity *owner, const Syntax *item,
                        const Table *visible) {
    uint32_t found = 0;
    for (size_t i = 0; i < owner->members.count + owner->fields.count; i++) {
        Entity *member = i < owner->members.count ? owner->members.items[i]
                                                  : owner->fields.items[i - owner->members.count];
        bool is_named = false;
        for (uint32_t j = 0; j < item->count; j++)
            is_named |= item->parts[j]->base == member->name;
        if ((is_named || item->has_all) &&
            (!visible || table_find(visible, member->name, false) == member)) {
            table_put(c, table, member);
            found++;
        }
    }
    for (uint32_t j = 0; j < item->count && found < item->count; j++)
        if (!table_find(table, item->parts[j]->base, false))
            HASKELL_FAIL(c, item->parts[j]->span, "`%s` is no part of `%s`, or is unsupported",
                         item->parts[j]->name, owner->name);
}

// To hide a name that is not there is no mistake.
static Table *select_names(Compiler *c, const Syntax *import, const Unit *from) {
    Table *named = table_new(c);
    for (uint32_t i = 0; i < import->parts[0]->count; i++) {
        const Syntax *item = import->parts[0]->parts[i];
        bool is_type = item->kind == SYNTAX_ITEM;
        Entity *entity = table_find(from->exports, item->name, is_type);
        Entity *constructor =
            is_type && import->is_hiding ? table_find(from->exports, item->name, false) : NULL;
        if (!entity && !import->is_hiding)
            HASKELL_FAIL(c, item->span,
                         from->source->is_library ? "`%s` of %s is unsupported, or does not exist"
                                                  : "`%s` is not exported by %s",
                         item->name, from->name);
        if (constructor)
            table_put(c, named, constructor);
        if (entity)
            table_put(c, named, entity);
        if (entity && is_type)
            add_members(c, named, entity, item, from->exports);
    }
    if (!import->is_hiding)
        return named;
    Table *rest = table_new(c);
    for (size_t i = 0; i < from->exports->entities.count; i++) {
        Entity *entity = from->exports->entities.items[i];
        if (!table_find(named, entity->name, entity_is_type(entity)))
            table_put(c, rest, entity);
    }
    return rest;
}

static void add_import(Compiler *c, Unit *unit, const Syntax *import) {
    Unit *from = find_imported(c, unit, import);
    Table *names = import->parts[0] ? select_names(c, import, from) : from->exports;
    SCRATCH_PUSH(c, unit->scope->imports, (Import){import, from, names});
    if (!import->is_derived && !unit->source->is_library)
        VEC_PUSH(
            c->module->declared,
            (Declared){arena_format(&c->module->arena, "import %s", import->name), unit->source});
}

static void import_whole(Compiler *c, Unit *unit, const char *name) {
    Span nowhere = {unit->source, 0, 0};
    Syntax *import = SYNTAX_OF(c, SYNTAX_IMPORT, nowhere, NULL);
    import->name = import->base = haskell_name(c, name);
    import->is_derived = true;
    add_import(c, unit, import);
}

static void add_all(Compiler *c, Table *table, const Table *more) {
    for (size_t i = 0; i < more->entities.count; i++)
        table_put(c, table, more->entities.items[i]);
}

static void export_module(Compiler *c, const Unit *unit, const Syntax *item, Table *exports) {
    bool is_known = item->name == unit->name;
    if (is_known)
        add_all(c, exports, unit->scope->own);
    for (size_t i = 0; i < unit->scope->imports.count; i++) {
        const Import *import = &unit->scope->imports.items[i];
        is_known |= import->declaration->base == item->name;
        if (import->declaration->base == item->name && !import->declaration->is_qualified)
            add_all(c, exports, import->names);
    }
    if (!is_known)
        HASKELL_FAIL(c, item->span, "the module %s is exported, but not imported", item->name);
}

static Table *find_exports(Compiler *c, Unit *unit, const Syntax *items) {
    Table *exports = table_new(c);
    for (uint32_t i = 0; i < items->count; i++) {
        const Syntax *item = items->parts[i];
        if (item->kind == SYNTAX_MODULE) {
            export_module(c, unit, item, exports);
            continue;
        }
        Entity *entity = haskell_find(c, unit, item, item->kind == SYNTAX_ITEM);
        if (!entity)
            HASKELL_FAIL(c, item->span, "`%s` is exported, but not defined", item->name);
        table_put(c, exports, entity);
        if (item->kind == SYNTAX_ITEM)
            add_members(c, exports, entity, item, NULL);
    }
    return exports;
}

static void finish_unit(Compiler *c, Unit *unit, Syntax *declarations, const Syntax *exports) {
    haskell_declare(c, unit, declarations);
    unit->exports = exports ? find_exports(c, unit, exports) : unit->scope->own;
    SCRATCH_PUSH(c, c->names->units, unit);
}

Unit *haskell_load(Compiler *c, const Source *source, const Unit *before) {
    Tokens tokens = haskell_lex(c, source);
    Syntax *module = haskell_parse(c, tokens), *body = module->parts[1];
    Unit *unit = unit_new(c,
                          module->name ? module->name
                          : before     ? before->name
                                       : haskell_name(c, "Main"),
                          source, before);
    unit->extensions = tokens.extensions;
    unit->extensions.scoped_type_variables |=
        source->is_library || (before && before->extensions.scoped_type_variables);
    unit->extensions.no_monomorphism_restriction |= source->is_typed;
    bool has_prelude = before || source->is_library || unit->extensions.no_implicit_prelude;
    SCRATCH_PUSH(c, c->names->loading, unit);
    for (uint32_t i = 0; i < body->count; i++) {
        if (body->parts[i]->kind != SYNTAX_IMPORT)
            continue;
        has_prelude |= strcmp(body->parts[i]->name, "Prelude") == 0;
        add_import(c, unit, body->parts[i]);
    }
    if (!has_prelude)
        import_whole(c, unit, "Prelude");
    c->names->loading.count--;
    finish_unit(c, unit, body, module->parts[0]);
    return unit;
}

Unit *haskell_unit_about(Compiler *c, const Entity *data, const Source *source) {
    Unit *unit = unit_new(c, data->name, source, NULL);
    import_whole(c, unit, "Base");
    for (size_t i = 0; i < data->members.count; i++)
        table_put(c, unit->scope->own, data->members.items[i]);
    return unit;
}

void haskell_names_init(Compiler *c) {
    Names *names = c->names = SCRATCH(c, Names, 1);
    Source *no_text = haskell_library_source(c, "Prelude", "");
    names->built_in = unit_new(c, haskell_name(c, "Prelude"), no_text, NULL);
    names->base = unit_new(c, haskell_name(c, "Base"), no_text, NULL);
    names->base->extensions.scoped_type_variables = true;
    SyntaxList all = {0};
    for (size_t i = 0; i < haskell_library_count; i++) {
        if (strcmp(haskell_library[i].module, "Base") != 0)
            continue;
        const Source *source = haskell_library_source(c, "Prelude", haskell_library[i].text);
        const Syntax *body = haskell_parse(c, haskell_lex(c, source))->parts[1];
        for (uint32_t j = 0; j < body->count; j++)
            SCRATCH_PUSH(c, all, body->parts[j]);
    }
    finish_unit(c, names->base,
                syntax_new(c, SYNTAX_SEQUENCE, (Span){no_text, 0, 0}, all.items, all.count), NULL);
}

void haskell_names_free(Names *names) {
    if (!names)
        return;
    for (size_t i = 0; i < names->tables.count; i++)
        map_free(&names->tables.items[i]->places);
    map_free(&names->local_places);
}
