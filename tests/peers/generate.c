// generate FIRST COUNT: prints the higher-order programs of so many seeds, a form feed after each.
#include "tests/support/generator.h"

#include <stdio.h>
#include <stdlib.h>

int main(int count, char **operands) {
    if (count != 3) {
        fputs("usage: generate FIRST COUNT\n", stderr);
        return 2;
    }
    uint64_t seed = strtoull(operands[1], NULL, 10);
    for (uint64_t left = strtoull(operands[2], NULL, 10); left > 0; left--) {
        char *text = generate_program(seed++, (GeneratorOptions){.higher_order = true});
        printf("%s\f", text);
        free(text);
    }
    return fflush(stdout) != 0;
}
