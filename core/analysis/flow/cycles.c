#include "core/analysis/flow/cycles.h"

typedef struct {
    const FlowModel *model;
    Strategy strategy;
    bool *single; // by activation: it stands for at most one call
    Numbers knots;
    Graph graph;
} Search;

// Finds all the components. Returns, for each node, whether it lies on a cycle.
static bool *find_components(Graph *graph) {
    bool *cyclic = NEW(bool, graph->nodes.count);
    for (uint32_t node = 0; node < graph->nodes.count; node++) {
        const GraphNode *edges = &graph->nodes.items[node];
        for (uint32_t i = edges->next_edge; i < edges->end_edge; i++)
            cyclic[node] |= graph->targets.items[i] == node;
    }
    for (uint32_t node = 0; node < graph->nodes.count; node++) {
        uint32_t members;
        graph_search(graph, node);
        graph_members(graph, graph->nodes.items[node].component, &members);
        cyclic[node] |= members > 1;
    }
    return cyclic;
}

// Whether the point stands for at most one cell, or for one moment in a function's body.
static bool is_single(const Search *search, const FlowPoint *point) {
    return point->kind == POINT_CODE && search->single[point->activation];
}

static bool runs_once(const Search *search, const FlowPoint *point) {
    return is_single(search, point) && !(point->variable && search->strategy == STRATEGY_NAME);
}

// An activation is made after that of its first caller.
static void find_singles(Search *search) {
    const FlowModel *model = search->model;
    uint32_t *calls = NEW(uint32_t, model->activations.count);
    uint32_t *caller = NEW(uint32_t, model->activations.count);
    for (uint32_t i = 0; i < model->points.count; i++) {
        FOR_EDGES(edge, model, &model->points.items[i]) {
            if (edge->kind == EDGE_CALL) {
                calls[model->points.items[edge->to].activation]++;
                caller[model->points.items[edge->to].activation] = i;
            }
        }
    }
    search->single = NEW(bool, model->activations.count);
    for (size_t i = 0; i < model->activations.count; i++)
        search->single[i] =
            calls[i] == 0 || (calls[i] == 1 && runs_once(search, &model->points.items[caller[i]]));
    free(calls);
    free(caller);
}

// By value, only the `seq` after a plain let finds its closure unevaluated.
static bool can_enter(const Search *search, const FlowPoint *point, const FlowEdge *edge) {
    const Node *end = search->model->points.items[edge->to].node;
    const Node *let = end && end->binds ? end->parent : NULL;
    return search->strategy != STRATEGY_VALUE || !let || let->recursive || point->node == let->body;
}

// Builds the graph of control, in which the stack of any state is a path. With `repeatable`, it
// leaves out the points that run only once, since those cannot be on the path twice.
static bool *find_control_cycles(Search *search, bool repeatable) {
    const FlowModel *model = search->model;
    graph_clear(&search->graph);
    for (size_t i = 0; i < model->points.count; i++) {
        const FlowPoint *point = &model->points.items[i];
        graph_add_node(&search->graph);
        if (!point->demanded || (repeatable && runs_once(search, point)))
            continue;
        FOR_EDGES(edge, model, point) {
            if (can_enter(search, point, edge))
                graph_add_edge(&search->graph, edge->to);
        }
    }
    return find_components(&search->graph);
}

// A cycle of parameters alone is one value being passed along: it takes no step and no cell.
// Frees `cyclic`.
static bool has_real_cycle(const FlowModel *model, bool *cyclic) {
    bool found = false;
    for (size_t i = 0; i < model->points.count; i++)
        found |= cyclic[i] && model->points.items[i].kind != POINT_PARAMETER;
    free(cyclic);
    return found;
}

// The graph must be that of control.
static bool stack_is_bounded(const Search *search) {
    const GraphNode *nodes = search->graph.nodes.items;
    for (size_t i = 0; i < search->model->points.count; i++) {
        const FlowPoint *point = &search->model->points.items[i];
        FOR_EDGES(edge, search->model, point) {
            if ((edge->kind == EDGE_FORCE || edge->kind == EDGE_NEST) &&
                !runs_once(search, point) && can_enter(search, point, edge) &&
                nodes[i].component == nodes[edge->to].component)
                return false;
        }
    }
    return true;
}

static void add_references(Search *search, uint32_t number) {
    const FlowModel *model = search->model;
    const FlowPoint *point = &model->points.items[number];
    bool is_maker = point->node->kind == NODE_CONS || point->node->kind == NODE_LAMBDA;
    // By value a closure lasts only while a frame waits for it. By name it is never updated.
    bool has_operands = is_maker || (point->variable && search->strategy != STRATEGY_VALUE);
    for (uint32_t i = 0; has_operands && i < point->node->operand_count; i++)
        if (point->node->operands[i].variable)
            graph_add_edge(&search->graph, model_operand(model, point, i));
    if (is_maker || !point->variable || search->strategy == STRATEGY_NAME)
        return;
    FOR_MAKERS(maker, model, point) {
        graph_add_edge(&search->graph, maker->point);
    }
}

// There are only so many points that stand for a single cell. So the heap is bounded if the other
// points have no cycle of references, along which a chain of cells could grow.
static bool heap_is_bounded(Search *search) {
    const FlowModel *model = search->model;
    graph_clear(&search->graph);
    for (uint32_t i = 0; i < model->points.count; i++) {
        const FlowPoint *point = &model->points.items[i];
        graph_add_node(&search->graph);
        if (point->kind == POINT_CODE && !is_single(search, point))
            add_references(search, i);
        FOR_EDGES(edge, model, point) {
            if (edge->kind == EDGE_SOURCE)
                graph_add_edge(&search->graph, edge->to);
        }
    }
    return !has_real_cycle(model, find_components(&search->graph));
}

