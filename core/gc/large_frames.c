#include "core/gc/large_frames.h"

// Within one call, control only moves down the tree of its function. So if it has not, the slot of
// the witness may be that of some other variable.
static bool is_record_of(const FrameRecord *record, const Machine *machine, Frame frame) {
    const Node *then = record->frame.instruction->node, *now = frame.instruction->node;
    return record->frame.base == frame.base && then->id <= now->id && now->id <= then->last &&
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

// Looks among the slots that have been filled since the frame's last record.
static void find_witness(FrameRecord *record, const Value *values, uint32_t first_new,
                         Value dropped) {
    for (const Variable *variable = record->frame.instruction->node->scope;
         variable && variable->slot >= first_new; variable = variable->previous) {
        if (variable->binding && !variable->binding->unpacks && values[variable->slot] == dropped) {
            record->witness = variable->slot;
            record->witnessed = dropped;
        }
    }
}

static void record_slot(SlotNumbers *slots, uint32_t slot, Value value) {
    if (!value_is_dropped(value))
        VEC_PUSH(*slots, slot);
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
        find_witness(&record, values, seen.first_new, dropped);
        for (uint32_t slot = visited.frame.instruction->depth; slot-- > seen.first_new;)
            record_slot(&next.slots, slot, values[slot]);
        for (size_t j = 0; j < seen.older_count; j++)
            record_slot(&next.slots, seen.older[j], values[seen.older[j]]);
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
