#include "core/papers/sketch.h"

void sketch_add_frame(Sketch *sketch, const char *title, const char *code) {
    VEC_PUSH(sketch->frames, (SketchFrame){title, code, {sketch->slots.count, 0}});
}

void sketch_add_cell(Sketch *sketch, uint64_t id, CellKind kind, const char *name,
                     const char *code) {
    SketchCell cell = {id, kind, name, code, .slots = {sketch->slots.count, 0}};
    memset(cell.via, 0xFF, sizeof cell.via);
    map_put(&sketch->cell_of, id, (uint32_t)sketch->cells.count);
    VEC_PUSH(sketch->cells, cell);
}

static void add_slot(Sketch *sketch, SketchSlot slot) {
    slot.is_root = sketch->cells.count == 0;
    slot.owner = (uint32_t)(slot.is_root ? sketch->frames.count : sketch->cells.count) - 1;
    slot.cell = SKETCH_NONE;
    (slot.is_root ? &VEC_LAST(sketch->frames).slots : &VEC_LAST(sketch->cells).slots)->count++;
    VEC_PUSH(sketch->slots, slot);
}

void sketch_add_reference(Sketch *sketch, const char *name, uint64_t id, CollectorSet followers) {
    add_slot(sketch, (SketchSlot){name, .value = VALUE_NONE, .id = id, .live = followers});
}

void sketch_add_constant(Sketch *sketch, const char *name, const char *text, Value value,
                         CollectorSet followers) {
    add_slot(sketch, (SketchSlot){name, text, value, .live = followers});
}

const char *sketch_take_text(Sketch *sketch) {
    text_shorten(&sketch->text, 0, sketch->width);
    const char *string =
        arena_string(&sketch->arena, text_string(&sketch->text), sketch->text.length);
    text_truncate(&sketch->text, 0);
    return string;
}

// `reachable` is the queue of the search.
static void follow(Sketch *sketch, SketchRange slots, Collector collector) {
    for (size_t i = slots.first; i < slots.first + slots.count; i++) {
        const SketchSlot *slot = &sketch->slots.items[i];
        if (slot->text || !collector_in(slot->live, collector))
            continue;
        SketchCell *cell = &sketch->cells.items[slot->cell];
        if (!collector_in(cell->kept, collector)) {
            cell->kept |= collector_set(collector);
            cell->via[collector] = (uint32_t)i;
            VEC_PUSH(sketch->reachable, slot->cell);
        }
    }
}

// `rgc` comes last, so that it is its search that stays in `reachable`.
void sketch_finish(Sketch *sketch) {
    for (size_t i = 0; i < sketch->slots.count; i++)
        if (!sketch->slots.items[i].text)
            sketch->slots.items[i].cell = map_get(&sketch->cell_of, sketch->slots.items[i].id);
    for (int each = GC_COUNT; each-- > 0;) {
        Collector collector = (Collector)each;
        if (!collector_in(sketch->collectors, collector))
            continue;
        sketch->reachable.count = 0;
        for (size_t i = 0; i < sketch->frames.count; i++)
            follow(sketch, sketch->frames.items[i].slots, collector);
        for (size_t i = 0; i < sketch->reachable.count; i++)
            follow(sketch, sketch->cells.items[sketch->reachable.items[i]].slots, collector);
        sketch->kept[collector] = sketch->reachable.count;
    }
    for (size_t i = 0; i < sketch->slots.count; i++) {
        SketchSlot *slot = &sketch->slots.items[i];
        slot->live &= slot->is_root ? sketch->collectors : sketch->cells.items[slot->owner].kept;
    }
}

void sketch_free(Sketch *sketch) {
    free(sketch->frames.items);
    free(sketch->cells.items);
    free(sketch->slots.items);
    free(sketch->reachable.items);
    map_free(&sketch->cell_of);
    text_free(&sketch->text);
    arena_free(&sketch->arena);
}
