#include "core/papers/log.h"

const PaperEvent *paper_log_due(const PaperLog *log, const PaperReplay *replay) {
    const PaperEvent *event =
        replay->applied < log->events.count ? &log->events.items[replay->applied] : NULL;
    return event && event->step == replay->paper.steps ? event : NULL;
}

bool paper_log_advance(const PaperLog *log, PaperReplay *replay) {
    Paper *paper = &replay->paper;
    const PaperEvent *event = paper_log_due(log, replay);
    if (!event && paper->status != PAPER_READY)
        return false;
    replay->applied += event != NULL;
    if (!event || event->kind == PAPER_CHOICE)
        paper_step(paper, event ? event->rule : 0);
    else if (event->kind == PAPER_COLLECTION)
        paper->machine->collect(paper, event->collector);
    else
        paper_set_options(paper, event->options);
    return true;
}

void paper_log_apply(PaperLog *log, PaperReplay *replay, PaperEvent event) {
    event.step = replay->paper.steps;
    log->events.count = replay->applied;
    VEC_PUSH(log->events, event);
    paper_log_advance(log, replay);
}
