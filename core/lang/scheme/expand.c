// Special forms that are rewritten into simpler ones. Each expander takes one step, on the outside
// of its form only, so a long `cond` or a deep quotation costs no C stack.
#include "core/lang/scheme/translator.h"

#include <string.h>

const Datum *scheme_malformed(Translator *t, const Datum *at, const char *expected) {
    diagnose(t->diagnostics, SEVERITY_ERROR, at->span, "expected %s", expected);
    return datum_constant(t->arena, at, VALUE_VOID);
}

const Datum *scheme_form(Translator *t, const Datum *at, const char *head, const Datum *rest, ...) {
    DatumList list = {0};
    if (head)
        datum_list_add(t->arena, &list, scheme_builtin(t, at, head));
    va_list elements;
    va_start(elements, rest);
    for (const Datum *element; (element = va_arg(elements, const Datum *));)
        datum_list_add(t->arena, &list, element);
    va_end(elements);
    return datum_list_end(t->arena, &list, rest, at);
}

static const Datum *constant(Translator *t, const Datum *at, Value value) {
    return datum_constant(t->arena, at, value);
}

// The rest of a form, such as the (cond ...) that is left after its first clause. Its span starts
// at the first operand that is left.
static const Datum *remainder_of(Translator *t, const Datum *form, const char *head,
                                 const Datum *rest) {
    Datum place = *form;
    if (datum_is_pair(rest) && rest->car->span.source == form->span.source)
        place.span.start = MIN(rest->car->span.start, form->span.end);
    return scheme_form(t, &place, head, rest, NULL);
}

const Datum *scheme_one_binding(Translator *t, const Datum *name, const Datum *value) {
    const Datum *binding = scheme_form(t, value, NULL, NULL, name, value, NULL);
    return scheme_form(t, value, NULL, NULL, binding, NULL);
}

const Datum *scheme_body(Translator *t, const Datum *forms) {
    if (datum_is_nil(forms->cdr))
        return forms->car;
    return scheme_form(t, forms->car, "begin", forms, NULL);
}

// (if a b)  =>  (if a b void)
const Datum *expand_if(Translator *t, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    if (!datum_is_nil(datum_drop(form, 3)))
        return NULL;
    return scheme_form(t, form, "if", NULL, datum_at(form, 1), datum_at(form, 2),
                       constant(t, form, VALUE_VOID), NULL);
}

static bool is_binding(const Datum *binding) {
    return datum_length(binding) == 2 && binding->car->kind == DATUM_SYMBOL;
}

// Returns NULL if the bindings are well formed, and otherwise what scheme_malformed does.
static const Datum *check_bindings(Translator *t, const Datum *bindings) {
    if (datum_length(bindings) < 0)
        return scheme_malformed(t, bindings, "a list of bindings: ((NAME VALUE) ...)");
    for (; datum_is_pair(bindings); bindings = bindings->cdr)
        if (!is_binding(bindings->car))
            return scheme_malformed(t, bindings->car, "a binding: (NAME VALUE)");
    return NULL;
}

// In Lazy Racket the function of a named let forces its operands, except in the first call. Only
// what a program prints can show that, so it is followed only where functions print: (let f ((x a)
// ...) body)  =>  (letrec ((g (lambda (x ...) body)) (f (lambda (x ...) (seq x ... (g x ...))))) g)
static const Datum *forcing_loop(Translator *t, const Datum *form, const Datum *parameters,
                                 const Datum *function) {
    const Datum *name = datum_at(form, 1), *first = scheme_invent(t, name);
    DatumList steps = {0};
    for (const Datum *rest = parameters; datum_is_pair(rest); rest = rest->cdr)
        datum_list_add(t->arena, &steps, rest->car);
    datum_list_add(t->arena, &steps, scheme_form(t, form, NULL, parameters, first, NULL));
    const Datum *body =
        scheme_form(t, form, "seq", datum_list_end(t->arena, &steps, NULL, form), NULL);
    const Datum *forcing = scheme_form(t, form, "lambda", NULL, parameters, body, NULL);
    const Datum *bindings = scheme_form(t, form, NULL, scheme_one_binding(t, name, forcing),
                                        scheme_one_binding(t, first, function)->car, NULL);
    return scheme_form(t, form, "letrec", NULL, bindings, first, NULL);
}

