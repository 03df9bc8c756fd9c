// Top-level expressions, and what each prints. Evaluation has no effects, so `display` and its
// relatives are taken apart here, into expressions for the machine's printer.
#include "core/lang/scheme/builder.h"

static void add_top(Builder *builder, const Datum *expression, PrintStyle style, bool newline) {
    const Function *function =
        builder_function(builder, FUNCTION_TOP, expression, NULL, expression);
    bool is_text = datum_is_string(expression) && style == STYLE_DISPLAY;
    VEC_PUSH(builder->program->tops,
             (Top){function, expression->span.source, style, newline, is_text, NULL});
}

// `display`, `write` and their relatives print when they are a top-level expression.
static bool add_output(Builder *builder, const Datum *form) {
    static const struct {
        const char *name;
        PrintStyle style;
        bool newline;
    } printers[] = {{"display", STYLE_DISPLAY, false}, {"displayln", STYLE_DISPLAY, true},
                    {"write", STYLE_WRITE, false},     {"writeln", STYLE_WRITE, true},
                    {"print", STYLE_WRITE, false},     {"println", STYLE_WRITE, true}};
    for (size_t i = 0; i < COUNT_OF(printers); i++) {
        if (datum_starts_with(form, printers[i].name) && datum_length(form) == 2) {
            add_top(builder, datum_at(form, 1), printers[i].style, printers[i].newline);
            return true;
        }
    }
    return false;
}

// (for-each displayln xs) prints the elements of (map identity xs) one by one, and
// (for-each (lambda (x) (displayln e)) xs) those of (map (lambda (x) e) xs).
static bool add_each(Builder *builder, const Datum *form) {
    if (!datum_starts_with(form, "for-each") || datum_length(form) != 3)
        return false;
    const Datum *printer = datum_at(form, 1);
    const Datum *function = builder_builtin(builder, printer->span, "identity");
    const Builtin *head = builder_head(builder, printer);
    if (head && head->kind == BUILTIN_LAMBDA && datum_length(printer) == 3 &&
        datum_length(datum_at(printer, 2)) == 2) {
        const Datum *body = datum_at(printer, 2);
        function = builder_form(builder, printer, "lambda", body->cdr, datum_at(printer, 1), NULL);
        printer = body->car;
    }
    const Datum *elements = builder_form(builder, form, "map", datum_drop(form, 2), function, NULL);
    const Datum *output = builder_form(builder, form, NULL, NULL, printer, elements, NULL);
    if (!builder_head(builder, output) || !add_output(builder, output))
        return false;
    Top *top = &VEC_LAST(builder->program->tops);
    top->after_each = top->newline ? "\n" : "";
    top->newline = false;
    return true;
}

static bool add_text(Builder *builder, const Datum *form) {
    int64_t length = datum_length(form);
    if (datum_starts_with(form, "newline") && length == 1) {
        add_top(
            builder,
            datum_named(builder->arena, &builder->program->names, TAG_STRING, form->span, "", 0),
            STYLE_DISPLAY, true);
        return true;
    }
    if (!datum_starts_with(form, "printf") || length < 2 || !datum_is_string(datum_at(form, 1)))
        return false;
    const Datum *pieces = builder_format(builder, datum_at(form, 1), datum_drop(form, 2));
    if (!pieces)
        builder_malformed(builder, form,
                          "one operand for each ~a or ~s, and besides only ~n or ~~");
    for (; pieces && datum_is_pair(pieces); pieces = pieces->cdr)
        add_output(builder, pieces->car);
    return true;
}

static bool mentions_any(const Datum *datum, const Datum *names) {
    for (; datum_is_pair(names); names = names->cdr)
        if (names->car->kind != DATUM_SYMBOL || datum_mentions(datum, names->car))
            return true;
    return false;
}

// Whether this prints, and would mean the same at the top level once its operands are bound.
static bool is_output(Builder *builder, const Datum *form, const Datum *parameters) {
    static const char *const names[] = {"display", "displayln", "write",  "writeln", "print",
                                        "println", "newline",   "printf", "for-each"};
    if (datum_length(form) < 1 || !builder_head(builder, form) ||
        mentions_any(form->car, parameters))
        return false;
    if (datum_starts_with(form, "for-each"))
        return datum_length(form) == 3 && !mentions_any(datum_at(form, 1), parameters);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (datum_starts_with(form, names[i]))
            return true;
    return false;
}

static bool only_prints(Builder *builder, const Definition *definition) {
    if (!definition->parameters || definition->has_rest)
        return false;
    for (const Datum *rest = definition->body; datum_is_pair(rest); rest = rest->cdr)
        if (!is_output(builder, rest->car, definition->parameters))
            return false;
    return true;
}

const Datum *definition_body(Builder *builder, const Definition *definition) {
    static const char why[] = "a function that prints can only be called as a top-level expression";
    if (!only_prints(builder, definition))
        return builder_body(builder, definition->body);
    const Datum *first = definition->body->car;
    const Datum *message = datum_named(builder->arena, &builder->program->names, TAG_STRING,
                                       first->span, why, sizeof why - 1);
    return builder_form(builder, first, "error", NULL, message, NULL);
}

static void add_printed(Builder *builder, const Datum *form) {
    if (!builder_head(builder, form) ||
        !(add_output(builder, form) || add_each(builder, form) || add_text(builder, form)))
        add_top(builder, form, STYLE_WRITE, true);
}

// (displayln e)  =>  (displayln (let BINDINGS e))
static const Datum *bind_operands(Builder *builder, const Datum *form, const Datum *bindings) {
    DatumList operands = {0};
    for (const Datum *rest = form->cdr; datum_is_pair(rest); rest = rest->cdr) {
        const Datum *operand = rest->car;
        bool is_printer = rest == form->cdr && datum_starts_with(form, "for-each");
        if (!is_printer && !datum_is_string(operand))
            operand = builder_form(builder, operand, "let", NULL, bindings, operand, NULL);
        datum_list_add(builder->arena, &operands, operand);
    }
    return builder_form(builder, form, NULL,
                        datum_list_end(builder->arena, &operands, NULL, form->span), form->car,
                        NULL);
}

// A call of a function that only prints stands for the forms of its body.
static bool add_printing_call(Builder *builder, const Datum *call) {
    if (!datum_is_pair(call) || call->car->kind != DATUM_SYMBOL)
        return false;
    const Definition *callee = builder_name(builder, call->car)->own;
    if (!callee || !only_prints(builder, callee) || datum_length(call->cdr) != callee->required)
        return false;
    DatumList list = {0};
    const Datum *name = callee->parameters;
    for (const Datum *rest = call->cdr; datum_is_pair(rest); rest = rest->cdr, name = name->cdr)
        datum_list_add(builder->arena, &list,
                       builder_form(builder, rest->car, NULL, NULL, name->car, rest->car, NULL));
    const Datum *bindings = datum_list_end(builder->arena, &list, NULL, call->span);
    size_t first = builder->program->tops.count;
    for (const Datum *rest = callee->body; datum_is_pair(rest); rest = rest->cdr)
        add_printed(builder, bind_operands(builder, rest->car, bindings));
    for (size_t i = first; i < builder->program->tops.count; i++)
        builder->program->tops.items[i].origin = call->span.source;
    return true;
}

void builder_add_expression(Builder *builder, const Datum *form) {
    bool about_modules = datum_starts_with(form, "require") || datum_starts_with(form, "provide");
    if (about_modules && !builder_resolve(builder, form->car).definition)
        return;
    if (!add_printing_call(builder, form))
        add_printed(builder, form);
}
