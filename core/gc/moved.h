// What a collection leaves in the old heap in place of a cell that it has copied.
//
// The header says where the cell went, and which demand on it has been covered. So meeting it again
// does not have to fetch its copy from memory. The fields stay as they were.
#ifndef CORE_GC_MOVED_H
#define CORE_GC_MOVED_H

#include "core/base/inline.h"
#include "core/machine/heap.h"

enum { COVERED_BITS = 22, MOVED_SHIFT = 8 + COVERED_BITS };

INLINE void mark_moved(Cell *cell, Value to, uint32_t covered) {
    cell->header = CELL_MOVED | (uint64_t)covered << 8 | to / sizeof(Value) << MOVED_SHIFT;
}

INLINE Value moved_to(const Cell *cell) {
    return (cell->header >> MOVED_SHIFT) * sizeof(Value);
}

INLINE uint32_t moved_covered(const Cell *cell) {
    return (uint32_t)cell->header >> 8 & ((1U << COVERED_BITS) - 1);
}

#endif
