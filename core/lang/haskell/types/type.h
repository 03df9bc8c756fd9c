// Types, and unification.
//
// An *unknown* is a type that inference has yet to find. A *variable* stands for every type, and
// equals only itself. Each has the level of the `let` that it belongs to, which says where it can
// be generalised (Rémy, 1992). A function type is the constructor (->) applied to two types.
#ifndef CORE_LANG_HASKELL_TYPES_TYPE_H
#define CORE_LANG_HASKELL_TYPES_TYPE_H

#include "core/lang/haskell/names/entity.h"

// The most constructors, variables and applications in one type, written out in full.
enum { HASKELL_MAX_TYPE = 5000 };

typedef enum { TYPE_UNKNOWN, TYPE_VARIABLE, TYPE_CONSTRUCTOR, TYPE_APPLIED } TypeKind;

typedef struct Type Type;
struct Type {
    TypeKind kind;
    uint32_t level;
    Name name;      // of a variable or an unknown; otherwise, the synonym that was written for it
    Entity *entity; // of a constructor
    Type *function, *argument;
    Type *solution;    // of an unknown
    Type *replacement; // of a variable, during a substitution
    // Of an unknown: the classes that the latest round of solving has wanted of it.
    EntityList classes;
    uint64_t round;
    bool is_kept; // from defaulting, since it is about to be generalised
    // See code/specialise.c.
    Type *ground;
    uint32_t id, depth;
};

typedef VEC(Type *) TypeList;

typedef struct {
    Entity *class;
    Type *type;
    // Of a constraint that is wanted: where, for what, and through how many instances.
    Span span;
    const Syntax *cause;
    uint32_t depth;
} Constraint;

typedef VEC(Constraint) Constraints;

typedef struct Scheme {
    TypeList variables;
    Constraints context;
    Type *type;
    bool *is_constrained; // by variable, once the generator has asked
    size_t scoped;        // so many of the first variables can be named inside the definition
} Scheme;

// The type itself, if it is an unknown that has been solved.
Type *type_solved(Type *type);
Type *type_unknown(Compiler *c);
Type *type_variable(Compiler *c, Name name, uint32_t level);
Type *type_of_entity(Compiler *c, Entity *data);
Type *type_known(Compiler *c, const char *name);
Type *type_applied(Compiler *c, Type *function, Type *argument);
Type *type_function(Compiler *c, Type *from, Type *to);
// What is applied in the end: Either, for `Either a b`.
Type *type_head(Type *type);
bool type_is_function(Compiler *c, Type *type);

// A traversal begins with this, and counts each node with the second, which refuses a type that is
// too large.
void type_begin_walk(Compiler *c);
void type_count_node(Compiler *c);

typedef enum { UNIFIED, TYPES_DIFFER, TYPE_IS_INFINITE, TYPE_ESCAPES } Unification;

Unification type_unify(Compiler *c, Type *a, Type *b);
bool type_equals(Compiler *c, Type *a, Type *b);
// Adds the unknowns or the variables of the type that the list does not have yet.
void type_collect(Compiler *c, Type *type, TypeKind kind, TypeList *found);
bool type_list_has(TypeList list, const Type *type);
bool type_mentions(Compiler *c, Type *type, const Type *variable);
// `type`, which is a part of the scheme, with `arguments` for the scheme's variables.
Type *type_substitute(Compiler *c, const Scheme *scheme, Type *const *arguments, Type *type);

// The names that have been given to the unknowns and variables of one message.
typedef struct {
    TypeList types;
    VEC(Name) names;
} TypeNames;

const char *type_text(Compiler *c, TypeNames *names, Type *type);
const char *constraint_text(Compiler *c, TypeNames *names, Constraint constraint);
const char *scheme_text(Compiler *c, const Scheme *scheme);

#endif
