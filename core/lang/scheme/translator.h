// The state that is shared while s-expressions are translated to a module. Private to this folder.
//
//     toplevel.c    definitions and top-level expressions
//     output.c      top-level expressions that print
//     translate.c   one expression to an Expression
//     expand.c      derived forms, rewritten to `if`, `let`, `letrec`, `seq`, `lambda` and calls
//     calls.c       calls of builtins, rewritten to calls of simpler ones
//     paper.c       the liveness papers' notation
//     names.c       what each name means, scope by scope
//     builtins.c    the names that need no definition
//
// Nothing here recurses on the shape of the program, which may be nested to any depth.
#ifndef CORE_LANG_SCHEME_TRANSLATOR_H
#define CORE_LANG_SCHEME_TRANSLATOR_H

#include "core/lang/scheme/datum.h"

typedef struct Translator Translator;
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
typedef const Datum *Expander(Translator *t, const Builtin *builtin, const Datum *form);

#define ANY_NUMBER UINT32_MAX
#define SCHEME_PRELUDE_PREFIX "prelude:"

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

// A `define` as it was written.
typedef struct Declaration {
    const Datum *form, *name;
    const Datum *parameters; // NULL for a value; the list ends in a name if there is a rest
    const Datum *body;       // a list of forms
    uint32_t required;       // parameters before the rest
    bool has_rest;
    Definition *definition;         // what it is translated to; made when it is first needed
    struct Declaration *next_arity; // the prelude's definition of this name for another arity
} Declaration;

// One local name, and through `outer` all those around it.
typedef struct Scope {
    struct Scope *outer;
    uint32_t depth;
    uint32_t symbol;
    const Binder *binder, *shadowed;
} Scope;

typedef struct {
    const Binder *local; // in the current scope
    Declaration *own, *prelude;
    Declaration *in_lang; // stands in for `prelude` in a #lang file
    const Builtin *builtin;
    const Definition *wrapper[2]; // of the built-in meaning and of the program's own, once made
} Name;

// At most one of `local` and `declaration` is set. `builtin` is set if neither is, and also beside
// a function of the prelude that the builtin extends to other numbers of operands.
typedef struct {
    const Binder *local;
    Declaration *declaration;
    const Builtin *builtin;
} Meaning;

// A datum that is still to be translated, and where its expression goes.
typedef struct {
    const Datum *datum;
    const Expression **hole;
    Scope *scope;
    bool is_tail;
} Task;

struct Translator {
    Module *module;
    Arena *arena;
    Diagnostics *diagnostics;
    bool is_lang; // some source has a #lang line

    VEC(Name) names; // by symbol number
    Scope *scope;
    VEC(Scope *) path; // scratch for scheme_enter_scope
    VEC(Task) tasks;
    VEC(Declaration *) needed; // functions that have a definition, perhaps still without its body
    uint32_t invented;
};

// names.c
Name *scheme_name(Translator *t, const Datum *symbol);
Meaning scheme_resolve(Translator *t, const Datum *symbol);
// The builtin at the head of a form, or NULL.
const Builtin *scheme_head(Translator *t, const Datum *form);
void scheme_bind(Translator *t, const Datum *symbol, const Binder *binder);
void scheme_enter_scope(Translator *t, Scope *scope);
// Appends "; did you mean ...?" if a visible name is spelled nearly like this one.
void scheme_suggest(Translator *t, const Datum *symbol, Text *out);
// A symbol that means the builtin or prelude function of that name.
const Datum *scheme_builtin(Translator *t, const Datum *at, const char *name);
// The entry for a name that is given as text.
Name *scheme_name_spelled(Translator *t, const char *name);
// A symbol that no program can spell. It is shown as the expression that it stands for.
const Datum *scheme_invent(Translator *t, const Datum *stands_for);

// builtins.c
extern const Builtin scheme_builtins[];
extern const size_t scheme_builtin_count;

// expand.c
// Rewrites until the head is not derived. A malformed form is diagnosed and becomes a constant.
const Datum *scheme_expand(Translator *t, const Datum *form);
const Datum *scheme_malformed(Translator *t, const Datum *at, const char *expected);
// Builds `(head a b ... . rest)`, placed at `at`. The last element is followed by NULL. Both `head`
// and `rest` may be NULL.
__attribute__((sentinel)) const Datum *scheme_form(Translator *t, const Datum *at, const char *head,
                                                   const Datum *rest, ...);
// `((name value))`
const Datum *scheme_one_binding(Translator *t, const Datum *name, const Datum *value);
// The one expression that a list of body forms comes to.
const Datum *scheme_body(Translator *t, const Datum *forms);
// Reads `(define ...)`. Diagnoses a malformed one and returns false.
bool scheme_parse_definition(Translator *t, const Datum *form, Declaration *declaration);
Expander expand_and, expand_begin, expand_case, expand_cond, expand_define, expand_let,
    expand_let_star, expand_letrec, expand_or, expand_quasiquote, expand_quote, expand_return,
    expand_when;

// paper.c
bool scheme_is_paper_let(const Datum *form);
const Datum *scheme_expand_paper_let(Translator *t, const Datum *form);
// These two return NULL if the form is not in the papers' notation.
const Datum *scheme_expand_paper_letrec(Translator *t, const Datum *form);
const Datum *scheme_expand_paper_notation(Translator *t, const Datum *form);
// If the list, which is a part of `form`, starts with a label, this notes it and returns the rest.
// Otherwise it returns the list.
const Datum *scheme_take_label(Translator *t, const Datum *list, const Datum *form);

// calls.c
Expander expand_apply, expand_chain, expand_error, expand_fold_left, expand_fold_right, expand_list,
    expand_offset, expand_rounding, expand_selector;
// Splits a format string and the list of its arguments into a list of pieces, each
// `(display x)` or `(write x)`. Returns NULL if they do not match.
const Datum *scheme_format(Translator *t, const Datum *format, const Datum *arguments);

// toplevel.c
// The definition for a function's declaration. Its body is translated later.
Definition *scheme_function(Translator *t, Declaration *declaration);
// The top-level function that a name stands for when it is used as a value, or NULL.
const Definition *scheme_function_value(Translator *t, const Datum *symbol, Meaning meaning);
// Gives the builtins and the functions of the prelude their names.
void scheme_declare_prelude(Translator *t);
void scheme_translate_parts(Translator *t, const ProgramPart *parts, size_t count,
                            ReaderLimits limits);

// translate.c
// A function that is shown as `at`, and has no parameters or body yet.
Definition *scheme_new_function(Translator *t, FunctionKind kind, const Datum *at);
// Gives a function its parameters, which may be NULL, and leaves its body as a task.
void scheme_begin_function(Translator *t, Definition *function, const Datum *parameters,
                           const Datum *body);
// The origin of something that is shown as this datum.
const Origin *scheme_origin(Translator *t, const Datum *datum);
void scheme_run_tasks(Translator *t);

// output.c

// Adds the tops that a top-level expression stands for: none, one, or several for `printf`.
void scheme_add_expression(Translator *t, const Datum *form);
// A function's body as one expression. A function that does nothing but print is a special case:
// its calls at the top level are replaced by its forms, so its body is the error that other calls
// meet.
const Datum *scheme_definition_body(Translator *t, const Declaration *declaration);

#endif
