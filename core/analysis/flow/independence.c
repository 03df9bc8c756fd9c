#include "core/analysis/flow/answers.h"

#include "core/analysis/flow/unevaluated.h"
#include "core/ir/reach.h"

#include <string.h>

static bool covers_variable(const Program *program, FlowSubject subject, const Variable *variable) {
    return variable && (variable->source == subject.binder ||
                        (subject.name && variable_is_named(variable, subject.name) &&
                         !program_in_prelude(program, variable->source)));
}

static bool covers_node(FlowSubject subject, const Node *node) {
    return subject.expression && node_is_written(node) &&
           datum_is_within(node->source, subject.expression);
}

bool flow_subject_named(const Flow *flow, const char *name, FlowSubject *subject) {
    const Program *program = flow_model(flow)->program;
    *subject = (FlowSubject){.name = name};
    for (size_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function->kind == FUNCTION_DEFINED && strcmp(function->name, name) == 0 &&
            !program_in_prelude(program, function->source))
            subject->expression = function->source;
    }
    for (size_t i = 0; i < program->variables.count; i++)
        if (covers_variable(program, *subject, program->variables.items[i]))
            return true;
    return subject->expression;
}

static bool find_offset(const Source *source, Position position, uint32_t *offset) {
    if (position.line == 0 || position.line > source->line_starts.count || position.column == 0)
        return false;
    Span line = source_line(source, position.line);
    uint32_t column = 0;
    for (*offset = line.start; *offset < line.end; ++*offset)
        if ((source->text[*offset] & 0xC0) != 0x80 && ++column == position.column)
            return true;
    return false;
}

// Replaces the forms with the chain of datums that hold the offset, from the outermost in.
static void narrow(Datums *forms, const Source *source, uint32_t offset) {
    const Datum *holder = NULL;
    for (size_t i = 0; i < forms->count; i++)
        if (span_has_offset(forms->items[i]->span, source, offset))
            holder = forms->items[i];
    forms->count = 0;
    while (holder) {
        VEC_PUSH(*forms, holder);
        const Datum *rest = holder;
        for (holder = NULL; !holder && datum_is_pair(rest); rest = rest->cdr)
            if (span_has_offset(rest->car->span, source, offset))
                holder = rest->car;
    }
}

// The variable that a symbol means: the operand of that name in the smallest node around it. NULL
// if there is none, or if renaming lets have given two operands that name.
static const Datum *binder_of(const Program *program, const Datum *symbol) {
    const Datum *binder = NULL;
    uint32_t smallest = UINT32_MAX;
    for (size_t id = 0; id < program->nodes.count; id++) {
        const Node *node = program->nodes.items[id];
        uint32_t size = node->source->span.end - node->source->span.start;
        if (!node_is_written(node) || !datum_is_within(symbol, node->source))
            continue;
        if (size < smallest)
            binder = NULL;
        for (uint32_t i = 0; size <= smallest && i < node->operand_count; i++) {
            const Variable *variable = node->operands[i].variable;
            if (variable && variable_is_named(variable, symbol->text))
                binder = !binder || binder == variable->source ? variable->source : symbol;
        }
        smallest = MIN(smallest, size);
    }
    return binder == symbol ? NULL : binder;
}

// The number of datums in the chain, from the outermost, that have some node within them.
static size_t count_with_code(const Program *program, const Datums *chain) {
    size_t count = 0;
    for (size_t id = 0; id < program->nodes.count; id++)
        while (count < chain->count && covers_node((FlowSubject){.expression = chain->items[count]},
                                                   program->nodes.items[id]))
            count++;
    return count;
}

bool flow_subject_at(const Flow *flow, const Source *source, Position position,
                     FlowSubject *subject) {
    const Program *program = flow_model(flow)->program;
    uint32_t offset;
    *subject = (FlowSubject){0};
    if (!find_offset(source, position, &offset))
        return false;
    for (size_t i = 0; i < program->variables.count; i++) {
        const Variable *variable = program->variables.items[i];
        if (variable->name && span_has_offset(variable->source->span, source, offset)) {
            subject->binder = variable->source;
            return true;
        }
    }
    Datums chain = {0};
    flow_user_forms(flow_model(flow), &chain);
    narrow(&chain, source, offset);
    if (chain.count > 0 && VEC_LAST(chain)->kind == DATUM_SYMBOL)
        subject->binder = binder_of(program, VEC_LAST(chain));
    size_t with_code = count_with_code(program, &chain);
    if (!subject->binder && with_code > 0)
        subject->expression = chain.items[with_code - 1];
    free(chain.items);
    return subject->binder || subject->expression;
}

