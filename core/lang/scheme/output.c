// Top-level expressions, and what each prints.
//
// A lazy program that prints only at the top level has no effects. Its calls of `display` and the
// like are taken apart here, into expressions for the machine's printer, and each can run on a heap
// of its own. In any other program they are the library's functions, and the module gets a `whole`.
#include "core/lang/scheme/translator.h"

#include <string.h>

static bool has_effects(const Translator *t) {
    return t->module->is_strict || t->assumed.has_effects;
}

static bool calls(Translator *t, const Datum *form, const char *name) {
    return datum_starts_with(form, name) && scheme_is_predefined(t, form->car);
}

// A record is written in one step, and an effect should not come in the middle of a value. So a
// lazy value that may have either is evaluated first.
static void add_top(Translator *t, const Datum *expression, bool displays, bool newline) {
    Definition *function = scheme_new_function(t, FUNCTION_TOP, expression);
    // Lazy Racket's `!!` of a name is how a cyclic list is shown, with labels.
    if (t->dialect.kind == DIALECT_LAZY && !has_effects(t) && calls(t, expression, "!!") &&
        datum_length(expression) == 2 && datum_at(expression, 1)->kind == DATUM_SYMBOL) {
        expression = scheme_form(t, expression, displays ? "%displayed" : "%written", NULL,
                                 expression, NULL);
        displays = true;
    }
    bool is_forced = !t->module->is_strict && (t->assumed.has_effects || t->assumed.has_records);
    scheme_begin_function(t, function, NULL,
                          is_forced
                              ? scheme_form(t, expression, "%deep-result", NULL, expression, NULL)
                              : expression);
    bool is_text = datum_is_string(expression) && displays;
    VEC_PUSH(t->module->contents, function);
    VEC_PUSH(t->module->tops,
             (ModuleTop){function, expression->span.source, displays, newline, .is_text = is_text});
}

// `display`, `write` and their relatives print when they are a top-level expression.
static bool add_output(Translator *t, const Datum *form) {
    static const struct {
        const char *name;
        bool displays;
        bool newline;
    } printers[] = {{"display", true, false}, {"displayln", true, true}, {"write", false, false},
                    {"writeln", false, true}, {"print", false, false},   {"println", false, true}};
    // In Racket, the last two quote what they print.
    for (size_t i = 0; i < COUNT_OF(printers) - (t->dialect.kind == DIALECT_PAPER ? 0 : 2); i++) {
        if (calls(t, form, printers[i].name) && datum_length(form) == 2) {
            add_top(t, datum_at(form, 1), printers[i].displays, printers[i].newline);
            return true;
        }
    }
    return false;
}

// (for-each displayln xs) prints the elements of (map identity xs) one by one, and
// (for-each (lambda (x) (displayln e)) xs) those of (map (lambda (x) e) xs).
static bool add_each(Translator *t, const Datum *form) {
    if (!calls(t, form, "for-each") || datum_length(form) != 3)
        return false;
    const Datum *printer = datum_at(form, 1);
    const Datum *function = scheme_builtin(t, printer, "identity");
    const Builtin *head = scheme_head(t, printer);
    if (head && head->expand == expand_lambda && datum_length(printer) == 3 &&
        datum_length(datum_at(printer, 2)) == 2) {
        const Datum *body = datum_at(printer, 2);
        function = scheme_form(t, printer, "lambda", body->cdr, datum_at(printer, 1), NULL);
        printer = body->car;
    }
    const Datum *elements = scheme_form(t, form, "map", datum_drop(form, 2), function, NULL);
    const Datum *output = scheme_form(t, form, NULL, NULL, printer, elements, NULL);
    if (!add_output(t, output))
        return false;
    ModuleTop *top = &VEC_LAST(t->module->tops);
    top->after_each = top->newline ? "\n" : "";
    top->newline = false;
    return true;
}

static bool add_text(Translator *t, const Datum *form) {
    int64_t length = datum_length(form);
    if (calls(t, form, "newline") && length == 1) {
        add_top(t, datum_named(t->arena, &t->module->names, TAG_STRING, form, "", 0), true, true);
        return true;
    }
    if (!calls(t, form, "printf") || length < 2 || !datum_is_string(datum_at(form, 1)))
        return false;
    const Datum *pieces = scheme_format(t, datum_at(form, 1), datum_drop(form, 2));
    if (!pieces || (t->dialect.kind != DIALECT_PAPER && (strstr(datum_at(form, 1)->text, "~v") ||
                                                         strstr(datum_at(form, 1)->text, "~e"))))
        return false;
    for (; datum_is_pair(pieces); pieces = pieces->cdr)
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
    if (datum_length(form) < 1 || !scheme_is_predefined(t, form->car) ||
        mentions_any(form->car, parameters))
        return false;
    if (datum_starts_with(form, "for-each"))
        return datum_length(form) == 3 && !mentions_any(datum_at(form, 1), parameters);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (datum_starts_with(form, names[i]))
            return true;
    return false;
}

