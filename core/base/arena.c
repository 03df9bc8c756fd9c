#include "core/base/arena.h"

#include "core/base/memory.h"
#include "core/base/text.h"

#include <stdalign.h>
#include <string.h>

enum { BLOCK_BYTES = 32 * 1024 };

struct ArenaBlock {
    struct ArenaBlock *previous;
    alignas(max_align_t) char bytes[];
};

void *arena_new(Arena *arena, size_t count, size_t size) {
    size_t bytes = (count * size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!arena->block || bytes > arena->size - arena->used) {
        arena->size = MAX(bytes, BLOCK_BYTES);
        arena->used = 0;
        struct ArenaBlock *block = memory_new(1, sizeof *block + arena->size);
        block->previous = arena->block;
        arena->block = block;
    }
    void *items = arena->block->bytes + arena->used;
    arena->used += bytes;
    return items;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_new(arena, count, size);
    if (count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
    char *copy = arena_new(arena, length + 1, 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    char *copy = arena_string(arena, text.bytes, text.length);
    text_free(&text);
    return copy;
}

void arena_free(Arena *arena) {
    while (arena->block) {
        struct ArenaBlock *previous = arena->block->previous;
        free(arena->block);
        arena->block = previous;
    }
    *arena = (Arena){0};
}
