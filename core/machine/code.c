#include "core/machine/code.h"

_Static_assert(sizeof(Instruction) == 128 || sizeof(void *) < 8, "see `padding`");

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

static Action lower_let(Code *code, const Node *let, Instruction *instruction) {
    const Node *binding = let->bindings[0];
    if (let->recursive) {
        instruction->count = let->binding_count;
        return DO_LET_GROUP;
    }
    instruction->header = initial_header(binding);
    set_operands(instruction, locate_operands(code, binding), binding->operand_count);
    return binding->operand_count > 2 ? DO_LET_WIDE : DO_LET;
}

static Action lower_application(Code *code, const Node *node, const Locator *by_position,
                                Instruction *instruction) {
    static const Action actions[] = {
        [NODE_IF] = DO_IF,         [NODE_SEQ] = DO_SEQ,     [NODE_RETURN] = DO_RETURN,
        [NODE_CONST] = DO_CONST,   [NODE_CONS] = DO_CONS,   [NODE_CAR] = DO_CAR,
        [NODE_CDR] = DO_CDR,       [NODE_PRIM] = DO_PRIM,   [NODE_CALL] = DO_CALL,
        [NODE_LAMBDA] = DO_LAMBDA, [NODE_APPLY] = DO_APPLY, [NODE_ERROR] = DO_ERROR,
        [NODE_FAIL] = DO_FAIL};
    const Locator *located = locate_operands(code, node);
    set_operands(instruction, node->binds ? by_position : located, node->operand_count);
    if (node->binds) {
        instruction->is_closure = true;
        instruction->captured = located;
        instruction->header = initial_header(node);
        instruction->slot = node->binds->slot;
    }
    if (node->otherwise)
        instruction->jump = &code->instructions[node->otherwise->id];
    if (node->kind != NODE_CALL)
        return actions[node->kind];
    instruction->jump = code->bodies[node->callee->id];
    return operands_are_in_place(instruction) ? DO_CALL_IN_PLACE : DO_CALL;
}

static bool is_at(Where where, const Instruction *instruction, uint32_t position) {
    Locator locator = position == 0 ? instruction->first : instruction->second;
    switch (where) {
    case AT_SLOT:
        return value_is_cell(locator);
    case AT_OWN:
        return position >= instruction->count || locator == slot_locator(position);
    case AT_CONSTANT:
        return !value_is_cell(locator) && !value_is_dropped(locator);
    default:
        return true;
    }
}

static Opcode choose_opcode(Action action, const Instruction *instruction) {
#define FACTS(name, action, detail, first, second, rule)                                           \
    {DO_##action, detail, AT_##first, AT_##second},
    static const struct {
        Action action;
        int64_t detail;
        Where first, second;
    } rows[] = {OPCODE_ROWS(FACTS)};
    int64_t detail = action == DO_PRIM ? instruction->primitive : instruction->count;
    Opcode opcode = 0;
    while (rows[opcode].action != action ||
           (rows[opcode].detail != EVERY && rows[opcode].detail != detail) ||
           !is_at(rows[opcode].first, instruction, 0) ||
           !is_at(rows[opcode].second, instruction, 1))
        opcode++;
    return opcode;
}

static void lower(Code *code, const Node *node, const Locator *by_position) {
    Instruction *instruction = &code->instructions[node->id];
    bool by_name = code->program->options.strategy == STRATEGY_NAME;
    instruction->primitive = node->primitive;
    instruction->id = node->id;
    instruction->node = node;
    instruction->depth = node->binds ? node->operand_count : node_depth(node);
    instruction->frame_words = instruction->depth + FRAME_HEADER + (by_name ? FRAME_HELD : 0);
    Action action = node->kind == NODE_LET
                        ? lower_let(code, node, instruction)
                        : lower_application(code, node, by_position, instruction);
    instruction->action = action;
    instruction->opcode = choose_opcode(action, instruction);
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
    code->print =
        (Instruction){.opcode = OP_PRINT, .action = DO_PRINT, .frame_words = FRAME_HEADER};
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
