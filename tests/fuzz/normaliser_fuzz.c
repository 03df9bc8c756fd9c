// Any text gives an error, or a program that keeps the promises of program.h and can be shown.
#include "core/ir/show.h"
#include "core/machine/code.h"
#include "tests/fuzz/target.h"

enum { WIDTH = 40 };

static void check_node(const Program *program, const Node *node, Text *shown) {
    REQUIRE(node->id <= node->last && node->last < program->nodes.count);
    REQUIRE(!node->parent || (node->parent->id < node->id && node->last <= node->parent->last));
    for (uint32_t i = 0; i < node->operand_count; i++) {
        const Variable *variable = node->operands[i].variable;
        if (variable && variable->function) {
            REQUIRE(variable->function == node->function);
            REQUIRE(variable->slot < program->max_slots);
            REQUIRE(variable_is_free(variable, node));
        }
        show_operand(program, node->operands[i], WIDTH, shown);
    }
    if (node->kind == NODE_CALL)
        REQUIRE(node->operand_count == node->callee->arity + node->callee->capture_count);
    show_code(node, WIDTH, shown);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Program *program = build_input(data, size);
    if (!program)
        return 0;
    Text shown = {0};
    for (size_t i = 0; i < program->nodes.count; i++)
        check_node(program, program->nodes.items[i], &shown);
    for (size_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        show_function(function, WIDTH, &shown);
        if (function->kind == FUNCTION_TOP || function->kind == FUNCTION_DEFINED)
            show_normal_form(program, function, &shown);
    }
    for (size_t i = 0; i < program->globals.count; i++)
        if (program->globals.items[i]->name)
            show_normal_form_of_value(program, program->globals.items[i], &shown);
    require_utf8(shown.bytes, shown.length);
    text_free(&shown);
    code_free(code_new(program));
    program_free(program);
    return 0;
}
