// Modules and scopes: loading a unit with all that it imports, and finding what a name means.
#ifndef CORE_LANG_HASKELL_NAMES_NAMES_H
#define CORE_LANG_HASKELL_NAMES_NAMES_H

#include "core/lang/haskell/names/entity.h"

typedef struct {
    Entity *entity;
    uint32_t hidden; // the place of the local variable of the same name that it hides
} Local;

typedef struct Names {
    VEC(Unit *) units; // each after those that it imports
    VEC(Unit *) loading;
    Unit *base, *built_in;
    const Source *root; // modules are looked for beside it
    VEC(Table *) tables;
    Unit *unit; // whose code is being resolved
    VEC(Local) locals;
    Map local_places;
} Names;

// modules.c

// Loads Base.
void haskell_names_init(Compiler *c);
void haskell_names_free(Names *names);
// Parses a source and declares all that is in it. Typed text goes on from the unit `before`, if
// that is not NULL.
Unit *haskell_load(Compiler *c, const Source *source, const Unit *before);
// NULL if the library has no such module.
Unit *haskell_load_library(Compiler *c, Name name);
// Whether it is a module that only the library may import.
bool haskell_is_internal(const Unit *unit);
// A unit for code that the compiler has written about a type. It sees the type's constructors, and
// Base.
Unit *haskell_unit_about(Compiler *c, const Entity *data, const Source *source);
Source *haskell_library_source(Compiler *c, const char *name, const char *text);

// scopes.c

Table *table_new(Compiler *c);
Entity *table_find(const Table *table, Name name, bool is_type);
// Replaces any entity of the same name.
void table_put(Compiler *c, Table *table, Entity *entity);

Entity *entity_new(Compiler *c, EntityKind kind, Name name, Span span);
// What the name means at the top level of the unit. The first gives NULL if it means nothing.
Entity *haskell_find(Compiler *c, Unit *unit, const Syntax *name, bool is_type);
Entity *haskell_look_up(Compiler *c, Unit *unit, const Syntax *name, bool is_type);
// A value, or a type or class, that is built in or is in Base.
Entity *haskell_known(Compiler *c, const char *name);
Entity *haskell_known_type(Compiler *c, const char *name);

// declare.c

void haskell_declare(Compiler *c, Unit *unit, Syntax *declarations);
// Lists, tuples and functions. NULL if the name is none of theirs.
Entity *haskell_built_in(Compiler *c, Name name, bool is_type);

// blocks.c

// Makes a variable for each definition, and puts it in no scope. Other declarations are left alone.
Block *haskell_collect(Compiler *c, Syntax *declarations, Unit *unit);
// Adds a variable that is defined by one clause without patterns.
Entity *block_add_value(Compiler *c, Block *block, Name name, Span span, Syntax *body);

// Variables whose definitions depend on each other.
typedef struct {
    EntityList members;
    bool is_recursive;
} Group;

typedef VEC(Group) Groups;

// Each group comes after those that it uses. For typing, the use of a variable that has a signature
// does not count.
Groups block_groups(Compiler *c, const Block *block, bool for_typing);

#endif
