#include "core/run/explain.h"

#include "core/ir/show.h"
#include "core/machine/inspect.h"

#include <inttypes.h>
#include <string.h>

enum { WIDTH = 44 };

typedef struct {
    const Machine *machine;
    const StepRecord *step;
    Text *out;
} Teller;

static void say_operand(const Teller *t, uint32_t i) {
    show_operand(t->machine->code->program, t->step->node->operands[i], WIDTH, t->out);
}

// `@5 (z)`, or just `@11` for a temporary or for a cell that has since been collected.
static void say_cell(const Teller *t, uint64_t id) {
    Value cell = machine_find_cell(t->machine, id);
    text_format(t->out, "@%" PRIu64, id);
    size_t before = t->out->length;
    text_add(t->out, " (");
    if (cell != VALUE_NONE && describe_cell_name(t->machine, cell, t->out))
        text_add_char(t->out, ')');
    else
        text_truncate(t->out, before);
}

static void say_found(const Teller *t) {
    Value value = t->step->value;
    if (value_is_compound(value))
        show_compound(t->machine->code->program, value, t->out);
    else
        describe_field(t->machine, value, t->out);
}

// A template is text in which these stand for parts of the step:
// clang-format off
//     %e  its expression              %0, %1  its operands
//     %c  the cell that it changed    %v      that cell's value
//     %f  what it found               %m      the first cell that it made
//     %p  the pattern of a case       %l      the word for a pair
//     %a  the name of its first field %d      and of its second
// clang-format on
static void say(const Teller *t, const char *template) {
    const ListNotation *lists = &program_language(t->machine->code->program)->lists;
    for (const char *at = template; *at; at++) {
        if (*at != '%') {
            text_add_char(t->out, *at);
        } else if (*++at == 'e') {
            origin_write(t->step->node->origin, WIDTH, t->out);
        } else if (*at == 'c') {
            say_cell(t, t->step->changed);
        } else if (*at == 'm') {
            text_format(t->out, "@%" PRIu64, t->step->first_made);
        } else if (strchr("lad", *at)) {
            text_add(t->out, *at == 'l' ? list_cell_noun(lists) : lists->field_names[*at == 'd']);
        } else if (*at == 'p') {
            show_pattern(t->step->node, t->out);
        } else if (*at == 'f') {
            say_found(t);
        } else if (*at != 'v') {
            say_operand(t, *at == '1');
        } else if (machine_find_cell(t->machine, t->step->changed) == VALUE_NONE) {
            text_add(t->out, "its value");
        } else {
            describe_contents(t->machine, machine_find_cell(t->machine, t->step->changed), WIDTH,
                              t->out);
        }
    }
}

static void explain_let(const Teller *t) {
    const Node *let = t->step->node;
    const Node *binding = let->bindings[let->binding_count - 1];
    if (let->binding_count > 1) {
        text_format(t->out, "The %u cells of ", let->binding_count);
        show_code(let, WIDTH, t->out);
        say(t, " are made together, from %m on, and none is evaluated.");
        return;
    }
    if (binding->binds->name) {
        show_variable(binding->binds, WIDTH, t->out);
        text_add(t->out, " is bound to ");
    } else {
        text_add(t->out, "Made ");
    }
    say(t, binding->delayed              ? "%m, a closure for %e, which is not evaluated yet."
           : node_makes_record(binding)  ? "%m, for %e."
           : binding->kind == NODE_CONS  ? "%m, the %l %e."
           : binding->kind == NODE_CONST ? "%m, which holds %e."
                                         : "%m, the function %e.");
}

// After FUNCALL or APPLY the top frame is the callee's.
static void explain_call(const Teller *t) {
    enum { MOST_SHOWN = 4 };
    const Machine *machine = t->machine;
    const Function *callee = machine->instruction->node->function;
    if (callee->kind == FUNCTION_LIFTED) {
        say(t, "Work on %e begins, with the variables that it needs.");
        return;
    }
    text_add(t->out, "Calls ");
    show_function(callee, WIDTH, t->out);
    const Variable *applied =
        t->step->rule == RULE_APPLY ? t->step->node->operands[0].variable : NULL;
    if (applied && !(callee->name && variable_is_named(applied, callee->name)))
        say(t, ", the value of %0,");
    uint32_t count = callee->arity + callee->capture_count;
    for (uint32_t i = 0; i < MIN(count, MOST_SHOWN); i++) {
        text_add(t->out, i == callee->arity ? (i ? ", and the captured " : " with the captured ")
                         : i == 0           ? " with "
                                            : ", ");
        show_variable(callee->variables[i], WIDTH, t->out);
        text_add(t->out, " = ");
        describe_field(machine, machine->stack[machine->frame + i], t->out);
    }
    text_add(t->out, count > MOST_SHOWN ? ", ..." : count == 0 ? " with no operands." : ".");
}

