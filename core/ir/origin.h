// Where a piece of a program comes from, and how to show it. This is all that the engine knows of a
// program's text.
//
// The *written* origins are the phrases that a language has read, and their parents are the phrases
// around them. A language may also rewrite a phrase into others, as Scheme turns (list a b) into
// (cons a (list b)). Such a phrase has a *derived* origin, whose parent is the written phrase that
// it helps to evaluate.
#ifndef CORE_IR_ORIGIN_H
#define CORE_IR_ORIGIN_H

#include "core/source/source.h"

typedef struct Origin Origin;
struct Origin {
    Span span;
    const Origin *parent; // always written; NULL at the top level of a source
    bool is_written;
    bool is_expression; // written, and something that can be evaluated: not a clause or a binding
    const struct Language *language;
    const void *syntax; // the phrase, in whatever form its language keeps it
};

// Appends the phrase on one line, cut to `width` columns.
void origin_write(const Origin *origin, size_t width, Text *out);

// The written phrase that the origin is, or that it was derived from.
static inline const Origin *origin_as_written(const Origin *origin) {
    return origin->is_written ? origin : origin->parent;
}

// Whether evaluating `inner` is a part of evaluating `outer`.
static inline bool origin_is_within(const Origin *inner, const Origin *outer) {
    return span_is_within(origin_as_written(inner)->span, outer->span);
}

static inline bool origin_in_library(const Origin *origin) {
    return origin->span.source->is_library;
}

#endif
