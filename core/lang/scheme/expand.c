// Special forms that are rewritten into simpler ones. Each expander takes one step, on the outside
// of its form only, so a long `cond` or a deep quotation costs no C stack.
#include "core/lang/scheme/builder.h"

#include <string.h>

const Datum *builder_malformed(Builder *builder, const Datum *at, const char *expected) {
    diagnose(builder->diagnostics, SEVERITY_ERROR, at->span, "expected %s", expected);
    return datum_constant(builder->arena, at->span, VALUE_VOID);
}

const Datum *builder_form(Builder *builder, const Datum *at, const char *head, const Datum *rest,
                          ...) {
    DatumList list = {0};
    if (head)
        datum_list_add(builder->arena, &list, builder_builtin(builder, at->span, head));
    va_list elements;
    va_start(elements, rest);
    for (const Datum *element; (element = va_arg(elements, const Datum *));)
        datum_list_add(builder->arena, &list, element);
    va_end(elements);
    return datum_list_end(builder->arena, &list, rest, at->span);
}

static const Datum *constant(Builder *builder, const Datum *at, Value value) {
    return datum_constant(builder->arena, at->span, value);
}

// The same kind of form over what is left of its operands, placed at the first of them.
static const Datum *remainder_of(Builder *builder, const Datum *form, const char *head,
                                 const Datum *rest) {
    Datum place = *form;
    if (datum_is_pair(rest) && rest->car->span.source == form->span.source)
        place.span.start = MIN(rest->car->span.start, form->span.end);
    return builder_form(builder, &place, head, rest, NULL);
}

// `((name value))`
static const Datum *one_binding(Builder *builder, const Datum *name, const Datum *value) {
    const Datum *binding = builder_form(builder, value, NULL, NULL, name, value, NULL);
    return builder_form(builder, value, NULL, NULL, binding, NULL);
}

const Datum *builder_body(Builder *builder, const Datum *forms) {
    if (datum_is_nil(forms->cdr))
        return forms->car;
    return builder_form(builder, forms->car, "begin", forms, NULL);
}

bool builder_parse_definition(Builder *builder, const Datum *form, Definition *definition) {
    const char *shape = "(define NAME VALUE) or (define (NAME PARAMETER ...) BODY)";
    int64_t length = datum_length(form);
    *definition = (Definition){.form = form};
    if (length < 3 || (!datum_is_pair(datum_at(form, 1)) && length > 3)) {
        builder_malformed(builder, form, shape);
        return false;
    }
    const Datum *target = datum_at(form, 1);
    definition->body = datum_drop(form, 2);
    // (define ((f a) b) body) is (define (f a) (lambda (b) body)).
    for (; datum_is_pair(target) && datum_is_pair(target->car); target = target->car) {
        const Datum *inner =
            builder_form(builder, form, "lambda", definition->body, target->cdr, NULL);
        definition->body = builder_form(builder, form, NULL, NULL, inner, NULL);
    }
    definition->name = datum_is_pair(target) ? target->car : target;
    definition->parameters = datum_is_pair(target) ? target->cdr : NULL;
    if (definition->name->kind != DATUM_SYMBOL)
        builder_malformed(builder, definition->name, "a name to define");
    return definition->name->kind == DATUM_SYMBOL;
}

static bool is_definition(Builder *builder, const Datum *form) {
    const Builtin *head = builder_head(builder, form);
    return head && head->expand == expand_define;
}

const Datum *expand_define(Builder *builder, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    return builder_malformed(builder, form,
                             "an expression; a definition stands at the top level, or in a body "
                             "before its last expression");
}

// (begin (define x a) ... b c)  =>  (letrec ((x a) ...) (seq b c))
const Datum *expand_begin(Builder *builder, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    DatumList bindings = {0};
    DatumList expressions = {0};
    for (const Datum *rest = form->cdr; datum_is_pair(rest); rest = rest->cdr) {
        Definition inner;
        if (!is_definition(builder, rest->car) || datum_is_nil(rest->cdr)) {
            datum_list_add(builder->arena, &expressions, rest->car);
        } else if (builder_parse_definition(builder, rest->car, &inner)) {
            const Datum *value = inner.parameters ? builder_form(builder, inner.form, "lambda",
                                                                 inner.body, inner.parameters, NULL)
                                                  : inner.body->car;
            datum_list_add(builder->arena, &bindings, one_binding(builder, inner.name, value)->car);
        }
    }
    const Datum *body = datum_list_end(builder->arena, &expressions, NULL, form->span);
    body = datum_is_nil(body->cdr) ? body->car : builder_form(builder, form, "seq", body, NULL);
    if (!bindings.first)
        return body;
    return builder_form(builder, form, "letrec", NULL,
                        datum_list_end(builder->arena, &bindings, NULL, form->span), body, NULL);
}

