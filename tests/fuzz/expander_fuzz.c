// Any two data are taken as a macro's pattern and template, and a third as its use. Expansion ends,
// in a program or in an error at a place. The dialect follows from the input's length.
#include "tests/fuzz/target.h"

#include <string.h>

// An input with no tab in it is a program as it stands. Otherwise tabs part it into rules and uses.
static void write_program(const char *input, size_t size, Text *out) {
    static const char *const first_lines[] = {"", "#lang lazy\n", "#lang racket\n",
                                              "'cons-stream\n"};
    static const char *const between[] = {"(define-syntax m (syntax-rules (else =>) ((_ ",
                                          ") ",
                                          ") ((_ ",
                                          ") ",
                                          ")))\n(let ((t 1)) (m ",
                                          "))\n"};
    text_add(out, first_lines[size % COUNT_OF(first_lines)]);
    size_t part = memchr(input, '\t', size) ? 0 : COUNT_OF(between);
    if (part == 0)
        text_add(out, between[part++]);
    for (size_t i = 0; i < size; i++) {
        if (input[i] == '\t' && part < COUNT_OF(between))
            text_add(out, between[part++]);
        else
            text_add_bytes(out, input + i, 1);
    }
    while (part < COUNT_OF(between))
        text_add(out, between[part++]);
    text_add_char(out, '\n');
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text text = {0};
    write_program((const char *)data, size, &text);
    program_free(build_input((const uint8_t *)text.bytes, text.length));
    text_free(&text);
    return 0;
}
