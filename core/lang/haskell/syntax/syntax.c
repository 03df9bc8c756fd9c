#include "core/lang/haskell/syntax/syntax.h"

static void adopt_parts(Syntax *node) {
    for (uint32_t i = 0; i < node->count; i++)
        if (node->parts[i])
            node->parts[i]->parent = node;
}

Syntax *syntax_new(Compiler *c, SyntaxKind kind, Span span, Syntax *const *parts, size_t count) {
    Syntax *node = SCRATCH(c, Syntax, 1);
    node->kind = kind;
    node->span = span;
    node->count = (uint32_t)count;
    node->parts = arena_copy(&c->arena, parts, count, sizeof *parts);
    adopt_parts(node);
    return node;
}

Syntax *syntax_named(Compiler *c, SyntaxKind kind, Span span, Name name) {
    Syntax *node = syntax_new(c, kind, span, NULL, 0);
    node->name = node->base = name;
    return node;
}

Syntax *syntax_plain_clause(Compiler *c, Syntax *patterns, Syntax *body) {
    Syntax *no_guards = syntax_new(c, SYNTAX_SEQUENCE, body->span, NULL, 0);
    Syntax *guarded = SYNTAX_OF(c, SYNTAX_GUARDED, body->span, no_guards, body);
    Syntax *bodies = SYNTAX_OF(c, SYNTAX_SEQUENCE, body->span, guarded);
    return SYNTAX_OF(c, SYNTAX_CLAUSE, span_through(patterns->span, body->span), patterns, bodies,
                     NULL);
}

void syntax_become(Syntax *node, const Syntax *other) {
    Syntax before = *node;
    *node = *other;
    node->span = before.span;
    node->around = before.around;
    node->parent = before.parent;
    node->is_derived = before.is_derived;
    adopt_parts(node);
}

Name syntax_tuple_name(Compiler *c, Span span, size_t size) {
    char name[HASKELL_MAX_TUPLE + 2] = "(";
    if (size > HASKELL_MAX_TUPLE)
        HASKELL_FAIL(c, span, "a tuple may have at most %d parts", HASKELL_MAX_TUPLE);
    size_t commas = size > 0 ? size - 1 : 0;
    memset(name + 1, ',', commas);
    name[commas + 1] = ')';
    return haskell_name(c, name);
}
