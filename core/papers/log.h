// What the user has done to a paper's machine: the rules chosen, the collections, and the changes
// of settings. A machine is deterministic apart from those, so going back is a replay from step 0.
#ifndef CORE_PAPERS_LOG_H
#define CORE_PAPERS_LOG_H

#include "core/papers/paper.h"

typedef enum { PAPER_CHOICE, PAPER_COLLECTION, PAPER_OPTIONS } PaperEventKind;

typedef struct {
    PaperEventKind kind;
    uint64_t step; // at which it happened; a choice is of the step that follows
    unsigned rule;
    Collector collector;
    PaperOptions options;
} PaperEvent;

typedef struct {
    PaperOptions first_options;
    VEC(PaperEvent) events;
} PaperLog;

// A machine, and how far it has come through a log.
typedef struct {
    Paper paper;
    size_t applied;
} PaperReplay;

// The next event, if it belongs to the present step. NULL otherwise.
const PaperEvent *paper_log_due(const PaperLog *log, const PaperReplay *replay);
// Takes that event, or else a step. Returns false if there is neither.
bool paper_log_advance(const PaperLog *log, PaperReplay *replay);
// Forgets the events that the replay has not come to, and then adds and takes this one.
void paper_log_apply(PaperLog *log, PaperReplay *replay, PaperEvent event);

#endif
