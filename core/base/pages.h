// Memory for the arrays that a run makes large: the heap and the stack.
#ifndef CORE_BASE_PAGES_H
#define CORE_BASE_PAGES_H

#include <stddef.h>

// Like realloc. It also asks the system to back a large block with huge pages, where it has them,
// because a run would otherwise spend a good part of its time on the first touch of each page.
void *pages_resize(void *block, size_t bytes);

#endif