static bool is_arrow(const Datum *datum) {
    return datum_is(datum, "<-") || datum_is(datum, "←");
}

static bool is_binding(const Datum *binding) {
    return datum_length(binding) == 2 && binding->car->kind == DATUM_SYMBOL;
}

// NULL if all is well.
static const Datum *check_bindings(Builder *builder, const Datum *bindings) {
    if (datum_length(bindings) < 0)
        return builder_malformed(builder, bindings, "a list of bindings: ((NAME VALUE) ...)");
    for (; datum_is_pair(bindings); bindings = bindings->cdr)
        if (!is_binding(bindings->car))
            return builder_malformed(builder, bindings->car, "a binding: (NAME VALUE)");
    return NULL;
}

// (let x <- s in e)  =>  (let ((x s)) e), or letrec if x occurs in s
static const Datum *expand_paper_let(Builder *builder, const Datum *form) {
    if (datum_length(form) != 6 || !datum_is(datum_at(form, 4), "in"))
        return builder_malformed(builder, form, "(let NAME <- VALUE in BODY)");
    const Datum *name = datum_at(form, 1);
    const Datum *value = datum_at(form, 3);
    return builder_form(builder, form, datum_mentions(value, name) ? "letrec" : "let",
                        datum_drop(form, 5), one_binding(builder, name, value), NULL);
}

// (let f ((x a) ...) body)  =>  (letrec ((f (lambda (x ...) body))) (f a ...))
static const Datum *expand_named_let(Builder *builder, const Builtin *builtin, const Datum *form) {
    if (datum_length(form) < 4)
        return builder_malformed(builder, form, builtin->detail);
    const Datum *name = datum_at(form, 1);
    const Datum *failed = check_bindings(builder, datum_at(form, 2));
    if (failed)
        return failed;
    DatumList names = {0};
    DatumList values = {0};
    bool values_use_name = false;
    for (const Datum *rest = datum_at(form, 2); datum_is_pair(rest); rest = rest->cdr) {
        datum_list_add(builder->arena, &names, rest->car->car);
        datum_list_add(builder->arena, &values, datum_at(rest->car, 1));
        values_use_name |= datum_mentions(datum_at(rest->car, 1), name);
    }
    const Datum *operands = datum_list_end(builder->arena, &values, NULL, form->span);
    const Datum *parameters = datum_list_end(builder->arena, &names, NULL, form->span);
    const Datum *binding =
        one_binding(builder, name,
                    builder_form(builder, form, "lambda", datum_drop(form, 3), parameters, NULL));
    if (values_use_name) // there it means something outside the let
        return builder_form(builder, form, NULL, operands,
                            builder_form(builder, form, "letrec", NULL, binding, name, NULL), NULL);
    return builder_form(builder, form, "letrec", NULL, binding,
                        builder_form(builder, form, NULL, operands, name, NULL), NULL);
}

const Datum *expand_let(Builder *builder, const Builtin *builtin, const Datum *form) {
    if (datum_at(form, 1)->kind == DATUM_SYMBOL)
        return is_arrow(datum_at(form, 2)) ? expand_paper_let(builder, form)
                                           : expand_named_let(builder, builtin, form);
    if (datum_is_nil(datum_at(form, 1)))
        return builder_body(builder, datum_drop(form, 2));
    return check_bindings(builder, datum_at(form, 1));
}

static bool is_paper_binding(const Datum *binding) {
    return datum_length(binding) == 3 && is_arrow(datum_at(binding, 1));
}

// (letrec (x <- s) ... in e)  =>  (letrec ((x s) ...) e)
const Datum *expand_letrec(Builder *builder, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    const Datum *rest = form->cdr;
    if (datum_is_nil(rest->car))
        return builder_body(builder, rest->cdr);
    if (!is_paper_binding(rest->car))
        return check_bindings(builder, rest->car);
    DatumList bindings = {0};
    for (; datum_is_pair(rest) && is_paper_binding(rest->car); rest = rest->cdr)
        datum_list_add(builder->arena, &bindings,
                       one_binding(builder, rest->car->car, datum_at(rest->car, 2))->car);
    if (datum_length(rest) != 2 || !datum_is(rest->car, "in"))
        return builder_malformed(builder, form, "(letrec (NAME <- VALUE) ... in BODY)");
    return builder_form(builder, form, "letrec", rest->cdr,
                        datum_list_end(builder->arena, &bindings, NULL, form->span), NULL);
}

