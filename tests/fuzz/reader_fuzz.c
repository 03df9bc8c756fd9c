// Any bytes decode to UTF-8, and then read as data or give an error at a place.
#include "core/lang/scheme/printing.h"
#include "core/lang/scheme/reader.h"
#include "tests/fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Source *source = source_decode("input", (const char *)data, size);
    require_utf8(source->text, source->length);

    ScratchLexer scratch;
    const Datum *forms =
        reader_read_forms(lexer_open_scratch(&scratch, source), FUZZ_READER_OPTIONS);
    REQUIRE(!forms == scratch.diagnostics.failed);
    if (forms) {
        Text text = {0};
        size_t width = 4 + size % 200;
        datum_write(forms, width, &text);
        require_utf8(text.bytes, text.length);
        REQUIRE(utf8_width(text.bytes, text.length) <= width);
        REQUIRE(!reader_is_unfinished(source, FUZZ_READER_OPTIONS));
        text_free(&text);
    }
    check_diagnostics(&scratch.diagnostics);
    lexer_close_scratch(&scratch);
    source_release(source);
    return 0;
}
