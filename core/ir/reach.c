#include "core/ir/reach.h"

#include <string.h>

void reach_init(Reach *reach, const Program *program) {
    *reach = (Reach){.program = program,
                     .walk = 1,
                     .seen = NEW(uint32_t, program->nodes.count),
                     .global_seen = NEW(uint32_t, program->globals.count)};
}

void reach_free(Reach *reach) {
    free(reach->seen);
    free(reach->global_seen);
    free(reach->todo.items);
    free(reach->found.items);
}

void reach_restart(Reach *reach) {
    reach->found.count = 0;
    if (++reach->walk == 0) {
        memset(reach->seen, 0, reach->program->nodes.count * sizeof *reach->seen);
        memset(reach->global_seen, 0, reach->program->globals.count * sizeof *reach->global_seen);
        reach->walk = 1;
    }
}

static void add_family(Reach *reach, const Function *function) {
    for (; function; function = function->next_arity)
        if (!reach_saw(reach, function->body))
            VEC_PUSH(reach->todo, function->body);
}

static void visit(Reach *reach, const Node *node) {
    reach->seen[node->id] = reach->walk;
    if (node->callee && !reach_saw(reach, node->callee->body))
        VEC_PUSH(reach->todo, node->callee->body);
    for (uint32_t i = 0; i < node->operand_count; i++) {
        const Variable *variable = node->operands[i].variable;
        if (!variable) {
            add_family(reach, program_function(reach->program, node->operands[i].constant));
        } else if (!variable->function && reach->global_seen[variable->slot] != reach->walk) {
            reach->global_seen[variable->slot] = reach->walk;
            VEC_PUSH(reach->found, variable);
        }
    }
}

static void walk(Reach *reach) {
    while (reach->todo.count > 0) {
        const Node *code = VEC_POP(reach->todo);
        for (uint32_t id = code->id; id <= code->last; id++) {
            const Node *node = reach->program->nodes.items[id];
            if (reach_saw(reach, node))
                id = node->last;
            else
                visit(reach, node);
        }
    }
}

void reach_code(Reach *reach, const Node *code) {
    if (reach_saw(reach, code))
        return;
    VEC_PUSH(reach->todo, code);
    walk(reach);
}

void reach_function(Reach *reach, const Function *function) {
    add_family(reach, function);
    walk(reach);
}

void reach_everything(Reach *reach, const Function *entry) {
    reach_code(reach, entry->body);
    while (reach->found.count > 0)
        reach_code(reach, VEC_POP(reach->found)->binding);
}
