// What the core asks of the program that links it.
#include "core/base/memory.h"

void memory_exhausted(void) {
    abort();
}
