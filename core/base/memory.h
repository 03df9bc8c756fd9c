// Allocation for bookkeeping, and growable arrays.
//
// What a user's program can make large (the heap, the stack, copies of a machine) is allocated with
// plain malloc and fails with an error value. Everything else is bounded by a stated limit and goes
// through these functions, which do not return NULL.
#ifndef CORE_BASE_MEMORY_H
#define CORE_BASE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

// Only the host knows what can be given up when memory has run out, so it may set a handler, which
// must not return. Without one, the process is aborted.
void memory_set_handler(void (*handler)(void));
_Noreturn void memory_exhausted(void);

// An array of `count` zeroed elements.
__attribute__((returns_nonnull)) void *memory_new(size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_resize(void *items, size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_copy(const void *items, size_t count, size_t size);
__attribute__((returns_nonnull)) char *memory_copy_string(const char *text);

// Returns `items` with room for `needed` elements, doubling `*capacity` as often as that takes.
__attribute__((returns_nonnull)) void *memory_reserve(void *items, size_t *capacity, size_t needed,
                                                      size_t size);
// Like memory_reserve, but with exactly that room. If there is no memory, it leaves `items` and
// `*capacity` as they are.
void *memory_try_reserve(void *items, size_t *capacity, size_t needed, size_t size);

#define NEW(type, count) ((type *)memory_new((count), sizeof(type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

// A growable array. `{0}` is empty; free `items` when done. Growing moves the elements.
// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses
#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
// NOLINTEND(bugprone-macro-parentheses)

#define VEC_RESERVE(vec, needed)                                                                   \
    ((needed) > (vec).capacity || !(vec).items                                                     \
         ? (void)((vec).items =                                                                    \
                      memory_reserve((vec).items, &(vec).capacity, (needed), sizeof *(vec).items)) \
         : (void)0)

// Gives false, and changes nothing, if there is no memory.
#define VEC_TRY_RESERVE(vec, needed)                                                               \
    ((vec).items =                                                                                 \
         memory_try_reserve((vec).items, &(vec).capacity, (needed), sizeof *(vec).items),          \
     (vec).capacity >= (needed))

// The same for `extra` more elements. The room doubles, so that many calls take little time.
#define VEC_TRY_GROW(vec, extra)                                                                   \
    ((vec).count + (extra) <= (vec).capacity || VEC_TRY_RESERVE(vec, 2 * ((vec).count + (extra))))

// Fills an empty array with the elements of another. Gives false if there is no memory.
#define VEC_TRY_COPY(copy, vec)                                                                    \
    ((vec).count == 0 ||                                                                           \
     (VEC_TRY_RESERVE(copy, (vec).count) &&                                                        \
      (memcpy((copy).items, (vec).items, ((copy).count = (vec).count) * sizeof *(vec).items), 1)))

// The value is variadic so that it may be a compound literal. It must not read or change `vec`.
#define VEC_PUSH(vec, ...)                                                                         \
    (VEC_RESERVE(vec, (vec).count + 1), (void)((vec).items[(vec).count++] = (__VA_ARGS__)))
#define VEC_POP(vec) ((vec).items[--(vec).count])
#define VEC_LAST(vec) ((vec).items[(vec).count - 1])

#endif
