#include "core/ir/normal_form_layout.h"

#include "core/ir/show.h"

#include <string.h>

enum { NAME_WIDTH = 40, MAX_INDENT = 40 };

typedef struct {
    const Program *program;
    Text *out;
    VEC(const Function *) inner; // met in the code, and printed after it
} Printer;

static bool is_operator(const Printer *p, const char *name) {
    return language_is_operator(program_language(p->program), name);
}

static void print_name(Printer *p, const char *name, const Origin *origin) {
    if (name) {
        text_format(p->out, is_operator(p, name) ? "(%s)" : "%s", name);
        return;
    }
    text_add(p->out, "‹");
    origin_write(origin, NAME_WIDTH, p->out);
    text_add(p->out, "›");
}

// One that is inside another function.
static void print_inner_name(Printer *p, const Function *function) {
    if (function->name && function->has_equations)
        text_format(p->out, "‹%s›", function->name);
    else
        print_name(p, NULL, function->origin);
}

static void print_operand(Printer *p, Operand operand) {
    if (operand.variable && variable_is_numbered(operand.variable)) {
        show_variable(operand.variable, NAME_WIDTH, p->out);
        return;
    }
    if (operand.variable && !operand.variable->name && operand.variable->use_count == 0) {
        text_add(p->out, "_");
        return;
    }
    if (operand.variable) {
        print_name(p, operand.variable->name, operand.variable->origin);
        return;
    }
    Text constant = {0};
    show_constant(p->program, operand.constant, CONSTANT_PRINTED, &constant);
    text_format(p->out, *constant.bytes == '-' ? "(%s)" : "%s", constant.bytes);
    text_free(&constant);
}

static void print_operands(Printer *p, const Operand *operands, size_t count, const char *first,
                           const char *between) {
    for (size_t i = 0; i < count; i++) {
        text_add(p->out, i == 0 ? first : between);
        print_operand(p, operands[i]);
    }
}

static void print_call(Printer *p, const char *name, const Operand *operands, size_t count) {
    if (count == 2 && is_operator(p, name)) {
        print_operand(p, operands[0]);
        text_format(p->out, " %s ", name);
        print_operand(p, operands[1]);
    } else {
        print_name(p, name, NULL);
        print_operands(p, operands, count, " ", " ");
    }
}

// `constructor` is VALUE_SOME_PAIR for a cell of a list.
static void print_structure(Printer *p, Value constructor, const Operand *fields, size_t count) {
    const RecordType *type =
        constructor == VALUE_SOME_PAIR ? NULL : module_record(p->program->module, constructor);
    if (type && !*type->before_first) {
        print_operands(p, fields, count, "(", ", ");
        text_add_char(p->out, ')');
    } else {
        print_call(p, type ? type->name : ":", fields, count);
    }
}

static void print_simple(Printer *p, const Node *node) {
    const Module *module = p->program->module;
    const Operand *operands = node->operands;
    uint32_t count = node->operand_count;
    if (node->callee && node->callee->creator) {
        print_inner_name(p, node->callee);
        print_operands(p, operands, node->kind == NODE_CALL ? count : 0, " ", " ");
        VEC_PUSH(p->inner, node->callee);
    } else if (node_makes_data(node)) {
        print_structure(p, operands[0].constant, operands + 1, count - 1);
    } else if (node->kind == NODE_CONS) {
        print_structure(p, VALUE_SOME_PAIR, operands, count);
    } else if (node->kind == NODE_CONST || node->kind == NODE_RETURN || node->kind == NODE_APPLY) {
        print_operands(p, operands, count, "", " ");
    } else if (node->kind == NODE_FAIL) {
        origin_write(node->origin, NAME_WIDTH, p->out);
    } else {
        print_call(p,
                   node->callee               ? node->callee->name
                   : node->kind == NODE_ERROR ? "error"
                   : node->field
                       ? module->fields.items[module_field_index(module, node->record, node->field)]
                       : module->language->operator_name(node),
                   operands, count);
    }
}

static void new_line(Printer *p, size_t indent) {
    text_add_char(p->out, '\n');
    text_repeat(p->out, " ", MIN(indent, MAX_INDENT));
}

static void print_binding(Printer *p, const Node *binding) {
    print_name(p, binding->binds->name, binding->binds->origin);
    text_add(p->out, " = ");
    print_simple(p, binding);
}

