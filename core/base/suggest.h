// "Did you mean": the known word that is nearest to a mistyped one. Start with `{.word = ...}`,
// offer each known word, and read `best`, which is NULL if none was near.
#ifndef CORE_BASE_SUGGEST_H
#define CORE_BASE_SUGGEST_H

#include "core/base/text.h"

typedef struct {
    const char *word;
    const char *best;
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *known);
// Appends "; did you mean ...?" if there is a suggestion, with `prefix` before the word.
void suggestion_write(const Suggestion *suggestion, const char *prefix, Text *out);

#endif
