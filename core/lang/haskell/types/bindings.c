// The types of definitions: checking those that have signatures, and generalising the others.
#include "core/lang/haskell/names/names.h"
#include "core/lang/haskell/types/checker.h"

void check_against_scheme(Compiler *c, Entity *variable) {
    Checker *k = c->checker;
    const Scheme *scheme = scheme_of(c, variable);
    size_t first = k->wanted.count, given = k->given.count, scope = k->scope.count;
    variable->is_checked = true;
    for (size_t i = 0; i < scheme->context.count; i++)
        class_give(c, scheme->context.items[i].class, scheme->context.items[i].type);
    for (size_t i = 0; i < scheme->scoped && k->unit->extensions.scoped_type_variables; i++)
        SCRATCH_PUSH(c, k->scope,
                     (NamedType){scheme->variables.items[i]->name, scheme->variables.items[i]});
    k->level++;
    check_expression(c, variable->value, scheme->type);
    class_default(c, first, k->level);
    k->level--;
    k->given.count = given;
    k->scope.count = scope;
}

// The monomorphism restriction, of section 4.5.5 of the Report.
static bool is_restricted(const Checker *k, EntityList group) {
    for (size_t i = 0; i < group.count; i++) {
        const Entity *variable = group.items[i];
        if (variable->is_pattern ||
            (entity_parameters(variable) == 0 && !k->unit->extensions.no_monomorphism_restriction))
            return true;
    }
    return false;
}

// The unknowns of the wanted constraints then belong to the enclosing level.
static void keep_constrained_outside(Compiler *c, size_t first) {
    Checker *k = c->checker;
    for (size_t i = first; i < k->wanted.count; i++) {
        TypeList unknowns = {0};
        type_collect(c, k->wanted.items[i].type, TYPE_UNKNOWN, &unknowns);
        for (size_t j = 0; j < unknowns.count; j++)
            unknowns.items[j]->level = MIN(unknowns.items[j]->level, k->level);
    }
}

static bool is_about(Compiler *c, Constraint constraint, TypeList variables) {
    TypeList mentioned = {0};
    type_collect(c, constraint.type, TYPE_VARIABLE, &mentioned);
    for (size_t i = 0; i < mentioned.count; i++)
        if (type_list_has(variables, mentioned.items[i]))
            return true;
    return false;
}

// Ord a says all that Eq a does, so a context has only the first.
static void add_to_context(Compiler *c, Constraints *context, Constraint added) {
    size_t kept = 0;
    for (size_t i = 0; i < context->count; i++)
        if (class_implies(context->items[i].class, added.class) &&
            type_equals(c, context->items[i].type, added.type))
            return;
    for (size_t i = 0; i < context->count; i++)
        if (!class_implies(added.class, context->items[i].class) ||
            !type_equals(c, context->items[i].type, added.type))
            context->items[kept++] = context->items[i];
    context->count = kept;
    SCRATCH_PUSH(c, *context, added);
}

// All members of a group have the same variables and context, so they are specialised together.
static Scheme generalise(Compiler *c, EntityList group, size_t first) {
    Checker *k = c->checker;
    TypeList unknowns = {0};
    Scheme shared = {0};
    for (size_t i = 0; i < group.count; i++)
        type_collect(c, group.items[i]->type, TYPE_UNKNOWN, &unknowns);
    for (size_t i = 0; i < unknowns.count; i++)
        if ((unknowns.items[i]->is_kept = unknowns.items[i]->level > k->level))
            SCRATCH_PUSH(c, shared.variables, unknowns.items[i]);
    class_default(c, first, k->level + 1);
    for (size_t i = 0; i < shared.variables.count; i++)
        shared.variables.items[i]->kind = TYPE_VARIABLE;
    size_t kept = first;
    for (size_t i = first; i < k->wanted.count; i++) {
        if (is_about(c, k->wanted.items[i], shared.variables))
            add_to_context(c, &shared.context, k->wanted.items[i]);
        else
            k->wanted.items[kept++] = k->wanted.items[i];
    }
    k->wanted.count = kept;
    return shared;
}

// It is an action, whatever else its definition would allow.
static bool is_main(const Entity *variable) {
    return variable->unit && variable->name && strcmp(variable->name, "main") == 0 &&
           strcmp(variable->unit->name, "Main") == 0 && !variable->unit->source->is_typed;
}

void infer_group(Compiler *c, EntityList group) {
    Checker *k = c->checker;
    size_t first = k->wanted.count;
    k->level++;
    for (size_t i = 0; i < group.count; i++) {
        group.items[i]->scheme = NULL;
        group.items[i]->type = is_main(group.items[i])
                                   ? type_applied(c, type_known(c, "IO"), type_unknown(c))
                                   : type_unknown(c);
    }
    for (size_t i = 0; i < group.count; i++)
        check_expression(c, group.items[i]->value, group.items[i]->type);
    k->level--;
    k->place = group.items[0]->span;
    if (is_restricted(k, group)) {
        class_solve(c, first, false);
        keep_constrained_outside(c, first);
        for (size_t i = 0; i < group.count; i++)
            group.items[i]->is_restricted = k->wanted.count > first && group.items[i]->unit;
    }
    Scheme shared = generalise(c, group, first);
    for (size_t i = 0; i < group.count; i++) {
        shared.type = group.items[i]->type;
        group.items[i]->scheme = arena_copy(&c->arena, &shared, 1, sizeof shared);
        group.items[i]->is_checked = true;
    }
}

void check_block(Compiler *c, const Block *block) {
    for (size_t i = 0; i < block->variables.count; i++) {
        Entity *variable = block->variables.items[i];
        if (variable->signature)
            variable->scheme = scheme_of_signature(c, variable->signature, c->checker->level + 1);
    }
    Groups groups = block_groups(c, block, true);
    for (size_t i = 0; i < groups.count; i++) {
        EntityList members = groups.items[i].members;
        if (members.items[0]->signature)
            check_against_scheme(c, members.items[0]);
        else
            infer_group(c, members);
    }
}