// (let* (a b ...) body)  =>  (let (a) (let* (b ...) body))
const Datum *expand_let_star(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *bindings = datum_at(form, 1);
    const Datum *body = datum_drop(form, 2);
    if (datum_is_nil(bindings))
        return builder_body(builder, body);
    if (!datum_is_pair(bindings))
        return builder_malformed(builder, form, builtin->detail);
    return builder_form(builder, form, "let", NULL,
                        builder_form(builder, bindings, NULL, NULL, bindings->car, NULL),
                        builder_form(builder, form, "let*", body, bindings->cdr, NULL), NULL);
}

// (cond (test body) more ...)  =>  (if test body (cond more ...))
const Datum *expand_cond(Builder *builder, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    if (datum_is_nil(form->cdr))
        return constant(builder, form, VALUE_VOID);
    const Datum *clause = datum_at(form, 1);
    int64_t length = datum_length(clause);
    if (length < 1 || (length == 1 && datum_is(clause->car, "else")))
        return builder_malformed(builder, clause, "a clause: (TEST BODY)");
    if (datum_is(clause->car, "else"))
        return datum_is_nil(form->cdr->cdr)
                   ? builder_body(builder, clause->cdr)
                   : builder_malformed(builder, datum_at(form, 2), "no clause after else");
    const Datum *more = remainder_of(builder, form, "cond", form->cdr->cdr);
    if (length == 1)
        return builder_form(builder, form, "or", NULL, clause->car, more, NULL);
    if (length != 3 || !datum_is(datum_at(clause, 1), "=>"))
        return builder_form(builder, form, "if", NULL, clause->car,
                            builder_body(builder, clause->cdr), more, NULL);
    const Datum *test = builder_invent(builder, clause->car);
    const Datum *call = builder_form(builder, clause, NULL, NULL, datum_at(clause, 2), test, NULL);
    return builder_form(builder, form, "let", NULL, one_binding(builder, test, clause->car),
                        builder_form(builder, form, "if", NULL, test, call, more, NULL), NULL);
}

// (case key ((a b) body) ...)  =>  (let ((t key)) (cond ((or (eq? t 'a) (eq? t 'b)) body) ...))
const Datum *expand_case(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *key = builder_invent(builder, datum_at(form, 1));
    DatumList clauses = {0};
    for (const Datum *rest = datum_drop(form, 2); datum_is_pair(rest); rest = rest->cdr) {
        const Datum *clause = rest->car;
        if (datum_length(clause) < 2 ||
            (datum_length(clause->car) < 0 && !datum_is(clause->car, "else")))
            return builder_malformed(builder, clause, builtin->detail);
        DatumList tests = {0};
        for (const Datum *data = clause->car; datum_is_pair(data); data = data->cdr) {
            const Datum *quoted = builder_form(builder, data->car, "quote", NULL, data->car, NULL);
            const char *same = datum_is_pair(data->car) ? "equal?" : "eq?";
            datum_list_add(builder->arena, &tests,
                           builder_form(builder, data->car, same, NULL, key, quoted, NULL));
        }
        if (!datum_is(clause->car, "else")) {
            const Datum *any = datum_list_end(builder->arena, &tests, NULL, clause->span);
            clause = builder_form(builder, clause, NULL, clause->cdr,
                                  builder_form(builder, clause->car, "or", any, NULL), NULL);
        }
        datum_list_add(builder->arena, &clauses, clause);
    }
    const Datum *all = datum_list_end(builder->arena, &clauses, NULL, form->span);
    return builder_form(builder, form, "let", NULL, one_binding(builder, key, datum_at(form, 1)),
                        builder_form(builder, form, "cond", all, NULL), NULL);
}

const Datum *expand_when(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *body = builder_body(builder, datum_drop(form, 2));
    const Datum *nothing = constant(builder, form, VALUE_VOID);
    bool when = strcmp(builtin->name, "when") == 0;
    return builder_form(builder, form, "if", NULL, datum_at(form, 1), when ? body : nothing,
                        when ? nothing : body, NULL);
}

