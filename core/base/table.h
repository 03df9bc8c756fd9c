// Two hash tables. `{0}` is an empty one of either kind.
//
// A Map takes 64-bit keys to 32-bit values. An Interner numbers distinct byte strings from 0 in the
// order in which it first sees them, so that equal strings can be compared by number.
#ifndef CORE_BASE_TABLE_H
#define CORE_BASE_TABLE_H

#include "core/base/arena.h"
#include "core/base/memory.h"

#include <stdint.h>

#define MAP_ABSENT UINT32_MAX

typedef struct {
    struct MapEntry *entries;
    size_t count, capacity;
} Map;

uint32_t map_get(const Map *map, uint64_t key);
// The value must not be MAP_ABSENT.
void map_put(Map *map, uint64_t key, uint32_t value);
// Makes room for so many keys, which saves growing step by step.
void map_reserve(Map *map, size_t count);
Map map_copy(const Map *map);
void map_free(Map *map);

static inline uint64_t map_key(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

typedef struct {
    const char *bytes; // aligned for any type, followed by a NUL, and never moved
    size_t length;
} Interned;

typedef struct {
    VEC(Interned) strings;
    Map by_hash;
    Arena arena;
} Interner;

uint32_t interner_add(Interner *interner, const void *bytes, size_t length);
// MAP_ABSENT if the string has not been added.
uint32_t interner_find(const Interner *interner, const void *bytes, size_t length);
void interner_free(Interner *interner);

#endif
