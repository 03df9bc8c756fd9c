#include "core/analysis/flow/grammar.h"

#include "core/ir/show.h"

#include <string.h>

enum { CODE_WIDTH = 40 };

// Each sort mentions only itself and later ones, so they are written in this order.
typedef enum { SORT_STACK, SORT_ENVIRONMENT, SORT_CELL, SORTS } Sort;

static const char sort_letters[SORTS] = {'K', 'E', 'V'};

typedef struct {
    const FlowModel *model;
    FlowGrammar grammar;
    size_t max_productions;
    Map numbers;             // of the nonterminals, by sort and subject
    Numbers subjects[SORTS]; // by number: a point, or the activation of an environment
    Numbers *waiters;        // by point: the edges into it, each as its start and its kind
    Numbers *variables;      // by activation: their points
    const char *left;
    Text right;
    Interner written; // so that no production is written twice
} Writer;

void flow_describe_activation(const FlowModel *model, uint32_t activation, size_t width,
                              Text *out) {
    const FlowActivation *described = &model->activations.items[activation];
    if (!described->function) {
        text_add(out, "top-level values");
        return;
    }
    show_function(described->function, width, out);
    if (!described->site || described->function->kind == FUNCTION_LIFTED)
        return;
    Span span = described->site->origin->span;
    Position position = source_position(span.source, span.start);
    text_add(out, ", called at ");
    if (span.source->is_library)
        text_format(out, "%s:", span.source->name);
    text_format(out, "%u:%u", position.line, position.column);
}

static void mention(Writer *writer, Sort sort, uint32_t subject) {
    uint32_t number = map_get(&writer->numbers, map_key(sort, subject));
    if (number == MAP_ABSENT) {
        VEC_PUSH(writer->subjects[sort], subject);
        number = (uint32_t)writer->subjects[sort].count;
        map_put(&writer->numbers, map_key(sort, subject), number);
    }
    text_format(&writer->right, "%c%u", sort_letters[sort], number);
}

static void end_production(Writer *writer) {
    FlowGrammar *grammar = &writer->grammar;
    size_t length = writer->right.length;
    size_t known = writer->written.strings.count;
    bool is_trivial = strcmp(text_string(&writer->right), writer->left) == 0;
    text_format(&writer->right, "\n%s", writer->left);
    bool is_new = !is_trivial && interner_add(&writer->written, writer->right.bytes,
                                              writer->right.length) == known;
    if (is_new && grammar->productions.count == writer->max_productions) {
        grammar->complete = false;
    } else if (is_new) {
        const char *right = arena_string(&grammar->arena, writer->right.bytes, length);
        VEC_PUSH(grammar->productions, (FlowProduction){writer->left, right});
    }
    text_truncate(&writer->right, 0);
}

// A stack is named after the point whose value its top frame waits for.
static void mention_stack_under(Writer *writer, uint32_t number) {
    const FlowPoint *point = &writer->model->points.items[number];
    mention(writer, SORT_STACK,
            point->variable ? number : writer->model->activations.items[point->activation].body);
}

static void write_frame(Writer *writer, uint32_t number, const char *brackets) {
    const FlowPoint *point = &writer->model->points.items[number];
    mention_stack_under(writer, number);
    text_format(&writer->right, " %c", brackets[0]);
    show_code(point->node, CODE_WIDTH, &writer->right);
    text_add(&writer->right, ", ");
    mention(writer, SORT_ENVIRONMENT, point->activation);
    text_add_char(&writer->right, brackets[1]);
}

// A constant, pair or lambda that a let allocates as a value is never run.
static bool is_state(const FlowPoint *point) {
    return point->kind == POINT_CODE && point->demanded &&
           (!point->variable || point->node->delayed || point->node->unpacks);
}

static void write_stack(Writer *writer, uint32_t awaited) {
    const Numbers *waiters = &writer->waiters[awaited];
    for (size_t i = 0; i < waiters->count; i += 2) {
        uint32_t waiter = waiters->items[i];
        if (writer->model->points.items[waiter].kind == POINT_PRINT)
            text_add(&writer->right, "print");
        else if (waiters->items[i + 1] == EDGE_FORCE)
            write_frame(writer, waiter, "()");
        else
            mention_stack_under(writer, waiter);
        end_production(writer);
    }
}

static void write_environment(Writer *writer, uint32_t activation) {
    const Numbers *variables = &writer->variables[activation];
    text_add(&writer->right, "{");
    for (size_t i = 0; i < variables->count; i++) {
        text_add(&writer->right, i > 0 ? ", " : "");
        show_variable(writer->model->points.items[variables->items[i]].variable, CODE_WIDTH / 2,
                      &writer->right);
        text_add(&writer->right, " ↦ ");
        mention(writer, SORT_CELL, variables->items[i]);
    }
    text_add(&writer->right, "}  ; ");
    flow_describe_activation(writer->model, activation, CODE_WIDTH, &writer->right);
    end_production(writer);
}

static void write_operand(Writer *writer, const FlowPoint *point, uint32_t index) {
    Operand operand = point->node->operands[index];
    if (operand.variable)
        mention(writer, SORT_CELL, model_operand(writer->model, point, index));
    else
        show_operand(writer->model->program, operand, CODE_WIDTH, &writer->right);
}

