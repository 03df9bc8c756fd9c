// Any bytes are Haskell's tokens, or give an error at a place.
#include "tests/fuzz/haskell_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Source *source = haskell_source(data, size);
    passes_stage(HASKELL_LEXED, source);
    source_release(source);
    return 0;
}
