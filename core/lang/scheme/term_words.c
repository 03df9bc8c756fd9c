#include "core/lang/scheme/term_writing.h"

#include <string.h>

bool scheme_is_free(const TermWriter *w, const char *name) {
    const WholeTerm *whole = term_writer_whole(w);
    return !module_defines(whole->program->module, name) &&
           interner_find(&whole->names, name, strlen(name)) == MAP_ABSENT;
}

static size_t add_name(TermWriter *w, const char *prefix, const char *name) {
    if (*prefix)
        term_add_word(w, prefix);
    term_add_word(w, name);
    return strlen(prefix) + utf8_width(name, strlen(name));
}

size_t scheme_add_builtin(TermWriter *w, const char *name) {
    return add_name(w, scheme_is_free(w, name) ? "" : SCHEME_PRELUDE_PREFIX, name);
}

// A wrapper is the user's if all that it does is to call a function of the user's.
static bool is_users(const Function *function) {
    const Node *call = function->body;
    while (function->kind == FUNCTION_WRAPPER && call->body)
        call = call->body;
    if (function->kind == FUNCTION_WRAPPER)
        function = call->kind == NODE_CALL ? call->callee : NULL;
    return function && function->kind == FUNCTION_DEFINED && !origin_in_library(function->origin);
}

size_t scheme_add_function(TermWriter *w, const Function *function) {
    if (is_users(function))
        return add_name(w, "", function->name);
    return scheme_add_builtin(w, term_writer_is_closed(w) ? function->name
                                                          : function_shown_name(function));
}

void scheme_open_bracket(TermWriter *w, bool all_or_none) {
    term_open_group(w, all_or_none);
    term_add_word(w, "(");
}

// The operands line up under the first one, unless the head is so long that this would waste room.
OpenForm scheme_begin_operands(TermWriter *w, size_t head_width) {
    enum { LONG_HEAD = 8 };
    bool lines_up = head_width <= LONG_HEAD;
    return (OpenForm){w, lines_up ? head_width + 2 : 2, !lines_up};
}

OpenForm scheme_open_form(TermWriter *w, const char *builtin, bool all_or_none) {
    scheme_open_bracket(w, all_or_none);
    return scheme_begin_operands(w, scheme_add_builtin(w, builtin));
}

void scheme_next_operand(OpenForm *form) {
    bool is_first = form->count++ == 0;
    if (is_first)
        term_add_optional_space(form->writer, form->indent);
    else
        term_add_space(form->writer, form->indent);
}

void scheme_add_operand(OpenForm *form, const Term *operand) {
    scheme_next_operand(form);
    term_add_part(form->writer, operand, STYLE_CODE);
}

void scheme_close_bracket(TermWriter *w) {
    term_add_word(w, ")");
    term_close_group(w);
}

void scheme_add_disguised(TermWriter *w, const Term *term) {
    OpenForm form = scheme_open_form(w, "identity", false);
    scheme_add_operand(&form, term);
    scheme_close_bracket(w);
}

const char *scheme_written_head(const Origin *origin) {
    const Datum *form = origin ? origin->syntax : NULL;
    return form && datum_is_pair(form) && form->car->kind == DATUM_SYMBOL ? form->car->text : "";
}
