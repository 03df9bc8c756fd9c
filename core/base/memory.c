#include "core/base/memory.h"

#include <stdint.h>
#include <string.h>

static void (*exhaustion_handler)(void);

void memory_set_handler(void (*handler)(void)) {
    exhaustion_handler = handler;
}

void memory_exhausted(void) {
    if (exhaustion_handler)
        exhaustion_handler();
    abort();
}

void *memory_new(size_t count, size_t size) {
    void *items = calloc(MAX(count, 1), size);
    if (!items)
        memory_exhausted();
    return items;
}

void *memory_resize(void *items, size_t count, size_t size) {
    void *moved = count <= SIZE_MAX / size ? realloc(items, MAX(count, 1) * size) : NULL;
    if (!moved)
        memory_exhausted();
    return moved;
}

void *memory_copy(const void *items, size_t count, size_t size) {
    void *copy = memory_resize(NULL, count, size);
    if (count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *memory_copy_string(const char *text) {
    return memory_copy(text, strlen(text) + 1, 1);
}

void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    size_t larger = MAX(*capacity, 8);
    while (larger < needed)
        larger *= 2;
    items = memory_resize(items, larger, size);
    *capacity = larger;
    return items;
}

void *memory_try_reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    void *moved = needed > *capacity ? realloc(items, needed * size) : NULL;
    if (!moved)
        return items;
    *capacity = needed;
    return moved;
}