// (and a b ...)  =>  (if a (and b ...) #f)
const Datum *expand_and(Builder *builder, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    const Datum *operands = form->cdr;
    if (datum_is_nil(operands))
        return constant(builder, form, VALUE_TRUE);
    if (datum_is_nil(operands->cdr))
        return operands->car;
    return builder_form(builder, form, "if", NULL, operands->car,
                        remainder_of(builder, form, "and", operands->cdr),
                        constant(builder, form, VALUE_FALSE), NULL);
}

// (or a b ...)  =>  (let ((t a)) (if t t (or b ...)))
const Datum *expand_or(Builder *builder, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    const Datum *operands = form->cdr;
    if (datum_is_nil(operands))
        return constant(builder, form, VALUE_FALSE);
    if (datum_is_nil(operands->cdr))
        return operands->car;
    const Datum *first = builder_invent(builder, operands->car);
    const Datum *more = remainder_of(builder, form, "or", operands->cdr);
    return builder_form(builder, form, "let", NULL, one_binding(builder, first, operands->car),
                        builder_form(builder, form, "if", NULL, first, first, more, NULL), NULL);
}

// '(a . b)  =>  (cons 'a 'b)
const Datum *expand_quote(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *quoted = datum_at(form, 1);
    if (datum_is_pair(quoted))
        return builder_form(
            builder, form, "cons", NULL,
            builder_form(builder, quoted->car, builtin->name, NULL, quoted->car, NULL),
            builder_form(builder, quoted->cdr, builtin->name, NULL, quoted->cdr, NULL), NULL);
    Datum *atom = datum_constant(builder->arena, form->span, quoted->value);
    atom->text = quoted->text;
    return atom;
}

static bool is_escape(const Datum *datum, const char *name) {
    return datum_is_pair(datum) && datum_is(datum->car, name) && datum_length(datum) == 2;
}

const Datum *expand_quasiquote(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *quoted = datum_at(form, 1);
    if (is_escape(quoted, "unquote"))
        return datum_at(quoted, 1);
    if (is_escape(quoted, "quasiquote"))
        return builder_malformed(builder, quoted,
                                 "no quasiquote inside another: it is unsupported");
    if (!datum_is_pair(quoted) || !is_escape(quoted->car, "unquote-splicing"))
        return expand_quote(builder, builtin, form);
    return builder_form(builder, form, "append", NULL, datum_at(quoted->car, 1),
                        builder_form(builder, quoted->cdr, "quasiquote", NULL, quoted->cdr, NULL),
                        NULL);
}

const Datum *expand_return(Builder *builder, const Builtin *builtin, const Datum *form) {
    (void)builder, (void)builtin;
    return datum_at(form, 1);
}

// Enough of the length to check a builtin's bounds, so that the remainder of a long form is not
// counted again at each step. A form that was read is counted whole, to find an improper end.
static int64_t operand_count(const Datum *form) {
    enum { ENOUGH = 4 };
    if (!form->car->builtin)
        return datum_length(form->cdr);
    int64_t count = 0;
    for (form = form->cdr; datum_is_pair(form) && count < ENOUGH; form = form->cdr)
        count++;
    return datum_is_pair(form) || datum_is_nil(form) ? count : -1;
}

static const Datum *expand_once(Builder *builder, const Datum *form) {
    const Builtin *builtin = builder_head(builder, form);
    int64_t count = operand_count(form);
    if (builtin && builtin->kind == BUILTIN_FOREIGN_FORM) {
        diagnose(builder->diagnostics, SEVERITY_ERROR, form->car->span, "%s is unsupported: %s",
                 builtin->name, builtin->detail);
        return constant(builder, form, VALUE_VOID);
    }
    if (count < 0)
        return builder_malformed(builder, form, "an expression, not a dotted list");
    if (!builtin)
        return NULL;
    if (count >= builtin->least && count <= builtin->most)
        return builtin->expand ? builtin->expand(builder, builtin, form) : NULL;
    bool is_form = builtin->kind >= BUILTIN_DERIVED && builtin->kind <= BUILTIN_LAMBDA;
    return is_form ? builder_malformed(builder, form, builtin->detail) : NULL;
}

const Datum *builder_expand(Builder *builder, const Datum *form) {
    for (const Datum *next; datum_is_pair(form) && (next = expand_once(builder, form));)
        form = next;
    return form;
}
