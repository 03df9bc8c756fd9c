// Any bytes decode to UTF-8, and then read as data or give an error at a place.
#include "core/lang/scheme/printing.h"
#include "core/lang/scheme/reader.h"
#include "tests/fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Source *source = source_decode("input", (const char *)data, size);
    require_utf8(source->text, source->length);

    Arena arena = {0};
    Interner names = {0};
    Diagnostics diagnostics = {0};
    Lexer lexer = {.source = source, .arena = &arena, .names = &names, .diagnostics = &diagnostics};
    const Datum *forms = reader_read_forms(&lexer, FUZZ_READER_LIMITS);
    REQUIRE(!forms == diagnostics.failed);
    if (forms) {
        Text text = {0};
        size_t width = 4 + size % 200;
        datum_write(forms, width, &text);
        require_utf8(text.bytes, text.length);
        REQUIRE(utf8_width(text.bytes, text.length) <= width);
        REQUIRE(!reader_is_unfinished(source, FUZZ_READER_LIMITS));
        text_free(&text);
    }
    check_diagnostics(&diagnostics);
    interner_free(&names);
    arena_free(&arena);
    source_release(source);
    return 0;
}
