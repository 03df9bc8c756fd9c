// Copying a function means copying the higher-order functions that it calls too, so copies for all
// call sites could take exponential room. When they do not all fit the budget, it is the functions
// with the fewest nodes beneath them that are copied. Those are `map`, `foldr` and their like.
#include "core/analysis/liveness/contexts.h"

#include "core/base/components.h"
#include "core/ir/copies.h"
#include "core/ir/reach.h"

// A recursive group: a component of the graph of calls and lambdas.
typedef struct {
    uint64_t nodes;
    uint64_t tree;        // its nodes and those of all the copies that one copy of it brings along
    bool is_higher_order; // it, or something that it calls, makes or calls a function value
    bool is_root;         // it is the top expression, or is used as a value
    bool is_taken;        // some call already goes to the original
    uint64_t wanted;      // how many call sites want a copy
} Group;

typedef struct {
    const Program *original;
    Program *copies;
    Reach reach;
    Graph graph;
    Group *groups;
    uint64_t largest_tree; // of a group that is copied
    uint32_t *place;       // by function: its place among the members of its group
    // The members of the groups that are in use, copies and originals, one group after another.
    VEC(Function *) members;
} Planner;

#define PLENTY UINT64_C(0x7FFFFFFF) // counts stop here, so that their products cannot overflow

static uint32_t group_number(const Planner *p, const Function *function) {
    return p->graph.nodes.items[function->original->id].component;
}

static Group *group_of(const Planner *p, const Function *function) {
    return &p->groups[group_number(p, function)];
}

// Whether the node leads out of its group, to a function whose summaries depend on the caller.
static bool wants_copy(const Planner *p, const Node *node) {
    return node->callee &&
           (!node->function || group_of(p, node->function) != group_of(p, node->callee)) &&
           (node->kind == NODE_LAMBDA || group_of(p, node->callee)->is_higher_order);
}

static void find_groups(Planner *p) {
    const Program *program = p->original;
    for (size_t i = 0; i < program->functions.count; i++) {
        const Node *body = program->functions.items[i]->body;
        graph_add_node(&p->graph);
        for (uint32_t id = body->id; id <= body->last; id++)
            if (program->nodes.items[id]->callee)
                graph_add_edge(&p->graph, program->nodes.items[id]->callee->id);
    }
    for (uint32_t i = 0; i < program->functions.count; i++)
        graph_search(&p->graph, i);
    p->groups = NEW(Group, p->graph.ends.count);
    p->place = NEW(uint32_t, program->functions.count);
}

static void mark_values(Planner *p, const Node *node) {
    for (uint32_t i = 0; i < node->operand_count; i++) {
        Operand operand = node->operands[i];
        const Function *value =
            operand.variable ? NULL : program_function(p->original, operand.constant);
        for (; value; value = value->next_arity)
            group_of(p, value)->is_root = true;
    }
}

// The members of all groups are listed callees first, so a group is measured after all that it
// calls.
static void measure_groups(Planner *p) {
    const Program *program = p->original;
    for (size_t i = 0; i < p->graph.members.count; i++) {
        const Function *function = program->functions.items[p->graph.members.items[i]];
        uint32_t number = group_number(p, function);
        Group *group = &p->groups[number];
        p->place[function->id] = (uint32_t)i - (number > 0 ? p->graph.ends.items[number - 1] : 0);
        for (uint32_t id = function->body->id; id <= function->body->last; id++) {
            const Node *node = program->nodes.items[id];
            uint64_t beneath = wants_copy(p, node) ? group_of(p, node->callee)->tree : 0;
            group->is_higher_order |=
                beneath > 0 || node->kind == NODE_APPLY || node->kind == NODE_LAMBDA;
            group->nodes++;
            group->tree = MIN(group->tree + 1 + beneath, PLENTY);
        }
    }
    for (size_t id = 0; id < program->nodes.count; id++)
        if (reach_saw(&p->reach, program->nodes.items[id]))
            mark_values(p, program->nodes.items[id]);
}

