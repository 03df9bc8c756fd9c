// From a list of declarations to the variables that it defines.
#include "core/base/components.h"
#include "core/lang/haskell/names/names.h"

static Entity *add_variable(Compiler *c, Block *block, Name name, Span span, Syntax *value) {
    Entity *variable = entity_new(c, ENTITY_VARIABLE, name, span);
    variable->value = value;
    variable->block = block;
    variable->position = (uint32_t)block->variables.count;
    SCRATCH_PUSH(c, block->variables, variable);
    return variable;
}

Entity *block_add_value(Compiler *c, Block *block, Name name, Span span, Syntax *body) {
    Syntax *clause = syntax_plain_clause(c, syntax_new(c, SYNTAX_SEQUENCE, span, NULL, 0), body);
    return add_variable(c, block, name, span, SYNTAX_OF(c, SYNTAX_LAMBDA, clause->span, clause));
}

// A clause's left-hand side may start with a pattern, so this looks for the name in it.
static Span span_of_name(const Syntax *clause) {
    Span left = clause->parts[0]->span;
    const Syntax *patterns = clause->parts[0];
    uint32_t length = (uint32_t)strlen(clause->name);
    bool starts_with_name = patterns->count == 0 || patterns->parts[0]->span.start > left.start + 1;
    uint32_t at = starts_with_name ? left.start : patterns->parts[0]->span.end;
    while (at + length < left.end && strncmp(left.source->text + at, clause->name, length) != 0)
        at++;
    return (Span){left.source, at, MIN(at + length, left.end)};
}

// Returns how many clauses the function has.
static uint32_t add_function(Compiler *c, Block *block, Syntax *const *clauses, uint32_t most) {
    const Syntax *first = clauses[0];
    uint32_t count = 1, arity = first->parts[0]->count;
    for (; arity > 0 && count < most && clauses[count]->kind == SYNTAX_CLAUSE &&
           clauses[count]->name == first->name;
         count++)
        if (clauses[count]->parts[0]->count != arity)
            HASKELL_FAIL(c, clauses[count]->parts[0]->span,
                         "this equation of `%s` has %u argument%s, but the first has %u",
                         first->name, clauses[count]->parts[0]->count,
                         plural(clauses[count]->parts[0]->count), arity);
    Syntax *value = syntax_new(c, SYNTAX_LAMBDA,
                               span_through(first->span, clauses[count - 1]->span), clauses, count);
    value->name = first->name;
    add_variable(c, block, first->name, span_of_name(first), value);
    return count;
}

// For each variable x in `part` of the pattern, adds  x = case whole of pattern -> x.
static void add_selections(Compiler *c, Block *block, Entity *whole, Syntax *pattern,
                           const Syntax *part) {
    haskell_descend(c, part->span);
    if (part->kind == SYNTAX_VARIABLE && !part->is_infix) {
        Syntax *subject = syntax_named(c, SYNTAX_VARIABLE, whole->span, NULL);
        subject->entity = whole;
        subject->is_derived = true;
        Syntax *selection = SYNTAX_OF(c, SYNTAX_SELECT, part->span, subject, pattern);
        selection->name = part->name;
        block_add_value(c, block, part->name, part->span, selection)->is_pattern = true;
    }
    for (uint32_t i = 0; i < (part->kind == SYNTAX_TYPED ? 1 : part->count); i++)
        if (part->parts[i])
            add_selections(c, block, whole, pattern, part->parts[i]);
    haskell_ascend(c);
}

static void add_pattern_binding(Compiler *c, Block *block, Syntax *clause) {
    Syntax *pattern = clause->parts[0]->parts[0];
    bool is_strict = pattern->kind == SYNTAX_BANG;
    pattern = is_strict ? pattern->parts[0] : pattern;
    clause->parts[0]->count = 0;
    Name name = pattern->kind == SYNTAX_VARIABLE ? pattern->name : NULL;
    Entity *whole = add_variable(c, block, name, pattern->span,
                                 SYNTAX_OF(c, SYNTAX_LAMBDA, clause->span, clause));
    whole->is_strict = is_strict;
    whole->is_pattern = true;
    if (!name)
        add_selections(c, block, whole, pattern, pattern);
}

Block *haskell_collect(Compiler *c, Syntax *declarations, Unit *unit) {
    Block *block = declarations->block = SCRATCH(c, Block, 1);
    for (uint32_t i = 0; i < declarations->count;) {
        Syntax *declaration = declarations->parts[i];
        bool is_clause = declaration->kind == SYNTAX_CLAUSE;
        if (is_clause && !declaration->name)
            add_pattern_binding(c, block, declaration);
        i += is_clause && declaration->name
                 ? add_function(c, block, declarations->parts + i, declarations->count - i)
                 : 1;
    }
    for (size_t i = 0; i < block->variables.count; i++) {
        block->variables.items[i]->unit = unit;
        block->variables.items[i]->value->parent = unit ? NULL : declarations;
    }
    return block;
}

static int by_position(const void *a, const void *b) {
    uint32_t left = (*(Entity *const *)a)->position, right = (*(Entity *const *)b)->position;
    return (left > right) - (left < right);
}

static Group group_of(Compiler *c, const Block *block, const Graph *graph, uint32_t component) {
    uint32_t count;
    const uint32_t *members = graph_members(graph, component, &count);
    Group group = {.is_recursive = count > 1};
    for (uint32_t i = 0; i < count; i++)
        SCRATCH_PUSH(c, group.members, block->variables.items[members[i]]);
    const Entity *first = block->variables.items[members[0]];
    for (size_t i = 0; i < first->uses.count; i++)
        group.is_recursive |= first->uses.items[i] == first;
    if (count > 1)
        qsort(group.members.items, count, sizeof(Entity *), by_position);
    return group;
}

Groups block_groups(Compiler *c, const Block *block, bool for_typing) {
    Graph graph = {0};
    for (size_t i = 0; i < block->variables.count; i++) {
        const EntityList *uses = &block->variables.items[i]->uses;
        graph_add_node(&graph);
        for (size_t j = 0; j < uses->count; j++)
            if (!for_typing || !uses->items[j]->signature)
                graph_add_edge(&graph, uses->items[j]->position);
    }
    for (uint32_t i = 0; i < block->variables.count; i++)
        graph_search(&graph, i);
    Groups groups = {0};
    for (uint32_t i = 0; i < graph.ends.count; i++) {
        Group group = group_of(c, block, &graph, i);
        SCRATCH_PUSH(c, groups, group);
    }
    graph_release(&graph);
    return groups;
}
