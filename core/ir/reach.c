#include "core/ir/reach.h"

#include <string.h>

// In a set of mentions, the keys are the slots of the top-level values, followed by the functions.
static uint32_t function_key(const Program *program, const Function *function) {
    return (uint32_t)program->globals.count + function->id;
}

static void add_set(Program *program, Node *node, Trie set) {
    node->mentions = trie_merge(&program->mentions, set, node->mentions, (TrieMerger){0});
}

static void add_key(Program *program, Node *node, uint32_t key) {
    uint64_t unused;
    if (!trie_find(&program->mentions, node->mentions, key, &unused))
        add_set(program, node, trie_of(&program->mentions, key, 0));
}

// A node's parts have higher numbers than it has, so their sets are ready before its own.
void reach_prepare(Program *program) {

    for (size_t id = program->nodes.count; id-- > 0;) {
        Node *node = program->nodes.items[id];
        node->mentions = node->body ? node->body->mentions : TRIE_EMPTY;
        if (node->otherwise)
            add_set(program, node, node->otherwise->mentions);
        for (uint32_t i = 0; i < node->binding_count; i++)
            add_set(program, node, node->bindings[i]->mentions);
        if (node->callee)
            add_key(program, node, function_key(program, node->callee));
        for (uint32_t i = 0; i < node->operand_count; i++) {
            Operand operand = node->operands[i];
            const Function *function =
                operand.variable ? NULL : program_function(program, operand.constant);
            for (; function; function = function->next_arity)
                add_key(program, node, function_key(program, function));
            if (operand.variable && !operand.variable->function)
                add_key(program, node, operand.variable->slot);
        }
    }
}

void reach_init(Reach *reach, const Program *program) {
    *reach = (Reach){.program = program,
                     .walk = 1,
                     .node_seen = NEW(uint32_t, program->nodes.count),
                     .global_seen = NEW(uint32_t, program->globals.count)};
}

void reach_free(Reach *reach) {
    free(reach->node_seen);
    free(reach->global_seen);
    free(reach->todo.items);
    free(reach->found.items);
}

void reach_restart(Reach *reach) {
    reach->found.count = 0;
    if (++reach->walk == 0) {
        memset(reach->node_seen, 0, reach->program->nodes.count * sizeof *reach->node_seen);
        memset(reach->global_seen, 0, reach->program->globals.count * sizeof *reach->global_seen);
        reach->walk = 1;
    }
}

static void add_code(Reach *reach, const Node *code) {
    if (!reach_saw(reach, code)) {
        reach->node_seen[code->id] = reach->walk;
        VEC_PUSH(reach->todo, code);
    }
}

static void walk(Reach *reach) {
    const Program *program = reach->program;
    while (reach->todo.count > 0) {
        Trie mentions = VEC_POP(reach->todo)->mentions;
        for (TrieCursor at = trie_start(mentions); trie_next(&program->mentions, &at);) {
            if (at.key >= program->globals.count) {
                add_code(reach, program->functions.items[at.key - program->globals.count]->body);
            } else if (!reach_found(reach, at.key)) {
                reach->global_seen[at.key] = reach->walk;
                VEC_PUSH(reach->found, program->globals.items[at.key]);
            }
        }
    }
}

void reach_code(Reach *reach, const Node *code) {
    if (reach_saw(reach, code))
        return;
    add_code(reach, code);
    walk(reach);
}

void reach_function(Reach *reach, const Function *function) {
    for (; function; function = function->next_arity)
        reach_code(reach, function->body);
}

void reach_everything(Reach *reach, const Function *entry) {
    reach_code(reach, entry->body);
    for (size_t i = 0; i < reach->found.count; i++)
        reach_code(reach, reach->found.items[i]->binding);
}
