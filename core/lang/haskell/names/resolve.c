#include "core/lang/haskell/names/resolve.h"

void haskell_fail_twice(Compiler *c, const Entity *second, const Entity *first) {
    HASKELL_FAIL(c, second->span, "`%s` is already defined, on line %u%s", second->name,
                 source_position(first->span.source, first->span.start).line,
                 second->value && entity_parameters(second) > 0
                     ? "; the equations of a function must stand together"
                     : "");
}

// The place of the local variable with this name, from 1, or 0 if there is none.
static uint32_t local_place(const Names *names, Name name) {
    uint32_t place = map_get(&names->local_places, (uintptr_t)name);
    return place == MAP_ABSENT ? 0 : place;
}

void resolve_bind(Compiler *c, Entity *variable, size_t first) {
    Names *names = c->names;
    uint32_t hidden = local_place(names, variable->name);
    if (hidden > first && variable->value)
        haskell_fail_twice(c, variable, names->locals.items[hidden - 1].entity);
    if (hidden > first)
        HASKELL_FAIL(
            c, variable->span,
            "`%s` is bound twice in these patterns; to test that two things are equal, use a guard",
            variable->name);
    SCRATCH_PUSH(c, names->locals, (Local){variable, hidden});
    map_put(&names->local_places, (uintptr_t)variable->name, (uint32_t)names->locals.count);
}

static void leave_scope(Names *names, size_t first) {
    while (names->locals.count > first) {
        Local local = VEC_POP(names->locals);
        map_put(&names->local_places, (uintptr_t)local.entity->name, local.hidden);
    }
}

Entity *resolve_name(Compiler *c, Syntax *name) {
    Names *names = c->names;
    if (!name->entity) {
        uint32_t place = local_place(names, name->name);
        name->entity = place ? names->locals.items[place - 1].entity
                             : haskell_look_up(c, names->unit, name, false);
    }
    Entity *user = name->entity->block ? name->entity->block->current : NULL;
    if (user && (user->uses.count == 0 || VEC_LAST(user->uses) != name->entity))
        SCRATCH_PUSH(c, user->uses, name->entity);
    return name->entity;
}

void haskell_annotate(Compiler *c, Unit *unit, Syntax *declaration,
                      Entity *(*find)(Compiler *c, const Syntax *name, void *context),
                      void *context) {
    bool is_signature = declaration->kind == SYNTAX_SIGNATURE;
    if (is_signature)
        haskell_resolve_type(c, unit, declaration->parts[0]);
    for (uint32_t i = is_signature; i < declaration->count; i++) {
        const Syntax *name = declaration->parts[i];
        Entity *entity = find(c, name, context);
        if (!entity || (is_signature && !entity->value))
            HASKELL_FAIL(c, name->span, "`%s` has a %s, but no definition beside it", name->name,
                         is_signature ? "signature" : "fixity");
        if (is_signature && entity->signature)
            HASKELL_FAIL(c, name->span, "`%s` has a signature already", name->name);
        if (is_signature)
            entity->signature = declaration->parts[0];
        else
            entity->fixity = declaration->fixity;
    }
}

static Entity *find_in_block(Compiler *c, const Syntax *name, void *block) {
    uint32_t place = local_place(c->names, name->name);
    Entity *entity = place ? c->names->locals.items[place - 1].entity : NULL;
    return entity && entity->block == block ? entity : NULL;
}

static void resolve_definitions(Compiler *c, Block *block) {
    for (size_t i = 0; i < block->variables.count; i++) {
        block->current = block->variables.items[i];
        resolve_expression(c, block->current->value);
    }
    block->current = NULL;
}

// Leaves the variables in scope.
static void resolve_declarations(Compiler *c, Syntax *declarations) {
    Block *block =
        declarations->block ? declarations->block : haskell_collect(c, declarations, NULL);
    size_t first = c->names->locals.count;
    for (size_t i = 0; i < block->variables.count; i++)
        if (block->variables.items[i]->name)
            resolve_bind(c, block->variables.items[i], first);
    for (uint32_t i = 0; i < declarations->count; i++)
        if (declarations->parts[i]->kind != SYNTAX_CLAUSE)
            haskell_annotate(c, c->names->unit, declarations->parts[i], find_in_block, block);
    resolve_definitions(c, block);
}

static void resolve_guard(Compiler *c, Syntax *guard) {
    if (guard->kind == SYNTAX_LET_STATEMENT) {
        resolve_declarations(c, guard->parts[0]);
    } else if (guard->kind == SYNTAX_GENERATOR) {
        resolve_expression(c, guard->parts[1]);
        resolve_pattern(c, guard->parts[0], c->names->locals.count);
    } else {
        resolve_expression(c, guard);
    }
}

