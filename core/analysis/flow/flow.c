#include "core/analysis/flow/flow.h"

#include "core/analysis/flow/model.h"

// Lists of functions under a key: a call's node, or an arity once the analysis has given up.
struct Flow {
    FlowModel model;
    VEC(uint64_t) entries;      // map_key(key, function), sorted and distinct
    const Function **callees;   // by entry
    Map first_entry, end_entry; // by key
    Map open_calls, escaped;    // sets of nodes and of functions
};

static void list_calls(Flow *flow) {
    const FlowModel *model = &flow->model;
    for (size_t i = 0; i < model->points.count; i++) {
        const FlowPoint *point = &model->points.items[i];
        if (!point->node || point->node->kind != NODE_APPLY)
            continue;
        FOR_EDGES(edge, model, point) {
            if (edge->kind == EDGE_CALL)
                VEC_PUSH(flow->entries, map_key(point->node->id,
                                                model->points.items[edge->to].node->function->id));
            else if (edge->kind == EDGE_SOURCE)
                map_put(&flow->open_calls, point->node->id, 0);
        }
    }
    if (!model->only_callees)
        return;
    FOR_EDGES(edge, model, &model->points.items[model->escaped]) {
        if (edge->kind == EDGE_CALL)
            map_put(&flow->escaped, model->points.items[edge->to].node->function->id, 0);
    }
}

static void list_family(Flow *flow, const Function *function) {
    for (; function; function = function->next_arity)
        for (uint32_t arity = function->is_padded ? 0 : function->arity;
             arity + function->is_padded <= function->arity; arity++)
            VEC_PUSH(flow->entries, map_key(arity, function->id));
}

static void list_function_values(Flow *flow) {
    const Program *program = flow->model.program;
    for (size_t id = 0; id < program->nodes.count; id++) {
        const Node *node = program->nodes.items[id];
        if (node->kind == NODE_LAMBDA)
            list_family(flow, node->callee);
        for (uint32_t i = 0; i < node->operand_count; i++)
            if (!node->operands[i].variable)
                list_family(flow, program_function(program, node->operands[i].constant));
    }
}

static int compare_entries(const void *a, const void *b) {
    uint64_t left = *(const uint64_t *)a;
    uint64_t right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

static void index_entries(Flow *flow) {
    uint64_t *entries = flow->entries.items;
    if (entries)
        qsort(entries, flow->entries.count, sizeof *entries, compare_entries);
    flow->callees = NEW(const Function *, flow->entries.count);
    uint32_t count = 0;
    for (size_t i = 0; entries && i < flow->entries.count; i++) {
        if (i > 0 && entries[i] == entries[i - 1])
            continue;
        uint64_t key = entries[i] >> 32;
        if (map_get(&flow->first_entry, key) == MAP_ABSENT)
            map_put(&flow->first_entry, key, count);
        flow->callees[count++] = flow->model.program->functions.items[(uint32_t)entries[i]];
        map_put(&flow->end_entry, key, count);
    }
}

Flow *flow_new(const Program *program, const Function *entry, FlowBudget budget) {
    Flow *flow = NEW(Flow, 1);
    FlowModel *model = &flow->model;
    *model = (FlowModel){.program = program,
                         .entry = entry,
                         .precision = budget.only_callees ? FLOW_MERGED
                                      : budget.chains     ? FLOW_BY_CHAIN
                                                          : FLOW_BY_SITE,
                         .only_callees = budget.only_callees};
    while (model->precision != FLOW_GAVE_UP && !flow_model_solve(model, budget)) {
        flow_model_clear(model);
        model->precision++;
    }
    if (model->precision == FLOW_GAVE_UP)
        list_function_values(flow);
    else
        list_calls(flow);
    index_entries(flow);
    return flow;
}

void flow_free(Flow *flow) {
    if (!flow)
        return;
    flow_model_clear(&flow->model);
    free(flow->entries.items);
    free(flow->callees);
    map_free(&flow->first_entry);
    map_free(&flow->end_entry);
    map_free(&flow->open_calls);
    map_free(&flow->escaped);
    free(flow);
}

const Function *const *flow_callees(const Flow *flow, const Node *apply, size_t *count) {
    uint32_t key = flow->model.precision == FLOW_GAVE_UP ? apply->operand_count - 1 : apply->id;
    uint32_t first = map_get(&flow->first_entry, key);
    *count = first == MAP_ABSENT ? 0 : map_get(&flow->end_entry, key) - first;
    return flow->callees + (*count > 0 ? first : 0);
}

bool flow_call_is_open(const Flow *flow, const Node *apply) {
    return map_get(&flow->open_calls, apply->id) != MAP_ABSENT;
}

bool flow_has_escaped(const Flow *flow, const Function *function) {
    return map_get(&flow->escaped, function->id) != MAP_ABSENT;
}

const FlowModel *flow_model(const Flow *flow) {
    return &flow->model;
}

FlowPrecision flow_precision(const Flow *flow) {
    return flow->model.precision;
}

bool flow_was_merged(const Flow *flow) {
    return flow->model.precision >= (flow->model.only_callees ? FLOW_GAVE_UP : FLOW_MERGED);
}
