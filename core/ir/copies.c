#include "core/ir/copies.h"

#include "core/ir/passes.h"

// A run of nodes that is being copied: the body of a function, or the binding of a top-level value.
typedef struct {
    Program *program;
    Function *function; // the new one, or NULL
    uint32_t shift;     // from the number of an old node to that of its copy
} Copier;

static Node *new_node(const Copier *c, const Node *old) {
    return old ? c->program->nodes.items[old->id + c->shift] : NULL;
}

static Variable *new_variable(const Copier *c, const Variable *old) {
    if (!old)
        return NULL;
    if (!old->function || !c->function)
        return c->program->globals.items[old->slot];
    return old->binding ? new_node(c, old->binding)->binds : c->function->variables[old->slot];
}

static Variable *add_variable(Program *program, Function *function, const Variable *old) {
    Variable *variable = program_add_variable(program, function, old->name, old->origin);
    variable->slot = old->slot;
    variable->aliases = old->aliases;
    return variable;
}

// The new node still points to the neighbours of the old one.
static void add_node(const Copier *c, const Node *old) {
    Program *program = c->program;
    Node *node = arena_copy(&program->arena, old, 1, sizeof *old);
    node->id += c->shift;
    node->last += c->shift;
    node->function = c->function;
    node->target = NULL;
    if (old->binds) {
        node->binds = c->function ? add_variable(program, c->function, old->binds)
                                  : new_variable(c, old->binds);
        node->binds->binding = node;
    }
    VEC_PUSH(program->nodes, node);
}

static void connect_node(const Copier *c, const Node *old) {
    Arena *arena = &c->program->arena;
    Node *node = new_node(c, old);
    node->parent = new_node(c, old->parent);
    node->body = new_node(c, old->body);
    node->otherwise = new_node(c, old->otherwise);
    node->scope = new_variable(c, old->scope);
    node->callee = old->callee ? c->program->functions.items[old->callee->id] : NULL;
    node->operands = arena_copy(arena, old->operands, old->operand_count, sizeof(Operand));
    for (uint32_t i = 0; i < old->operand_count; i++)
        node->operands[i].variable = new_variable(c, old->operands[i].variable);
    node->bindings = ARENA_NEW(arena, Node *, old->binding_count);
    for (uint32_t i = 0; i < old->binding_count; i++)
        node->bindings[i] = new_node(c, old->bindings[i]);
    if (old->binds)
        node->binds->previous = new_variable(c, old->binds->previous);
}

// `from` is the program that holds `root`. Returns the copy of that node.
static Node *copy_nodes(Program *program, Function *function, const Program *from,
                        const Node *root) {
    Copier c = {program, function, (uint32_t)program->nodes.count - root->id};
    for (uint32_t id = root->id; id <= root->last; id++)
        add_node(&c, from->nodes.items[id]);
    for (uint32_t id = root->id; id <= root->last; id++)
        connect_node(&c, from->nodes.items[id]);
    return new_node(&c, root);
}

static Function *add_function(Program *program, const Function *old) {
    Function *function = arena_copy(&program->arena, old, 1, sizeof *old);
    function->id = (uint32_t)program->functions.count;
    VEC_PUSH(program->functions, function);
    return function;
}

static void copy_body(Program *program, Function *function, const Function *old) {
    uint32_t count = old->arity + old->capture_count;
    function->next_arity = old->next_arity ? program->functions.items[old->next_arity->id] : NULL;
    function->variables = ARENA_NEW(&program->arena, Variable *, count);
    for (uint32_t i = 0; i < count; i++) {
        function->variables[i] = add_variable(program, function, old->variables[i]);
        function->variables[i]->previous = i > 0 ? function->variables[i - 1] : NULL;
    }
    const Program *from = old->original == old ? program->original : program;
    function->body = copy_nodes(program, function, from, old->body);
}

Program *copies_new(const Program *original) {
    Program *program = NEW(Program, 1);
    *program = (Program){.original = original,
                         .module = module_retain(original->module),
                         .options = original->options,
                         .max_slots = original->max_slots};
    for (size_t i = 0; i < original->globals.count; i++) {
        Variable *global = add_variable(program, NULL, original->globals.items[i]);
        VEC_PUSH(program->globals, global);
    }
    for (size_t i = 0; i < original->functions.count; i++)
        add_function(program, original->functions.items[i]);
    for (size_t i = 0; i < original->functions.count; i++)
        copy_body(program, program->functions.items[i], original->functions.items[i]);
    for (size_t i = 0; i < original->globals.count; i++)
        copy_nodes(program, NULL, original, original->globals.items[i]->binding);
    return program;
}

Function *copies_add(Program *copies, const Function *function) {
    Function *copy = add_function(copies, function);
    copy_body(copies, copy, function);
    return copy;
}

void copies_finish(Program *copies) {
    program_list_uses(copies);
}
