// The notes' collectors. `naive` keeps FV(s). `trim` keeps Reachable(FV(s), σ), which adds the free
// variables of the value of each variable that it keeps. `rgc` keeps the whole store.
#include "core/papers/store/store.h"

#include "core/base/components.h"

static void keep_free_variables(Paper *paper, const Phrase *phrase, Numbers *kept) {
    const StoreState *s = paper->state;
    for (uint32_t i = 0; i < s->entries.count; i++) {
        StoreEntry entry = s->entries.items[i];
        if (value_is_cell(entry.cell) && !paper_cell(&paper->heap, entry.cell)->is_marked &&
            phrase_uses(phrase, entry.name)) {
            paper_heap_mark(&paper->heap, entry.cell);
            VEC_PUSH(*kept, i);
        }
    }
}

void store_collect(Paper *paper, Collector collector) {
    StoreState *s = paper->state;
    Numbers kept = {0};
    if (collector == GC_RGC)
        return;
    keep_free_variables(paper, s->statement, &kept);
    for (size_t i = 0; collector == GC_TRIM && i < kept.count; i++)
        keep_free_variables(paper, store_value(paper, s->entries.items[kept.items[i]]), &kept);
    free(kept.items);
    for (StoreEntry *entry = s->entries.items; entry && entry < s->entries.items + s->entries.count;
         entry++)
        if (value_is_cell(entry->cell) && !paper_cell(&paper->heap, entry->cell)->is_marked)
            entry->cell = dropped_make(collector, paper->steps);
    paper_heap_sweep(&paper->heap);
}

static void refer(const Paper *paper, Sketch *sketch, StoreEntry entry, CollectorSet followers) {
    if (value_is_cell(entry.cell))
        sketch_add_reference(sketch, entry.name, paper_cell(&paper->heap, entry.cell)->id,
                             followers);
    else
        sketch_add_constant(sketch, entry.name, "⊥", entry.cell, followers);
}

static void sketch_variable(const Paper *paper, Sketch *sketch, StoreEntry entry) {
    const StoreState *s = paper->state;
    const Phrase *value = store_value(paper, entry);
    uint64_t id = paper_cell(&paper->heap, entry.cell)->id;
    phrase_write(value, false, sketch->width, &sketch->text);
    const char *text = sketch_take_text(sketch);
    bool is_number = value->kind == PHRASE_NUMBER;
    sketch_add_cell(sketch, id, is_number ? CELL_ATOM : CELL_FUNCTION, entry.name,
                    is_number ? NULL : text);
    if (is_number)
        sketch_add_constant(sketch, "value", text, value->number, sketch->collectors);
    for (size_t i = 0; !is_number && i < s->entries.count; i++)
        if (phrase_uses(value, s->entries.items[i].name))
            refer(paper, sketch, s->entries.items[i],
                  sketch->collectors & ~collector_set(GC_NAIVE));
}

// A variable that has been dropped is shown only where something still mentions it.
void store_sketch(const Paper *paper, Sketch *sketch) {
    const StoreState *s = paper->state;
    sketch_add_frame(sketch, "store", NULL);
    for (size_t i = 0; i < s->entries.count; i++) {
        StoreEntry entry = s->entries.items[i];
        bool is_free = phrase_uses(s->statement, entry.name);
        if (is_free || value_is_cell(entry.cell))
            refer(paper, sketch, entry, is_free ? sketch->collectors : collector_set(GC_RGC));
    }
    for (size_t i = 0; i < s->entries.count; i++)
        if (value_is_cell(s->entries.items[i].cell))
            sketch_variable(paper, sketch, s->entries.items[i]);
}
