#include "core/lang/scheme/printing.h"
#include "core/lang/scheme/term_writing.h"

#include <string.h>

static const char *string_of(const TermWriter *w, const Term *term) {
    term = term_seen(term);
    if (term->kind != TERM_CONSTANT || !value_is_string(term->constant))
        return NULL;
    return value_text(term->constant, &term_writer_whole(w)->program->module->names);
}

static void add_string(OpenForm *form, const char *string) {
    Text text = {0};
    scheme_write_constant(value_numbered(TAG_STRING, 0), string, CONSTANT_AS_CODE, &text);
    scheme_next_operand(form);
    term_add_word(form->writer, text.bytes);
    text_free(&text);
}

// (error 'f "no ~a" x), whose operands expand_error has made into 'f, ": ", "no " and x.
static void add_formatted_message(OpenForm *form, const Term *call) {
    Text format = {0};
    for (uint32_t i = 2; i < call->part_count; i++) {
        const char *string = string_of(form->writer, call->parts[i]);
        for (const char *at = string ? string : ""; *at; at++)
            text_add_bytes(&format, *at == '~' ? "~~" : at, *at == '~' ? 2 : 1);
        text_add(&format, string ? "" : "~a");
    }
    scheme_add_operand(form, call->parts[0]);
    add_string(form, text_string(&format));
    for (uint32_t i = 2; i < call->part_count; i++)
        if (!string_of(form->writer, call->parts[i]))
            scheme_add_operand(form, call->parts[i]);
    text_free(&format);
}

// In the other kind of call, every second operand is a space that expand_error has put in.
void scheme_write_error(TermWriter *w, const Term *call) {
    OpenForm form = scheme_open_form(w, "error", false);
    const char *separator = call->part_count > 1 ? string_of(w, call->parts[1]) : NULL;
    if (separator && strcmp(separator, ": ") == 0) {
        add_formatted_message(&form, call);
    } else {
        for (uint32_t i = 0; i < call->part_count; i += 2) {
            scheme_next_operand(&form);
            if (i == 0 && call->part_count > 2 && term_writer_is_closed(w) &&
                !string_of(w, call->parts[0]) && string_of(w, call->parts[2]))
                scheme_add_disguised(w, call->parts[0]);
            else
                term_add_part(w, call->parts[i], STYLE_CODE);
        }
    }
    scheme_close_bracket(w);
}

// Something that fails if it is evaluated. People are shown `shown`.
static void write_failure(TermWriter *w, const char *shown, const char *message) {
    if (!term_writer_is_closed(w)) {
        term_add_word(w, shown);
        return;
    }
    OpenForm form = scheme_open_form(w, "error", false);
    add_string(&form, message);
    scheme_close_bracket(w);
}

void scheme_write_mistake(TermWriter *w, const Node *node) {
    enum { WIDTH = 40 };
    Text text = {0};
    origin_write(node->origin, WIDTH, &text);
    write_failure(w, text.bytes, node->message);
    text_free(&text);
}

// Where a dialect evaluates by value, the error must be delayed, since nothing will look at it.
void scheme_write_dropped(TermWriter *w, const Term *dropped) {
    bool delays = term_writer_is_closed(w) && term_writer_whole(w)->program->module->is_strict;
    if (delays) {
        scheme_open_form(w, "delay", false);
        term_add_word(w, " ");
    }
    write_failure(w, "⊥", dropped->text);
    if (delays)
        scheme_close_bracket(w);
}