// (let f ((x a) ...) body)  =>  (letrec ((f (lambda (x ...) body))) (f a ...))
static const Datum *expand_named_let(Translator *t, const Builtin *builtin, const Datum *form) {
    if (datum_length(form) < 4)
        return scheme_malformed(t, form, builtin->detail);
    const Datum *name = datum_at(form, 1);
    const Datum *failed = check_bindings(t, datum_at(form, 2));
    if (failed)
        return failed;
    DatumList names = {0};
    DatumList values = {0};
    bool values_use_name = false;
    for (const Datum *rest = datum_at(form, 2); datum_is_pair(rest); rest = rest->cdr) {
        datum_list_add(t->arena, &names, rest->car->car);
        datum_list_add(t->arena, &values, datum_at(rest->car, 1));
        values_use_name |= datum_mentions(datum_at(rest->car, 1), name);
    }
    const Datum *operands = datum_list_end(t->arena, &values, NULL, form);
    const Datum *parameters = datum_list_end(t->arena, &names, NULL, form);
    const Datum *function = scheme_form(t, form, "lambda", datum_drop(form, 3), parameters, NULL);
    if (t->dialect.kind == DIALECT_LAZY && t->assumed.has_effects && datum_is_pair(parameters) &&
        !name->span.source->is_library)
        return scheme_form(t, form, NULL, operands, forcing_loop(t, form, parameters, function),
                           NULL);
    const Datum *binding = scheme_one_binding(t, name, function);
    if (values_use_name) // in the values, the name means whatever it does outside the let
        return scheme_form(t, form, NULL, operands,
                           scheme_form(t, form, "letrec", NULL, binding, name, NULL), NULL);
    return scheme_form(t, form, "letrec", NULL, binding,
                       scheme_form(t, form, NULL, operands, name, NULL), NULL);
}

const Datum *expand_let(Translator *t, const Builtin *builtin, const Datum *form) {
    if (datum_at(form, 1)->kind == DATUM_SYMBOL)
        return scheme_is_paper_let(form) ? scheme_expand_paper_let(t, form)
                                         : expand_named_let(t, builtin, form);
    if (datum_is_nil(datum_at(form, 1)))
        return scheme_body(t, datum_drop(form, 2));
    return check_bindings(t, datum_at(form, 1));
}

const Datum *expand_letrec(Translator *t, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    const Datum *rest = form->cdr;
    if (datum_is_nil(rest->car))
        return scheme_body(t, rest->cdr);
    const Datum *rewritten = scheme_expand_paper_letrec(t, form);
    return rewritten ? rewritten : check_bindings(t, rest->car);
}

// (let* (a b ...) body)  =>  (let (a) (let* (b ...) body))
const Datum *expand_let_star(Translator *t, const Builtin *builtin, const Datum *form) {
    const Datum *bindings = datum_at(form, 1);
    const Datum *body = datum_drop(form, 2);
    if (datum_is_nil(bindings))
        return scheme_body(t, body);
    if (!datum_is_pair(bindings))
        return scheme_malformed(t, form, builtin->detail);
    return scheme_form(t, form, "let", NULL,
                       scheme_form(t, bindings, NULL, NULL, bindings->car, NULL),
                       scheme_form(t, form, "let*", body, bindings->cdr, NULL), NULL);
}

// `else` and `=>` are names like any other where the program has bound them.
static bool is_word(Translator *t, const Datum *datum, const char *word) {
    return datum_is(datum, word) &&
           (t->dialect.kind == DIALECT_PAPER || !scheme_resolve(t, datum).local);
}

