// The code for clauses: their decision trees, their guards, and what happens when those fail.
#include "core/ir/language.h"
#include "core/lang/haskell/code/decisions.h"
#include "core/lang/haskell/names/resolve.h"

// Where control goes when a match fails. Its code is made anew at each such place. If that would be
// too much, it becomes a *join*: a local function that each of those places calls.
typedef struct Fallback {
    enum { FALL_TO_ERROR, FALL_TO_JOIN, FALL_TO_DECISION, FALL_TO_GUARDS } kind;
    const Origin *origin;
    const char *message;
    const Binder *join;
    const Decision *decision;
    Syntax *clause; // from its guarded body `next` on
    uint32_t next;
    const struct Fallback *outer; // where those go if they fail too
} Fallback;

// What follows the only row of a guard or a selection: more statements, or the selected variable.
typedef struct {
    Syntax *clause, *guarded;
    uint32_t next;
    const Entity *selected;
} Sequel;

static Expression *generate_decision(Compiler *c, const Decision *decision, const Sequel *sequel,
                                     const Fallback *fallback);
static Expression *generate_guarded(Compiler *c, Syntax *clause, uint32_t i,
                                    const Fallback *fallback);

static Expression *fall_back(Compiler *c, const Fallback *fallback) {
    if (fallback->kind == FALL_TO_ERROR)
        return build_error(c, fallback->message, fallback->origin);
    if (fallback->kind == FALL_TO_DECISION)
        return generate_decision(c, fallback->decision, NULL, fallback->outer);
    if (fallback->kind == FALL_TO_GUARDS)
        return generate_guarded(c, fallback->clause, fallback->next, fallback->outer);
    Expression *operands[] = {build_local(c, fallback->join, fallback->origin),
                              build_constant(c, VALUE_VOID, fallback->origin)};
    return build_operation(c, NODE_APPLY, fallback->origin, operands, 2);
}

static Fallback new_join(Compiler *c, const Origin *within) {
    const Origin *origin = origin_derived(c, within, within->span, (Phrase){.text = "fallThrough"});
    return (Fallback){FALL_TO_JOIN, origin,
                      .join = build_binder(c, haskell_name(c, "fallThrough"), origin)};
}

static Expression *bind_join(Compiler *c, const Fallback *join, Expression *rest,
                             Expression *body) {
    const Binder *nothing = build_binder(
        c, NULL, origin_derived(c, join->origin, join->origin->span, (Phrase){.text = "_"}));
    Definition *function = build_function(c, FUNCTION_LAMBDA, join->origin, nothing, rest);
    function->has_equations = true;
    return build_let(c, join->join, build_mention(c, function, join->origin), body);
}

static Expression *match_one(Compiler *c, const Binder *subject, Syntax *pattern, Sequel sequel,
                             const Fallback *fallback) {
    Row row = row_new(c, subject, &pattern, 1, NULL);
    return generate_decision(c, decision_for(c, (Rows){&row, 1}), &sequel, fallback);
}

// The variable that holds the subject of these patterns, and whether it is one that is there
// already.
static bool find_subject(Compiler *c, const Expression *value, SyntaxList patterns,
                         const Binder **subject) {
    Binder named = binder_for(c, patterns);
    bool is_there = value->kind == EXPRESSION_LOCAL;
    *subject = is_there ? value->binders
                        : build_binder(c, named.name, named.name ? named.origin : value->origin);
    return is_there;
}

// Selections.

static bool is_plain(Syntax *pattern) {
    return pattern_core(pattern)->kind == SYNTAX_VARIABLE ||
           pattern_core(pattern)->kind == SYNTAX_WILDCARD;
}

// A variable of a lazy pattern. Where it can be, that is a selector, which lgc+ knows how to
// remove.
static Expression *select_variable(Compiler *c, Expression *value, Syntax *pattern,
                                   const Entity *variable, const Origin *within) {
    const Origin *origin = origin_derived(c, within, variable->span, (Phrase){0});
    Syntax *core = pattern_core(pattern);
    bool is_flat = core->kind == SYNTAX_CONSTRUCTOR && core->entity->owner->members.count == 1;
    uint32_t place = 0;
    for (uint32_t i = 0; i < core->count && is_flat; i++) {
        is_flat = is_plain(core->parts[i]);
        place = pattern_core(core->parts[i])->entity == variable ? i : place;
    }
    if (is_flat)
        return generate_selector(c, core->entity, place, origin, value);
    const Binder *subject = build_binder(c, NULL, value->origin);
    Fallback failure = {FALL_TO_ERROR, origin_of(c, pattern),
                        .message = arena_format(&c->arena, "Non-exhaustive patterns in %s",
                                                span_text(c, pattern->span))};
    Expression *whole =
        build_let(c, subject, value,
                  match_one(c, subject, pattern, (Sequel){.selected = variable}, &failure));
    whole->origin = origin;
    return whole;
}

