// A written phrase is evaluated if any node that was made from it, or from a phrase inside it, can
// be run. So each such node marks its origin and all the origins around that. Then each other node
// looks outwards for the largest expression that has no mark.
#include "core/analysis/flow/unevaluated.h"

typedef enum {
    PHRASE_EVALUATED,
    PHRASE_LISTED,   // it has been listed, or lies inside an expression that has
    PHRASE_UNLISTED, // it is never evaluated, but is no expression: a clause, for example
} PhraseState;

bool flow_node_is_users(const FlowModel *model, const Node *node) {
    const Function *holder = function_outermost(node->function);
    bool in_other_top = holder && holder->kind == FUNCTION_TOP && holder != model->entry;
    return flow_node_is_written(node) && !origin_in_library(node->origin) && !in_other_top;
}

static void mark_evaluated(Map *states, const Node *node) {
    const Origin *origin = flow_node_is_written(node) ? origin_as_written(node->origin) : NULL;
    for (; origin && map_get(states, (uintptr_t)origin) == MAP_ABSENT; origin = origin->parent)
        map_put(states, (uintptr_t)origin, PHRASE_EVALUATED);
}

// `path` is scratch memory.
static void list_largest(Map *states, const Origin *origin, Origins *path, Origins *found) {
    for (; origin && map_get(states, (uintptr_t)origin) == MAP_ABSENT; origin = origin->parent)
        VEC_PUSH(*path, origin);
    bool listed = origin && map_get(states, (uintptr_t)origin) == PHRASE_LISTED;
    while (path->count > 0) {
        origin = VEC_POP(*path);
        if (!listed && origin->is_expression)
            VEC_PUSH(*found, origin);
        listed |= origin->is_expression;
        map_put(states, (uintptr_t)origin, listed ? PHRASE_LISTED : PHRASE_UNLISTED);
    }
}

void flow_find_unevaluated(const FlowModel *model, Origins *found) {
    const Program *program = model->program;
    Map states = {0};
    Origins path = {0};
    for (size_t i = 0; i < model->points.count; i++)
        if (model->points.items[i].node && model->points.items[i].demanded)
            mark_evaluated(&states, model->points.items[i].node);
    // By value, a top-level constant, pair or lambda is evaluated just by being there.
    for (size_t i = 0; program->options.strategy == STRATEGY_VALUE && i < program->globals.count;
         i++)
        if (!program->globals.items[i]->binding->delayed)
            mark_evaluated(&states, program->globals.items[i]->binding);
    for (size_t id = 0; id < program->nodes.count; id++)
        if (flow_node_is_users(model, program->nodes.items[id]))
            list_largest(&states, origin_as_written(program->nodes.items[id]->origin), &path,
                         found);
    map_free(&states);
    free(path.items);
}
