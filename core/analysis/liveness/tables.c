// The tables that a collector reads, for frames and for closures.
//
// A function of n lets has n points with up to n slots each. To avoid that square, the demands at a
// point are first found as a persistent map from the live slots, which shares nearly all of its
// nodes with the maps of the neighbouring points. An array is made only where one is asked for.
#include "core/analysis/liveness/demands.h"
#include "core/base/clock.h"

enum { MAX_CACHE_BYTES = 64 << 20, BYTES_PER_MAP_NODE = 64 };

// An entry of a map holds the variable's id as well as its demand.
static Demand entry_demand(uint64_t entry) {
    return (Demand)entry;
}

static const Variable *entry_variable(const Liveness *liveness, uint64_t entry) {
    return liveness->program->variables.items[entry >> 32];
}

static uint64_t unite_entries(void *automata, uint64_t a, uint64_t b) {
    return map_key((uint32_t)(a >> 32), demand_union(automata, entry_demand(a), entry_demand(b)));
}

static Trie unite(Liveness *liveness, Trie a, Trie b) {
    return trie_merge(&liveness->cache.maps, a, b, (TrieMerger){unite_entries, liveness->automata});
}

static Trie add_demand(Liveness *liveness, Trie map, const Variable *variable, Demand demand) {
    if (demand == DFA_EMPTY)
        return map;
    return unite(liveness, map,
                 trie_of(&liveness->cache.maps, variable->slot, map_key(variable->id, demand)));
}

// Whether the operand is a variable in one of the frame's first `depth` slots.
static bool is_slot_below(Operand operand, uint32_t depth) {
    return operand.variable && operand.variable->function && operand.variable->slot < depth;
}

static Trie add_uses(Liveness *liveness, Trie map, const Node *node, uint32_t depth,
                     SlotsKind kind) {
    for (uint32_t j = 0; j < node->operand_count; j++)
        if (is_slot_below(node->operands[j], depth))
            map = add_demand(liveness, map, node->operands[j].variable,
                             kind == SLOTS_FREE ? DFA_ALL : liveness->nodes[node->id].operands[j]);
    return map;
}

// The let that binds the newest variable of the map. NULL if the map has only parameters.
static const Node *newest_let(const Liveness *liveness, Trie map) {
    uint32_t slot;
    uint64_t entry;
    if (!trie_last(&liveness->cache.maps, map, &slot, &entry))
        return NULL;
    const Node *binding = entry_variable(liveness, entry)->binding;
    return binding ? binding->parent : NULL;
}

// Takes the variables of `let` out of the map, and adds what their right-hand sides ask of older
// variables. Returns a map of the let's own variables.
static Trie take_let(Liveness *liveness, Trie *map, const Node *let) {
    TrieStore *store = &liveness->cache.maps;
    BoundDemands members = {0};
    uint32_t slot;
    for (uint64_t entry; trie_last(store, *map, &slot, &entry) && slot >= node_depth(let);) {
        VEC_PUSH(members,
                 (BoundDemand){entry_variable(liveness, entry)->binding, entry_demand(entry)});
        *map = trie_below(store, *map, slot);
    }
    if (let->recursive)
        demands_solve_group(liveness, &members);
    Trie own = TRIE_EMPTY;
    for (size_t i = 0; i < members.count; i++) {
        BoundDemand member = members.items[i];
        own = add_demand(liveness, own, member.binding->binds, member.demand);
        for (uint32_t j = 0; j < member.binding->operand_count; j++) {
            Demand asked = demands_ask(liveness, member.binding, j, member.demand);
            if (is_slot_below(member.binding->operands[j], node_depth(let)))
                *map = add_demand(liveness, *map, member.binding->operands[j].variable, asked);
        }
    }
    free(members.items);
    return own;
}