Expression *generate_selection(Compiler *c, Syntax *selection) {
    return select_variable(c, generate_expression(c, selection->parts[0]), selection->parts[1],
                           selection->entity, origin_of(c, selection));
}

// Binding the variables of a row.

typedef struct {
    Entity *variable;
    const Binder *binder;
    Expression *value; // NULL if the binder is the subject's own
} RowBinding;

typedef VEC(RowBinding) RowBindings;

static void add_binding(Compiler *c, RowBindings *bindings, Entity *variable, const Origin *within,
                        Expression *value) {
    SCRATCH_PUSH(c, *bindings,
                 (RowBinding){variable,
                              build_binder(c, variable->name, origin_of_name(c, variable, within)),
                              value});
}

static RowBindings bind_row(Compiler *c, Row row) {
    RowBindings bindings = {0};
    for (const Bound *bound = row.bound; bound; bound = bound->next) {
        Syntax *pattern = bound->pattern;
        const Origin *origin = origin_derived(c, origin_of(c, pattern), pattern->span, (Phrase){0});
        EntityList variables = {0};
        pattern_variables(c, pattern, &variables);
        for (size_t i = 0; i < variables.count; i++) {
            Entity *variable = variables.items[i];
            Expression *value = build_local(c, bound->subject, origin);
            if (pattern->kind == SYNTAX_LAZY)
                value = select_variable(c, value, pattern->parts[0], variable, origin);
            else if (pattern->kind == SYNTAX_PLUS)
                value = generate_known_call(c, "-", ground_type(c, pattern->parts[1]->types[0]),
                                            origin, value, generate_number(c, pattern->parts[1]));
            if (pattern->kind == SYNTAX_VARIABLE && bound->subject->name == variable->name)
                SCRATCH_PUSH(c, bindings, (RowBinding){variable, bound->subject, NULL});
            else
                add_binding(c, &bindings, variable, origin, value);
        }
    }
    for (size_t i = 0; i < bindings.count; i++)
        bindings.items[i].variable->binder = bindings.items[i].binder;
    return bindings;
}

// Guards.

// What a reduction by this body gives as its reason: the left-hand side, and the guard if it has
// one.
static const Origin *equation_of(Compiler *c, Syntax *clause, const Syntax *guarded) {
    const Syntax *left = clause->parts[0], *guards = guarded->parts[0], *owner = clause->parent;
    if (left->count == 0 || clause->is_derived || (owner->kind == SYNTAX_LAMBDA && !owner->name))
        return NULL;
    const char *text = guards->count > 0
                           ? arena_format(&c->module->arena, "%s %s", span_text(c, left->span),
                                          span_text(c, guards->span))
                           : NULL;
    return origin_derived(c, origin_of(c, clause), left->span, (Phrase){.text = text});
}

// Tests that follow each other are one test with &&, so that they have only one way to fail.
static Expression *generate_tests(Compiler *c, const Syntax *guards, uint32_t *next) {
    uint32_t first = *next;
    while (*next < guards->count && statement_is_expression(guards->parts[*next]))
        ++*next;
    Expression *all = generate_expression(c, guards->parts[*next - 1]);
    for (uint32_t i = *next - 1; i-- > first;) {
        Span span = span_through(guards->parts[i]->span, guards->parts[*next - 1]->span);
        all = generate_known_call(c, "&&", NULL, origin_derived(c, all->origin, span, (Phrase){0}),
                                  generate_expression(c, guards->parts[i]), all);
    }
    return all;
}