// (cond (test body) more ...)  =>  (if test body (cond more ...))
const Datum *expand_cond(Translator *t, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    if (datum_is_nil(form->cdr))
        return constant(t, form, VALUE_VOID);
    const Datum *clause = datum_at(form, 1);
    int64_t length = datum_length(clause);
    if (length < 1 || (length == 1 && is_word(t, clause->car, "else")))
        return scheme_malformed(t, clause, "a clause: (TEST BODY)");
    if (is_word(t, clause->car, "else"))
        return datum_is_nil(form->cdr->cdr)
                   ? scheme_body(t, clause->cdr)
                   : scheme_malformed(t, datum_at(form, 2), "no clause after else");
    const Datum *more = remainder_of(t, form, "cond", form->cdr->cdr);
    if (length == 1)
        return scheme_form(t, form, "or", NULL, clause->car, more, NULL);
    if (length != 3 || !is_word(t, datum_at(clause, 1), "=>"))
        return scheme_form(t, form, "if", NULL, clause->car, scheme_body(t, clause->cdr), more,
                           NULL);
    const Datum *test = scheme_invent(t, clause->car);
    const Datum *call = scheme_form(t, clause, NULL, NULL, datum_at(clause, 2), test, NULL);
    return scheme_form(t, form, "let", NULL, scheme_one_binding(t, test, clause->car),
                       scheme_form(t, form, "if", NULL, test, call, more, NULL), NULL);
}

// (case key ((a b) body) ...)  =>  (let ((t key)) (cond ((or (eq? t 'a) (eq? t 'b)) body) ...))
const Datum *expand_case(Translator *t, const Builtin *builtin, const Datum *form) {
    const Datum *key = scheme_invent(t, datum_at(form, 1));
    DatumList clauses = {0};
    for (const Datum *rest = datum_drop(form, 2); datum_is_pair(rest); rest = rest->cdr) {
        const Datum *clause = rest->car;
        if (datum_length(clause) < 2 ||
            (datum_length(clause->car) < 0 && !is_word(t, clause->car, "else")))
            return scheme_malformed(t, clause, builtin->detail);
        DatumList tests = {0};
        for (const Datum *data = clause->car; datum_is_pair(data); data = data->cdr) {
            const Datum *quoted = scheme_form(t, data->car, "quote", NULL, data->car, NULL);
            const char *same = datum_is_pair(data->car) ? "equal?" : "eq?";
            datum_list_add(t->arena, &tests,
                           scheme_form(t, data->car, same, NULL, key, quoted, NULL));
        }
        if (!is_word(t, clause->car, "else")) {
            const Datum *any = datum_list_end(t->arena, &tests, NULL, clause);
            clause = scheme_form(t, clause, NULL, clause->cdr,
                                 scheme_form(t, clause->car, "or", any, NULL), NULL);
        }
        datum_list_add(t->arena, &clauses, clause);
    }
    const Datum *all = datum_list_end(t->arena, &clauses, NULL, form);
    return scheme_form(t, form, "let", NULL, scheme_one_binding(t, key, datum_at(form, 1)),
                       scheme_form(t, form, "cond", all, NULL), NULL);
}

const Datum *expand_when(Translator *t, const Builtin *builtin, const Datum *form) {
    const Datum *body = scheme_body(t, datum_drop(form, 2));
    const Datum *nothing = constant(t, form, VALUE_VOID);
    bool when = strcmp(builtin->name, "when") == 0;
    return scheme_form(t, form, "if", NULL, datum_at(form, 1), when ? body : nothing,
                       when ? nothing : body, NULL);
}

// (and a b ...)  =>  (if a (and b ...) #f)
const Datum *expand_and(Translator *t, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    const Datum *operands = form->cdr;
    if (datum_is_nil(operands))
        return constant(t, form, VALUE_TRUE);
    if (datum_is_nil(operands->cdr))
        return operands->car;
    return scheme_form(t, form, "if", NULL, operands->car,
                       remainder_of(t, form, "and", operands->cdr), constant(t, form, VALUE_FALSE),
                       NULL);
}

// (or a b ...)  =>  (let ((t a)) (if t t (or b ...)))
const Datum *expand_or(Translator *t, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    const Datum *operands = form->cdr;
    if (datum_is_nil(operands))
        return constant(t, form, VALUE_FALSE);
    if (datum_is_nil(operands->cdr))
        return operands->car;
    const Datum *first = scheme_invent(t, operands->car);
    const Datum *more = remainder_of(t, form, "or", operands->cdr);
    return scheme_form(t, form, "let", NULL, scheme_one_binding(t, first, operands->car),
                       scheme_form(t, form, "if", NULL, first, first, more, NULL), NULL);
}

