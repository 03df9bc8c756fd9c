// The calls are followed from the top expression, breadth first, and each is given a target whose
// demand is just what that call asks. Calls that ask the same of a function share one copy.
//
// A recursive call could ask for something new in every round. So a group is entered with one
// demand, and a small grammar then finds the demand on each member that covers all the rounds.
#include "core/analysis/liveness/contexts.h"

#include "core/base/components.h"
#include "core/ir/copies.h"

#include <assert.h>

typedef struct {
    Function *function;
    DemandContext context; // a function that is not a copy of this stage is its own model
    size_t first;          // where the members of its group start in the queue
} Member;

typedef struct {
    Program *program;
    size_t last_node; // the budget
    Automata *automata;
    const Equations *equations;
    const Flow *flow;
    DemandContexts *contexts;
    Graph graph;     // of the models and their calls
    uint32_t *place; // by model: its place among the members of its group
    bool *is_queued; // by group: the models themselves are in the queue
    VEC(Member) queue;
    Map entered; // by model and demand: the place in the queue
} Planner;

// All that a call in a model may call.
static const Function *const *callees_of(const Planner *p, const Node *node, size_t *count) {
    *count = node->kind == NODE_CALL;
    if (node->kind == NODE_APPLY && p->flow && flow_precision(p->flow) != FLOW_GAVE_UP &&
        !flow_call_is_open(p->flow, node))
        return flow_callees(p->flow, node, count);
    return (const Function *const *)&node->callee;
}

// Only a call with one callee can have a target. NULL for any other node.
static const Function *only_callee(const Planner *p, const Node *node) {
    size_t count;
    const Function *const *callees = callees_of(p, node, &count);
    return count == 1 ? callees[0] : NULL;
}

static uint32_t group_of(const Planner *p, const Function *model) {
    assert(model->id < p->graph.nodes.count);
    return p->graph.nodes.items[model->id].component;
}

static void find_groups(Planner *p) {
    const Program *program = p->program;
    for (size_t i = 0; i < program->functions.count; i++) {
        const Node *body = program->functions.items[i]->body;
        graph_add_node(&p->graph);
        for (uint32_t id = body->id; id <= body->last; id++) {
            const Function *callee = only_callee(p, program->nodes.items[id]);
            if (callee)
                graph_add_edge(&p->graph, callee->id);
        }
    }
    for (uint32_t i = 0; i < program->functions.count; i++)
        graph_search(&p->graph, i);
    p->is_queued = NEW(bool, p->graph.ends.count);
    p->place = NEW(uint32_t, program->functions.count);
    for (uint32_t group = 0, count; group < p->graph.ends.count; group++) {
        const uint32_t *ids = graph_members(&p->graph, group, &count);
        for (uint32_t i = 0; i < count; i++)
            p->place[ids[i]] = i;
    }
}

// The demand that covers every call of a model.
static Demand whole_demand(const Planner *p, const Function *model) {
    return grammar_solve(p->equations->grammar, equations_function(p->equations, model));
}

// What is asked of a call in a model, relative to the demand on that model.
static Transformer asked_of(const Planner *p, const Node *call) {
    return call->binds ? grammar_solve(p->equations->grammar, equations_variable(call->binds))
                       : DFA_EPSILON;
}

// Fills in the demand on each member of a group, when one of them is called with `demand`.
static void solve_group(const Planner *p, DemandContext entry, Demand *demands) {
    uint32_t count;
    const uint32_t *ids = graph_members(&p->graph, group_of(p, entry.model), &count);
    Grammar *grammar = grammar_new(p->automata);
    GrammarSymbol outside = grammar_terminal(entry.demand);
    for (uint32_t i = 0; i < count; i++)
        grammar_add_nonterminal(grammar, YIELDS_DEMAND);
    grammar_add_rule(grammar, p->place[entry.model->id], &outside, 1);
    for (uint32_t i = 0; i < count; i++) {
        const Node *body = p->program->functions.items[ids[i]]->body;
        for (uint32_t id = body->id; id <= body->last; id++) {
            const Node *node = p->program->nodes.items[id];
            const Function *callee = only_callee(p, node);
            if (!callee || group_of(p, callee) != group_of(p, entry.model))
                continue;
            GrammarSymbol call[] = {grammar_terminal(asked_of(p, node)), grammar_nonterminal(i)};
            if (count > 1 || call[0].id != DFA_EPSILON) // a loop asks nothing new of itself
                grammar_add_rule(grammar, p->place[callee->id], call, COUNT_OF(call));
        }
    }
    for (uint32_t i = 0; i < count; i++)
        demands[i] = grammar_solve(grammar, i);
    grammar_free(grammar);
}