static Expression *generate_statements(Compiler *c, Sequel at, const Fallback *fallback) {
    const Syntax *guards = at.guarded->parts[0];
    while (at.next < guards->count && statement_is_expression(guards->parts[at.next]) &&
           guard_always_holds(c, guards->parts[at.next]))
        at.next++;
    Expression *result;
    Syntax *statement = at.next < guards->count ? guards->parts[at.next] : NULL;
    haskell_descend(c, at.guarded->span);
    if (!statement) {
        result = generate_expression(c, at.guarded->parts[1]);
        const Origin *equation = equation_of(c, at.clause, at.guarded);
        result->equation = equation ? equation : result->equation;
    } else if (statement->kind == SYNTAX_LET_STATEMENT) {
        at.next++;
        generate_open_block(c, statement->parts[0]->block);
        result = generate_close_block(c, statement->parts[0]->block,
                                      generate_statements(c, at, fallback));
    } else if (statement->kind == SYNTAX_GENERATOR) {
        at.next++;
        const Binder *subject;
        Expression *value = generate_expression(c, statement->parts[1]);
        bool is_there = find_subject(c, value, (SyntaxList){statement->parts, 1, 1}, &subject);
        result = match_one(c, subject, statement->parts[0], at, fallback);
        result = is_there ? result : build_let(c, subject, value, result);
    } else {
        Expression *test = generate_tests(c, guards, &at.next),
                   *passed = generate_statements(c, at, fallback);
        const Origin *origin = origin_derived(c, test->origin, at.guarded->span, (Phrase){0});
        result = build_if(c, origin, test, passed, fall_back(c, fallback));
    }
    haskell_ascend(c);
    return result;
}

static uint32_t ways_to_fail(const Syntax *pattern) {
    if (!pattern_can_fail(pattern))
        return 0;
    uint32_t ways =
        pattern->kind != SYNTAX_CONSTRUCTOR || pattern->entity->owner->members.count > 1;
    for (uint32_t i = 0; i < (pattern->kind == SYNTAX_TYPED ? 1 : pattern->count); i++)
        ways += ways_to_fail(pattern->parts[i]);
    return ways;
}

static Expression *generate_guarded(Compiler *c, Syntax *clause, uint32_t i,
                                    const Fallback *fallback) {
    Sequel start = {clause, .guarded = clause->parts[1]->parts[i]};
    Fallback further = {FALL_TO_GUARDS, .clause = clause, .next = i + 1, .outer = fallback};
    const Fallback *next = i + 1 < clause->parts[1]->count ? &further : fallback;
    const Syntax *guards = start.guarded->parts[0];
    uint32_t ways = 0;
    for (uint32_t j = 0; j < guards->count; j++)
        ways += guards->parts[j]->kind == SYNTAX_GENERATOR
                    ? ways_to_fail(guards->parts[j]->parts[0])
                    : statement_is_expression(guards->parts[j]) &&
                          (j == 0 || !statement_is_expression(guards->parts[j - 1]));
    if (ways <= 1 || next->kind <= FALL_TO_JOIN)
        return generate_statements(c, start, next);
    Fallback join = new_join(c, origin_of(c, clause));
    Expression *body = generate_statements(c, start, &join);
    return bind_join(c, &join, fall_back(c, next), body);
}

// Without guards, the `where` is a part of the right-hand side.
static Expression *generate_clause(Compiler *c, Syntax *clause, const Fallback *fallback) {
    const Block *where = clause->parts[2] ? clause->parts[2]->block : NULL;
    if (where)
        generate_open_block(c, where);
    Expression *body = generate_guarded(c, clause, 0, fallback);
    const Origin *equation = body->equation;
    if (!where)
        return body;
    body->equation = NULL;
    body = generate_close_block(c, where, body);
    body->equation = equation;
    return body;
}

// Decisions.

static Expression *generate_row(Compiler *c, const Decision *decision, const Sequel *sequel,
                                const Fallback *fallback) {
    RowBindings bindings = bind_row(c, decision->row);
    Fallback others = {FALL_TO_DECISION, .decision = decision->otherwise, .outer = fallback};
    bool has_others = decision->otherwise && decision->otherwise->kind != DECISION_FAIL;
    Expression *body =
        !sequel ? generate_clause(c, decision->row.clause, has_others ? &others : fallback)
        : !sequel->selected
            ? generate_statements(c, *sequel, fallback)
            : build_local(c, sequel->selected->binder, sequel->selected->binder->origin);
    for (size_t i = 0; i < bindings.count; i++)
        if (bindings.items[i].value)
            body = build_let(c, bindings.items[i].binder, bindings.items[i].value, body);
    return body;
}

