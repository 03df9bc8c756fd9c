#include "core/analysis/flow/answers.h"

#include "core/analysis/flow/unevaluated.h"
#include "core/ir/reach.h"

#include <string.h>

static bool covers_variable(FlowSubject subject, const Variable *variable) {
    return variable && (variable->origin == subject.binder ||
                        (subject.name && variable_is_named(variable, subject.name) &&
                         !origin_in_library(variable->origin)));
}

static bool covers_node(FlowSubject subject, const Node *node) {
    return subject.expression && flow_node_is_written(node) &&
           origin_is_within(node->origin, subject.expression);
}

bool flow_subject_named(const Flow *flow, const char *name, FlowSubject *subject) {
    const Program *program = flow_model(flow)->program;
    *subject = (FlowSubject){.name = name};
    for (size_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function->kind == FUNCTION_DEFINED && strcmp(function->name, name) == 0 &&
            !origin_in_library(function->origin))
            subject->expression = function->origin;
    }
    for (size_t i = 0; i < program->variables.count; i++)
        if (covers_variable(*subject, program->variables.items[i]))
            return true;
    return subject->expression;
}

// Where the variable is bound that the text binds or mentions at this offset. NULL if there is
// none.
static const Origin *binder_at(const Program *program, const Source *source, uint32_t offset) {
    for (size_t i = 0; i < program->variables.count; i++) {
        const Variable *variable = program->variables.items[i];
        if (variable->name && span_has_offset(variable->origin->span, source, offset))
            return variable->origin;
        for (uint32_t j = 0; variable->name && j < variable->use_count; j++) {
            const Origin *mention =
                variable->uses[j].node->operands[variable->uses[j].operand].origin;
            if (mention && span_has_offset(mention->span, source, offset))
                return variable->origin;
        }
    }
    return NULL;
}

static uint32_t length_of(const Origin *origin) {
    return origin->span.end - origin->span.start;
}

// The smallest phrase around the offset that has a node inside it. NULL unless that is an
// expression, or a part of one.
static const Origin *phrase_at(const FlowModel *model, const Source *source, uint32_t offset) {
    const Origin *smallest = NULL;
    Map seen = {0};
    for (size_t id = 0; id < model->program->nodes.count; id++) {
        const Node *node = model->program->nodes.items[id];
        const Origin *origin =
            flow_node_is_users(model, node) ? origin_as_written(node->origin) : NULL;
        for (; origin && map_get(&seen, (uintptr_t)origin) == MAP_ABSENT; origin = origin->parent) {
            map_put(&seen, (uintptr_t)origin, 0);
            if (span_has_offset(origin->span, source, offset) &&
                (!smallest || length_of(origin) < length_of(smallest)))
                smallest = origin;
        }
    }
    map_free(&seen);
    const Origin *expression = smallest;
    while (expression && !expression->is_expression)
        expression = expression->parent;
    return expression ? smallest : NULL;
}

bool flow_subject_at(const Flow *flow, const Source *source, Position position,
                     FlowSubject *subject) {
    uint32_t offset;
    *subject = (FlowSubject){0};
    if (!source_offset(source, position, &offset))
        return false;
    subject->binder = binder_at(flow_model(flow)->program, source, offset);
    if (!subject->binder)
        subject->expression = phrase_at(flow_model(flow), source, offset);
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
            if (variable && !origin_is_within(variable->origin, subject.expression))
                is_free[variable->id] = true;
        }
    }
    for (uint32_t i = 0; i < model->points.count; i++) {
        const Variable *variable = model->points.items[i].variable;
        if (variable && (is_free[variable->id] || covers_variable(subject, variable)))
            add_point(contents, i);
    }
    free(is_free);
}

// A value can only be made of what its closure held. So searching the closure covers its value too.
static void add_parts(Contents *contents, const FlowPoint *point) {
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
        found |= is_held && covers_variable(b, operand.variable);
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
        found |= contents.points[i] && covers_variable(b, model->points.items[i].variable);
    reach_free(&contents.code);
    free(contents.points);
    free(contents.todo.items);
    return !found;
}
