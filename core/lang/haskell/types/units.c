// Checking whole units, and what is run or asked about at the prompt.
#include "core/lang/haskell/names/resolve.h"
#include "core/lang/haskell/types/checker.h"

enum { MOST_ANCESTORS = 1000 };

void checker_init(Compiler *c) {
    c->checker = SCRATCH(c, Checker, 1);
    c->checker->arrow = haskell_known_type(c, "->");
}

void haskell_check_definition(Compiler *c, Entity *variable) {
    if (variable->is_checked)
        return;
    const Unit *outer = c->checker->unit;
    c->checker->unit = variable->unit;
    haskell_resolve(c, variable->unit, variable->value);
    if (!scheme_of(c, variable))
        HASKELL_FAIL(c, variable->span, "each definition of the library needs a signature");
    check_against_scheme(c, variable);
    c->checker->unit = outer;
}

static void find_ancestors(Compiler *c, Entity *class) {
    for (size_t next = 0; next <= class->ancestors.count; next++) {
        const EntityList *more =
            &(next == 0 ? class : class->ancestors.items[next - 1])->superclasses;
        for (size_t i = 0; i < more->count; i++) {
            if (more->items[i] == class)
                HASKELL_FAIL(c, class->span, "the class %s is a superclass of itself", class->name);
            if (!class_implies(class, more->items[i]))
                SCRATCH_PUSH(c, class->ancestors, more->items[i]);
        }
        if (class->ancestors.count > MOST_ANCESTORS)
            haskell_stop(c, SEVERITY_LIMIT, class->span, "a class may have at most %d superclasses",
                         MOST_ANCESTORS);
    }
}

static void check_declaration(Compiler *c, Entity *type) {
    if (type->kind == ENTITY_SYNONYM)
        synonym_check(c, type);
    for (size_t i = 0; i < type->members.count; i++)
        scheme_of(c, type->members.items[i]);
    for (size_t i = 0; i < type->fields.count; i++)
        scheme_of(c, type->fields.items[i]);
    for (size_t i = 0; type->defaults && i < type->defaults->variables.count; i++)
        haskell_check_definition(c, type->defaults->variables.items[i]);
}

static void check_unit(Compiler *c, const Unit *unit) {
    c->checker->unit = unit;
    check_block(c, unit->block);
    for (size_t i = 0; i < unit->types.count; i++)
        check_declaration(c, unit->types.items[i]);
    for (size_t i = 0; i < unit->instances.count; i++)
        instance_check(c, unit->instances.items[i]);

    class_default(c, 0, 0);
}

// Resolving typed text may load more of the library, so all is resolved first.
void haskell_check_units(Compiler *c, bool is_thorough) {
    Checker *k = c->checker;
    const Names *names = c->names;
    size_t first = k->prepared_units;
    for (size_t i = first; i < names->units.count; i++)
        if (is_thorough || !names->units.items[i]->source->is_library)
            haskell_resolve_unit(c, names->units.items[i]);
    for (size_t i = first; i < names->units.count; i++)
        for (size_t j = 0; j < names->units.items[i]->types.count; j++)
            find_ancestors(c, names->units.items[i]->types.items[j]);
    for (size_t i = first; i < names->units.count; i++)
        if (names->units.items[i]->source->is_library)
            instances_prepare(c, names->units.items[i]);
    for (; k->prepared_units < names->units.count; k->prepared_units++) {
        const Unit *unit = names->units.items[k->prepared_units];
        if (!unit->source->is_library)
            instances_prepare(c, unit);
        if (is_thorough || !unit->source->is_library)
            check_unit(c, unit);
    }
}

// GHCi takes whatever can be an action for one: `return 1`, and `printf "%d" 1` too.
static bool can_be_action(Compiler *c, Type *type) {
    type = type_solved(type);
    for (size_t i = 0; type->kind == TYPE_UNKNOWN && i < type->classes.count; i++)
        if (strstr(type->classes.items[i]->name, "PrintfType"))
            return true;
    Type *function = type->kind == TYPE_APPLIED ? type_solved(type->function) : NULL, **arguments;
    for (size_t i = 0; function && i < function->classes.count; i++)
        if (!class_find_instance(c, function->classes.items[i], type_known(c, "IO"), &arguments))
            return false;
    return function &&
           (function->kind == TYPE_UNKNOWN || function->entity == haskell_known_type(c, "IO"));
}

static bool is_worth_showing(Compiler *c, Type *type) {
    Type **arguments;
    type = type_solved(type);
    if (type->kind == TYPE_UNKNOWN)
        return type->classes.count > 0;
    return type->entity != haskell_known_type(c, "()") &&
           class_find_instance(c, haskell_known_type(c, "Show"), type, &arguments);
}

Result haskell_check_result(Compiler *c, const Unit *unit, Syntax *expression, bool is_main) {
    c->checker->unit = unit;
    Type *type = type_unknown(c);
    Result result = {RESULT_SHOWN, type};
    check_expression(c, expression, type);
    class_solve(c, 0, false);
    if (is_main || can_be_action(c, type)) {
        result.type = type_unknown(c);
        check_fits(c, expression, "action", type,
                   type_applied(c, type_known(c, "IO"), result.type));
        result.use =
            !is_main && is_worth_showing(c, result.type) ? RESULT_RUN_AND_SHOWN : RESULT_RUN;
    }
    if (result.use != RESULT_RUN)
        class_want(c, haskell_known_type(c, "Show"), result.type, expression);
    class_default(c, 0, 0);
    return result;
}

const char *haskell_type_text_of(Compiler *c, const Unit *unit, Syntax *expression) {
    c->checker->unit = unit;
    if (expression->kind == SYNTAX_VARIABLE || expression->kind == SYNTAX_CONSTRUCTOR)
        return scheme_text(c, scheme_of(c, expression->entity));
    Block block = {0};
    Entity *variable = block_add_value(c, &block, NULL, expression->span, expression);
    infer_group(c, block.variables);
    return scheme_text(c, variable->scheme);
}
