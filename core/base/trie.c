// Each level of recursion here is one bit of the key, so there are at most 33.
#include "core/base/trie.h"

static TrieNode node_of(const TrieStore *store, Trie trie) {
    return store->nodes.items[trie - 1];
}

// Nodes whose hashes collide take the keys that follow.
static Trie add_node(TrieStore *store, TrieNode node) {
    for (uint64_t hash = node.value * 0x9E3779B97F4A7C15U + map_key(node.key, node.bit);; hash++) {
        Trie known = map_get(&store->by_hash, hash);
        if (known == MAP_ABSENT) {
            VEC_PUSH(store->nodes, node);
            map_put(&store->by_hash, hash, (Trie)store->nodes.count);
            return (Trie)store->nodes.count;
        }
        TrieNode other = node_of(store, known);
        if (other.key == node.key && other.bit == node.bit && other.value == node.value)
            return known;
    }
}

void trie_store_free(TrieStore *store) {
    free(store->nodes.items);
    map_free(&store->by_hash);
    *store = (TrieStore){0};
}

Trie trie_of(TrieStore *store, uint32_t key, uint64_t value) {
    return add_node(store, (TrieNode){.key = key, .value = value});
}

static uint32_t bits_above(uint32_t key, uint32_t bit) {
    return key & ~(bit | (bit - 1));
}

// A branch with other halves. It is the same node if they have not changed.
static Trie with_halves(TrieStore *store, Trie branch, Trie low, Trie high) {
    TrieNode node = node_of(store, branch);
    if (low == TRIE_EMPTY || high == TRIE_EMPTY)
        return low == TRIE_EMPTY ? high : low;
    if (low == node.halves[0] && high == node.halves[1])
        return branch;
    return add_node(store, (TrieNode){node.key, node.bit, .halves = {low, high}});
}

// Joins two maps whose keys lie in separate ranges.
static Trie join(TrieStore *store, Trie a, Trie b) {
    uint32_t key = node_of(store, a).key;
    uint32_t bit = 1U << (31 - __builtin_clz(key ^ node_of(store, b).key));
    return add_node(store, (TrieNode){bits_above(key, bit), bit,
                                      .halves = {key & bit ? b : a, key & bit ? a : b}});
}

static bool lies_under(TrieNode inner, TrieNode outer) {
    return inner.bit < outer.bit && bits_above(inner.key, outer.bit) == outer.key;
}

Trie trie_merge(TrieStore *store, Trie a, Trie b, TrieMerger merger) {
    if (a == b || a == TRIE_EMPTY || b == TRIE_EMPTY)
        return a == TRIE_EMPTY ? b : a;
    TrieNode x = node_of(store, a);
    TrieNode y = node_of(store, b);
    if (lies_under(y, x)) {
        Trie *half = &x.halves[(y.key & x.bit) != 0];
        *half = trie_merge(store, *half, b, merger);
        return with_halves(store, a, x.halves[0], x.halves[1]);
    }
    if (lies_under(x, y)) {
        Trie *half = &y.halves[(x.key & y.bit) != 0];
        *half = trie_merge(store, a, *half, merger);
        return with_halves(store, b, y.halves[0], y.halves[1]);
    }
    if (x.key != y.key || x.bit != y.bit)
        return join(store, a, b);
    if (x.bit == 0) {
        uint64_t value =
            merger.combine ? merger.combine(merger.context, x.value, y.value) : x.value;
        return value == x.value ? a : value == y.value ? b : trie_of(store, x.key, value);
    }
    Trie low = trie_merge(store, x.halves[0], y.halves[0], merger);
    return with_halves(store, a, low, trie_merge(store, x.halves[1], y.halves[1], merger));
}

Trie trie_below(TrieStore *store, Trie trie, uint32_t limit) {
    if (trie == TRIE_EMPTY || node_of(store, trie).key >= limit)
        return TRIE_EMPTY;
    TrieNode node = node_of(store, trie);
    if (node.bit == 0 || (node.key | node.bit | (node.bit - 1)) < limit)
        return trie;
    Trie low = trie_below(store, node.halves[0], limit);
    return with_halves(store, trie, low, trie_below(store, node.halves[1], limit));
}

// The leaf that the bits of `key` lead to. The map must not be empty.
static TrieNode descend(const TrieStore *store, Trie trie, uint32_t key) {
    TrieNode node = node_of(store, trie);
    while (node.bit != 0)
        node = node_of(store, node.halves[(key & node.bit) != 0]);
    return node;
}

bool trie_find(const TrieStore *store, Trie trie, uint32_t key, uint64_t *value) {
    if (trie == TRIE_EMPTY)
        return false;
    TrieNode leaf = descend(store, trie, key);
    *value = leaf.value;
    return leaf.key == key;
}

bool trie_last(const TrieStore *store, Trie trie, uint32_t *key, uint64_t *value) {
    if (trie == TRIE_EMPTY)
        return false;
    TrieNode leaf = descend(store, trie, UINT32_MAX);
    *key = leaf.key;
    *value = leaf.value;
    return true;
}

bool trie_next(const TrieStore *store, TrieCursor *cursor) {
    if (cursor->count == 0)
        return false;
    TrieNode node = node_of(store, cursor->waiting[--cursor->count]);
    for (; node.bit != 0; node = node_of(store, node.halves[0]))
        cursor->waiting[cursor->count++] = node.halves[1];
    cursor->key = node.key;
    cursor->value = node.value;
    return true;
}
