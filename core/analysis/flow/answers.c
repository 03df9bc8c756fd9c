#include "core/analysis/flow/answers.h"

#include "core/analysis/flow/cycles.h"
#include "core/analysis/flow/unevaluated.h"

// How far up from a `car` or `cdr` to look for the test that protects it.
enum { MAX_GUARD_DISTANCE = 200 };

// The types that `variable` can have in one branch of an `if`.
static unsigned types_in_branch(const Node *branch, const Variable *variable) {
    const Node *test = branch->parent->operands[0].variable->binding;
    bool holds = branch == branch->parent->body;
    if (test && test->kind == NODE_PRIM && test->primitive == PRIM_NOT &&
        test->operands[0].variable) {
        test = test->operands[0].variable->binding;
        holds = !holds;
    }
    if (!test || test->kind != NODE_PRIM || test->operands[0].variable != variable)
        return ~0U;
    if (test->primitive == PRIM_IS_PAIR && holds)
        return 1U << ATOM_PAIR;
    return test->primitive == PRIM_IS_NULL && !holds ? ~(1U << ATOM_NIL) : ~0U;
}

// The variable as the creator of the function knows it; NULL if that does not know it.
static const Variable *variable_outside(const Variable *variable, const Function *function) {
    if (!variable->function)
        return variable;
    uint32_t first = function->kind == FUNCTION_LAMBDA ? function->arity : 0;
    if (variable->binding || variable->slot < first)
        return NULL;
    return function->creator->operands[variable->slot - first].variable;
}

// A variable has one value for all of its scope, so `(if (null? x) ... (car x))` never takes the
// car of (), even though the model has one set of values for both uses of `x`.
static bool is_guarded(const FlowModel *model, const FlowPoint *selection) {
    const Node *node = selection->node;
    const Variable *variable = node->operands[0].variable;
    unsigned types = model->points.items[model_operand(model, selection, 0)].atoms.types;
    for (int distance = 0; variable && distance < MAX_GUARD_DISTANCE; distance++) {
        if (node->parent) {
            if (node->parent->kind == NODE_IF)
                types &= types_in_branch(node, variable);
            node = node->parent;
        } else if (node->function && node->function->creator) {
            variable = variable_outside(variable, node->function);
            node = node->function->creator;
        } else {
            break;
        }
    }
    return !selection->node->record && (types & ~(1U << ATOM_PAIR)) == 0;
}

static void list_errors(const FlowModel *model, const bool *may_loop, FlowFindings *errors) {
    unsigned *listed = NEW(unsigned, model->program->nodes.count);
    for (size_t i = 0; i < model->points.count; i++) {
        const FlowPoint *point = &model->points.items[i];
        unsigned faults = point->faults | (unsigned)may_loop[i] << FLOW_LOOP;
        for (FlowFault fault = 0; faults && fault < FLOW_FAULTS; fault++) {
            const Node *node = point->node;
            if (!((faults & ~listed[node->id]) >> fault & 1) ||
                (fault == FLOW_NOT_A_PAIR && is_guarded(model, point)))
                continue;
            listed[node->id] |= 1U << fault;
            VEC_PUSH(*errors, (FlowFinding){.origin = node->origin, .node = node, .fault = fault});
        }
    }
    free(listed);
}

// What a let or a constant operand holds. A closure that has no value counts as no constant.
static Atoms held_by(const FlowPoint *point) {
    if (point->atoms.types)
        return point->atoms;
    bool is_constant = point->node && point->node->kind == NODE_CONST;
    return atoms_of(is_constant ? point->node->operands[0].constant : VALUE_SOME_PAIR);
}

// Finds what each point holds, even if it is never forced, which the model does not record. A
// parameter holds whatever its sources hold. The result is by component of `graph`.
static Atoms *find_holdings(const FlowModel *model, Graph *graph) {
    for (size_t i = 0; i < model->points.count; i++) {
        graph_add_node(graph);
        FOR_EDGES(edge, model, &model->points.items[i]) {
            if (edge->kind == EDGE_SOURCE)
                graph_add_edge(graph, edge->to);
        }
    }
    for (uint32_t i = 0; i < model->points.count; i++)
        graph_search(graph, i);
    Atoms *held = NEW(Atoms, graph->ends.count);
    for (size_t i = 0; i < graph->members.count; i++) {
        uint32_t member = graph->members.items[i];
        const FlowPoint *point = &model->points.items[member];
        Atoms *atoms = &held[graph->nodes.items[member].component];
        if (point->kind != POINT_PARAMETER) {
            *atoms = held_by(point);
            continue;
        }
        FOR_EDGES(edge, model, point) {
            atoms_join(atoms, &held[graph->nodes.items[edge->to].component]);
        }
    }
    return held;
}

// Not a temporary, and not the copy that a lambda or a lifted function has of an outer variable.
static bool is_users_own(const Variable *variable) {
    const Function *function = variable->function;
    return variable->name && !origin_in_library(variable->origin) &&
           (variable->binding ||
            (function->kind != FUNCTION_LIFTED && variable->slot < function->arity));
}

