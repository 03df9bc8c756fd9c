#include "core/lang/haskell/library.h"
#include "core/lang/haskell/text/operators.h"
#include "core/lang/haskell/text/term_writing.h"

#include <ctype.h>
#include <string.h>

// Places.

static int style_of(Place place) {
    return place.level << 3 | (int)place.associativity << 1 | place.is_followed;
}

Place haskell_place_of_style(int style) {
    return (Place){style >> 3, (Associativity)(style >> 1 & 3), style & 1};
}

// The engine writes a name by itself, and does not know that an operator needs parentheses.
void haskell_add_part(TermWriter *w, const Term *part, Place place) {
    const Term *seen = term_seen(part);
    bool is_operator = seen->kind == TERM_NAME && haskell_is_operator(seen->binding->name);
    if (is_operator)
        term_add_word(w, "(");
    term_add_part(w, part, style_of(place));
    if (is_operator)
        term_add_word(w, ")");
}

OpenPhrase haskell_open_block(TermWriter *w, bool needs_parentheses, bool all_or_none) {
    if (needs_parentheses)
        term_add_word(w, "(");
    term_open_group(w, all_or_none);
    return (OpenPhrase){w, needs_parentheses, .has_group = true};
}

// A chain such as a + b + c is one group, so that its lines are filled and do not drift.
OpenPhrase haskell_open_phrase(TermWriter *w, Fixity fixity, Place place) {
    int level = LEVEL_OPERATOR + fixity.precedence;
    if (level == place.level && fixity.associativity == place.associativity &&
        fixity.associativity != ASSOCIATES_NEITHER)
        return (OpenPhrase){w, .is_followed = place.is_followed};
    OpenPhrase phrase = haskell_open_block(w, level <= place.level, false);
    phrase.is_followed = place.is_followed && !phrase.has_parentheses;
    return phrase;
}

void haskell_close_phrase(OpenPhrase phrase) {
    if (phrase.has_group)
        term_close_group(phrase.writer);
    if (phrase.has_parentheses)
        term_add_word(phrase.writer, ")");
}

static Place beside(Fixity fixity, Associativity side, bool is_followed) {
    return (Place){LEVEL_OPERATOR + fixity.precedence,
                   fixity.associativity == side ? side : ASSOCIATES_NEITHER, is_followed};
}

Place haskell_left_of(Fixity fixity) {
    return beside(fixity, ASSOCIATES_LEFT, true);
}

Place haskell_right_of(Fixity fixity, OpenPhrase phrase) {
    return beside(fixity, ASSOCIATES_RIGHT, phrase.is_followed);
}

static bool is_sequencing(const Term *term) {
    if (term->kind != TERM_OPERATION)
        return term->kind == TERM_CASE || term->kind == TERM_SEQ;
    const char *name = origin_phrase(term->node->origin)->head;
    name = name || !term->node->callee ? name : term->node->callee->name;
    return name && (strcmp(name, ">>") == 0 || strcmp(name, ">>=") == 0);
}

Place haskell_as_statement(const Term *statement, bool is_followed) {
    return (Place){LEVEL_OPERATOR + SEQUENCING.precedence,
                   is_sequencing(term_seen(statement)) ? ASSOCIATES_LEFT : ASSOCIATES_NEITHER,
                   is_followed};
}

// Names.

Mention haskell_mention_function(const Function *function) {
    return (Mention){function->name, function->origin,
                     .is_users = !origin_in_library(function->origin)};
}

Mention haskell_mention_constructor(const RecordType *type) {
    return (Mention){type->name, type->origin,
                     .is_users = type->origin && !origin_in_library(type->origin)};
}

// Whether a `data` declaration in the text mentions the name, after its `=` or a `|`.
static bool declares_constructor(const char *text, const char *name) {
    size_t length = strlen(name);
    for (const char *at = text; (at = strstr(at, "\ndata "));) {
        for (at++; *at && (*at != '\n' || at[1] == ' '); at++)
            if ((*at == '=' || *at == '|') && at[1] == ' ' && strncmp(at + 2, name, length) == 0 &&
                strchr(" \n", at[2 + length]))
                return true;
    }
    return false;
}

// The library's module in which the name can be found. The sources of Base are called Prelude, and
// those of derived instances have spaces in their names. An instance's method is indented, and
// belongs to its class.
static const char *module_of(TermWriter *w, Mention name) {
    for (size_t i = 0;
         !name.definition && isupper((unsigned char)*name.text) && i < haskell_library_count; i++)
        if (declares_constructor(haskell_library[i].text, name.text))
            return haskell_library[i].module;
    if (!name.definition)
        return "Base";
    Span span = name.definition->span;
    bool is_method = span.start > 1 && strncmp(span.source->text + span.start - 2, "  ", 2) == 0 &&
                     term_writer_is_offered(w, name.text);
    return is_method || strcmp(span.source->name, "Prelude") == 0 || strchr(span.source->name, ' ')
               ? "Base"
               : span.source->name;
}

// The module by which the name must be qualified, or NULL.
static const char *qualifier(TermWriter *w, Mention name) {
    const WholeTerm *whole = term_writer_whole(w);
    if (!term_writer_is_closed(w) || name.is_binder ||
        haskell_unqualified(name.text) != name.text || strchr("([", *name.text) ||
        strcmp(name.text, ":") == 0)
        return NULL;
    bool is_bound = interner_find(&whole->names, name.text, strlen(name.text)) != MAP_ABSENT;
    bool in_library = !name.definition || origin_in_library(name.definition);
    if (name.is_users && !(is_bound && in_library))
        return NULL;
    const char *module = module_of(w, name);
    bool is_plain = strcmp(module, "Base") == 0 && !is_bound &&
                    !module_defines(whole->program->module, name.text) &&
                    term_writer_is_offered(w, name.text);
    return is_plain ? NULL : module;
}

static void add_name(TermWriter *w, const char *before, Mention name, const char *after) {
    const char *module = qualifier(w, name);
    Text text = {0};
    text_format(&text, "%s%s%s%s%s", before, module ? module : "", module ? "." : "", name.text,
                after);
    term_add_word(w, text.bytes);
    text_free(&text);
}

void haskell_add_prefix(TermWriter *w, Mention name) {
    bool is_operator = haskell_is_operator(name.text);
    add_name(w, is_operator ? "(" : "", name, is_operator ? ")" : "");
}

void haskell_add_infix(TermWriter *w, Mention name) {
    const char *quote = haskell_is_operator(name.text) ? "" : "`";
    add_name(w, quote, name, quote);
}

void haskell_write_applied(TermWriter *w, const char *function, const Term *operand, Place place) {
    OpenPhrase phrase = haskell_open_phrase(w, APPLICATION, place);
    haskell_add_prefix(w, (Mention){.text = function});
    term_add_optional_space(w, 2);
    if (operand)
        haskell_add_part(w, operand, AS_OPERAND);
    else
        term_add_word(w, "()");
    haskell_close_phrase(phrase);
}