static void count_site(Planner *p, const Node *node, uint64_t times) {
    if (reach_saw(&p->reach, node) && wants_copy(p, node)) {
        Group *callee = group_of(p, node->callee);
        callee->wanted = MIN(callee->wanted + times, PLENTY);
    }
}

// How many times the group will stand in the program, its original included.
static uint64_t instances(const Planner *p, const Group *group) {
    return group->tree <= p->largest_tree ? MAX(group->wanted + group->is_root, 1) : 1;
}

// The nodes that would be added with the present `largest_tree`. Callers are counted first.
static uint64_t cost(Planner *p) {
    const Program *program = p->original;
    uint64_t added = 0;
    for (size_t i = 0; i < p->graph.ends.count; i++)
        p->groups[i].wanted = 0;
    for (size_t i = 0; i < program->globals.count; i++)
        count_site(p, program->globals.items[i]->binding, 1);
    for (size_t i = p->graph.members.count; i-- > 0;) {
        const Node *body = program->functions.items[p->graph.members.items[i]]->body;
        uint64_t times = instances(p, group_of(p, body->function));
        added = MIN(added + (times - 1) * (body->last - body->id + 1), PLENTY);
        for (uint32_t id = body->id; id <= body->last; id++)
            count_site(p, program->nodes.items[id], times);
    }
    return added;
}

// Lists the members of a group, as originals or as new copies. Returns where the list starts.
static size_t add_group(Planner *p, uint32_t number, bool as_copies) {
    uint32_t count;
    const uint32_t *ids = graph_members(&p->graph, number, &count);
    for (uint32_t i = 0; i < count; i++) {
        Function *member = as_copies ? copies_add(p->copies, p->original->functions.items[ids[i]])
                                     : p->copies->functions.items[ids[i]];
        VEC_PUSH(p->members, member);
    }
    return p->members.count - count;
}

// The first call site of a group gets the original, unless that is needed as a value.
static void redirect(Planner *p, Node *node) {
    if (!reach_saw(&p->reach, node->original) || !wants_copy(p, node))
        return;
    Group *group = group_of(p, node->callee);
    if (group->tree <= p->largest_tree && (group->is_taken || group->is_root)) {
        size_t first = add_group(p, group_number(p, node->callee), true);
        node->callee = p->members.items[first + p->place[node->callee->id]];
    }
    group->is_taken = true;
}

static void make_copies(Planner *p) {
    for (uint32_t number = (uint32_t)p->graph.ends.count; number-- > 0;)
        add_group(p, number, false);
    for (size_t i = 0; i < p->copies->globals.count; i++)
        redirect(p, p->copies->globals.items[i]->binding);
    for (size_t i = 0; i < p->members.count; i++) {
        const Function *function = p->members.items[i];
        size_t first = i - p->place[function->original->id];
        for (uint32_t id = function->body->id; id <= function->body->last; id++) {
            Node *node = p->copies->nodes.items[id];
            if (node->callee && group_of(p, node->callee) == group_of(p, function))
                node->callee = p->members.items[first + p->place[node->callee->id]];
            else
                redirect(p, node);
        }
    }
}

bool contexts_by_site(Program *copies, const Function *entry, size_t budget) {
    Planner p = {.original = copies->original, .copies = copies, .largest_tree = PLENTY};
    reach_init(&p.reach, p.original);
    reach_everything(&p.reach, entry->original);
    find_groups(&p);
    measure_groups(&p);
    group_of(&p, entry)->is_root = true;
    while (cost(&p) > budget)
        p.largest_tree = MIN(p.largest_tree * 2 / 3, budget);
    make_copies(&p);
    reach_free(&p.reach);
    graph_release(&p.graph);
    free(p.groups);
    free(p.place);
    free(p.members.items);
    return copies->functions.count > p.original->functions.count;
}