// Given the demands of some uses, finds the demand on the value of each let that they lead to.
//
// The lets are taken from the newest to the oldest. Each map on the way is remembered with its
// result, since the uses at neighbouring points soon come to the same map.
static Trie follow_lets(Liveness *liveness, Trie map) {
    typedef struct {
        Trie map, own;
    } Stage;
    VEC(Stage) stages = {0};
    Map *followed = &liveness->cache.followed;
    for (const Node *let;
         map_get(followed, map) == MAP_ABSENT && (let = newest_let(liveness, map));) {
        Trie before = map;
        Trie own = take_let(liveness, &map, let);
        VEC_PUSH(stages, (Stage){before, own});
    }
    Trie values = map_get(followed, map) == MAP_ABSENT ? TRIE_EMPTY : map_get(followed, map);
    while (stages.count > 0) {
        Stage stage = VEC_POP(stages);
        values = unite(liveness, values, stage.own);
        map_put(followed, stage.map, values);
    }
    free(stages.items);
    return values;
}

// What the node itself asks for, apart from the points that follow it.
static Trie own_demands(Liveness *liveness, const Node *node, SlotsKind kind) {
    Trie map = add_uses(liveness, TRIE_EMPTY, node, node_depth(node), kind);
    if (kind == SLOTS_VALUES)
        return follow_lets(liveness, map);
    for (uint32_t i = 0; i < node->binding_count; i++)
        map = add_uses(liveness, map, node->bindings[i], node_depth(node), kind);
    return map;
}

// The map of a point is the union of its own uses and of the maps of the points that follow it.
static void map_function(Liveness *liveness, const Function *function, SlotsKind kind) {
    TableCache *cache = &liveness->cache;
    size_t nodes_before = cache->maps.nodes.count;
    if (kind != SLOTS_FREE)
        demands_prepare(liveness, function->body);
    for (uint32_t id = function->body->last + 1; id-- > function->body->id;) {
        const Node *node = liveness->program->nodes.items[id];
        if (node->binds)
            continue;
        Trie map = node->body ? liveness->nodes[node->body->id].maps[kind] : TRIE_EMPTY;
        map = trie_below(&cache->maps, map, node_depth(node));
        if (node->otherwise)
            map = unite(liveness, map, liveness->nodes[node->otherwise->id].maps[kind]);
        liveness->nodes[id].maps[kind] = unite(liveness, map, own_demands(liveness, node, kind));
    }
    map_put(&cache->mapped, map_key(function->id, kind), 0);
    cache->function_nodes += cache->maps.nodes.count - nodes_before;
}

static Trie map_at(Liveness *liveness, uint32_t point, SlotsKind kind) {
    const Function *function = liveness->program->nodes.items[point]->function;
    if (map_get(&liveness->cache.mapped, map_key(function->id, kind)) == MAP_ABSENT)
        map_function(liveness, function, kind);
    return liveness->nodes[point].maps[kind];
}

Demand liveness_of_slot(Liveness *liveness, uint32_t point, SlotsKind kind, uint32_t slot) {
    Trie map = map_at(liveness, point, kind);
    uint64_t entry;
    return trie_find(&liveness->cache.maps, map, slot, &entry) ? entry_demand(entry) : DFA_EMPTY;
}

static void *new_table(Liveness *liveness, size_t bytes) {
    liveness->cache.table_bytes += bytes;
    return arena_new(&liveness->cache.arena, 1, bytes);
}

const Demand *liveness_make_slots(Liveness *liveness, uint32_t point, SlotsKind kind) {
    Demand *table =
        new_table(liveness, node_depth(liveness->program->nodes.items[point]) * sizeof(Demand));
    for (TrieCursor at = trie_start(map_at(liveness, point, kind));
         trie_next(&liveness->cache.maps, &at);)
        table[at.key] = entry_demand(at.value);
    return liveness->nodes[point].slots[kind] = table;
}

// On entry to a lambda's body, its captures have just the liveness that any call can give them.
const Demand *liveness_of_captures(Liveness *liveness, uint32_t number) {
    const Function *lambda = liveness->program->functions.items[number];
    return liveness_of_slots(liveness, lambda->body->id, SLOTS_LIVE) + lambda->arity;
}

