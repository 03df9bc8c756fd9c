// Simple types,  τ ::= int | τ → τ,  inferred by unification. The notes write Γ ⊢ e : τ and Γ ⊢ s
// ok.
//
// A declaration lasts to the end of its block. The name may be declared again after that, but only
// with the same type, since a λ from the first block may still be there to read it.
#include "core/papers/store/store.h"

enum { TYPE_WIDTH = 60, MOST_WORK = 10000000 };

typedef struct Type {
    enum { TYPE_UNKNOWN, TYPE_INT, TYPE_FUNCTION } kind;
    struct Type *from, *to;
    struct Type *same_as; // once it has been unified with another
} Type;

typedef struct {
    const char *name;
    Type *type;
} Typed;

typedef struct {
    Diagnostics *diagnostics;
    VEC(Typed) scope;    // Γ, the innermost last
    VEC(Typed) declared; // in any block so far
    Type *integer;
    uint64_t work; // types can be exponentially large as trees
    Arena arena;
    bool is_circular; // why two types could not be made the same
} Checker;

static Type *type_new(Checker *c, Type type) {
    return arena_copy(&c->arena, &type, 1, sizeof type);
}

static Type *resolve(Type *type) {
    while (type->same_as)
        type = type->same_as;
    return type;
}

static bool gives_up(Checker *c, unsigned depth) {
    c->work = depth > PHRASE_MAX_DEPTH ? MOST_WORK : c->work;
    return ++c->work > MOST_WORK;
}

static bool occurs(Checker *c, const Type *unknown, Type *type, unsigned depth) {
    type = resolve(type);
    return type == unknown || gives_up(c, depth) ||
           (type->kind == TYPE_FUNCTION &&
            (occurs(c, unknown, type->from, depth + 1) || occurs(c, unknown, type->to, depth + 1)));
}

static bool unify(Checker *c, Type *a, Type *b, unsigned depth) {
    a = resolve(a);
    b = resolve(b);
    if (a == b || gives_up(c, depth))
        return a == b;
    if (a->kind != TYPE_UNKNOWN && b->kind == TYPE_UNKNOWN)
        return unify(c, b, a, depth);
    if (a->kind == TYPE_UNKNOWN) {
        a->same_as = occurs(c, a, b, depth) ? NULL : b;
        c->is_circular = !a->same_as;
        return a->same_as;
    }
    return a->kind == b->kind && unify(c, a->from, b->from, depth + 1) &&
           unify(c, a->to, b->to, depth + 1);
}

// Unknown types are called α, β and so on, in the order in which one message comes to them.
static void write_type(Type *type, bool is_operand, Map *letters, size_t end, Text *out) {
    type = resolve(type);
    if (out->length > end)
        return;
    if (type->kind == TYPE_INT) {
        text_add(out, "int");
    } else if (type->kind == TYPE_UNKNOWN) {
        if (map_get(letters, (uintptr_t)type) == MAP_ABSENT)
            map_put(letters, (uintptr_t)type, (uint32_t)letters->count);
        text_add_code_point(out, 0x3B1 + map_get(letters, (uintptr_t)type) % 10);
    } else {
        text_add(out, is_operand ? "(" : "");
        write_type(type->from, true, letters, end, out);
        text_add(out, " → ");
        write_type(type->to, false, letters, end, out);
        text_add(out, is_operand ? ")" : "");
    }
}

// `actual` is NULL if the phrase has had an error of its own.
static bool expect(Checker *c, const Phrase *phrase, Type *actual, Type *wanted) {
    if (!actual || unify(c, actual, wanted, 0))
        return actual;
    if (c->work > MOST_WORK) {
        diagnose(c->diagnostics, SEVERITY_LIMIT, phrase->span,
                 "the type of this is too large to check");
        return false;
    }
    Text texts[3] = {{0}};
    Map letters = {0};
    phrase_write(phrase, false, TYPE_WIDTH, &texts[0]);
    for (size_t i = 1; i < COUNT_OF(texts); i++) {
        write_type(i == 1 ? actual : wanted, false, &letters, (size_t)UTF8_MAX_BYTES * TYPE_WIDTH,
                   &texts[i]);
        text_shorten(&texts[i], 0, TYPE_WIDTH);
    }
    diagnose(c->diagnostics, SEVERITY_ERROR, phrase->span,
             "%s has the type %s, but %s is needed here%s", texts[0].bytes, texts[1].bytes,
             texts[2].bytes, c->is_circular ? ", and no type can contain itself" : "");
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        text_free(&texts[i]);
    map_free(&letters);
    return false;
}

