// The state that the passes of program_build share. Private to this folder.
//
//     names.c       what each name means, scope by scope
//     builtins.c    the names that need no definition
//     expand.c      derived forms, rewritten to `if`, `let`, `letrec`, `seq`, `lambda` and calls
//     calls.c       calls of builtins, rewritten to calls of simpler ones
//     toplevel.c    definitions and top-level expressions
//     normalise.c   expressions to nodes
//     link.c        captures, slots, numbers and uses
//
// No pass recurses on the shape of the program: each keeps a list of work instead.
#ifndef CORE_LANG_SCHEME_BUILDER_H
#define CORE_LANG_SCHEME_BUILDER_H

#include "core/ir/program.h"

typedef struct Builder Builder;
typedef struct Builtin Builtin;

typedef enum {
    BUILTIN_NODE,     // a primitive: an application of it is one node
    BUILTIN_CONSTANT, // such as `nil`
    BUILTIN_CALL,     // used like a function, but `expand` rewrites its calls
    BUILTIN_DERIVED,  // a special form that `expand` rewrites
    BUILTIN_IF,
    BUILTIN_LET,
    BUILTIN_LETREC,
    BUILTIN_SEQ,
    BUILTIN_LAMBDA,
    BUILTIN_FOREIGN_FORM,     // unsupported syntax: an error at load
    BUILTIN_FOREIGN_FUNCTION, // an unsupported function: an error only if it is evaluated
} BuiltinKind;

// Rewrites a form, whose length is within the builtin's bounds, by one step. Returns NULL if the
// form needs no more rewriting.
typedef const Datum *Expander(Builder *builder, const Builtin *builtin, const Datum *form);

#define ANY_NUMBER UINT32_MAX

struct Builtin {
    const char *name;
    BuiltinKind kind;
    uint32_t least, most; // operands
    Expander *expand;
    const char *detail; // a form's shape; what a call expands to; why something is unsupported
    NodeKind node;
    Primitive primitive;
    Value value; // of a constant, or of a variadic call with no operands
};

typedef struct Definition {
    const Datum *form, *name;
    const Datum *parameters; // NULL for a value; the list ends in a name if there is a rest
    const Datum *body;       // a list of forms
    uint32_t required;       // parameters before the rest
    bool has_rest;
    Function *function; // made when first needed
    Variable *variable;
    struct Definition *next_arity; // the prelude's definition of this name for another arity
} Definition;

// One local name, and through `outer` all those around it.
typedef struct Scope {
    struct Scope *outer;
    uint32_t depth;
    uint32_t symbol;
    Variable *variable, *shadowed;
} Scope;

typedef struct {
    Variable *local; // in the current scope
    Definition *own, *prelude;
    Definition *in_lang; // stands in for `prelude` in a #lang file
    const Builtin *builtin;
    const Function *wrapper[2]; // of the built-in meaning and of the program's own, once made
} Name;

// At most one of `local` and `definition` is set. `builtin` is set if neither is, and also beside a
// prelude definition that it extends to other numbers of operands.
typedef struct {
    Variable *local;
    Definition *definition;
    const Builtin *builtin;
} Meaning;

// An expression in tail position that is still to be normalised.
typedef struct {
    const Datum *expression;
    Node **hole;
    Function *function;
    Scope *scope;
} Task;

struct Builder {
    Program *program;
    Arena *arena;
    Diagnostics *diagnostics;
    VEC(Name) names; // by symbol number
    Scope *scope;
    VEC(Scope *) path; // scratch for scope_enter
    VEC(Task) tasks;
    uint32_t invented;
};

// names.c
Name *builder_name(Builder *builder, const Datum *symbol);
Meaning builder_resolve(Builder *builder, const Datum *symbol);
// The builtin at the head of a form, or NULL.
const Builtin *builder_head(Builder *builder, const Datum *form);
void scope_bind(Builder *builder, const Datum *symbol, Variable *variable);
void scope_enter(Builder *builder, Scope *scope);
// Appends "; did you mean ...?" if a visible name is spelled nearly like this one.
void builder_suggest(Builder *builder, const Datum *symbol, Text *out);
// A symbol that means the builtin or prelude function of that name.
const Datum *builder_builtin(Builder *builder, Span span, const char *name);
// A symbol that no program can spell.
const Datum *builder_invent(Builder *builder, const Datum *stands_for);

// builtins.c
extern const Builtin builtins[];
extern const size_t builtin_count;

// expand.c
// Rewrites until the head is not derived. A malformed form is diagnosed and becomes a constant.
const Datum *builder_expand(Builder *builder, const Datum *form);
const Datum *builder_malformed(Builder *builder, const Datum *at, const char *expected);
// Builds `(head a b ... . rest)` at the span of `at`. The elements end with NULL; so may `rest` be.
__attribute__((sentinel)) const Datum *builder_form(Builder *builder, const Datum *at,
                                                    const char *head, const Datum *rest, ...);
// The one expression that a list of body forms comes to.
const Datum *builder_body(Builder *builder, const Datum *forms);
// Reads `(define ...)`. Diagnoses a malformed one and returns false.
bool builder_parse_definition(Builder *builder, const Datum *form, Definition *definition);
Expander expand_and, expand_begin, expand_case, expand_cond, expand_define, expand_let,
    expand_let_star, expand_letrec, expand_or, expand_quasiquote, expand_quote, expand_return,
    expand_when;

// calls.c
Expander expand_apply, expand_chain, expand_error, expand_fold_left, expand_fold_right, expand_list,
    expand_offset, expand_rounding, expand_selector;
// Splits a format string and the list of its arguments into a list of pieces, each
// `(display x)` or `(write x)`. Returns NULL if they do not match.
const Datum *builder_format(Builder *builder, const Datum *format, const Datum *arguments);

// toplevel.c
// The function of a definition, whose body is queued when it is first asked for.
Function *definition_function(Builder *builder, Definition *definition);
// The top-level function that a name stands for when it is used as a value.
const Function *builder_function_value(Builder *builder, const Datum *symbol, Meaning meaning);
void builder_read_parts(Builder *builder, const ProgramPart *parts, size_t count);

// normalise.c
Variable *builder_variable(Builder *builder, Function *function, const Datum *source, bool named);
Node *builder_node(Builder *builder, NodeKind kind, Function *function, const Datum *source,
                   uint32_t operand_count);
// Makes a function in the current scope and queues its body. `parameters` may be NULL.
Function *builder_function(Builder *builder, FunctionKind kind, const Datum *source,
                           const Datum *parameters, const Datum *body);
void builder_define_value(Builder *builder, Variable *global, const Datum *expression);
void builder_run_tasks(Builder *builder);

// link.c
void builder_link(Builder *builder);

// output.c

// Adds the tops that a top-level expression stands for: none, one, or several for `printf`.
void builder_add_expression(Builder *builder, const Datum *form);
// A function's body as one expression. If all that it does is print, its calls at the top level are
// replaced by its forms, and this is the error that any other call meets.
const Datum *definition_body(Builder *builder, const Definition *definition);

#endif
