// What the targets for Haskell share.
#ifndef TESTS_FUZZ_HASKELL_TARGET_H
#define TESTS_FUZZ_HASKELL_TARGET_H

#include "core/lang/haskell/stages.h"
#include "tests/fuzz/target.h"

// The library's tokens may count too.
#define HASKELL_FUZZ_OPTIONS ((ReaderOptions){.max_nesting = 200, .max_tokens = 200000})

// Whether the stages up to that one accept the text. If not, they must give an error.
static inline bool passes_stage(HaskellStage stage, Source *source) {
    Diagnostics diagnostics = {0};
    haskell_read_until(stage, source, HASKELL_FUZZ_OPTIONS, &diagnostics);
    bool passes = !diagnostics.failed;
    REQUIRE(passes || VEC_LAST(diagnostics.list).span.source == source);
    check_diagnostics(&diagnostics);
    return passes;
}

// An input that begins with > or \begin is a literate program.
static inline Source *haskell_source(const uint8_t *data, size_t size) {
    bool is_literate = size > 0 && (data[0] == '>' || data[0] == '\\');
    return source_decode(is_literate ? "input.lhs" : "input.hs", (const char *)data, size);
}

#endif
