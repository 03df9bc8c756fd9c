// Few random changes of bytes leave a program whose parentheses match. So half of the changes put
// one of the input's own expressions in the place of another, and a few start afresh from the
// generator.
#include "core/base/memory.h"
#include "core/base/text.h"
#include "tests/support/generator.h"
#include "tests/support/random.h"

#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

typedef struct {
    size_t start, end;
} Piece;

static bool is_delimiter(char c) {
    return strchr("() \n", c);
}

// The atom or list at a random place. It is empty if there is none.
static Piece any_expression(Random *random, const char *text, size_t size) {
    size_t start = random_below(random, (uint32_t)size);
    while (start < size && is_delimiter(text[start]) && text[start] != '(')
        start++;
    while (start > 0 && start < size && text[start] != '(' && !is_delimiter(text[start - 1]))
        start--;
    if (start > 0 && text[start - 1] == '(' && random_below(random, 4) > 0)
        start--;
    size_t end = start;
    for (int depth = 0; end < size && (end == start || depth > 0 || !is_delimiter(text[end]));
         end++)
        depth += (text[end] == '(') - (text[end] == ')');
    return (Piece){start, end};
}

static void transplant(Random *random, const char *text, size_t size, Text *out) {
    Piece old = any_expression(random, text, size);
    Piece donor = any_expression(random, text, size);
    text_add_bytes(out, text, old.start);
    text_add_bytes(out, text + donor.start, donor.end - donor.start);
    text_add_bytes(out, text + old.end, size - old.end);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
    Random random = {seed};
    Text changed = {0};
    uint32_t choice = random_below(&random, 200);
    if (choice == 0) {
        char *program = generate_program(seed, (GeneratorOptions){.higher_order = seed % 2});
        text_add(&changed, program);
        free(program);
    } else if (choice < 100 && size > 0) {
        transplant(&random, (const char *)data, size, &changed);
    }
    size_t length = changed.length <= max_size ? changed.length : 0;
    memcpy(data, text_string(&changed), length);
    text_free(&changed);
    return length > 0 ? length : LLVMFuzzerMutate(data, size, max_size);
}
