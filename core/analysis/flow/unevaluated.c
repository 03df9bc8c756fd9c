#include "core/analysis/flow/unevaluated.h"

void flow_user_forms(const FlowModel *model, Datums *forms) {
    const Program *program = model->program;
    for (size_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function == model->entry ||
            (function->kind == FUNCTION_DEFINED && !program_in_prelude(program, function->source)))
            VEC_PUSH(*forms, function->source);
    }
    for (size_t i = 0; i < program->globals.count; i++)
        if (program->globals.items[i]->name)
            VEC_PUSH(*forms, program->globals.items[i]->binding->source);
}

// What starts at each byte of a source, as running totals, so that a span is asked about at once.
typedef struct {
    uint32_t *nodes, *evaluated; // by offset: how many start before it
    Map spans;                   // those of the nodes
} Coverage;

static void add_up(Coverage *coverage, const Source *source) {
    for (uint32_t offset = 0; offset <= source->length; offset++) {
        coverage->nodes[offset + 1] += coverage->nodes[offset];
        coverage->evaluated[offset + 1] += coverage->evaluated[offset];
    }
}

typedef struct {
    Map by_source;
    Coverage *coverages;
} Survey;

static Coverage *coverage_of(const Survey *survey, const Datum *datum) {
    uint32_t index = map_get(&survey->by_source, (uintptr_t)datum->span.source);
    return index == MAP_ABSENT ? NULL : &survey->coverages[index];
}

static void survey_nodes(Survey *survey, const FlowModel *model) {
    const Program *program = model->program;
    bool *evaluated = NEW(bool, program->nodes.count);
    for (size_t i = 0; i < model->points.count; i++)
        if (model->points.items[i].node && model->points.items[i].demanded)
            evaluated[model->points.items[i].node->id] = true;
    // By value, a top-level constant, pair or lambda is evaluated just by being there.
    for (size_t i = 0; program->options.strategy == STRATEGY_VALUE && i < program->globals.count;
         i++)
        evaluated[program->globals.items[i]->binding->id] |=
            !program->globals.items[i]->binding->delayed;
    for (size_t id = 0; id < program->nodes.count; id++) {
        const Node *node = program->nodes.items[id];
        Coverage *coverage = coverage_of(survey, node->source);
        if (!coverage || !node_is_written(node))
            continue;
        Span span = node->source->span;
        coverage->nodes[span.start + 1]++;
        coverage->evaluated[span.start + 1] += evaluated[id];
        map_put(&coverage->spans, map_key(span.start, span.end), 0);
    }
    free(evaluated);
}

// These forms have no node of their own in tail position, but cannot be evaluated without one of
// the nodes inside them. That is not so of `(and x)` or `(let () x)`, which leave only `x`.
static bool is_control_form(const Datum *datum) {
    static const char *const heads[] = {"define", "if", "cond", "case",   "let", "let*",
                                        "letrec", "or", "and",  "unless", "seq", "when"};
    if (datum_length(datum) < 3 || datum_is_nil(datum_at(datum, 1)))
        return false;
    for (size_t i = 0; i < COUNT_OF(heads); i++)
        if (datum_is(datum->car, heads[i]))
            return true;
    return false;
}

static void search_forms(const Survey *survey, Datums *todo, Datums *found) {
    while (todo->count > 0) {
        const Datum *datum = VEC_POP(*todo);
        const Coverage *coverage = coverage_of(survey, datum);
        Span span = datum->span;
        if (!coverage || coverage->nodes[span.start] == coverage->nodes[span.end])
            continue;
        bool is_expression =
            map_get(&coverage->spans, map_key(span.start, span.end)) != MAP_ABSENT ||
            is_control_form(datum);
        if (is_expression && coverage->evaluated[span.start] == coverage->evaluated[span.end])
            VEC_PUSH(*found, datum);
        else
            for (; datum_is_pair(datum); datum = datum->cdr)
                VEC_PUSH(*todo, datum->car);
    }
}

void flow_find_unevaluated(const FlowModel *model, Datums *found) {
    const Program *program = model->program;
    Survey survey = {.coverages = NEW(Coverage, program->sources.count)};
    for (uint32_t i = 0; i < program->sources.count; i++) {
        const Source *source = program->sources.items[i];
        map_put(&survey.by_source, (uintptr_t)source, i);
        survey.coverages[i].nodes = NEW(uint32_t, (size_t)source->length + 2);
        survey.coverages[i].evaluated = NEW(uint32_t, (size_t)source->length + 2);
    }
    survey_nodes(&survey, model);
    for (size_t i = 0; i < program->sources.count; i++)
        add_up(&survey.coverages[i], program->sources.items[i]);

    Datums todo = {0};
    flow_user_forms(model, &todo);
    search_forms(&survey, &todo, found);
    free(todo.items);
    for (size_t i = 0; i < program->sources.count; i++) {
        free(survey.coverages[i].nodes);
        free(survey.coverages[i].evaluated);
        map_free(&survey.coverages[i].spans);
    }
    free(survey.coverages);
    map_free(&survey.by_source);
}
