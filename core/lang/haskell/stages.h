// The first stages of the compiler alone, so that each can be tested by itself.
#ifndef CORE_LANG_HASKELL_STAGES_H
#define CORE_LANG_HASKELL_STAGES_H

#include "core/ir/module.h"

typedef enum { HASKELL_LEXED, HASKELL_PARSED, HASKELL_TYPED } HaskellStage;

void haskell_read_until(HaskellStage stage, Source *source, ReaderOptions options,
                        Diagnostics *diagnostics);

#endif
