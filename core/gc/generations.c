#include "core/gc/generations.h"

// Frames end in the order of the stack, so the holes that have been updated are the last ones.
bool generations_prepare(Machine *machine) {
    Ages *ages = &machine->ages;
    while (ages->holes.count > 0 &&
           cell_kind(machine_cell(machine, VEC_LAST(ages->holes))) != CELL_HOLE) {
        if (!machine_remember(machine, VEC_LAST(ages->holes)))
            return false;
        ages->holes.count--;
    }
    return true;
}

void generations_promote(Machine *machine) {
    Ages *ages = &machine->ages;
    Value known = generations_last_target(machine);
    size_t first = ages->holes.count;
    for (Frame frame = {0};
         machine_next_frame(machine, &frame) && frame_target(machine, frame) != known;) {
        if (!VEC_TRY_GROW(ages->holes, 1)) {
            generations_forget(machine);
            return;
        }
        ages->holes.items[ages->holes.count++] = frame_target(machine, frame);
    }
    for (size_t low = first, high = ages->holes.count; low + 1 < high; low++, high--) {
        Value hole = ages->holes.items[low];
        ages->holes.items[low] = ages->holes.items[high - 1];
        ages->holes.items[high - 1] = hole;
    }
    ages->changed.count = 0;
    ages->old_end = heap_reference(machine->heap.count);
    ages->old_wide = machine->heap.wide_count;
}

void generations_forget(Machine *machine) {
    Ages *ages = &machine->ages;
    ages->old_end = ages->old_wide = ages->nursery_end = 0;
    ages->changed.count = ages->holes.count = 0;
}
