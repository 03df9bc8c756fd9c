// Recording a part of the session's run for a page or for slides.
//
// The history is replayed on a copy, so the session's machine and its log of events stay as they
// are. There is a frame for each step, and one after each collection that the user asked for. The
// steps are played twice, once to choose the layout and once to draw, so only one scene exists at a
// time.
#ifndef REPL_SESSION_RECORDING_H
#define REPL_SESSION_RECORDING_H

#include "repl/session/session.h"
#include "viz/page/page.h"

typedef struct {
    uint64_t first, last; // steps; the run may end sooner
    CollectorSet collectors;
    bool needs_ideal; // however long its look-ahead is; otherwise that has a budget
} RecordingRange;

// These return false after failing the reply. The caller frees the reel either way.

// Sets `*goes_on` if the run has not ended by the last shot.
bool recording_of_steps(Session *session, RecordingRange range, Reel *reel, bool *goes_on,
                        Reply *reply);
// One shot, of the present. Its boxes keep the places in `pins`, which then has the new ones.
bool recording_of_present(Session *session, Pins *pins, Reel *reel, Reply *reply);

PageOptions recording_page_options(const Session *session);

#endif
