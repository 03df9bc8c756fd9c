#include "core/machine/heap.h"

#include "core/base/memory.h"
#include "core/base/pages.h"

#include <string.h>

_Static_assert(sizeof(Cell) == 24, "a pair or a closure of two operands takes 24 bytes");

bool heap_resize(Heap *heap, size_t capacity, bool with_info) {
    // If only one of the two arrays can be resized, both still have room for the smaller capacity.
    heap->capacity = MIN(heap->capacity, capacity);
    Cell *cells = pages_resize(heap->cells, MAX(capacity, 1) * sizeof(Cell));
    if (!cells)
        return false;
    heap->cells = cells;
    if (with_info) {
        CellInfo *info = pages_resize(heap->info, MAX(capacity, 1) * sizeof(CellInfo));
        if (!info)
            return false;
        heap->info = info;
    }
    heap->capacity = capacity;
    return true;
}

bool heap_reserve_wide(Heap *heap, size_t capacity) {
    if (capacity <= heap->wide_capacity)
        return true;
    Value *wide = pages_resize(heap->wide, capacity * sizeof(Value));
    if (!wide)
        return false;
    heap->wide = wide;
    heap->wide_capacity = capacity;
    return true;
}

bool heap_copy(Heap *copy, const Heap *heap) {
    *copy = (Heap){0};
    if (!heap_resize(copy, heap->count, heap->info) || !heap_reserve_wide(copy, heap->wide_count)) {
        heap_free(copy);
        return false;
    }
    copy->count = heap->count;
    copy->wide_count = heap->wide_count;
    memcpy(copy->cells, heap->cells, heap->count * sizeof(Cell));
    if (heap->info)
        memcpy(copy->info, heap->info, heap->count * sizeof(CellInfo));
    if (copy->wide)
        memcpy(copy->wide, heap->wide, heap->wide_count * sizeof(Value));
    return true;
}

void heap_free(Heap *heap) {
    free(heap->cells);
    free(heap->info);
    free(heap->wide);
    *heap = (Heap){0};
}

void heap_trade_places(Heap *heap, Heap *other) {
    Heap before = *heap;
    memcpy(other->cells, heap->cells, heap->count * sizeof(Cell));
    if (heap->info)
        memcpy(other->info, heap->info, heap->count * sizeof(CellInfo));
    heap->cells = other->cells;
    heap->info = other->info;
    heap->capacity = other->capacity;
    other->cells = before.cells;
    other->info = before.info;
    other->capacity = before.capacity;
}
