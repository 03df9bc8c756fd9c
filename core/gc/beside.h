// What a machine keeps beside its heap, and a whole collection must bring up to date: the blobs,
// and which function cells are copies of one.
#ifndef CORE_GC_BESIDE_H
#define CORE_GC_BESIDE_H

#include "core/machine/machine.h"

// The machine has its new heap, and in the old one what was kept is CELL_MOVED.
void beside_collect(Machine *machine, const Heap *old);

#endif
