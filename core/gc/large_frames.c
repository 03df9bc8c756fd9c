#include "core/gc/large_frames.h"

// The slots before this one hold the parameters and captures.
static uint32_t frame_first_let(Frame frame) {
    const Function *function = frame.instruction->node->function;
    return function->arity + function->capture_count;
}

static bool is_record_of(const FrameRecord *record, const Machine *machine, Frame frame) {
    return record->frame.base == frame.base &&
           record->frame.instruction->depth <= frame.instruction->depth &&
           record->witness >= frame_first_let(frame) &&
           machine->stack[frame.base + record->witness] == record->witnessed;
}

static SlotsToVisit slots_to_visit(const LargeFrames *frames, const FrameRecord *record) {
    if (!record)
        return (SlotsToVisit){0};
    size_t count = record->end - record->first;
    return (SlotsToVisit){record->frame.instruction->depth,
                          count ? frames->slots.items + record->first : NULL, count};
}

SlotsToVisit large_frames_visit(LargeFrames *frames, const Machine *machine, Frame frame) {
    const FrameRecord *record = NULL;
    for (; frames->next_record < frames->records.count &&
           frames->records.items[frames->next_record].frame.base >= frame.base;
         frames->next_record++)
        if (is_record_of(&frames->records.items[frames->next_record], machine, frame))
            record = &frames->records.items[frames->next_record];
    VEC_PUSH(frames->visited, (VisitedFrame){frame, record});
    return slots_to_visit(frames, record);
}

static void record_slot(FrameRecord *record, SlotNumbers *slots, uint32_t slot, Value value,
                        Value dropped) {
    if (!value_is_dropped(value)) {
        VEC_PUSH(*slots, slot);
    } else if (value == dropped && slot >= frame_first_let(record->frame)) {
        record->witness = slot;
        record->witnessed = dropped;
    }
}

void large_frames_record(LargeFrames *frames, const Machine *machine, Value dropped) {
    LargeFrames next = {0};
    for (size_t i = 0; i < frames->visited.count; i++) {
        VisitedFrame visited = frames->visited.items[i];
        const Value *values = machine->stack + visited.frame.base;
        SlotsToVisit seen = slots_to_visit(frames, visited.record);
        FrameRecord record =
            visited.record ? *visited.record : (FrameRecord){.witnessed = VALUE_NONE};
        record.frame = visited.frame;
        record.first = next.slots.count;
        for (uint32_t slot = visited.frame.instruction->depth; slot-- > seen.first_new;)
            record_slot(&record, &next.slots, slot, values[slot], dropped);
        for (size_t j = 0; j < seen.older_count; j++)
            record_slot(&record, &next.slots, seen.older[j], values[seen.older[j]], dropped);
        record.end = next.slots.count;
        if (record.witnessed != VALUE_NONE)
            VEC_PUSH(next.records, record);
        else
            next.slots.count = record.first;
    }
    large_frames_free(frames);
    *frames = next;
}

void large_frames_free(LargeFrames *frames) {
    free(frames->records.items);
    free(frames->slots.items);
    free(frames->visited.items);
}
