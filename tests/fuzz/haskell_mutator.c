// Few random changes of bytes leave a program that parses. So most changes put one of the input's
// own words, bracketed phrases or lines in the place of another.
#include "core/base/text.h"
#include "tests/support/random.h"

#include <ctype.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

typedef struct {
    size_t start, end;
} Piece;

static Piece line_at(const uint8_t *text, size_t size, size_t at) {
    Piece line = {at, at};
    while (line.start > 0 && text[line.start - 1] != '\n')
        line.start--;
    while (line.end < size && text[line.end++] != '\n') {
    }
    return line;
}

// The first word or bracketed phrase from that place on. It is empty if there is none.
static Piece atom_at(const uint8_t *text, size_t size, size_t at) {
    while (at < size && !isalnum(text[at]) && text[at] != '(' && text[at] != '[')
        at++;
    Piece atom = {at, at};
    if (at < size && isalnum(text[at])) {
        while (atom.start > 0 && isalnum(text[atom.start - 1]))
            atom.start--;
        while (atom.end < size && isalnum(text[atom.end]))
            atom.end++;
        return atom;
    }
    for (int depth = 0; atom.end < size && (atom.end == at || depth > 0); atom.end++) {
        uint8_t c = text[atom.end];
        depth += (c == '(' || c == '[') - (c == ')' || c == ']');
    }
    return atom;
}

static void transplant(Random *random, const uint8_t *text, size_t size, Text *out) {
    Piece (*piece_at)(const uint8_t *, size_t, size_t) =
        random_below(random, 4) ? atom_at : line_at;
    Piece old = piece_at(text, size, random_below(random, (uint32_t)size));
    Piece donor = piece_at(text, size, random_below(random, (uint32_t)size));
    if (random_below(random, 8) == 0)
        donor.end = donor.start;
    text_add_bytes(out, (const char *)text, old.start);
    text_add_bytes(out, (const char *)text + donor.start, donor.end - donor.start);
    text_add_bytes(out, (const char *)text + old.end, size - old.end);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
    Random random = {seed};
    Text changed = {0};
    if (size > 0 && random_below(&random, 3) > 0)
        transplant(&random, data, size, &changed);
    size_t length = changed.length <= max_size ? changed.length : 0;
    memcpy(data, text_string(&changed), length);
    text_free(&changed);
    return length > 0 ? length : LLVMFuzzerMutate(data, size, max_size);
}
