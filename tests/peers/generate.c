// generate FIRST COUNT [DIALECT]: prints the higher-order programs of so many seeds, a form feed
// after each.
#include "tests/support/generator.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **operands) {
    static const char *const dialects[] = {"paper", "lazy", "racket", "sicp"};
    GeneratedDialect dialect = GENERATE_PAPER;
    while (count == 4 && dialect <= GENERATE_SICP && strcmp(operands[3], dialects[dialect]) != 0)
        dialect++;
    if (count < 3 || count > 4 || dialect > GENERATE_SICP) {
        fputs("usage: generate FIRST COUNT [paper|lazy|racket|sicp]\n", stderr);
        return 2;
    }
    GeneratorOptions options = {
        .higher_order = true, .dialect = dialect, .prints = dialect != GENERATE_PAPER};
    uint64_t seed = strtoull(operands[1], NULL, 10);
    for (uint64_t left = strtoull(operands[2], NULL, 10); left > 0; left--) {
        char *text = generate_program(seed++, options);
        printf("%s\f", text);
        free(text);
    }
    return fflush(stdout) != 0;
}