// Puts a group into the queue: as new copies with these demands, or as it is if there are none.
static void queue_group(Planner *p, uint32_t group, const Demand *demands) {
    uint32_t count;
    const uint32_t *ids = graph_members(&p->graph, group, &count);
    size_t first = p->queue.count;
    if (!demands && p->is_queued[group])
        return;
    p->is_queued[group] |= !demands;
    for (uint32_t i = 0; i < count; i++) {
        Function *model = p->program->functions.items[ids[i]];
        DemandContext context = {model, demands ? demands[i] : whole_demand(p, model)};
        Member member = {demands ? copies_add(p->program, model) : model, context, first};
        VEC_PUSH(p->queue, member);
        if (demands)
            VEC_PUSH(*p->contexts, context);
    }
}

static bool group_fits(const Planner *p, const uint32_t *ids, uint32_t count) {
    size_t nodes = p->program->nodes.count;
    for (uint32_t i = 0; i < count && nodes <= p->last_node; i++) {
        const Node *body = p->program->functions.items[ids[i]]->body;
        nodes += body->last - body->id + 1;
    }
    return nodes <= p->last_node;
}

#define NO_COPY (MAP_ABSENT - 1)

// The place in the queue of the copy for a call, or NO_COPY if the model itself has to do. A copy's
// demand lies within that of its model, so it can be "every path" only if it is no better.
static uint32_t find_copy(Planner *p, DemandContext call) {
    uint32_t count;
    const uint32_t *ids = graph_members(&p->graph, group_of(p, call.model), &count);
    if (call.demand == DFA_ALL || !group_fits(p, ids, count))
        return NO_COPY;
    Demand *demands = NEW(Demand, count);
    solve_group(p, call, demands);
    bool is_better = false;
    for (uint32_t i = 0; i < count; i++) {
        Demand whole = whole_demand(p, p->program->functions.items[ids[i]]);
        demands[i] = demands[i] == DFA_ALL ? whole : demands[i];
        is_better |= demands[i] != whole;
    }
    uint64_t key = map_key(call.model->id, demands[p->place[call.model->id]]);
    uint32_t found = is_better ? map_get(&p->entered, key) : NO_COPY;
    if (found == MAP_ABSENT) {
        found = (uint32_t)p->queue.count + p->place[call.model->id];
        map_put(&p->entered, key, found);
        queue_group(p, group_of(p, call.model), demands);
    }
    free(demands);
    return found;
}

static const Function *choose_target(Planner *p, DemandContext call) {
    uint64_t key = map_key(call.model->id, call.demand);
    if (map_get(&p->entered, key) == MAP_ABSENT) {
        uint32_t found = find_copy(p, call);
        map_put(&p->entered, key, found);
    }
    if (map_get(&p->entered, key) != NO_COPY)
        return p->queue.items[map_get(&p->entered, key)].function;
    queue_group(p, group_of(p, call.model), NULL);
    return NULL;
}

// `model` is the node's counterpart in the model of `caller`. A top-level value has no caller.
static void follow_call(Planner *p, Node *node, const Node *model, const Member *caller) {
    size_t count;
    const Function *const *callees = callees_of(p, model, &count);
    if (count != 1) {
        for (size_t i = 0; i < count; i++)
            queue_group(p, group_of(p, callees[i]), NULL);
    } else if (caller && group_of(p, callees[0]) == group_of(p, caller->context.model)) {
        node->target = p->queue.items[caller->first + p->place[callees[0]->id]].function;
    } else {
        Demand demand = asked_of(p, model);
        if (caller)
            demand = demand_apply(p->automata, demand, caller->context.demand);
        if (demand != DFA_EMPTY)
            node->target = choose_target(p, (DemandContext){callees[0], demand});
    }
    if (node->target)
        node->callee = p->program->functions.items[callees[0]->id];
}

void contexts_by_demand(Program *copies, const Function *entry, size_t budget, Automata *automata,
                        const Equations *equations, const Flow *flow, DemandContexts *contexts) {
    Planner p = {.program = copies,
                 .last_node = copies->nodes.count + budget,
                 .automata = automata,
                 .equations = equations,
                 .flow = flow,
                 .contexts = contexts};
    find_groups(&p);
    queue_group(&p, group_of(&p, entry), NULL);
    for (size_t i = 0; i < copies->globals.count; i++)
        follow_call(&p, copies->globals.items[i]->binding, copies->globals.items[i]->binding, NULL);
    for (size_t i = 0; i < p.queue.count; i++) {
        Member member = p.queue.items[i];
        for (uint32_t id = member.function->body->id; id <= member.function->body->last; id++) {
            Node *node = copies->nodes.items[id];
            follow_call(&p, node, copies_node_in(copies, node, member.context.model), &member);
        }
    }
    graph_release(&p.graph);
    free(p.place);
    free(p.is_queued);
    free(p.queue.items);
    map_free(&p.entered);
}