bool scheme_only_prints(Translator *t, const Declaration *declaration) {
    if (has_effects(t) || !declaration->parameters || declaration->has_rest)
        return false;
    for (const Datum *rest = declaration->body; datum_is_pair(rest); rest = rest->cdr)
        if (!is_output(t, rest->car, declaration->parameters))
            return false;
    return true;
}

// Lazy Racket evaluates only the outside of a top-level value, and a name not at all.
static void add_value(Translator *t, const Datum *form) {
    add_top(t, form, false, true);
    ModuleTop *top = &VEC_LAST(t->module->tops);
    top->hides_void = t->dialect.kind != DIALECT_PAPER || has_effects(t);
    top->starts_line = t->dialect.kind == DIALECT_PAPER || t->dialect.is_mit;
    top->is_text =
        calls(t, form, "newline") ||
        ((calls(t, form, "display") || calls(t, form, "displayln") || calls(t, form, "printf")) &&
         datum_length(form) == 2 && datum_is_string(datum_at(form, 1)));
    if (t->dialect.kind != DIALECT_LAZY)
        return;
    top->may_be_endless =
        !calls(t, form, "!!") && !calls(t, form, "!list") && !calls(t, form, "!!list");
    top->may_fail = form->kind == DATUM_SYMBOL && scheme_resolve(t, form).declaration;
}

static void add_printed(Translator *t, const Datum *form) {
    if (!add_output(t, form) && !add_each(t, form) && !add_text(t, form))
        add_value(t, form);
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
    const Declaration *callee = scheme_resolve(t, call->car).declaration;
    if (!callee || callee != scheme_name(t, call->car)->own || !scheme_only_prints(t, callee) ||
        datum_length(call->cdr) != callee->required)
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

// The whole.

static Expression *new_expression(Translator *t, ExpressionKind kind, const Origin *origin,
                                  uint32_t operands) {
    Expression *expression = ARENA_NEW(t->arena, Expression, 1);
    *expression = (Expression){kind,
                               NODE_CALL,
                               .operand_count = operands,
                               .origin = origin,
                               .operands = ARENA_NEW(t->arena, const Expression *, operands),
                               .constant = VALUE_VOID};
    return expression;
}

// Returns the place for what the step forces.
static const Expression **add_step(Translator *t, const Origin *origin) {
    Expression *seq = new_expression(t, EXPRESSION_SEQ, origin, 1);
    *t->whole_end = seq;
    t->whole_end = &seq->body;
    return &seq->operands[0];
}

void scheme_begin_whole(Translator *t) {
    if (!has_effects(t) || t->items.count == 0)
        return;
    Definition *whole = ARENA_NEW(t->arena, Definition, 1);
    *whole = (Definition){.kind = FUNCTION_TOP, .origin = scheme_origin(t, t->items.items[0].form)};
    t->module->whole = (ModuleTop){.definition = whole, .hides_void = true};
    t->whole_end = &whole->body;
}

void scheme_add_to_whole(Translator *t, const Declaration *value) {
    Expression *name = new_expression(t, EXPRESSION_TOP_LEVEL, value->definition->origin, 0);
    name->definition = value->definition;
    *add_step(t, name->origin) = name;
}

void scheme_end_whole(Translator *t) {
    if (t->whole_end)
        *t->whole_end =
            new_expression(t, EXPRESSION_CONSTANT, t->module->whole.definition->origin, 0);
}

// (%result (top)), or for a name in Lazy Racket (%name-result 'x x).
static void add_result(Translator *t, const Datum *form, const ModuleTop *top) {
    const Origin *origin = top->definition->origin;
    if (top->may_fail) {
        const Datum *name = scheme_form(t, form, "quote", NULL, form, NULL);
        const Datum *call = scheme_form(t, form, "%name-result", NULL, name, form, NULL);
        const Expression **hole = add_step(t, origin);
        VEC_PUSH(t->tasks, (Task){.datum = call, .hole = hole});
        return;
    }
    Expression *value = new_expression(t, EXPRESSION_OPERATION, origin, 0);
    Expression *result = new_expression(t, EXPRESSION_OPERATION, origin, 1);
    const char *printer = top->starts_line ? "%result-on-new-line" : "%result";
    value->definition = top->definition;
    result->definition = scheme_definition(t, scheme_name_spelled(t, printer)->prelude, form);
    result->operands[0] = value;
    *add_step(t, origin) = result;
}

void scheme_add_expression(Translator *t, const Datum *form) {
    if (has_effects(t)) {
        add_value(t, form);
        add_result(t, form, &VEC_LAST(t->module->tops));
    } else if (!add_printing_call(t, form)) {
        add_printed(t, form);
    }
}