// Only primitives make new constants, and tests make none.
static bool constants_are_bounded(const Search *search) {
    const FlowModel *model = search->model;
    for (size_t i = 0; i < model->points.count; i++) {
        const FlowPoint *point = &model->points.items[i];
        const Node *node = point->node;
        if (!point->demanded || !node || node->kind != NODE_PRIM || node->primitive < PRIM_ADD ||
            (node->primitive >= PRIM_LESS && node->primitive <= PRIM_AT_LEAST) ||
            runs_once(search, point))
            continue;
        if (node->primitive > PRIM_AT_LEAST)
            return false;
        for (uint32_t j = 0; j < node->operand_count; j++) {
            uint32_t operand =
                node->operands[j].variable ? model_operand(model, point, j) : NO_NUMBER;
            if (operand != NO_NUMBER && model->points.items[operand].atoms.unknown &
                                            (1U << ATOM_INTEGER | 1U << ATOM_FRACTION))
                return false;
        }
    }
    return true;
}

// A local binding can come back to itself only through the variables of its group, and a top-level
// one through any code.
static void add_mentions(Graph *graph, const Program *program, const Node *node, bool local) {
    for (uint32_t i = 0; i < node->operand_count; i++) {
        const Variable *variable = node->operands[i].variable;
        if (variable && variable->binding && (variable->function != NULL) == local)
            graph_add_edge(graph, variable->binding->id);
        if (variable || local)
            continue;
        for (const Function *function = program_function(program, node->operands[i].constant);
             function; function = function->next_arity)
            graph_add_edge(graph, function->body->id);
    }
    if (local)
        return;
    const Node *parts[] = {node->body, node->otherwise, node->callee ? node->callee->body : NULL};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i])
            graph_add_edge(graph, parts[i]->id);
    for (uint32_t i = 0; i < node->binding_count; i++)
        graph_add_edge(graph, node->bindings[i]->id);
}

// A knot is a closure or a pair whose definition mentions itself, directly or not.
static void find_knots(Search *search, bool local) {
    const FlowModel *model = search->model;
    graph_clear(&search->graph);
    for (size_t id = 0; id < model->program->nodes.count; id++) {
        graph_add_node(&search->graph);
        add_mentions(&search->graph, model->program, model->program->nodes.items[id], local);
    }
    bool *cyclic = find_components(&search->graph);
    for (uint32_t i = 0; i < model->points.count; i++) {
        const Node *node = model->points.items[i].node;
        if (node && node->binds && node->kind != NODE_LAMBDA && model->points.items[i].demanded &&
            (node->function != NULL) == local && cyclic[node->id])
            VEC_PUSH(search->knots, i);
    }
    free(cyclic);
}

// An edge leads from code to the code and the closures that running it brings into being.
static void build_creations(Search *search) {
    const FlowModel *model = search->model;
    graph_clear(&search->graph);
    for (size_t i = 0; i < model->points.count; i++) {
        const FlowPoint *point = &model->points.items[i];
        graph_add_node(&search->graph);
        if (point->kind != POINT_CODE || !point->demanded)
            continue;
        for (uint32_t j = 0; j < point->node->binding_count; j++)
            graph_add_edge(&search->graph, model_variable(model, point->node->bindings[j]->binds,
                                                          point->activation));
        FOR_EDGES(edge, model, point) {
            if (edge->kind == EDGE_NEXT || edge->kind == EDGE_CALL)
                graph_add_edge(&search->graph, edge->to);
        }
    }
}

// To meet its own black hole, a closure must be reachable from its own operands. An update leads
// only to new cells and to those that were reachable already, so a closure is on a cycle of the
// heap only if it is a knot, or was made by evaluating one.
static bool *find_loops(Search *search) {
    const FlowModel *model = search->model;
    if (search->strategy == STRATEGY_NAME || search->knots.count == 0)
        return NEW(bool, model->points.count);
    bool *may_loop = find_control_cycles(search, false);
    build_creations(search);
    for (size_t i = 0; i < search->knots.count; i++)
        graph_search(&search->graph, search->knots.items[i]);
    for (size_t i = 0; i < model->points.count; i++)
        may_loop[i] = may_loop[i] && model->points.items[i].variable &&
                      search->graph.nodes.items[i].component != NO_NUMBER;
    return may_loop;
}

// A run that makes finitely many closures evaluates each once, and if none is a knot it has a
// finite value to print. By name it only repeats some of that work. This also works where merged
// bindings give the graph of control a false cycle, as when `(f (f x))` seems to wait for itself.
static bool makes_finitely_much(Search *search) {
    build_creations(search);
    return search->knots.count == 0 &&
           !has_real_cycle(search->model, find_components(&search->graph));
}

FlowCycles flow_find_cycles(const FlowModel *model) {
    Search search = {.model = model, .strategy = model->program->options.strategy};
    find_singles(&search);
    find_knots(&search, true);
    find_knots(&search, false);
    FlowCycles cycles = {.may_loop = find_loops(&search)};
    cycles.terminates =
        makes_finitely_much(&search) || !has_real_cycle(model, find_control_cycles(&search, true));
    cycles.finite = cycles.terminates || (stack_is_bounded(&search) && heap_is_bounded(&search) &&
                                          constants_are_bounded(&search));
    free(search.single);
    free(search.knots.items);
    graph_release(&search.graph);
    return cycles;
}
