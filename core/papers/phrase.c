#include "core/papers/phrase.h"

#include "core/base/memory.h"

#include <inttypes.h>

static uint32_t depth_of(const Phrase *phrase) {
    return phrase ? phrase->depth : 0;
}

static uint64_t size_of(const Phrase *phrase) {
    return phrase ? phrase->size : 0;
}

Phrase *phrase_new(Arena *arena, Phrase phrase) {
    uint32_t right = depth_of(phrase.right) + (phrase.kind != PHRASE_SEQUENCE);
    phrase.depth = MAX(MAX(depth_of(phrase.left), depth_of(phrase.otherwise)) + 1, right);
    phrase.size = 1 + size_of(phrase.left) + size_of(phrase.right) + size_of(phrase.otherwise);
    return arena_copy(arena, &phrase, 1, sizeof phrase);
}

bool phrase_uses(const Phrase *phrase, const char *name) {
    for (; phrase && phrase->kind == PHRASE_SEQUENCE; phrase = phrase->right) {
        if (phrase_uses(phrase->left, name))
            return true;
        if (phrase->left->kind == PHRASE_DECL && phrase->left->name == name)
            return false;
    }
    if (!phrase)
        return false;
    if (phrase->name == name && phrase->kind != PHRASE_DECL)
        return phrase->kind != PHRASE_LAMBDA;
    return phrase_uses(phrase->left, name) || phrase_uses(phrase->right, name) ||
           phrase_uses(phrase->otherwise, name);
}

typedef struct {
    Text *out;
    size_t end; // in bytes; nothing more is written past it
    bool by_alias;
} Writer;

// A phrase is put in parentheses where its own level is below the one that is asked for.
enum { LEVEL_LAMBDA = 0, LEVEL_APPLY = 10, LEVEL_ATOM };

static int level_of(const Writer *w, const Phrase *phrase) {
    if (w->by_alias && phrase->alias)
        return LEVEL_ATOM;
    switch (phrase->kind) {
    case PHRASE_LAMBDA:
        return LEVEL_LAMBDA;
    case PHRASE_INFIX:
        return phrase->operation->level;
    case PHRASE_APPLY:
        return LEVEL_APPLY;
    case PHRASE_FUNCTION:
        return phrase->number == VALUE_NONE ? LEVEL_ATOM : LEVEL_APPLY;
    case PHRASE_NUMBER:
        return value_integer(phrase->number) < 0 ? LEVEL_APPLY : LEVEL_ATOM;
    default:
        return LEVEL_ATOM;
    }
}

static void write_phrase(const Writer *w, const Phrase *phrase, int level);

static void write_block(const Writer *w, const char *before, const Phrase *statement) {
    text_format(w->out, "%s { ", before);
    write_phrase(w, statement, LEVEL_LAMBDA);
    text_add(w->out, " }");
}

static void write_statement(const Writer *w, const Phrase *phrase) {
    for (; phrase->kind == PHRASE_SEQUENCE && w->out->length <= w->end; phrase = phrase->right) {
        write_phrase(w, phrase->left, LEVEL_LAMBDA);
        text_add(w->out, "; ");
    }
    if (phrase->kind == PHRASE_SKIP) {
        text_add(w->out, "skip");
    } else if (phrase->kind == PHRASE_DECL || phrase->kind == PHRASE_ASSIGN) {
        text_format(w->out, "%s%s = ", phrase->kind == PHRASE_DECL ? "decl " : "", phrase->name);
        write_phrase(w, phrase->left, LEVEL_LAMBDA);
    } else if (phrase->kind != PHRASE_SEQUENCE) {
        text_add(w->out, phrase->kind == PHRASE_IF ? "if (" : "while (");
        write_phrase(w, phrase->left, LEVEL_LAMBDA);
        write_block(w, ")", phrase->right);
        if (phrase->otherwise)
            write_block(w, " else", phrase->otherwise);
    }
}

static void write_bare(const Writer *w, const Phrase *phrase) {
    switch (phrase->kind) {
    case PHRASE_VARIABLE:
    case PHRASE_CUT:
        text_add(w->out, phrase->kind == PHRASE_CUT ? "…" : phrase->name);
        break;
    case PHRASE_NUMBER:
    case PHRASE_FUNCTION:
        if (phrase->kind == PHRASE_FUNCTION)
            text_format(w->out, "%s%s", phrase->operation->name,
                        phrase->number == VALUE_NONE ? "" : " ");
        if (phrase->number != VALUE_NONE)
            text_format(w->out, "%" PRId64, value_integer(phrase->number));
        break;
    case PHRASE_LAMBDA:
        text_format(w->out, "λ%s.", phrase->name);
        write_phrase(w, phrase->left, LEVEL_LAMBDA);
        break;
    case PHRASE_APPLY:
    case PHRASE_INFIX:
        write_phrase(w, phrase->left, level_of(w, phrase));
        if (phrase->kind == PHRASE_INFIX)
            text_format(w->out, " %s", phrase->operation->name);
        text_add_char(w->out, ' ');
        write_phrase(w, phrase->right, level_of(w, phrase) + 1);
        break;
    default:
        write_statement(w, phrase);
    }
}

static void write_phrase(const Writer *w, const Phrase *phrase, int level) {
    if (w->out->length > w->end)
        return;
    bool is_enclosed = level_of(w, phrase) < level;
    text_add(w->out, is_enclosed ? "(" : "");
    if (w->by_alias && phrase->alias)
        text_add(w->out, phrase->alias);
    else
        write_bare(w, phrase);
    text_add(w->out, is_enclosed ? ")" : "");
}

void phrase_write(const Phrase *phrase, bool by_alias, size_t width, Text *out) {
    size_t start = out->length;
    write_phrase(&(Writer){out, start + UTF8_MAX_BYTES * width, by_alias}, phrase, LEVEL_LAMBDA);
    text_shorten(out, start, width);
}

const char *operation_apply(const Operation *operation, Value a, Value b, Value *result) {
    if (operation->fixed)
        b = operation->fixed == VALUE_VOID ? a : operation->fixed;
    PrimitiveStatus status = primitive_apply(operation->primitive, a, b, VALUE_FALSE, result);
    if (status != PRIM_OK)
        return status == PRIM_OVERFLOW ? "integer overflow" : "division by zero";
    if (!value_is_integer(*result))
        *result = value_of_integer((*result == VALUE_TRUE) != operation->negates);
    return NULL;
}
