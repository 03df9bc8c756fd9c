// The notation of the liveness papers: their `let`, labels on program points, and infix sums.
#include "core/lang/scheme/translator.h"

#include <string.h>

static bool is_arrow(const Datum *datum) {
    return datum_is(datum, "<-") || datum_is(datum, "←");
}

bool scheme_is_paper_let(const Datum *form) {
    return datum_is_pair(form) && datum_is_pair(form->cdr) && datum_is_pair(form->cdr->cdr) &&
           datum_at(form, 1)->kind == DATUM_SYMBOL && is_arrow(datum_at(form, 2));
}

// (let x <- s in e)  =>  (let ((x s)) e), or letrec if x occurs in s
// A last `return x` may go without its parentheses.
const Datum *scheme_expand_paper_let(Translator *t, const Datum *form) {
    t->has_own_name = true;
    int64_t length = datum_length(form);
    bool returns = length == 7 && datum_is(datum_at(form, 5), "return");
    if ((length != 6 && !returns) || !datum_is(datum_at(form, 4), "in"))
        return scheme_malformed(t, form, "(let NAME <- VALUE in BODY)");
    const Datum *name = datum_at(form, 1);
    const Datum *value = datum_at(form, 3);
    return scheme_form(t, form, datum_mentions(value, name) ? "letrec" : "let",
                       datum_drop(form, 5 + returns), scheme_one_binding(t, name, value), NULL);
}

static bool is_paper_binding(const Datum *binding) {
    return datum_length(binding) == 3 && is_arrow(datum_at(binding, 1));
}

// (letrec (x <- s) ... in e)  =>  (letrec ((x s) ...) e)
const Datum *scheme_expand_paper_letrec(Translator *t, const Datum *form) {
    const Datum *rest = form->cdr;
    if (!is_paper_binding(rest->car))
        return NULL;
    t->has_own_name = true;
    DatumList bindings = {0};
    for (; datum_is_pair(rest) && is_paper_binding(rest->car); rest = rest->cdr)
        datum_list_add(t->arena, &bindings,
                       scheme_one_binding(t, rest->car->car, datum_at(rest->car, 2))->car);
    if (datum_length(rest) != 2 || !datum_is(rest->car, "in"))
        return scheme_malformed(t, form, "(letrec (NAME <- VALUE) ... in BODY)");
    return scheme_form(t, form, "letrec", rest->cdr,
                       datum_list_end(t->arena, &bindings, NULL, form), NULL);
}

static bool is_unbound(Translator *t, const Datum *symbol) {
    Meaning meaning = scheme_resolve(t, symbol);
    return !meaning.local && !meaning.declaration;
}

// A label starts with π or ψ, and ends at a colon. That may stand apart, and what is labelled may
// follow it with no space. A name that the program has bound is no label. Returns the rest of the
// list from what is labelled, or NULL if the list does not start with a label.
static const Datum *after_label(Translator *t, const Datum *list, size_t *name_length) {
    const Datum *symbol = list->car;
    size_t letter = strlen("π");
    if (symbol->kind != DATUM_SYMBOL ||
        (strncmp(symbol->text, "π", letter) != 0 && strncmp(symbol->text, "ψ", letter) != 0) ||
        !is_unbound(t, symbol))
        return NULL;
    *name_length = strcspn(symbol->text, ":");
    const Datum *rest = list->cdr;
    if (!symbol->text[*name_length]) {
        if (!datum_is_pair(rest) || rest->car->kind != DATUM_SYMBOL || rest->car->text[0] != ':')
            return NULL;
        symbol = rest->car;
        rest = rest->cdr;
    }
    const char *joined = strchr(symbol->text, ':') + 1;
    if (!*joined)
        return datum_is_pair(rest) ? rest : NULL;
    Datum place = *symbol;
    place.span.start = place.span.end - (uint32_t)strlen(joined);
    const Datum *name =
        datum_named(t->arena, &t->module->names, TAG_SYMBOL, &place, joined, strlen(joined));
    return scheme_form(t, name, NULL, rest, name, NULL);
}