// All that the closures of a subject hold.
typedef struct {
    const FlowModel *model;
    Reach code;
    bool *points;
    Numbers todo;
} Contents;

static void add_point(Contents *contents, uint32_t point) {
    if (!contents->points[point])
        VEC_PUSH(contents->todo, point);
    contents->points[point] = true;
}

// An `if` or a `seq` adds only its operand: the code after it may lie outside the subject.
static void add_subject(Contents *contents, FlowSubject subject) {
    const FlowModel *model = contents->model;
    const Program *program = model->program;
    bool *is_free = NEW(bool, program->variables.count);
    for (size_t id = 0; id < program->nodes.count; id++) {
        const Node *node = program->nodes.items[id];
        if (!covers_node(subject, node))
            continue;
        if (!node->body)
            reach_code(&contents->code, node);
        for (uint32_t i = 0; i < node->operand_count; i++) {
            const Variable *variable = node->operands[i].variable;
            if (variable && !datum_is_within(variable->source, subject.expression))
                is_free[variable->id] = true;
        }
    }
    for (uint32_t i = 0; i < model->points.count; i++) {
        const Variable *variable = model->points.items[i].variable;
        if (variable && (is_free[variable->id] || covers_variable(program, subject, variable)))
            add_point(contents, i);
    }
    free(is_free);
}

// A value is made only of what its closure held, so values need no search of their own.
static void add_parts(Contents *contents, const Point *point) {
    const FlowModel *model = contents->model;
    if (point->kind == POINT_CODE) {
        reach_code(&contents->code, point->node);
        for (uint32_t i = 0; i < point->node->operand_count; i++)
            if (point->node->operands[i].variable)
                add_point(contents, model_operand(model, point, i));
    } else if (point->kind == POINT_CONSTANT) {
        reach_function(&contents->code,
                       program_function(model->program, atoms_constant(&point->atoms)));
    } else {
        FOR_EDGES(edge, model, point) {
            add_point(contents, edge->to);
        }
    }
}

static void close_contents(Contents *contents) {
    const FlowModel *model = contents->model;
    while (contents->todo.count > 0 || contents->code.found.count > 0) {
        if (contents->todo.count > 0)
            add_parts(contents, &model->points.items[VEC_POP(contents->todo)]);
        else
            add_point(contents,
                      model_variable(model, VEC_POP(contents->code.found), ACTIVATION_GLOBAL));
    }
}

// The model does not say where a constant operand was written, so any equal one counts.
static bool holds_node(const Contents *contents, const Node *node, FlowSubject a, FlowSubject b) {
    const FlowModel *model = contents->model;
    bool is_held = reach_saw(&contents->code, node) || covers_node(a, node);
    bool is_sought = covers_node(b, node);
    bool found = is_held && is_sought;
    for (uint32_t i = 0; i < node->operand_count; i++) {
        Operand operand = node->operands[i];
        found |= is_held && covers_variable(model->program, b, operand.variable);
        if (is_sought && !operand.variable) {
            uint32_t point = map_get(&model->constant_points, operand.constant);
            found |= point != MAP_ABSENT && contents->points[point];
        }
    }
    return found;
}

bool flow_is_independent(const Flow *flow, FlowSubject a, FlowSubject b) {
    const FlowModel *model = flow_model(flow);
    if (model->precision == FLOW_GAVE_UP)
        return false;
    Contents contents = {.model = model, .points = NEW(bool, model->points.count)};
    reach_init(&contents.code, model->program);
    add_subject(&contents, a);
    close_contents(&contents);
    bool found = false;
    for (size_t id = 0; id < model->program->nodes.count; id++)
        found |= holds_node(&contents, model->program->nodes.items[id], a, b);
    for (size_t i = 0; i < model->points.count; i++)
        found |= contents.points[i] &&
                 covers_variable(model->program, b, model->points.items[i].variable);
    reach_free(&contents.code);
    free(contents.points);
    free(contents.todo.items);
    return !found;
}
