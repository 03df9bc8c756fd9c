// An arena holds things that die together. `{0}` is an empty one. What it hands out is zeroed,
// aligned for any type, and never moves.
#ifndef CORE_BASE_ARENA_H
#define CORE_BASE_ARENA_H

#include <stddef.h>

typedef struct {
    struct ArenaBlock *block;
    size_t used, size; // of the newest block
} Arena;

__attribute__((returns_nonnull)) void *arena_new(Arena *arena, size_t count, size_t size);
__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *items, size_t count,
                                                  size_t size);
// Copies `length` bytes and ends them with a NUL.
char *arena_string(Arena *arena, const char *text, size_t length);
__attribute__((format(printf, 2, 3))) char *arena_format(Arena *arena, const char *format, ...);
void arena_free(Arena *arena);

#define ARENA_NEW(arena, type, count) ((type *)arena_new((arena), (count), sizeof(type)))

#endif