// '(a . b)  =>  (cons 'a 'b)
const Datum *expand_quote(Translator *t, const Builtin *builtin, const Datum *form) {
    const Datum *quoted = datum_at(form, 1);
    if (datum_starts_with(quoted, "%vector") && quoted->car->builtin)
        return scheme_form(t, form, "list->vector", NULL,
                           scheme_form(t, quoted, builtin->name, quoted->cdr, NULL), NULL);
    if (datum_is_pair(quoted))
        return scheme_form(t, form, "cons", NULL,
                           scheme_form(t, quoted->car, builtin->name, NULL, quoted->car, NULL),
                           scheme_form(t, quoted->cdr, builtin->name, NULL, quoted->cdr, NULL),
                           NULL);
    Datum *atom = datum_constant(t->arena, form, quoted->value);
    atom->text = quoted->text;
    return atom;
}

// #(a b) is '#(a b).
const Datum *expand_vector(Translator *t, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    return scheme_form(t, form, "list->vector", NULL,
                       scheme_form(t, form, "quote", form->cdr, NULL), NULL);
}

static bool is_escape(const Datum *datum, const char *name) {
    return datum_is_pair(datum) && datum_is(datum->car, name) && datum_length(datum) == 2;
}

const Datum *expand_quasiquote(Translator *t, const Builtin *builtin, const Datum *form) {
    const Datum *quoted = datum_at(form, 1);
    if (is_escape(quoted, "unquote"))
        return datum_at(quoted, 1);
    if (is_escape(quoted, "quasiquote"))
        return scheme_malformed(t, quoted, "no quasiquote inside another: it is unsupported");
    if (!datum_is_pair(quoted) || !is_escape(quoted->car, "unquote-splicing"))
        return expand_quote(t, builtin, form);
    return scheme_form(t, form, "append", NULL, datum_at(quoted->car, 1),
                       scheme_form(t, quoted->cdr, "quasiquote", NULL, quoted->cdr, NULL), NULL);
}

const Datum *expand_return(Translator *t, const Builtin *builtin, const Datum *form) {
    (void)t, (void)builtin;
    return datum_at(form, 1);
}

// The number of operands, or -1 for a dotted list. A form that rewriting has made is counted only
// as far as a builtin's bounds need. Otherwise each clause of a `cond` would count all that follow
// it.
static int64_t operand_count(const Datum *form) {
    enum { ENOUGH = 4 };
    if (!form->car->builtin)
        return datum_length(form->cdr);
    int64_t count = 0;
    for (form = form->cdr; datum_is_pair(form) && count < ENOUGH; form = form->cdr)
        count++;
    return datum_is_pair(form) || datum_is_nil(form) ? count : -1;
}

const Datum *scheme_expand_once(Translator *t, const Datum *form) {
    Meaning meaning = form->car->kind == DATUM_SYMBOL ? scheme_resolve(t, form->car) : (Meaning){0};
    if (meaning.macro)
        return scheme_use_macro(t, meaning.macro, form);
    const Datum *plain = scheme_expand_paper_notation(t, form);
    if (plain)
        return plain;
    const Builtin *builtin = meaning.builtin;
    int64_t count = operand_count(form);
    if (builtin && builtin->kind == BUILTIN_FOREIGN)
        return NULL;
    if (count < 0)
        return scheme_malformed(t, form, "an expression, not a dotted list");
    if (!builtin)
        return NULL;
    if (count >= builtin->least && count <= builtin->most)
        return builtin->expand ? builtin->expand(t, builtin, form) : NULL;
    bool is_form = builtin->kind >= BUILTIN_DERIVED || builtin->kind == BUILTIN_MARKED;
    return is_form ? scheme_malformed(t, form, builtin->detail) : NULL;
}

const Datum *scheme_expand(Translator *t, const Datum *form) {
    for (const Datum *next; datum_is_pair(form) && (next = scheme_expand_once(t, form));)
        form = next;
    return form;
}
