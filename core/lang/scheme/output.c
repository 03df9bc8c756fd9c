// Top-level expressions, and what each prints. Evaluation has no effects, so `display` and its
// relatives are taken apart here, into expressions for the machine's printer.
#include "core/lang/scheme/translator.h"

static void add_top(Translator *t, const Datum *expression, bool displays, bool newline) {
    Definition *function = scheme_new_function(t, FUNCTION_TOP, expression);
    scheme_begin_function(t, function, NULL, expression);
    bool is_text = datum_is_string(expression) && displays;
    VEC_PUSH(t->module->contents, function);
    VEC_PUSH(t->module->tops,
             (ModuleTop){function, expression->span.source, displays, newline, is_text, NULL});
}

// `display`, `write` and their relatives print when they are a top-level expression.
static bool add_output(Translator *t, const Datum *form) {
    static const struct {
        const char *name;
        bool displays;
        bool newline;
    } printers[] = {{"display", true, false}, {"displayln", true, true}, {"write", false, false},
                    {"writeln", false, true}, {"print", false, false},   {"println", false, true}};
    for (size_t i = 0; i < COUNT_OF(printers); i++) {
        if (datum_starts_with(form, printers[i].name) && datum_length(form) == 2) {
            add_top(t, datum_at(form, 1), printers[i].displays, printers[i].newline);
            return true;
        }
    }
    return false;
}

// (for-each displayln xs) prints the elements of (map identity xs) one by one, and
// (for-each (lambda (x) (displayln e)) xs) those of (map (lambda (x) e) xs).
static bool add_each(Translator *t, const Datum *form) {
    if (!datum_starts_with(form, "for-each") || datum_length(form) != 3)
        return false;
    const Datum *printer = datum_at(form, 1);
    const Datum *function = scheme_builtin(t, printer, "identity");
    const Builtin *head = scheme_head(t, printer);
    if (head && head->kind == BUILTIN_LAMBDA && datum_length(printer) == 3 &&
        datum_length(datum_at(printer, 2)) == 2) {
        const Datum *body = datum_at(printer, 2);
        function = scheme_form(t, printer, "lambda", body->cdr, datum_at(printer, 1), NULL);
        printer = body->car;
    }
    const Datum *elements = scheme_form(t, form, "map", datum_drop(form, 2), function, NULL);
    const Datum *output = scheme_form(t, form, NULL, NULL, printer, elements, NULL);
    if (!scheme_head(t, output) || !add_output(t, output))
        return false;
    ModuleTop *top = &VEC_LAST(t->module->tops);
    top->after_each = top->newline ? "\n" : "";
    top->newline = false;
    return true;
}

static bool add_text(Translator *t, const Datum *form) {
    int64_t length = datum_length(form);
    if (datum_starts_with(form, "newline") && length == 1) {
        add_top(t, datum_named(t->arena, &t->module->names, TAG_STRING, form, "", 0), true, true);
        return true;
    }
    if (!datum_starts_with(form, "printf") || length < 2 || !datum_is_string(datum_at(form, 1)))
        return false;
    const Datum *pieces = scheme_format(t, datum_at(form, 1), datum_drop(form, 2));
    if (!pieces)
        scheme_malformed(t, form, "one operand for each ~a or ~s, and besides only ~n or ~~");
    for (; pieces && datum_is_pair(pieces); pieces = pieces->cdr)
        add_output(t, pieces->car);
    return true;
}

static bool mentions_any(const Datum *datum, const Datum *names) {
    for (; datum_is_pair(names); names = names->cdr)
        if (names->car->kind != DATUM_SYMBOL || datum_mentions(datum, names->car))
            return true;
    return false;
}

// Whether this prints, and would mean the same at the top level once its operands are bound.
static bool is_output(Translator *t, const Datum *form, const Datum *parameters) {
    static const char *const names[] = {"display", "displayln", "write",  "writeln", "print",
                                        "println", "newline",   "printf", "for-each"};
    if (datum_length(form) < 1 || !scheme_head(t, form) || mentions_any(form->car, parameters))
        return false;
    if (datum_starts_with(form, "for-each"))
        return datum_length(form) == 3 && !mentions_any(datum_at(form, 1), parameters);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (datum_starts_with(form, names[i]))
            return true;
    return false;
}

static bool only_prints(Translator *t, const Declaration *declaration) {
    if (!declaration->parameters || declaration->has_rest)
        return false;
    for (const Datum *rest = declaration->body; datum_is_pair(rest); rest = rest->cdr)
        if (!is_output(t, rest->car, declaration->parameters))
            return false;
    return true;
}

const Datum *scheme_definition_body(Translator *t, const Declaration *declaration) {
    static const char why[] = "a function that prints can only be called as a top-level expression";
    if (!only_prints(t, declaration))
        return scheme_body(t, declaration->body);
    const Datum *first = declaration->body->car;
    const Datum *message =
        datum_named(t->arena, &t->module->names, TAG_STRING, first, why, sizeof why - 1);
    return scheme_form(t, first, "error", NULL, message, NULL);
}

static void add_printed(Translator *t, const Datum *form) {
    if (!scheme_head(t, form) || !(add_output(t, form) || add_each(t, form) || add_text(t, form)))
        add_top(t, form, false, true);
}

// (displayln e)  =>  (displayln (let BINDINGS e))
static const Datum *bind_operands(Translator *t, const Datum *form, const Datum *bindings) {
    DatumList operands = {0};
    for (const Datum *rest = form->cdr; datum_is_pair(rest); rest = rest->cdr) {
        const Datum *operand = rest->car;
        bool is_printer = rest == form->cdr && datum_starts_with(form, "for-each");
        if (!is_printer && !datum_is_string(operand))
            operand = scheme_form(t, operand, "let", NULL, bindings, operand, NULL);
        datum_list_add(t->arena, &operands, operand);
    }
    return scheme_form(t, form, NULL, datum_list_end(t->arena, &operands, NULL, form), form->car,
                       NULL);
}

// A call of a function that only prints stands for the forms of its body.
static bool add_printing_call(Translator *t, const Datum *call) {
    if (!datum_is_pair(call) || call->car->kind != DATUM_SYMBOL)
        return false;
    const Declaration *callee = scheme_name(t, call->car)->own;
    if (!callee || !only_prints(t, callee) || datum_length(call->cdr) != callee->required)
        return false;
    DatumList list = {0};
    const Datum *name = callee->parameters;
    for (const Datum *rest = call->cdr; datum_is_pair(rest); rest = rest->cdr, name = name->cdr)
        datum_list_add(t->arena, &list,
                       scheme_form(t, rest->car, NULL, NULL, name->car, rest->car, NULL));
    const Datum *bindings = datum_list_end(t->arena, &list, NULL, call);
    size_t first = t->module->tops.count;
    for (const Datum *rest = callee->body; datum_is_pair(rest); rest = rest->cdr)
        add_printed(t, bind_operands(t, rest->car, bindings));
    for (size_t i = first; i < t->module->tops.count; i++)
        t->module->tops.items[i].source = call->span.source;
    return true;
}

void scheme_add_expression(Translator *t, const Datum *form) {
    bool about_modules = datum_starts_with(form, "require") || datum_starts_with(form, "provide");
    if (about_modules && !scheme_resolve(t, form->car).declaration)
        return;
    if (!add_printing_call(t, form))
        add_printed(t, form);
}
