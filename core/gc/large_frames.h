// Lets a collection skip the slots of a large frame that earlier collections have set to ⊥.
//
// A `cond` of n clauses has a frame of n slots, nearly all dead. In a small heap it also causes n
// collections, and looking at every slot each time would take n squared steps. So after a
// collection, each large frame has a record of the slots that are not ⊥. The next one visits only
// those, and the slots that have been filled since.
//
// A record must be of the same call as the frame that is now in its place. It has a *witness* for
// that: the slot of a let, which a collection has set to a ⊥ that names the step. A let only ever
// puts a new cell into its slot, so no other call that has come the same way can have that ⊥ there.
// The fields that a case binds are no witnesses, since they may be ⊥ from the start.
#ifndef CORE_GC_LARGE_FRAMES_H
#define CORE_GC_LARGE_FRAMES_H

#include "core/machine/machine.h"

typedef VEC(uint32_t) SlotNumbers;

// The slots to visit: all from `first_new` on, and those below it in `older`, highest first.
typedef struct {
    uint32_t first_new;
    const uint32_t *older;
    size_t older_count;
} SlotsToVisit;

typedef struct {
    Frame frame;
    uint32_t witness;
    Value witnessed;   // VALUE_NONE if there is no witness
    size_t first, end; // in `slots`
} FrameRecord;

typedef struct {
    Frame frame;
    const FrameRecord *record; // or NULL
} VisitedFrame;

// `{0}` has no records.
typedef struct {
    VEC(FrameRecord) records; // from the top of the stack down
    SlotNumbers slots;
    size_t next_record;
    VEC(VisitedFrame) visited; // by the collection that is under way
} LargeFrames;

// A collection calls this for each large frame from the top down, before it changes the frame.
SlotsToVisit large_frames_visit(LargeFrames *frames, const Machine *machine, Frame frame);
// It calls this when all the roots have their new values. `dropped` is the ⊥ that it has written.
void large_frames_record(LargeFrames *frames, const Machine *machine, Value dropped);
void large_frames_free(LargeFrames *frames);

#endif
