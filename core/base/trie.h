// Persistent maps from 32-bit keys to 64-bit values: Okasaki and Gill's Patricia tries.
//
// An operation never changes a map. It gives a new one, which shares most of its nodes with the
// old. So a map for every point of a function takes time and memory in proportion to n log n, where
// an array for every point would take n squared.
//
// Each node is stored once, so two maps of one store are equal exactly when their numbers are.
#ifndef CORE_BASE_TRIE_H
#define CORE_BASE_TRIE_H

#include "core/base/table.h"

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Trie; // the number of its root in a store

enum { TRIE_EMPTY = 0 };

typedef struct {
    uint32_t key; // of a branch: the bits above `bit`, which all its keys share
    uint32_t bit; // the highest bit in which a branch's keys differ; 0 in a leaf
    union {
        uint64_t value;
        Trie halves[2]; // without `bit` and with it
    };
} TrieNode;

// Holds the nodes of any number of maps. `{0}` is an empty store.
typedef struct {
    VEC(TrieNode) nodes;
    Map by_hash;
} TrieStore;

// Leaves the store empty.
void trie_store_free(TrieStore *store);

// The map with one entry.
Trie trie_of(TrieStore *store, uint32_t key, uint64_t value);

// What to do with a key that both maps have. Given two equal values, it must return that value.
typedef struct {
    uint64_t (*combine)(void *context, uint64_t a, uint64_t b); // NULL keeps the first
    void *context;
} TrieMerger;

Trie trie_merge(TrieStore *store, Trie a, Trie b, TrieMerger merger);
// The entries whose keys are less than `limit`.
Trie trie_below(TrieStore *store, Trie trie, uint32_t limit);

// These two return false if there is no such entry.
bool trie_find(const TrieStore *store, Trie trie, uint32_t key, uint64_t *value);
bool trie_last(const TrieStore *store, Trie trie, uint32_t *key, uint64_t *value);

// for (TrieCursor at = trie_start(trie); trie_next(store, &at);) visits the keys in rising order.
typedef struct {
    uint32_t key;
    uint64_t value;
    Trie waiting[33];
    size_t count;
} TrieCursor;

static inline TrieCursor trie_start(Trie trie) {
    return (TrieCursor){.waiting = {trie}, .count = trie != TRIE_EMPTY};
}

bool trie_next(const TrieStore *store, TrieCursor *cursor);

#endif
