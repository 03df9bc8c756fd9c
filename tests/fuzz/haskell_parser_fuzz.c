// Any text parses, or gives an error at a place. The prompt can tell whether it is unfinished.
#include "core/lang/haskell/compile.h"
#include "tests/fuzz/haskell_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Source *source = haskell_source(data, size);
    if (passes_stage(HASKELL_PARSED, source))
        REQUIRE(passes_stage(HASKELL_LEXED, source));
    haskell_is_unfinished(source, HASKELL_FUZZ_OPTIONS);
    source_release(source);
    return 0;
}