static void print_let(Printer *p, const Node *let, size_t indent) {
    text_add(p->out, "let ");
    for (uint32_t i = 0; i < let->binding_count; i++) {
        if (i > 0)
            new_line(p, indent + strlen("let "));
        print_binding(p, let->bindings[i]);
    }
    text_add(p->out, " in");
}

static void print_pattern(Printer *p, const Node *test) {
    const Node *let = node_unpacking(test);
    if (!let) {
        print_operand(p, (Operand){.constant = test->pattern});
        return;
    }
    Operand *fields = NEW(Operand, let->binding_count);
    for (uint32_t i = 0; i < let->binding_count; i++)
        fields[i].variable = let->bindings[i]->binds;
    print_structure(p, test->pattern, fields, let->binding_count);
    free(fields);
}

typedef struct {
    const Node *node;
    size_t indent;
    const char *before; // a line of its own, further out: `else`, or a case's last alternative
} Line;

typedef VEC(Line) Lines;

static bool is_further_alternative(const Node *node) {
    const Node *before = node->parent;
    return node->pattern && before && before->pattern && before->otherwise == node &&
           before->operands[0].variable == node->operands[0].variable;
}

// Prints the node's own lines, and leaves those that follow it in `todo`.
static void print_line(Printer *p, Line line, Lines *todo) {
    const Node *node = line.node, *body = node->body;
    size_t inside = line.indent;
    if (node->kind == NODE_LET) {
        print_let(p, node, line.indent);
    } else if (node->pattern) {
        if (!is_further_alternative(node)) {
            print_operands(p, node->operands, 1, "case ", "");
            text_add(p->out, " of");
            inside += 2;
            new_line(p, inside);
        }
        print_pattern(p, node);
        text_add(p->out, " ->");
        body = node_unpacking(node) ? body->body : body;
        inside += 2;
    } else if (node->kind == NODE_IF) {
        print_operands(p, node->operands, 1, "if ", "");
        text_add(p->out, " then");
        inside += 2;
    } else if (node->kind == NODE_SEQ) {
        print_operand(p, node->operands[0]);
        text_add(p->out, " `seq`");
    } else {
        print_simple(p, node);
    }
    if (node->otherwise && is_further_alternative(node->otherwise))
        VEC_PUSH(*todo, (Line){node->otherwise, inside - 2, NULL});
    else if (node->otherwise)
        VEC_PUSH(*todo, (Line){node->otherwise, inside, node->pattern ? "_ ->" : "else"});
    if (body)
        VEC_PUSH(*todo, (Line){body, inside, NULL});
}

static void print_function(Printer *p, const Function *function) {
    if (function->creator)
        print_inner_name(p, function);
    else if (function->name)
        print_name(p, function->name, function->origin);
    else
        text_add(p->out, "‹main›");
    for (uint32_t i = 0; i < function->arity + function->capture_count; i++) {
        text_add(p->out, i == function->arity ? " =  -- captures " : " ");
        print_operand(p, (Operand){.variable = function->variables[i]});
    }
    text_add(p->out, function->capture_count == 0 ? " =" : "");
    Lines todo = {0};
    VEC_PUSH(todo, (Line){function->body, 2, NULL});
    while (todo.count > 0) {
        Line line = VEC_POP(todo);
        if (line.before) {
            new_line(p, line.indent - 2);
            text_add(p->out, line.before);
        }
        new_line(p, line.indent);
        print_line(p, line, &todo);
    }
    text_add_char(p->out, '\n');
    free(todo.items);
}

static void print_inner_functions(Printer *p) {
    for (size_t i = 0; i < p->inner.count; i++)
        print_function(p, p->inner.items[i]);
    free(p->inner.items);
}

void layout_function(const Program *program, const Function *function, Text *out) {
    Printer p = {.program = program, .out = out};
    print_function(&p, function);
    print_inner_functions(&p);
}

void layout_values(const Program *program, uint32_t first, uint32_t last, Text *out) {
    Printer p = {.program = program, .out = out};
    for (uint32_t slot = first; slot <= last; slot++) {
        print_binding(&p, program->globals.items[slot]->binding);
        text_add_char(out, '\n');
    }
    print_inner_functions(&p);
}
