// What the libFuzzer targets share. Each NAME_fuzz.c is one program; `make fuzz` runs them all. To
// replay a find, give its file to the program: build/fuzz/tests/fuzz/NAME_fuzz FILE.
#ifndef TESTS_FUZZ_TARGET_H
#define TESTS_FUZZ_TARGET_H

#include "tests/support/program.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Returned for an input that is not worth keeping.
enum { INPUT_REJECTED = -1 };

#define FUZZ_READER_OPTIONS ((ReaderOptions){.max_nesting = 200, .max_tokens = 2000})

#define REQUIRE(condition)                                                                         \
    ((condition)                                                                                   \
         ? (void)0                                                                                 \
         : (fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition), abort()))

static inline void require_utf8(const char *bytes, size_t length) {
    uint32_t code_point;
    for (size_t at = 0, size; at < length; at += size) {
        size = utf8_decode(bytes + at, length - at, &code_point);
        REQUIRE(size > 0);
    }
}

// Each diagnostic must lie within its source and be fit to print. Frees them.
static inline void check_diagnostics(Diagnostics *diagnostics) {
    Text text = {0};
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        Diagnostic each = diagnostics->list.items[i];
        REQUIRE(!each.span.source ||
                (each.span.start <= each.span.end && each.span.end <= each.span.source->length));
        diagnostic_write(each.severity, each.span, each.message, &text);
    }
    require_utf8(text.bytes, text.length);
    text_free(&text);
    diagnostics_free(diagnostics);
}

// The last byte of an input chooses the options, and the rest is the program. NULL after an error.
static inline Program *build_input(const uint8_t *data, size_t size) {
    if (size == 0)
        return NULL;
    uint8_t choice = data[size - 1] ^ '\n'; // so that a text file gets the defaults
    ProgramOptions options = {(Strategy)((choice & 3) % 3), choice & 4};
    Source *source = source_decode("input", (const char *)data, size - 1);
    Diagnostics diagnostics = {0};
    Program *program = test_build(source, options, FUZZ_READER_OPTIONS, &diagnostics);
    REQUIRE(!program == diagnostics.failed);
    check_diagnostics(&diagnostics);
    source_release(source);
    return program;
}

#endif
