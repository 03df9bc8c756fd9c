#include "core/machine/code.h"

static Locator slot_locator(uint32_t slot) {
    return (Locator)slot * sizeof(Value);
}

static const Locator *locate_operands(Code *code, const Node *node) {
    Locator *locators = ARENA_NEW(&code->arena, Locator, node->operand_count);
    for (uint32_t i = 0; i < node->operand_count; i++) {
        const Variable *variable = node->operands[i].variable;
        locators[i] = !variable            ? node->operands[i].constant
                      : variable->function ? slot_locator(variable->slot)
                                           : slot_locator(variable->slot) | TAG_DROPPED;
    }
    return locators;
}

static void set_operands(Instruction *instruction, const Locator *operands, uint32_t count) {
    instruction->operands = operands;
    instruction->count = count;
    instruction->first = count > 0 ? operands[0] : VALUE_NONE;
    instruction->second = count > 1 ? operands[1] : VALUE_NONE;
}

static uint64_t initial_header(const Node *binding) {
    if (binding->delayed)
        return header_make(CELL_CLOSURE, binding->id, binding->id);
    if (binding->kind == NODE_LAMBDA)
        return header_make(CELL_FUNCTION, binding->id, binding->callee->id);
    return header_make(binding->kind == NODE_CONS ? CELL_PAIR : CELL_ATOM, binding->id, 0);
}

static bool operands_are_in_place(const Instruction *call) {
    for (uint32_t i = 0; i < call->count; i++)
        if (call->operands[i] != slot_locator(i))
            return false;
    return true;
}

static void lower_let(Code *code, const Node *let, Instruction *instruction) {
    const Node *binding = let->bindings[0];
    if (let->recursive) {
        instruction->opcode = OP_LET_GROUP;
        instruction->count = let->binding_count;
        return;
    }
    instruction->opcode = binding->operand_count > 2 ? OP_LET_WIDE : OP_LET;
    instruction->header = initial_header(binding);
    set_operands(instruction, locate_operands(code, binding), binding->operand_count);
}

static void lower(Code *code, const Node *node, const Locator *by_position) {
    static const Opcode opcodes[] = {
        [NODE_IF] = OP_IF,         [NODE_SEQ] = OP_SEQ,     [NODE_RETURN] = OP_RETURN,
        [NODE_CONST] = OP_CONST,   [NODE_CONS] = OP_CONS,   [NODE_CAR] = OP_CAR,
        [NODE_CDR] = OP_CDR,       [NODE_PRIM] = OP_PRIM,   [NODE_CALL] = OP_CALL,
        [NODE_LAMBDA] = OP_LAMBDA, [NODE_APPLY] = OP_APPLY, [NODE_ERROR] = OP_ERROR,
        [NODE_FAIL] = OP_FAIL};
    Instruction *instruction = &code->instructions[node->id];
    bool by_name = code->program->options.strategy == STRATEGY_NAME;
    instruction->opcode = opcodes[node->kind];
    instruction->primitive = node->primitive;
    instruction->id = node->id;
    instruction->node = node;
    instruction->depth = node->binds ? node->operand_count : node_depth(node);
    instruction->frame_words = instruction->depth + FRAME_HEADER + (by_name ? FRAME_HELD : 0);
    if (node->body)
        instruction->next = &code->instructions[node->body->id];
    if (node->otherwise)
        instruction->otherwise = &code->instructions[node->otherwise->id];
    if (node->kind == NODE_LET) {
        lower_let(code, node, instruction);
        return;
    }
    const Locator *located = locate_operands(code, node);
    set_operands(instruction, node->binds ? by_position : located, node->operand_count);
    if (node->binds) {
        instruction->captured = located;
        instruction->header = initial_header(node);
        instruction->slot = node->binds->slot;
    }
    if (node->kind == NODE_CALL) {
        instruction->next = code->bodies[node->callee->id];
        if (operands_are_in_place(instruction))
            instruction->opcode = OP_CALL_IN_PLACE;
    }
}

// Hands the list of pending closures down to the node's successors. What an `if` or `seq` has just
// forced is off the list if it was the newest, as a test nearly always is; by name it stays.
static void link_pending(Code *code, const Node *node) {
    Instruction *instruction = &code->instructions[node->id];
    const Instruction *pending = instruction->pending;
    for (uint32_t i = 0; i < node->binding_count; i++) {
        if (node->bindings[i]->delayed) {
            code->instructions[node->bindings[i]->id].pending = pending;
            pending = &code->instructions[node->bindings[i]->id];
        }
    }
    if (node->kind != NODE_LET && pending && code->program->options.strategy != STRATEGY_NAME &&
        node->operands[0].variable == pending->node->binds)
        instruction->pending = pending = pending->pending;
    code->instructions[node->body->id].pending = pending;
    if (node->otherwise)
        code->instructions[node->otherwise->id].pending = pending;
}

Code *code_new(const Program *program) {
    Code *code = NEW(Code, 1);
    code->program = program;
    code->instructions = ARENA_NEW(&code->arena, Instruction, program->nodes.count);
    code->bodies = ARENA_NEW(&code->arena, const Instruction *, program->functions.count);
    code->print = (Instruction){.opcode = OP_PRINT, .frame_words = FRAME_HEADER};
    // A call gathers its operands beyond the slots before it moves them down.
    code->frame_room = 2 * (size_t)program->max_slots + 2 * FRAME_HEADER + FRAME_HELD;
    Locator *by_position = ARENA_NEW(&code->arena, Locator, program->max_slots);
    for (uint32_t i = 0; i < program->max_slots; i++)
        by_position[i] = slot_locator(i);
    for (size_t i = 0; i < program->functions.count; i++)
        code->bodies[i] = &code->instructions[program->functions.items[i]->body->id];
    for (size_t id = 0; id < program->nodes.count; id++)
        lower(code, program->nodes.items[id], by_position);
    for (size_t id = 0; id < program->nodes.count; id++)
        if (program->nodes.items[id]->body)
            link_pending(code, program->nodes.items[id]);
    return code;
}

void code_free(Code *code) {
    if (!code)
        return;
    arena_free(&code->arena);
    free(code);
}
