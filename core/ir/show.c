#include "core/ir/show.h"

void show_procedure(const Function *function, Text *out) {
    text_format(out, "#<procedure%s%s>", function->name ? ":" : "",
                function->name ? function->name : "");
}

void show_constant(const Program *program, Value constant, Text *out) {
    bool has_text = value_has_tag(constant, TAG_STRING) || value_has_tag(constant, TAG_SYMBOL);
    const Function *function = program_function(program, constant);
    if (function)
        show_procedure(function, out);
    else
        constant_write(constant,
                       has_text ? program->names.strings.items[value_number(constant)].bytes : "",
                       out);
}

void show_variable(const Variable *variable, size_t width, Text *out) {
    datum_write(variable->source, width, out);
}

void show_operand(const Program *program, Operand operand, size_t width, Text *out) {
    size_t start = out->length;
    const Function *function =
        operand.variable ? NULL : program_function(program, operand.constant);
    if (operand.variable) {
        show_variable(operand.variable, width, out);
    } else if (function) {
        text_add(out, function->name);
    } else if (operand.constant == VALUE_NIL) {
        text_add(out, "nil");
    } else {
        text_add(out, value_has_tag(operand.constant, TAG_SYMBOL) ? "'" : "");
        show_constant(program, operand.constant, out);
    }
    text_shorten(out, start, width);
}

const Function *function_outermost(const Function *function) {
    while (function && function->creator)
        function = function->creator->function;
    return function;
}

void show_function(const Function *function, size_t width, Text *out) {
    size_t start = out->length;
    if (function->name) {
        text_add(out, function->name);
    } else if (function->kind == FUNCTION_TOP) {
        text_add(out, "main");
    } else if (function->kind == FUNCTION_LAMBDA) {
        text_add(out, "λ ");
        datum_write(datum_at(function->source, 1), width, out);
    } else {
        datum_write(function->source, width, out);
    }
    text_shorten(out, start, width);
}

static void show_let(const Node *let, size_t width, Text *out) {
    text_add(out, let->recursive ? "letrec " : "let ");
    size_t limit = out->length + width * 4;
    const char *separator = "";
    for (uint32_t i = 0; i < let->binding_count && out->length < limit; i++) {
        const Node *binding = let->bindings[i];
        if (!binding->binds->name && i + 1 < let->binding_count)
            continue; // a temporary shows as part of the binding that it serves
        text_add(out, separator);
        separator = ", ";
        if (binding->binds->name)
            text_format(out, "%s <- ", binding->binds->name);
        datum_write(binding->source, width, out);
    }
}

void show_code(const Node *node, size_t width, Text *out) {
    size_t start = out->length;
    if (node->kind == NODE_LET) {
        show_let(node, width, out);
    } else if (node->kind == NODE_IF || node->kind == NODE_SEQ || node->kind == NODE_RETURN) {
        text_add(out, node->kind == NODE_IF ? "if " : node->kind == NODE_SEQ ? "seq " : "return ");
        show_variable(node->operands[0].variable, width, out);
    } else {
        datum_write(node->source, width, out);
    }
    text_shorten(out, start, width);
}