static void resolve_clause(Compiler *c, Syntax *clause) {
    size_t first = c->names->locals.count;
    for (uint32_t i = 0; i < clause->parts[0]->count; i++)
        resolve_pattern(c, clause->parts[0]->parts[i], first);
    if (clause->parts[2])
        resolve_declarations(c, clause->parts[2]);
    for (uint32_t i = 0; i < clause->parts[1]->count; i++) {
        Syntax *guarded = clause->parts[1]->parts[i];
        size_t before = c->names->locals.count;
        for (uint32_t j = 0; j < guarded->parts[0]->count; j++)
            resolve_guard(c, guarded->parts[0]->parts[j]);
        resolve_expression(c, guarded->parts[1]);
        leave_scope(c->names, before);
    }
    leave_scope(c->names, first);
}

// The lambda for a generator ends in a derived clause, which it needs only if its pattern can fail.
static void resolve_lambda(Compiler *c, Syntax *lambda) {
    for (uint32_t i = 0; i < lambda->count; i++) {
        if (i > 0 && lambda->parts[i]->is_derived &&
            !pattern_can_fail(lambda->parts[0]->parts[0]->parts[0]))
            lambda->count = i;
        else
            resolve_clause(c, lambda->parts[i]);
    }
}

// The selections of one pattern binding share its pattern.
static void resolve_selection(Compiler *c, Syntax *selection) {
    size_t first = c->names->locals.count;
    resolve_expression(c, selection->parts[0]);
    resolve_pattern(c, selection->parts[1], first);
    leave_scope(c->names, first);
    EntityList variables = {0};
    pattern_variables(c, selection->parts[1], &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (variables.items[i]->name == selection->name)
            selection->entity = variables.items[i];
    if (!selection->entity)
        HASKELL_FAIL(c, selection->span, "this is no variable of the pattern");
}

static void resolve_parts(Compiler *c, Syntax *e) {
    size_t first = c->names->locals.count;
    switch (e->kind) {
    case SYNTAX_VARIABLE:
    case SYNTAX_CONSTRUCTOR:
        resolve_name(c, e);
        break;
    case SYNTAX_LAMBDA:
        resolve_lambda(c, e);
        break;
    case SYNTAX_CASE:
        resolve_expression(c, e->parts[0]);
        for (uint32_t i = 1; i < e->count; i++)
            resolve_clause(c, e->parts[i]);
        break;
    case SYNTAX_LET:
        resolve_declarations(c, e->parts[0]);
        resolve_expression(c, e->parts[1]);
        leave_scope(c->names, first);
        break;
    case SYNTAX_TYPED:
        resolve_expression(c, e->parts[0]);
        haskell_resolve_type(c, c->names->unit, e->parts[1]);
        break;
    case SYNTAX_SELECT:
        resolve_selection(c, e);
        break;
    case SYNTAX_WILDCARD:
    case SYNTAX_AS:
    case SYNTAX_LAZY:
    case SYNTAX_BANG:
        HASKELL_FAIL(c, e->span, "this is a pattern, but an expression is needed here%s",
                     e->kind == SYNTAX_BANG ? "; to use ! as an operator, put a space after it"
                                            : "");
    default:
        for (uint32_t i = 0; i < e->count; i++)
            resolve_expression(c, e->parts[i]);
    }
}

void resolve_expression(Compiler *c, Syntax *e) {
    haskell_descend(c, e->span);
    while (!e->is_resolved && rewrite_expression(c, e)) {
    }
    if (!e->is_resolved)
        resolve_parts(c, e);
    e->is_resolved = true;
    haskell_ascend(c);
}

void haskell_resolve(Compiler *c, Unit *unit, Syntax *expression) {
    c->names->unit = unit;
    resolve_expression(c, expression);
}

void haskell_resolve_unit(Compiler *c, Unit *unit) {
    c->names->unit = unit;
    resolve_definitions(c, unit->block);
    for (size_t i = 0; i < unit->types.count; i++)
        if (unit->types.items[i]->defaults)
            resolve_definitions(c, unit->types.items[i]->defaults);
    for (size_t i = 0; i < unit->instances.count; i++)
        if (unit->instances.items[i]->methods)
            resolve_definitions(c, unit->instances.items[i]->methods);
    if (unit->expression)
        resolve_expression(c, unit->expression);
}
