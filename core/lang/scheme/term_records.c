// Promises, streams and other records in terms. A promise is written in the same way whether it has
// been forced or not: what it holds shows which.
#include "core/lang/scheme/term_writing.h"

#include <stdio.h>
#include <string.h>

Value scheme_record_of(const Term *term) {
    bool is_pair =
        term->kind == TERM_PAIR || (term->kind == TERM_OPERATION && term->node->kind == NODE_CONS);
    if (!is_pair || term->parts[0]->kind != TERM_CONSTANT ||
        !value_is_marker(term->parts[0]->constant))
        return 0;
    return term->parts[0]->constant == MARKER_FORCED ? MARKER_PROMISE : term->parts[0]->constant;
}

static const RecordType *type_of(const TermWriter *w, Value marker) {
    return module_record(term_writer_whole(w)->program->module, marker);
}

static bool is_stream(const TermWriter *w, Value marker) {
    return marker && marker <= MARKER_LAST_BUILT_IN &&
           strcmp(type_of(w, marker)->name, "stream") == 0;
}

// In a closed term, a struct's type goes by its number.
static void write_marked(TermWriter *w, const char *head, Value marker, const Term *operand) {
    char number[16];
    (void)snprintf(number, sizeof number, "%u", value_detail(marker));
    OpenForm form = scheme_open_form(w, head, false);
    scheme_next_operand(&form);
    term_add_word(w, marker == MARKER_ANY ? "any"
                     : marker > MARKER_LAST_BUILT_IN && term_writer_is_closed(w)
                         ? number
                         : type_of(w, marker)->name);
    scheme_add_operand(&form, operand);
    scheme_close_bracket(w);
}

static void write_plain(TermWriter *w, const char *head, const Term *first, const Term *second) {
    OpenForm form = scheme_open_form(w, head, false);
    scheme_add_operand(&form, first);
    if (second)
        scheme_add_operand(&form, second);
    scheme_close_bracket(w);
}

// A stream that is not yet open reads as the expression that will give it.
static bool is_opening(const Term *term) {
    return term->kind == TERM_OPERATION && term->node->kind == NODE_CALL &&
           term->node->callee->is_silent;
}

static void write_stream(TermWriter *w, const Term *contents) {
    const Term *pair = term_seen(contents);
    bool is_closed = term_writer_is_closed(w);
    if (scheme_is_cons(pair) && !pair->is_redex)
        write_plain(w, is_closed ? "%stream-cons" : "stream-cons", pair->parts[0], pair->parts[1]);
    else if (!is_closed && is_opening(pair))
        term_add_part(w, contents, STYLE_CODE);
    else
        write_plain(w, is_closed ? "%stream-lazy" : "stream-lazy", contents, NULL);
}

static bool is_whole_list(const Term *list) {
    for (list = term_seen(list); scheme_is_cons(list) && !list->is_redex;)
        list = term_seen(list->parts[1]);
    return list->kind == TERM_CONSTANT && list->constant == VALUE_NIL;
}

void scheme_write_record(TermWriter *w, const Term *record) {
    Value marker = scheme_record_of(record);
    const Term *contents = record->parts[1];
    if (marker == MARKER_PROMISE && term_writer_whole(w)->program->module->is_strict) {
        write_plain(w, "delay", contents, NULL);
    } else if (is_stream(w, marker)) {
        write_stream(w, contents);
    } else if (term_writer_is_closed(w) || !is_whole_list(contents)) {
        write_marked(w, "%record", marker, contents);
    } else {
        const char *name = type_of(w, marker)->name;
        scheme_open_bracket(w, false);
        term_add_word(w, name);
        OpenForm form = scheme_begin_operands(w, utf8_width(name, strlen(name)));
        for (contents = term_seen(contents); scheme_is_cons(contents);
             contents = term_seen(contents->parts[1]))
            scheme_add_operand(&form, contents->parts[0]);
        scheme_close_bracket(w);
    }
}

void scheme_write_record_use(TermWriter *w, const Term *use) {
    Value wanted = use->node->record;
    if (wanted == MARKER_PROMISE && !term_writer_is_closed(w))
        write_plain(w, "force", use->parts[0], NULL);
    else
        write_marked(w, wanted ? "%contents" : "%is?",
                     wanted ? wanted : use->node->operands[1].constant, use->parts[0]);
}