static Expression *generate_look(Compiler *c, const Decision *decision) {
    const Binder *subject = decision->test->subject;
    Syntax *pattern = decision->test->pattern;
    const Origin *origin = origin_of(c, pattern);
    if (pattern->kind == SYNTAX_CONSTRUCTOR)
        return generate_test(c, subject, pattern->entity, decision->fields, origin);
    const Origin *own = origin_derived(c, origin, pattern->span, (Phrase){0});
    Expression *tested = build_local(c, subject, own);
    if (decision->kind == DECISION_FORCE)
        return build_seq(c, own, tested, NULL);
    if (decision->kind == DECISION_COMPARE) {
        Syntax *number = pattern->kind == SYNTAX_PLUS ? pattern->parts[1] : pattern;
        Type *type = ground_type(c, number->types[0]);
        return build_if(c, own,
                        generate_known_call(c, number == pattern ? "==" : ">=", type, own, tested,
                                            generate_number(c, number)),
                        NULL, NULL);
    }
    Expression *test = build_expression(c, EXPRESSION_CASE, own, &tested, 1);
    test->pattern = literal_constant(c, pattern);
    text_truncate(&c->message, 0);
    c->module->language->write_constant(test->pattern, "", CONSTANT_AS_CODE, &c->message);
    origin_name(own, (Phrase){.head = arena_string(&c->module->arena, c->message.bytes,
                                                   c->message.length)});
    return test;
}

static Expression *generate_decision(Compiler *c, const Decision *decision, const Sequel *sequel,
                                     const Fallback *fallback) {
    if (decision->kind == DECISION_FAIL)
        return fall_back(c, fallback);
    haskell_descend(c, c->generator->place);
    Expression *result = decision->kind == DECISION_ROW
                             ? generate_row(c, decision, sequel, fallback)
                             : generate_look(c, decision);
    if (decision->kind != DECISION_ROW) {
        result->body = generate_decision(c, decision->then, sequel, fallback);
        result->otherwise = decision->otherwise
                                ? generate_decision(c, decision->otherwise, sequel, fallback)
                                : NULL;
    }
    haskell_ascend(c);
    return result;
}

// If one tree would be too large, the second half of the rows becomes a join for the first.
static Expression *generate_rows(Compiler *c, Rows rows, const Fallback *fallback) {
    const Decision *decision = decision_for(c, rows);
    if (decision)
        return generate_decision(c, decision, NULL, fallback);
    size_t half = rows.count / 2;
    Fallback join = new_join(c, origin_of(c, rows.items[half].clause));
    Expression *body = generate_rows(c, (Rows){rows.items, half}, &join);
    return bind_join(
        c, &join, generate_rows(c, (Rows){rows.items + half, rows.count - half}, fallback), body);
}

static SyntaxList column_of(Compiler *c, Syntax *const *clauses, size_t count, uint32_t column) {
    SyntaxList patterns = {0};
    for (size_t i = 0; i < count; i++)
        SCRATCH_PUSH(c, patterns, clauses[i]->parts[0]->parts[column]);
    return patterns;
}

static Expression *match_clauses(Compiler *c, const Binder *subjects, Syntax *const *clauses,
                                 size_t count, const Origin *origin, const char *where) {
    Rows rows = {SCRATCH(c, Row, count), count};
    for (size_t i = 0; i < count; i++)
        rows.items[i] = row_new(c, subjects, clauses[i]->parts[0]->parts,
                                clauses[i]->parts[0]->count, clauses[i]);
    const char *message = arena_format(&c->arena, "Non-exhaustive patterns in %s", where);
    return generate_rows(c, rows,
                         &(Fallback){FALL_TO_ERROR,
                                     origin_derived(c, origin, origin->span, (Phrase){0}),
                                     .message = message});
}

void generate_clauses(Compiler *c, Syntax *lambda, Definition *function) {
    function->arity = lambda->parts[0]->parts[0]->count;
    Binder *parameters = ARENA_NEW(&c->module->arena, Binder, function->arity);
    for (uint32_t i = 0; i < function->arity; i++)
        parameters[i] = binder_for(c, column_of(c, lambda->parts, lambda->count, i));
    function->parameters = parameters;
    const char *where =
        lambda->name ? arena_format(&c->arena, "function %s", lambda->name) : "lambda";
    function->body =
        match_clauses(c, parameters, lambda->parts, lambda->count, origin_of(c, lambda), where);
}

Expression *generate_case(Compiler *c, Syntax *expression) {
    const Origin *origin = origin_of(c, expression);
    const Binder *subject;
    Expression *value = generate_expression(c, expression->parts[0]);
    bool is_there = find_subject(
        c, value, column_of(c, expression->parts + 1, expression->count - 1, 0), &subject);
    Expression *body =
        match_clauses(c, subject, expression->parts + 1, expression->count - 1, origin,
                      expression->parts[1]->is_derived ? "record update" : "case");
    // A `let` that only renames costs nothing, and lets a closure of the case show all of its text.
    Expression *whole =
        build_let(c, is_there ? build_binder(c, NULL, origin) : subject, value, body);
    whole->origin = origin;
    return whole;
}