static void list_constants(const FlowModel *model, FlowFindings *constants) {
    const Program *program = model->program;
    Graph graph = {0};
    Atoms *held = find_holdings(model, &graph);
    Atoms *by_variable = NEW(Atoms, program->variables.count);
    for (size_t i = 0; i < model->points.count; i++)
        if (model->points.items[i].variable)
            atoms_join(&by_variable[model->points.items[i].variable->id],
                       &held[graph.nodes.items[i].component]);
    for (size_t id = 0; id < program->variables.count; id++) {
        const Variable *variable = program->variables.items[id];
        Value constant = atoms_constant(&by_variable[id]);
        if (constant != VALUE_NONE && is_users_own(variable))
            VEC_PUSH(*constants, (FlowFinding){.origin = variable->origin,
                                               .variable = variable,
                                               .constant = constant});
    }
    free(by_variable);
    free(held);
    graph_release(&graph);
}

static void list_calls(const FlowModel *model, FlowFindings *calls) {
    bool *listed = NEW(bool, model->program->nodes.count);
    for (size_t i = 0; i < model->points.count; i++) {
        const Node *node = model->points.items[i].node;
        if (!node || node->kind != NODE_APPLY || !model->points.items[i].demanded ||
            listed[node->id] || origin_in_library(node->origin))
            continue;
        listed[node->id] = true;
        VEC_PUSH(*calls, (FlowFinding){.origin = node->origin, .node = node});
    }
    free(listed);
}

static void list_unevaluated(const FlowModel *model, FlowFindings *unevaluated) {
    Origins found = {0};
    flow_find_unevaluated(model, &found);
    for (size_t i = 0; i < found.count; i++)
        VEC_PUSH(*unevaluated, (FlowFinding){.origin = found.items[i]});
    free(found.items);
}

static int compare_findings(const void *a, const void *b) {
    const FlowFinding *left = a;
    const FlowFinding *right = b;
    if (left->order != right->order)
        return left->order < right->order ? -1 : 1;
    if (left->fault != right->fault || !left->node)
        return (int)left->fault - (int)right->fault;
    return (int)left->node->id - (int)right->node->id;
}

static void sort_findings(const Program *program, FlowAnswers *answers) {
    Map source_number = {0}; // the library has no entry, which makes it come last
    for (uint32_t i = 0; i < program->module->sources.count; i++)

        map_put(&source_number, (uintptr_t)program->module->sources.items[i], i);
    FlowFindings *lists[] = {&answers->unevaluated, &answers->errors, &answers->constants,
                             &answers->calls};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        FlowFinding *findings = lists[i]->items;
        for (size_t j = 0; j < lists[i]->count; j++) {
            Span span = findings[j].origin->span;
            findings[j].order =
                map_key(map_get(&source_number, (uintptr_t)span.source), span.start);
        }
        if (findings)
            qsort(findings, lists[i]->count, sizeof *findings, compare_findings);
    }
    map_free(&source_number);
}

// One expression, such as `(cadr x)` or `(+ a b c)`, may be several nodes that fail alike.
static void drop_repeats(FlowFindings *errors) {
    size_t kept = 0;
    for (size_t i = 0; i < errors->count; i++) {
        FlowFinding error = errors->items[i];
        if (kept == 0 || errors->items[kept - 1].order != error.order ||
            errors->items[kept - 1].fault != error.fault)
            errors->items[kept++] = error;
    }
    errors->count = kept;
}

FlowAnswers flow_answer(const Flow *flow) {
    const FlowModel *model = flow_model(flow);
    if (model->precision == FLOW_GAVE_UP)
        return (FlowAnswers){0};
    FlowCycles cycles = flow_find_cycles(model);
    FlowAnswers answers = {.terminates = cycles.terminates, .finite = cycles.finite};
    list_errors(model, cycles.may_loop, &answers.errors);
    list_unevaluated(model, &answers.unevaluated);
    list_constants(model, &answers.constants);
    list_calls(model, &answers.calls);
    sort_findings(model->program, &answers);
    drop_repeats(&answers.errors);
    answers.error_free = answers.errors.count == 0;
    answers.diverges = answers.error_free && !model->points.items[model->start].atoms.types;
    free(cycles.may_loop);
    return answers;
}

void flow_answers_free(FlowAnswers *answers) {
    free(answers->unevaluated.items);
    free(answers->errors.items);
    free(answers->constants.items);
    free(answers->calls.items);
    *answers = (FlowAnswers){0};
}

void flow_describe_error(const FlowFinding *error, Text *out) {
    static const char *const descriptions[FLOW_FAULTS] = {
        [FLOW_NOT_A_PAIR] = "the operand is not a pair",
        [FLOW_NOT_AN_INTEGER] = "an operand is not an integer",
        [FLOW_NOT_A_FUNCTION] = "the operator is not a function",
        [FLOW_ARITY] = "the wrong number of operands",
        [FLOW_DIVISION_BY_ZERO] = "division by zero",
        [FLOW_OVERFLOW] = "overflow",
        [FLOW_UNFIT] = "an unfit operand",
        [FLOW_LOOP] = "<<loop>>",
        [FLOW_RAISED] = "a call of error"};
    text_add(out, error->fault == FLOW_STATIC ? error->node->message : descriptions[error->fault]);
}
