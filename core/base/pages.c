#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): it declares madvise

#include "core/base/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_BYTES = 4 << 20 };

void *pages_resize(void *block, size_t bytes) {
    char *resized = realloc(block, bytes);
#ifdef MADV_HUGEPAGE
    // The advice covers every page of the block. Advice for a part would split its mapping, and the
    // next realloc would then have to copy it.
    if (resized && bytes >= LARGE_BYTES) {
        size_t offset = (uintptr_t)resized % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise(resized - offset, bytes + offset, MADV_HUGEPAGE);
    }
#endif
    return resized;
}
