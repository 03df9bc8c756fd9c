// What the files that write terms share: term_words.c has the names and brackets, term_data.c the
// constants and lists, term_records.c the promises and other records, term_failures.c what fails,
// and terms.c the other code.
#ifndef CORE_LANG_SCHEME_TERM_WRITING_H
#define CORE_LANG_SCHEME_TERM_WRITING_H

#include "core/lang/scheme/terms.h"
#include "core/lang/scheme/translator.h"

// How a part is written.
enum {
    STYLE_CODE,
    STYLE_QUOTED, // inside a quotation
    STYLE_BOUND,  // a lambda, as the value of a binding that has its own name
};

// A form that is being written: (head operand ...).
typedef struct {
    TermWriter *writer;
    size_t indent; // of its operands, if they go on further lines
    size_t count;  // of its operands so far
} OpenForm;

// Whether the name has its built-in meaning everywhere in the term.
bool scheme_is_free(const TermWriter *writer, const char *name);
// Writes the name of something built in, with a prefix if it needs one. Returns its width.
size_t scheme_add_builtin(TermWriter *writer, const char *name);
size_t scheme_add_function(TermWriter *writer, const Function *function);

// Writes the opening bracket. Then comes the head, and its width goes to scheme_begin_operands.
void scheme_open_bracket(TermWriter *writer, bool all_or_none);
OpenForm scheme_begin_operands(TermWriter *writer, size_t head_width);
// Both of those, for a head that is built in.
OpenForm scheme_open_form(TermWriter *writer, const char *builtin, bool all_or_none);
// Writes the space before an operand.
void scheme_next_operand(OpenForm *form);
void scheme_add_operand(OpenForm *form, const Term *operand);
void scheme_close_bracket(TermWriter *writer);
// (identity term), which keeps a special rule of the language from applying to the term.
void scheme_add_disguised(TermWriter *writer, const Term *term);

// The name at the head of the text that the origin shows, or "".
const char *scheme_written_head(const Origin *origin);

// The marker, if the term is a record or a call that only makes one. Otherwise 0.
Value scheme_record_of(const Term *term);
void scheme_write_record(TermWriter *writer, const Term *record);
// A test for a record, or a selection of its contents.
void scheme_write_record_use(TermWriter *writer, const Term *use);

void scheme_write_error(TermWriter *writer, const Term *call);
// Of a NODE_FAIL.
void scheme_write_mistake(TermWriter *writer, const Node *node);
void scheme_write_dropped(TermWriter *writer, const Term *dropped);

// Whether the term is a pair, or a call that only makes one.
bool scheme_is_cons(const Term *term);
void scheme_write_constant_term(TermWriter *writer, Value constant, int style);
void scheme_write_cons(TermWriter *writer, const Term *cons, int style);

#endif
