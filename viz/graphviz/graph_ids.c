#include "viz/graphviz/graph_ids.h"

#include "core/base/memory.h"
#include "core/base/table.h"

#include <stdbool.h>
#include <string.h>

// The names of graphs are kept here, because libcgraph forgets its own copies whenever a subgraph
// is closed, as happens in packing. Nodes, edges and unnamed graphs get their ids in the usual way.
typedef struct {
    void *standard;
    Interner names;
} Ids;

// A name has an even id above 0; libcgraph gives odd ones to objects without a name.
static bool is_ours(int kind, IDTYPE id) {
    return kind == AGRAPH && id % 2 == 0;
}

static void *open_ids(Agraph_t *graph, Agdisc_t *discipline) {
    Ids *ids = NEW(Ids, 1);
    ids->standard = AgIdDisc.open(graph, discipline);
    return ids;
}

static long map_id(void *state, int kind, char *name, IDTYPE *id, int create) {
    Ids *ids = state;
    if (kind != AGRAPH || !name)
        return AgIdDisc.map(ids->standard, kind, name, id, create);
    size_t length = strlen(name);
    uint32_t number =
        create ? interner_add(&ids->names, name, length) : interner_find(&ids->names, name, length);
    if (number == MAP_ABSENT)
        return 0;
    *id = 2 * ((IDTYPE)number + 1);
    return 1;
}

static void free_id(void *state, int kind, IDTYPE id) {
    const Ids *ids = state;
    if (!is_ours(kind, id))
        AgIdDisc.free(ids->standard, kind, id);
}

static char *print_id(void *state, int kind, IDTYPE id) {
    const Ids *ids = state;
    return is_ours(kind, id) ? (char *)ids->names.strings.items[id / 2 - 1].bytes
                             : AgIdDisc.print(ids->standard, kind, id);
}

static void close_ids(void *state) {
    Ids *ids = state;
    AgIdDisc.close(ids->standard);
    interner_free(&ids->names);
    free(ids);
}

Agdisc_t *graph_ids_in_order(void) {
    static Agiddisc_t ids;
    static Agdisc_t discipline;
    ids = AgIdDisc;
    ids.open = open_ids;
    ids.map = map_id;
    ids.free = free_id;
    ids.print = print_id;
    ids.close = close_ids;
    discipline = AgDefaultDisc;
    discipline.id = &ids;
    return &discipline;
}
