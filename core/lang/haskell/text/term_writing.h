// What the files that write terms share: term_words.c has the names and parentheses, term_data.c
// the constants and lists, term_calls.c all that is applied to operands, term_actions.c input and
// output, and terms.c the rest.
#ifndef CORE_LANG_HASKELL_TEXT_TERM_WRITING_H
#define CORE_LANG_HASKELL_TEXT_TERM_WRITING_H

#include "core/lang/haskell/phrase.h"
#include "core/lang/haskell/text/terms.h"

// How tightly a phrase holds together. An operator of precedence p has LEVEL_OPERATOR + p.
enum { LEVEL_ANY, LEVEL_OPERATOR, LEVEL_APPLICATION = LEVEL_OPERATOR + 10, LEVEL_ATOM };

// A phrase needs no parentheses if it is tighter than its place, or is as tight and associates in
// the same way. A place is handed on as the `style` of a part, and `{0}` takes any phrase.
typedef struct {
    int level;
    Associativity associativity;
    bool is_followed; // by more of the phrase around it, which a lambda there would swallow
} Place;

#define ANYWHERE ((Place){0})
#define AS_OPERAND ((Place){LEVEL_APPLICATION, ASSOCIATES_NEITHER, true})
#define NEGATION ((Fixity){ASSOCIATES_LEFT, 6})
#define SEQUENCING ((Fixity){ASSOCIATES_LEFT, 1})
#define APPLICATION ((Fixity){ASSOCIATES_LEFT, LEVEL_APPLICATION - LEVEL_OPERATOR})

// A phrase that is being written.
typedef struct {
    TermWriter *writer;
    bool has_parentheses, has_group;
    bool is_followed; // its last part is
} OpenPhrase;

Place haskell_place_of_style(int style);
void haskell_add_part(TermWriter *writer, const Term *part, Place place);

// Opens a phrase whose outermost operator has this fixity.
OpenPhrase haskell_open_phrase(TermWriter *writer, Fixity fixity, Place place);
// Opens a lambda, let, `if` or case, which reaches as far to the right as it can.
OpenPhrase haskell_open_block(TermWriter *writer, bool needs_parentheses, bool all_or_none);
void haskell_close_phrase(OpenPhrase phrase);
Place haskell_left_of(Fixity fixity);
Place haskell_right_of(Fixity fixity, OpenPhrase phrase);

// The place of a statement of a `do` block, on either side of >> or >>=. Those are associative, so
// a chain of them needs no parentheses, where another operator of their precedence does.
Place haskell_as_statement(const Term *statement, bool is_followed);

// A name as it is mentioned. A closed term qualifies it if it would not be in scope otherwise.
typedef struct {
    const char *text;
    const Origin *definition; // NULL if that is not known, or is in Base
    bool is_users;            // the user's text defines it or spells it so, so it is in scope
    bool is_binder;           // the term itself binds it
} Mention;

// As `f` or `(+)`.
void haskell_add_prefix(TermWriter *writer, Mention name);
// As `+`, or in backquotes.
void haskell_add_infix(TermWriter *writer, Mention name);
// A function of Base, applied to the operand, or to () if that is NULL.
void haskell_write_applied(TermWriter *writer, const char *function, const Term *operand,
                           Place place);
Mention haskell_mention_function(const Function *function);
Mention haskell_mention_constructor(const RecordType *type);

static inline const Module *haskell_module_of(const TermWriter *writer) {
    return term_writer_whole(writer)->program->module;
}

static inline bool haskell_is_tuple(const RecordType *type) {
    return !*type->before_first;
}

static inline bool haskell_is_operation(const Term *term, NodeKind kind) {
    return term->kind == TERM_OPERATION && term->node->kind == kind;
}

// The constructor, if the term is one with fields or only makes one. Otherwise 0.
Value haskell_constructor_of(const Term *term);
// Whether the term is a cell of a list, or only makes one.
bool haskell_is_cons(const Term *term);
void haskell_write_constant_term(TermWriter *writer, Value constant, Place place);
// These three return false, having written nothing, if the term is not of their kind.
bool haskell_write_string(TermWriter *writer, const Term *term);
bool haskell_write_action(TermWriter *writer, const Term *term, Place place);
bool haskell_write_call(TermWriter *writer, const Term *term, Place place);
void haskell_write_list(TermWriter *writer, const Term *cons, Place place);

#endif
