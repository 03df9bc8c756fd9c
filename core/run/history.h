// Time travel. The machine is deterministic, so any earlier state can be had by replaying from a
// saved one, provided that what the user did on the way is replayed too.
//
// So a history is a log of *events* (collections that were asked for, changes of settings) and some
// *checkpoints*. Checkpoints are thinned to fit a budget, most sparsely far from the present. The
// one at step 0 always stays.
#ifndef CORE_RUN_HISTORY_H
#define CORE_RUN_HISTORY_H

#include "core/run/run.h"

typedef enum {
    EVENT_COLLECT,
    EVENT_OPTIONS,
    EVENT_FAILURE, // a step that failed may have collected first
} EventKind;

typedef struct {
    EventKind kind;
    uint64_t step;
    Collector collector;
    RunOptions options;
} Event;

// A state: the step, and how many events have happened.
typedef struct {
    uint64_t step;
    size_t events;
} Moment;

// A run at some moment. It is independent of the session's own.
typedef struct {
    Run run;
    size_t events;
} Replay;

typedef struct {
    VEC(Event) events;
    VEC(Replay) checkpoints; // in order
    size_t applied;          // events that the present has seen; the others were gone back over
    RunOptions options;      // as the applied events left them
    Text output;             // all that the run has printed, as far as it has ever come
    size_t budget;           // bytes
} History;

// Starts at a run's step 0. Returns false if there is no memory.
bool history_init(History *history, const Run *run, size_t budget);
void history_free(History *history);
// Gives back the memory of all checkpoints but the first.
void history_shrink(History *history);

// Call before the present does anything new. Forgets the events that were gone back over, and logs
// the run's options if they have changed.
void history_branch(History *history, const Run *run);
// Logs what the present has just done.
void history_log(History *history, Event event);
// Call now and then as the present moves forward. Takes its output, and perhaps a checkpoint.
void history_observe(History *history, Run *run);

// The last moment at a step: after any collections that were asked for there.
Moment history_moment(const History *history, uint64_t step);

// Makes the state at a moment. On TRACE_OK the caller frees `replay->run`.
TraceStatus history_replay(History *history, Moment moment, const Interrupt *interrupt,
                           Replay *replay);
// Moves a replay forward, or as far as its run goes.
TraceStatus replay_advance(const History *history, Replay *replay, Moment moment);
// Makes a replay the present, and hands over its run.
Run history_adopt(History *history, Replay *replay);

// Makes every later replay follow the reductions in this detail. Returns false if there is no
// memory.
bool history_follow_reductions(History *history, Detail detail);
// Finds the step at which an earlier reduction ended. Number 0 is the start of the run.
TraceStatus history_find_reduction(History *history, const Run *present, uint64_t number,
                                   uint64_t *step);

// Finds the collection that reclaimed a cell which is no longer in the present's heap, and gives it
// as a ⊥ would. Returns false if that cannot be found out.
bool history_find_loss(History *history, const Run *present, uint64_t id, Value *dropped);

#endif
