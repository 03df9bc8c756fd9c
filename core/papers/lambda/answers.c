// The questions of the paper's Theorem 2.7, and the two that it adds for constants.
#include "core/papers/lambda/flow.h"

void lambda_list_occurrences(const Phrase *term, Occurrences *all) {
    if (!term)
        return;
    VEC_PUSH(*all, term);
    lambda_list_occurrences(term->left, all);
    lambda_list_occurrences(term->right, all);
}

static const DescribedClosure *closure_of_state(const LambdaFlow *flow, size_t state) {
    return lambda_flow_closure(flow, flow->states.items[state].is.closure);
}

// Frees the graph.
static bool has_cycle(Graph *graph) {
    bool found = false;
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        for (uint32_t edge = graph->nodes.items[node].next_edge;
             edge < graph->nodes.items[node].end_edge; edge++)
            found |= graph->targets.items[edge] == node;
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        graph_search(graph, node);
    found |= graph->ends.count < graph->nodes.count;
    graph_release(graph);
    return found;
}

static bool flowchart_has_cycle(const LambdaFlow *flow) {
    Graph graph = {0};
    for (size_t i = 0; i < flow->states.count; i++) {
        graph_add_node(&graph);
        for (size_t j = 0; j < flow->states.items[i].successors.count; j++)
            graph_add_edge(&graph, flow->states.items[i].successors.items[j]);
    }
    return has_cycle(&graph);
}

// The grammar has two nonterminals for each context: one for the closures that wait there, and one
// for the whole context. Its language is finite unless one of them leads back to itself.
static bool grammar_has_cycle(const LambdaFlow *flow) {
    Graph graph = {0};
    for (uint32_t node = 0; node < 2 * flow->contexts.count; node++) {
        const DescribedContext *context = &flow->contexts.items[node / 2];
        graph_add_node(&graph);
        for (size_t i = 0; i < context->retrieved.count; i++) {
            Described entry = context->retrieved.items[i];
            if (node % 2 == 1)
                graph_add_edge(&graph, 2 * entry.context + 1);
            for (uint64_t e = lambda_flow_closure(flow, entry.closure)->environment; e != 0;
                 e = lambda_flow_binding(flow, e)->outer)
                graph_add_edge(&graph, 2 * lambda_flow_binding(flow, e)->context);
        }
    }
    return has_cycle(&graph);
}

static void find_unevaluated(const Phrase *term, const Map *evaluated, Occurrences *found) {
    if (term && map_get(evaluated, (uintptr_t)term) == MAP_ABSENT) {
        VEC_PUSH(*found, term);
    } else if (term) {
        find_unevaluated(term->left, evaluated, found);
        find_unevaluated(term->right, evaluated, found);
    }
}

// For each occurrence that some state is at, a closure that it steps to, or SEVERAL.
#define SEVERAL (MAP_ABSENT - 1)

static Map find_successors(const LambdaFlow *flow) {
    Map successor_of = {0};
    for (size_t i = 0; i < flow->states.count; i++) {
        const Numbers *successors = &flow->states.items[i].successors;
        uint64_t key = (uintptr_t)closure_of_state(flow, i)->term;
        uint32_t known = map_get(&successor_of, key);
        for (size_t j = 0; j < successors->count; j++) {
            uint32_t closure = flow->states.items[successors->items[j]].is.closure;
            known = known == MAP_ABSENT || known == closure ? closure : SEVERAL;
        }
        map_put(&successor_of, key, MIN(known, SEVERAL));
    }
    return successor_of;
}

static void find_constants(const LambdaFlow *flow, const Map *successor_of,
                           LambdaAnswers *answers) {
    Occurrences all = {0};
    lambda_list_occurrences(flow->program, &all);
    for (size_t i = 0; i < all.count; i++) {
        uint32_t number = map_get(successor_of, (uintptr_t)all.items[i]);
        const DescribedClosure *value = number < SEVERAL ? lambda_flow_closure(flow, number) : NULL;
        if (all.items[i]->kind == PHRASE_VARIABLE && value && !value->term &&
            value->constant.number != ANY_NUMBER)
            VEC_PUSH(answers->constants, (ConstantOccurrence){all.items[i], value->constant});
    }
    free(all.items);
}

LambdaAnswers lambda_flow_answer(const LambdaFlow *flow) {
    LambdaAnswers answers = {
        .terminates = !flowchart_has_cycle(flow), .diverges = true, .is_free_of_errors = true};
    bool has_any_number = false;
    for (size_t i = 0; i < flow->states.count; i++) {
        const DescribedState *state = &flow->states.items[i];
        answers.is_free_of_errors &= !state->may_fail;
        answers.diverges &= !state->may_fail && state->successors.count > 0;
        has_any_number |= closure_of_state(flow, i)->constant.number == ANY_NUMBER;
    }
    answers.is_finite = answers.terminates || (!has_any_number && !grammar_has_cycle(flow));
    Map successor_of = find_successors(flow);
    find_unevaluated(flow->program, &successor_of, &answers.never_evaluated);
    find_constants(flow, &successor_of, &answers);
    map_free(&successor_of);
    return answers;
}

void lambda_answers_free(LambdaAnswers *answers) {
    free(answers->never_evaluated.items);
    free(answers->constants.items);
}

typedef struct {
    const LambdaFlow *flow;
    Map is_n;
    bool n_has_constant; // the description does not say which occurrence a constant has come from
    bool *holds;         // by context: some closure in its cc depends on N
} Dependence;

// (M, e') depends on N if M is N, or if a free variable of M may be bound to a closure that does.
static bool depends(const Dependence *d, uint32_t number) {
    const DescribedClosure *closure = lambda_flow_closure(d->flow, number);
    if (!closure->term || map_get(&d->is_n, (uintptr_t)closure->term) != MAP_ABSENT)
        return closure->term || d->n_has_constant;
    for (uint64_t e = closure->environment; e != 0; e = lambda_flow_binding(d->flow, e)->outer) {
        const char *name = lambda_flow_binding(d->flow, e)->name;
        if (d->holds[lambda_flow_look_up(d->flow, closure->environment, name)] &&
            phrase_uses(closure->term, name))
            return true;
    }
    return false;
}

bool lambda_flow_independent(const LambdaFlow *flow, const Occurrences *m, const Occurrences *n) {
    Dependence d = {flow, .holds = NEW(bool, flow->contexts.count)};
    Map is_m = {0};
    for (size_t i = 0; i < m->count; i++)
        map_put(&is_m, (uintptr_t)m->items[i], 0);
    for (size_t i = 0; i < n->count; i++) {
        map_put(&d.is_n, (uintptr_t)n->items[i], 0);
        d.n_has_constant |=
            n->items[i]->kind == PHRASE_NUMBER || n->items[i]->kind == PHRASE_FUNCTION;
    }
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t c = 0; c < flow->contexts.count; c++)
            for (size_t i = 0; !d.holds[c] && i < flow->contexts.items[c].retrieved.count; i++)
                has_grown |= d.holds[c] =
                    depends(&d, flow->contexts.items[c].retrieved.items[i].closure);
    }
    bool is_independent = true;
    for (size_t i = 0; i < flow->states.count; i++)
        if (map_get(&is_m, (uintptr_t)closure_of_state(flow, i)->term) != MAP_ABSENT)
            is_independent &= !depends(&d, flow->states.items[i].is.closure);
    map_free(&is_m);
    map_free(&d.is_n);
    free(d.holds);
    return is_independent;
}
