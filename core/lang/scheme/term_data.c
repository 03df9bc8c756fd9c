// Constants and lists in terms. A list is written in the shortest way that is still plain:
//
//     '(1 2 3)      (list 1 (f x))      (cons 1 (cons 2 rest))      (list* 1 2 3 4 rest)
#include "core/ir/show.h"
#include "core/lang/scheme/printing.h"
#include "core/lang/scheme/term_writing.h"

#include <string.h>

enum {
    MOST_NESTED_CONSES = 3,
    MOST_QUOTED = 400, // pairs that are looked at, to see whether a list can be quoted
};

// Only the printer has seen this lambda, and all that it shows of one is its name.
static void write_printed_lambda(TermWriter *w, const Function *lambda) {
    Text text = {0};
    if (!term_writer_is_closed(w))
        show_procedure(lambda, &text);
    else if (!lambda->name)
        text_add(&text, "(" SCHEME_PRELUDE_PREFIX "lambda () 0)");
    else
        text_format(&text, "(%slet ((%s (%slambda () 0))) %s)", SCHEME_PRELUDE_PREFIX, lambda->name,
                    SCHEME_PRELUDE_PREFIX, lambda->name);
    term_add_word(w, text.bytes);
    text_free(&text);
}

void scheme_write_constant_term(TermWriter *w, Value constant, int style) {
    const Program *program = term_writer_whole(w)->program;
    const Function *function = program_function(program, constant);
    bool has_nil = program->module->other_false != VALUE_FALSE && scheme_is_free(w, "nil");
    if (function && function->kind == FUNCTION_LAMBDA) {
        write_printed_lambda(w, function);
    } else if (function) {
        scheme_add_function(w, function);
    } else if (value_is_blob_of(constant, BLOB_SYMBOL) && term_writer_is_closed(w)) {
        Text text = {0};
        scheme_write_constant(TAG_STRING, value_text(constant, NULL), CONSTANT_AS_CODE, &text);
        OpenForm form = scheme_open_form(w, "string->symbol", false);
        scheme_next_operand(&form);
        term_add_word(w, text.bytes);
        scheme_close_bracket(w);
        text_free(&text);
    } else if (constant == VALUE_VOID && term_writer_is_closed(w)) {
        scheme_open_form(w, "cond", false);
        scheme_close_bracket(w);
    } else if (constant == VALUE_NIL && style == STYLE_CODE && !has_nil) {
        term_add_word(w, "'()");
    } else {
        Text text = {0};
        show_constant(program, constant,
                      style == STYLE_CODE && !value_is_blob_of(constant, BLOB_SYMBOL)
                          ? CONSTANT_AS_CODE
                          : CONSTANT_PRINTED,
                      &text);
        term_add_word(w, text_string(&text));
        text_free(&text);
    }
}

bool scheme_is_cons(const Term *term) {
    return (term->kind == TERM_PAIR ||
            (term->kind == TERM_OPERATION && term->node->kind == NODE_CONS)) &&
           !scheme_record_of(term);
}

static bool is_stream(const Term *cons) {
    return scheme_record_of(term_seen(cons->parts[1])) == MARKER_PROMISE &&
           !term_seen(cons->parts[1])->is_redex;
}

// Code in which the user has written `cons` is shown that way until it has made its pair.
static bool is_data(const Term *term) {
    return scheme_is_cons(term) && !is_stream(term) &&
           (term->kind == TERM_PAIR || !term->node->origin->is_written ||
            !strstr(scheme_written_head(term->node->origin), "cons"));
}

static bool is_nil(const Term *term) {
    return term->kind == TERM_CONSTANT && term->constant == VALUE_NIL;
}

static bool can_be_quoted(const Term *list) {
    const Term *todo[MOST_QUOTED + 2] = {list};
    size_t count = 1;
    for (size_t pairs = 0; count > 0 && pairs < MOST_QUOTED;) {
        const Term *term = term_seen(todo[--count]);
        if (is_data(term)) {
            todo[count++] = term->parts[1];
            todo[count++] = term->parts[0];
            pairs++;
        } else if (term->kind != TERM_CONSTANT || term->constant == VALUE_VOID ||
                   value_is_blob_of(term->constant, BLOB_SYMBOL) ||
                   value_has_tag(term->constant, TAG_FUNCTION)) {
            return false;
        }
    }
    return count == 0;
}

static void write_quoted(TermWriter *w, const Term *list) {
    scheme_open_bracket(w, false);
    for (;;) {
        term_add_part(w, list->parts[0], STYLE_QUOTED);
        const Term *rest = list->parts[1];
        list = term_seen(rest);
        if (is_nil(list))
            break;
        term_add_space(w, 1);
        if (!is_data(list)) {
            term_add_word(w, ". ");
            term_add_part(w, rest, STYLE_QUOTED);
            break;
        }
    }
    scheme_close_bracket(w);
}

// Writes the first `length` elements as operands, and returns what follows them.
static const Term *add_elements(OpenForm *form, const Term *list, size_t length) {
    for (size_t i = 0; i < length; i++) {
        scheme_add_operand(form, term_seen(list)->parts[0]);
        list = term_seen(list)->parts[1];
    }
    return list;
}

void scheme_write_cons(TermWriter *w, const Term *cons, int style) {
    if (is_stream(cons)) {
        OpenForm form = scheme_open_form(w, "cons-stream", false);
        scheme_add_operand(&form, cons->parts[0]);
        scheme_add_operand(&form, term_seen(cons->parts[1])->parts[1]);
        scheme_close_bracket(w);
        return;
    }

    if (style == STYLE_QUOTED || (scheme_is_free(w, "quote") && can_be_quoted(cons))) {
        term_add_word(w, style == STYLE_QUOTED ? "" : "'");
        write_quoted(w, cons);
        return;
    }
    size_t length = 0;
    const Term *end = cons;
    for (; is_data(end); end = term_seen(end->parts[1]))
        length++;
    bool is_proper = is_nil(end);
    const char *head = is_proper ? "list" : length > MOST_NESTED_CONSES ? "list*" : "cons";
    if (length == 0 && !term_writer_whole(w)->program->module->is_strict &&
        strstr(scheme_written_head(cons->node->origin), "stream"))
        head = "cons-stream";
    OpenForm form = scheme_open_form(w, head, false);
    end = add_elements(&form, cons, is_proper || length > MOST_NESTED_CONSES ? length : 1);
    if (!is_proper)
        scheme_add_operand(&form, end);
    scheme_close_bracket(w);
}
