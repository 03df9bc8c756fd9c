#include "core/base/suggest.h"

#include "core/base/memory.h"

#include <string.h>

enum { MAX_LENGTH = 40 };

// The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns) {
    unsigned char cost[MAX_LENGTH + 1][MAX_LENGTH + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0U : 1U);
                best = MIN(best, cost[i - 1][j] + 1U);
                best = MIN(best, cost[i][j - 1] + 1U);
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1U);
            cost[i][j] = (unsigned char)best;
        }
    }
    return cost[rows][columns];
}

void suggestion_offer(Suggestion *suggestion, const char *known) {
    size_t length = strlen(suggestion->word);
    size_t known_length = strlen(known);
    size_t allowed = length < 2 ? 0 : length < 5 ? 1 : 2;
    if (length > MAX_LENGTH || known_length > MAX_LENGTH || known_length > length + allowed ||
        length > known_length + allowed)
        return;
    size_t distance = edit_distance(suggestion->word, length, known, known_length);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}

void suggestion_write(const Suggestion *suggestion, const char *prefix, Text *out) {
    if (suggestion->best)
        text_format(out, "; did you mean %s%s?", prefix, suggestion->best);
}