const Datum *scheme_take_label(Translator *t, const Datum *list, const Datum *form) {
    size_t length;
    const Datum *rest = after_label(t, list, &length);
    if (!rest)
        return list;
    // In (π: if x a b) it labels the whole form, and in `π: return x` those two words.
    Span span = list == form ? form->span : rest->car->span;
    if (datum_is(rest->car, "return") && datum_is_pair(rest->cdr))
        span.end = form->span.end;
    PointLabel label = {arena_string(t->arena, list->car->text, length), span};
    VEC_PUSH(t->module->labels, label);
    t->has_own_name = true;
    return rest;
}

// Returns the form itself if it has no labels.
static const Datum *without_labels(Translator *t, const Datum *form) {
    const Builtin *head = scheme_head(t, form);
    if (head && (head->expand == expand_quote || head->expand == expand_quasiquote))
        return form;
    bool binds = head && (head->kind == BUILTIN_LET || head->kind == BUILTIN_LETREC ||
                          head->kind == BUILTIN_LAMBDA);
    size_t before = t->module->labels.count;
    const Datum *copied = form;
    DatumList kept = {0};
    for (const Datum *rest = form; datum_is_pair(rest); rest = rest->cdr) {
        const Datum *next = binds && rest == form->cdr ? rest : scheme_take_label(t, rest, form);
        if (next == rest)
            continue;
        for (; copied != rest; copied = copied->cdr)
            datum_list_add(t->arena, &kept, copied->car);
        copied = rest = next;
    }
    if (t->module->labels.count == before)
        return form;
    datum_list_add(t->arena, &kept, copied->car);
    return datum_list_end(t->arena, &kept, copied->cdr, form);
}

// In the running example of the paper's draft, a let in the first branch closes only after the
// second:  (if x (let y <- s in a b))  =>  (if x (let y <- s in a) b)
static const Datum *with_branches_apart(Translator *t, const Datum *form) {
    if (datum_length(form) != 3 || !scheme_is_paper_let(datum_at(form, 2)))
        return NULL;
    size_t labels = t->module->labels.count;
    const Datum *let = without_labels(t, datum_at(form, 2));
    if (datum_length(let) != 7 || datum_is(datum_at(let, 5), "return")) {
        t->module->labels.count = labels;
        return NULL;
    }
    diagnose(t->diagnostics, SEVERITY_WARNING, datum_at(let, 5)->span,
             "the let is not closed after this, so what follows is read as the second branch of "
             "the if");
    Datum place = *let;
    place.span.end = datum_at(let, 5)->span.end;
    const Datum *first =
        scheme_form(t, &place, NULL, NULL, let->car, datum_at(let, 1), datum_at(let, 2),
                    datum_at(let, 3), datum_at(let, 4), datum_at(let, 5), NULL);
    for (size_t i = 0; i < labels; i++)
        if (span_is_within(let->span, t->module->labels.items[i].span) &&
            span_is_within(t->module->labels.items[i].span, let->span))
            t->module->labels.items[i].span = place.span;
    return scheme_form(t, form, NULL, datum_drop(let, 6), form->car, datum_at(form, 1), first,
                       NULL);
}

// (1 + y)  =>  (+ 1 y). With a name in front it is a call, as in (fold + 1).
static const Datum *as_prefix(Translator *t, const Datum *form) {
    if (t->dialect.kind != DIALECT_PAPER || form->car->kind != DATUM_CONSTANT ||
        datum_length(form) != 3)
        return NULL;
    const Builtin *middle = scheme_head(t, form->cdr);
    if (!middle || middle->kind != BUILTIN_NODE || middle->node != NODE_PRIM || middle->most < 2)
        return NULL;
    return scheme_form(t, form, NULL, datum_drop(form, 2), datum_at(form, 1), form->car, NULL);
}

const Datum *scheme_expand_paper_notation(Translator *t, const Datum *form) {
    // What rewriting has made has only such labels as a body has brought along.
    bool is_made = form->car->kind == DATUM_SYMBOL && form->car->builtin;
    const Datum *plain = is_made && !datum_is(form->car, "begin") ? form : without_labels(t, form);
    if (plain != form)
        return plain;
    const Builtin *head = scheme_head(t, form);
    return head && head->kind == BUILTIN_IF ? with_branches_apart(t, form) : as_prefix(t, form);
}