static Type *find(const Typed *list, size_t count, const char *name) {
    while (count-- > 0)
        if (list[count].name == name)
            return list[count].type;
    return NULL;
}

static Type *type_of_name(Checker *c, const Phrase *phrase) {
    Type *type = find(c->scope.items, c->scope.count, phrase->name);
    if (!type)
        diagnose(c->diagnostics, SEVERITY_ERROR, phrase->span, "%s has not been declared",
                 phrase->name);
    return type;
}

// Γ ⊢ e : τ.  NULL after an error.
static Type *infer(Checker *c, const Phrase *e) {
    if (e->kind == PHRASE_NUMBER || e->kind == PHRASE_VARIABLE)
        return e->kind == PHRASE_NUMBER ? c->integer : type_of_name(c, e);
    if (e->kind == PHRASE_INFIX)
        return expect(c, e->left, infer(c, e->left), c->integer) &&
                       expect(c, e->right, infer(c, e->right), c->integer)
                   ? c->integer
                   : NULL;
    Type function = {TYPE_FUNCTION, .from = type_new(c, (Type){0})};
    if (e->kind == PHRASE_LAMBDA) {
        VEC_PUSH(c->scope, (Typed){e->name, function.from});
        function.to = infer(c, e->left);
        c->scope.count--;
        return function.to ? type_new(c, function) : NULL;
    }
    function.to = type_new(c, (Type){0});
    return expect(c, e->left, infer(c, e->left), type_new(c, function)) &&
                   expect(c, e->right, infer(c, e->right), function.from)
               ? function.to
               : NULL;
}

// x ∉ Γ and Γ ⊢ e : τ  give  Γ ⊢ decl x = e ok.
static bool check_declaration(Checker *c, const Phrase *s) {
    if (find(c->scope.items, c->scope.count, s->name)) {
        diagnose(c->diagnostics, SEVERITY_ERROR, s->span, "%s has been declared already", s->name);
        return false;
    }
    Type *earlier = find(c->declared.items, c->declared.count, s->name);
    Typed typed = {s->name, earlier ? earlier : type_new(c, (Type){0})};
    if (!expect(c, s->left, infer(c, s->left), typed.type))
        return false;
    VEC_PUSH(c->scope, typed);
    VEC_PUSH(c->declared, typed);
    return true;
}

static bool check_block(Checker *c, const Phrase *block);

// Γ ⊢ s ok.
static bool check(Checker *c, const Phrase *s) {
    if (s->kind == PHRASE_SKIP || s->kind == PHRASE_DECL)
        return s->kind == PHRASE_SKIP || check_declaration(c, s);
    Type *wanted = s->kind == PHRASE_ASSIGN ? type_of_name(c, s) : c->integer;
    return wanted && expect(c, s->left, infer(c, s->left), wanted) &&
           (!s->right || check_block(c, s->right)) &&
           (!s->otherwise || check_block(c, s->otherwise));
}

static bool check_block(Checker *c, const Phrase *block) {
    size_t outer = c->scope.count;
    bool ok = true;
    for (; ok && block->kind == PHRASE_SEQUENCE; block = block->right)
        ok = check(c, block->left);
    ok = ok && check(c, block);
    c->scope.count = outer;
    return ok;
}

bool store_check_types(const Phrase *statement, Diagnostics *diagnostics) {
    Checker c = {.diagnostics = diagnostics};
    c.integer = type_new(&c, (Type){.kind = TYPE_INT});
    bool ok = check_block(&c, statement);
    free(c.scope.items);
    free(c.declared.items);
    arena_free(&c.arena);
    return ok;
}
