#include "core/gc/beside.h"

#include "core/gc/moved.h"

// A primitive's result goes into a cell of its own, and only the text's constants are ever in a
// field or a frame. So atoms are the only cells that can hold a machine's blob.
static void sweep_blobs(Machine *machine) {
    for (size_t i = 0; i < machine->heap.count; i++)
        if (cell_kind(&machine->heap.cells[i]) == CELL_ATOM)
            blob_mark(machine->heap.cells[i].first);
    blob_mark(machine->last.value);
    blob_mark(machine->fault.value);
    blobs_sweep(&machine->blobs);
}

// An identity is the number of entries that there were before its first, so each gets a new one.
static void forward_identities(Machine *machine, const Heap *old) {
    Map moved = {0}, renumbered = {0};
    for (size_t i = 0; i < old->count; i++) {
        uint32_t identity = cell_kind(&old->cells[i]) == CELL_MOVED
                                ? map_get(&machine->function_identities, heap_reference(i))
                                : MAP_ABSENT;
        if (identity == MAP_ABSENT)
            continue;
        if (map_get(&renumbered, identity) == MAP_ABSENT)
            map_put(&renumbered, identity, (uint32_t)moved.count);
        map_put(&moved, moved_to(&old->cells[i]), map_get(&renumbered, identity));
    }
    map_free(&renumbered);
    map_free(&machine->function_identities);
    machine->function_identities = moved;
}

void beside_collect(Machine *machine, const Heap *old) {
    if (machine->blobs.list.count > 0)
        sweep_blobs(machine);
    if (machine->function_identities.count > 0)
        forward_identities(machine, old);
}
