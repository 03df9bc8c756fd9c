// The library's text. The module Base has all that the Prelude needs, and is made of several files.
// No program can import it, but the compiler refers to it: see haskell_known.
#ifndef CORE_LANG_HASKELL_LIBRARY_H
#define CORE_LANG_HASKELL_LIBRARY_H

#include <stddef.h>

typedef struct {
    const char *module;
    const char *text;
} LibraryFile;

// The files of one module are next to each other.
extern const LibraryFile haskell_library[];
extern const size_t haskell_library_count;

#endif