static void write_closure(Writer *writer, const FlowPoint *point) {
    text_add(&writer->right, "⟨");
    origin_write(point->node->origin, CODE_WIDTH, &writer->right);
    for (uint32_t i = 0; i < point->node->operand_count; i++) {
        if (point->node->operands[i].variable) {
            text_add(&writer->right, ", ");
            write_operand(writer, point, i);
        }
    }
    text_add(&writer->right, "⟩");
}

// The value that a constant, a cons or a lambda is.
static void write_value(Writer *writer, const FlowPoint *point) {
    if (point->kind == POINT_CONSTANT) {
        show_operand(writer->model->program, (Operand){.constant = atoms_constant(&point->atoms)},
                     CODE_WIDTH, &writer->right);
    } else if (point->node->kind == NODE_CONST) {
        write_operand(writer, point, 0);
    } else if (node_makes_data(point->node)) {
        for (uint32_t i = 0; i < point->node->operand_count; i++) {
            text_add(&writer->right, i == 0 ? "(" : " ");
            write_operand(writer, point, i);
        }
        text_add(&writer->right, ")");
    } else if (point->node->kind == NODE_CONS) {
        text_add(&writer->right, "(");
        write_operand(writer, point, 0);
        text_add(&writer->right, " . ");
        write_operand(writer, point, 1);
        text_add(&writer->right, ")");
    } else {
        write_closure(writer, point);
    }
}

static void write_results(Writer *writer, const FlowPoint *point) {
    static const char *const any[] = {"any integer", "any symbol",    "any string",
                                      NULL,          "any character", "any fraction or float"};
    for (AtomType type = 0; type < ATOM_PAIR; type++) {
        if (type == ATOM_FUNCTION || type == ATOM_RECORD || !atoms_have(&point->atoms, type))
            continue;
        if (type < COUNT_OF(any) && atoms_unknown(&point->atoms, type))
            text_add(&writer->right, any[type]);
        else
            show_operand(writer->model->program,
                         (Operand){.constant = atoms_witness(&point->atoms, type)}, CODE_WIDTH,
                         &writer->right);
        end_production(writer);
    }
    FOR_MAKERS(maker, writer->model, point) {
        write_value(writer, &writer->model->points.items[maker->point]);
        end_production(writer);
    }
}

static void write_cell(Writer *writer, const FlowPoint *point) {
    const FlowModel *model = writer->model;
    if (point->kind == POINT_PARAMETER) {
        FOR_EDGES(edge, model, point) {
            if (model->points.items[edge->to].kind == POINT_CONSTANT)
                write_value(writer, &model->points.items[edge->to]);
            else
                mention(writer, SORT_CELL, edge->to);
            end_production(writer);
        }
        return;
    }
    (point->node->delayed || point->node->unpacks ? write_closure : write_value)(writer, point);
    end_production(writer);
    if (point->node->delayed && model->program->options.strategy != STRATEGY_NAME)
        write_results(writer, point);
}

static void write_sort(Writer *writer, Sort sort) {
    for (size_t i = 0; writer->grammar.complete && i < writer->subjects[sort].count; i++) {
        uint32_t subject = writer->subjects[sort].items[i];
        writer->left = arena_format(&writer->grammar.arena, "%c%zu", sort_letters[sort], i + 1);
        if (sort == SORT_STACK)
            write_stack(writer, subject);
        else if (sort == SORT_ENVIRONMENT)
            write_environment(writer, subject);
        else
            write_cell(writer, &writer->model->points.items[subject]);
    }
}

static void index_points(Writer *writer) {
    const FlowModel *model = writer->model;
    for (uint32_t i = 0; i < model->points.count; i++) {
        const FlowPoint *point = &model->points.items[i];
        if (point->variable)
            VEC_PUSH(writer->variables[point->activation], i);
        FOR_EDGES(edge, model, point) {
            if (point->demanded && edge->kind != EDGE_NEXT && edge->kind != EDGE_NEST) {
                VEC_PUSH(writer->waiters[edge->to], i);
                VEC_PUSH(writer->waiters[edge->to], edge->kind);
            }
        }
    }
}

static void free_lists(Numbers *lists, size_t count) {
    for (size_t i = 0; i < count; i++)
        free(lists[i].items);
}

FlowGrammar flow_grammar(const Flow *flow, size_t max_productions) {
    const FlowModel *model = flow_model(flow);
    Writer writer = {.model = model,
                     .grammar.complete = model->precision != FLOW_GAVE_UP,
                     .max_productions = max_productions,
                     .waiters = NEW(Numbers, model->points.count),
                     .variables = NEW(Numbers, model->activations.count),
                     .left = "S"};
    index_points(&writer);
    for (uint32_t i = 0; writer.grammar.complete && i < model->points.count; i++) {
        if (is_state(&model->points.items[i])) {
            write_frame(&writer, i, "[]");
            end_production(&writer);
        }
    }
    for (Sort sort = 0; sort < SORTS; sort++)
        write_sort(&writer, sort);
    free_lists(writer.subjects, SORTS);
    free_lists(writer.waiters, model->points.count);
    free_lists(writer.variables, model->activations.count);
    free(writer.waiters);
    free(writer.variables);
    map_free(&writer.numbers);
    text_free(&writer.right);
    interner_free(&writer.written);
    return writer.grammar;
}

void flow_grammar_free(FlowGrammar *grammar) {
    free(grammar->productions.items);
    arena_free(&grammar->arena);
}