static const char *template_for(const StepRecord *step) {
    static const char *const templates[RULE_COUNT] = {
        [RULE_IF_TRUE] = "The test %0 is %f, so the first branch is taken.",
        [RULE_IF_FALSE] = "The test %0 is %f, so the second branch is taken.",
        [RULE_SEQ] = "%0 has been evaluated, so the rest goes on.",
        [RULE_CASE_CLO] = "To match %0 with %p, it must be evaluated",
        [RULE_FIELD_CLO] = "%e is a field of %0, which is not evaluated yet",
        [RULE_FIELD_1_CLO] = "That field of %0 is not evaluated yet",
        [RULE_FIELD_SELECT] = "That field of %0 is %v, and %c is updated with that.",
        [RULE_ERROR] = "%e stops the run; first its message is evaluated.",
        [RULE_CONST] = "The result is %e, so %c is updated with it.",
        [RULE_CONS] = "%e is a %l as it stands, so %c is updated with %v.",
        [RULE_LAMBDA] = "%e is a function as it stands, so %c is updated with it.",
        [RULE_RETURN_WHNF] = "The result is %0, a value already, so %c is updated with %v.",
        [RULE_CAR_SELECT] = "The %a of %0 is %v, and %c is updated with that.",
        [RULE_CDR_SELECT] = "The %d of %0 is %v, and %c is updated with that.",
        [RULE_PRIM] = "%e is %v, and %c is updated with that.",
        [RULE_IF_CLO] = "The test needs the value of %0",
        [RULE_SEQ_CLO] = "The value of %0 is asked for before going on",
        [RULE_RETURN_CLO] = "The result is %0, which is not evaluated yet",
        [RULE_CAR_CLO] = "To take the %a of %0, it must be a %l",
        [RULE_CDR_CLO] = "To take the %d of %0, it must be a %l",
        [RULE_CAR_1_CLO] = "The %a of %0 is not evaluated yet",
        [RULE_CDR_1_CLO] = "The %d of %0 is not evaluated yet",
        [RULE_PRIM_1_CLO] = "%e needs the value of %0",
        [RULE_PRIM_2_CLO] = "%e needs the value of %1",
        [RULE_APPLY_CLO] = "%e needs to know which function %0 is",
        [RULE_PRINT_CLO] = "What is to be printed next is not evaluated yet",
    };
    if (step->rule == RULE_CASE)
        return step->node->otherwise && step->value != step->node->pattern
                   ? "%0 does not fit %p, so the next pattern is tried."
               : node_unpacking(step->node) ? "%0 fits %p, so its fields are bound."
                                            : "%0 fits %p.";
    if (step->node && step->node->field)
        return templates[step->rule];
    if (step->node && step->rule == RULE_CONS && node_makes_data(step->node))
        return "%e is a value as it stands, so %c is updated with %v.";
    if (step->node && step->node->record && step->rule != RULE_CDR_SELECT)
        return step->rule == RULE_CDR_CLO ? "%e needs the value of %0"
                                          : "What %0 holds is not evaluated yet";
    if (step->node && step->node->record)
        return "%0 holds %v, and %c is updated with that.";
    if (step->rule != RULE_PRINT)
        return templates[step->rule];
    return step->value == VALUE_SOME_PAIR
               ? "The printer meets a %l: it will print the %a, and then the %d."
           : step->value == VALUE_NIL ? "The printer meets the empty list."
                                      : "The printer writes %f.";
}

void explain_step(const Machine *machine, Text *out) {
    Teller t = {machine, &machine->last, out};
    Rule rule = machine->last.rule;
    if (rule == RULE_NONE) {
        text_add(out, "Nothing has been evaluated yet; the result will go into @0 (answer).");
    } else if (rule == RULE_LET) {
        explain_let(&t);
    } else if (rule == RULE_FUNCALL || rule == RULE_APPLY) {
        explain_call(&t);
    } else {
        say(&t, template_for(&machine->last));
        if (rule_enters(rule))
            say(&t, machine->code->program->options.strategy == STRATEGY_NAME
                        ? ", so %c, a fresh copy of the closure, is entered."
                        : ", so the closure %c is entered.");
    }
}

void explain_next(const Machine *machine, size_t width, Text *out) {
    if (machine->instruction->node) {
        show_code(machine->instruction->node, width, out);
    } else if (machine->printing.count == 0) {
        text_add(out, "nothing");
    } else {
        text_add(out, "print ");
        describe_field(machine, VEC_LAST(machine->printing).value, out);
    }
}

Span machine_span(const Machine *machine) {
    const Node *node = machine->instruction->node;
    return node ? node->origin->span : (Span){0};
}