static const ClosureTable *make_closure_table(Liveness *liveness, uint32_t site, uint32_t point) {
    const Node *binding = liveness->program->nodes.items[site];
    ClosureTable *table =
        new_table(liveness, sizeof *table + binding->operand_count * sizeof(Demand));
    demands_prepare(liveness, binding);
    table->point = point;
    table->demand = point == site
                        ? liveness->bound[binding->binds->id]
                        : liveness_of_slot(liveness, point, SLOTS_VALUES, binding->binds->slot);
    for (uint32_t j = 0; j < binding->operand_count; j++)
        table->operands[j] = demands_ask(liveness, binding, j, table->demand);
    return table;
}

const ClosureTable *liveness_find_closure(Liveness *liveness, uint32_t site, uint32_t point) {
    TableCache *cache = &liveness->cache;
    uint32_t number = map_get(&cache->closure_numbers, map_key(site, point));
    if (number == MAP_ABSENT) {
        const ClosureTable *table = make_closure_table(liveness, site, point);
        number = (uint32_t)cache->closures.count;
        VEC_PUSH(cache->closures, table);
        map_put(&cache->closure_numbers, map_key(site, point), number);
    }
    return liveness->nodes[site].closure = cache->closures.items[number];
}

void tables_free(TableCache *cache) {
    trie_store_free(&cache->maps);
    map_free(&cache->mapped);
    map_free(&cache->followed);
    map_free(&cache->closure_numbers);
    free(cache->closures.items);
    arena_free(&cache->arena);
    *cache = (TableCache){0};
}

// The maps of whole functions have to be made again as soon as they are forgotten. So the limit
// grows with them, and making them again never takes longer than filling the rest of the cache did.
void liveness_tidy(Liveness *liveness) {
    TableCache *cache = &liveness->cache;
    size_t entries = cache->maps.nodes.count - cache->function_nodes + cache->closures.count;
    if (cache->table_bytes + entries * BYTES_PER_MAP_NODE <=
        MAX_CACHE_BYTES + 2 * cache->function_nodes * BYTES_PER_MAP_NODE)
        return;
    tables_free(cache);
    for (size_t id = 0; id < liveness->program->nodes.count; id++)
        liveness->nodes[id] = (NodeTables){.operands = liveness->nodes[id].operands};
}

// Following the lets is the slow part, so it is done first, a node at a time, where it can be
// stopped. Only a function with branches has closures that are refined.
static void find_all_demands(Liveness *liveness, const Function *function,
                             const Interrupt *interrupt) {
    Node *const *nodes = liveness->program->nodes.items;
    bool has_branches = false;
    map_at(liveness, function->body->id, SLOTS_LIVE);
    for (uint32_t id = function->body->id; id <= function->body->last; id++)
        has_branches |= nodes[id]->kind == NODE_IF;
    for (uint32_t id = function->body->id;
         has_branches && id <= function->body->last && !interrupted(interrupt); id++)
        if (!nodes[id]->binds)
            own_demands(liveness, nodes[id], SLOTS_VALUES);
    if (has_branches && !interrupted(interrupt))
        map_at(liveness, function->body->id, SLOTS_VALUES);
}

bool liveness_measure(Liveness *liveness, const Interrupt *interrupt, AnalysisStats *stats) {
    liveness_solve(liveness, interrupt);
    double began = clock_seconds();
    automata_set_interrupt(liveness->automata, interrupt);
    for (size_t i = 0; i < liveness->program->functions.count && !interrupted(interrupt); i++) {
        liveness_tidy(liveness);
        if (liveness->reached[liveness->program->functions.items[i]->body->id])
            find_all_demands(liveness, liveness->program->functions.items[i], interrupt);
    }
    automata_set_interrupt(liveness->automata, NULL);
    liveness->seconds += clock_seconds() - began;
    AutomataStats automata = automata_stats(liveness->automata);
    *stats = (AnalysisStats){liveness->equations.nonterminals, liveness->equations.rules,
                             automata.states, automata.transitions, liveness->seconds};
    return !interrupted(interrupt);
}
