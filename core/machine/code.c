#include "core/machine/code.h"

#include "core/machine/fast/loop.h"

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

// What is pending is known only once all is lowered, so the actions that depend on it come now.
static Action final_action(const Instruction *instruction) {
    if (instruction->action == DO_IF && instruction->pending)
        return DO_IF_REFINING;
    if (instruction->action != DO_LET || instruction[1].action != DO_PRIM)
        return instruction->action;
    const Instruction *body = instruction + 2;
    bool is_test = body->action == DO_IF && body->first == slot_locator(instruction->depth);
    return is_test ? DO_LET_TEST : DO_LET;
}

static Opcode choose_opcode(const Instruction *instruction) {
#define FACTS(name, action, detail, first, second, rule)                                           \
    {DO_##action, detail, AT_##first, AT_##second},
    static const struct {
        Action action;
        int64_t detail;
        Where first, second;
    } rows[] = {ALL_OPCODE_ROWS(FACTS)};
    Action action = instruction->action;
    int64_t detail = action == DO_PRIM       ? instruction->primitive
                     : action == DO_LET_TEST ? instruction[1].primitive
                                             : instruction->count;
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
    instruction->action = node->kind == NODE_LET
                              ? lower_let(code, node, instruction)
                              : lower_application(code, node, by_position, instruction);
}

// Once an `if` or `seq` has forced its variable, that is evaluated, and so are the operands of the
// primitives that led to it. They are nearly always the newest, so only those are taken off.
static const Instruction *without_forced(const Instruction *pending, const Node *forcing,
                                         uint32_t *forced_by) {
    for (const Node *strict = forcing; pending; pending = pending->pending) {
        for (uint32_t i = 0; strict && i < strict->operand_count; i++)
            if (strict->operands[i].variable)
                forced_by[strict->operands[i].variable->id] = forcing->id + 1;
        if (forced_by[pending->node->binds->id] != forcing->id + 1)
            break;
        NodeKind kind = pending->node->kind;
        strict = kind == NODE_PRIM || kind == NODE_CAR || kind == NODE_CDR ? pending->node : NULL;
    }
    return pending;
}

// Hands the list of pending closures down to the node's successors. By name none ever leaves it.
static void link_pending(Code *code, const Node *node, uint32_t *forced_by) {
    Instruction *instruction = &code->instructions[node->id];
    const Instruction *pending = instruction->pending;
    for (uint32_t i = 0; i < node->binding_count; i++) {
        if (node->bindings[i]->delayed) {
            code->instructions[node->bindings[i]->id].pending = pending;
            pending = &code->instructions[node->bindings[i]->id];
        }
    }
    if (node->kind != NODE_LET && code->program->options.strategy != STRATEGY_NAME)
        instruction->pending = pending = without_forced(pending, node, forced_by);
    code->instructions[node->body->id].pending = pending;
    if (node->otherwise)
        code->instructions[node->otherwise->id].pending = pending;
}

Code *code_new(const Program *program) {
    Code *code = NEW(Code, 1);
    code->program = program;
    code->instructions = ARENA_NEW(&code->arena, Instruction, program->nodes.count);
    code->bodies = ARENA_NEW(&code->arena, const Instruction *, program->functions.count);
    code->print = (Instruction){.action = DO_PRINT, .frame_words = FRAME_HEADER};
    // A call gathers its operands beyond the slots before it moves them down.
    code->frame_room = 2 * ((size_t)program->max_slots + FRAME_HEADER) + FRAME_HELD;
    Locator *by_position = ARENA_NEW(&code->arena, Locator, program->max_slots);
    for (uint32_t i = 0; i < program->max_slots; i++)
        by_position[i] = slot_locator(i);
    for (size_t i = 0; i < program->functions.count; i++)
        code->bodies[i] = &code->instructions[program->functions.items[i]->body->id];
    for (size_t id = 0; id < program->nodes.count; id++)
        lower(code, program->nodes.items[id], by_position);
    uint32_t *forced_by = NEW(uint32_t, program->variables.count);
    for (size_t id = 0; id < program->nodes.count; id++)
        if (program->nodes.items[id]->body)
            link_pending(code, program->nodes.items[id], forced_by);
    free(forced_by);
    for (size_t id = 0; id < program->nodes.count; id++) {
        code->instructions[id].action = final_action(&code->instructions[id]);
        full_speed_attach(&code->instructions[id], choose_opcode(&code->instructions[id]));
    }
    full_speed_attach(&code->print, OP_PRINT);
    return code;
}

void code_free(Code *code) {
    if (!code)
        return;
    arena_free(&code->arena);
    free(code);
}
