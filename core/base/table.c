#include "core/base/table.h"

#include <string.h>

struct MapEntry {
    uint64_t key;
    uint32_t successor; // the value plus one, so that a zeroed entry reads as MAP_ABSENT
};

static uint64_t mix(uint64_t bits) {
    bits *= 0x9E3779B97F4A7C15U;
    return bits ^ bits >> 32;
}

static struct MapEntry *find_entry(const Map *map, uint64_t key) {
    size_t mask = map->capacity - 1;
    size_t i = mix(key ^ key >> 29) & mask;
    while (map->entries[i].successor != 0 && map->entries[i].key != key)
        i = (i + 1) & mask;
    return &map->entries[i];
}

uint32_t map_get(const Map *map, uint64_t key) {
    return map->capacity == 0 ? MAP_ABSENT : find_entry(map, key)->successor - 1;
}

static void grow(Map *map, size_t count) {
    Map old = *map;
    for (map->capacity = MAX(old.capacity * 2, 16); map->capacity < 2 * count;)
        map->capacity *= 2;
    map->entries = NEW(struct MapEntry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].successor != 0)
            *find_entry(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

void map_reserve(Map *map, size_t count) {
    if (2 * count > map->capacity)
        grow(map, count);
}

void map_put(Map *map, uint64_t key, uint32_t value) {
    if (map->count * 2 >= map->capacity)
        grow(map, 0);
    struct MapEntry *entry = find_entry(map, key);
    map->count += entry->successor == 0;
    *entry = (struct MapEntry){key, value + 1};
}

Map map_copy(const Map *map) {
    Map copy = *map;
    if (map->entries)
        copy.entries = memory_copy(map->entries, map->capacity, sizeof *map->entries);
    return copy;
}

void map_free(Map *map) {
    free(map->entries);
    *map = (Map){0};
}

static uint64_t hash_bytes(const char *bytes, size_t length) {
    uint64_t hash = length;
    for (; length >= 8; bytes += 8, length -= 8) {
        uint64_t word;
        memcpy(&word, bytes, 8);
        hash = mix(hash ^ word);
    }
    while (length-- > 0)
        hash = mix(hash ^ (unsigned char)*bytes++);
    return hash;
}

// Strings whose hashes collide take the keys that follow. Leaves `*key` at the string's own key, or
// at the first free one.
static uint32_t probe(const Interner *interner, const void *bytes, size_t length, uint64_t *key) {
    for (*key = hash_bytes(bytes, length);; ++*key) {
        uint32_t number = map_get(&interner->by_hash, *key);
        if (number == MAP_ABSENT)
            return number;
        Interned known = interner->strings.items[number];
        if (known.length == length && (length == 0 || memcmp(known.bytes, bytes, length) == 0))
            return number;
    }
}

uint32_t interner_find(const Interner *interner, const void *bytes, size_t length) {
    uint64_t key;
    return probe(interner, bytes, length, &key);
}

uint32_t interner_add(Interner *interner, const void *bytes, size_t length) {
    uint64_t key;
    uint32_t number = probe(interner, bytes, length, &key);
    if (number == MAP_ABSENT) {
        number = (uint32_t)interner->strings.count;
        Interned copy = {arena_string(&interner->arena, bytes, length), length};
        VEC_PUSH(interner->strings, copy);
        map_put(&interner->by_hash, key, number);
    }
    return number;
}

void interner_free(Interner *interner) {
    free(interner->strings.items);
    map_free(&interner->by_hash);
    arena_free(&interner->arena);
    *interner = (Interner){0};
}
