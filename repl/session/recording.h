// Going through a part of the session's run frame by frame, for a page, slides or a derivation.
//
// The history is replayed on a copy, so the session's machine and its log of events stay as they
// are. There is a frame for each step, and one after each collection that the user asked for.
#ifndef REPL_SESSION_RECORDING_H
#define REPL_SESSION_RECORDING_H

#include "repl/session/session.h"
#include "viz/scene/heading.h"

typedef struct {
    uint64_t first, last; // steps; the run may end sooner
    // The only frames are the first, the last, those of collections, and those at which a reduction
    // ends. The session's run must be followed by reductions.
    bool by_reductions;
    bool ends_at_present; // collections that the user has gone back over are left out
} RecordingRange;

typedef struct {
    Session *session;
    RecordingRange range;
    Reply *reply;
    History plan; // only its events: those that the replay goes through

    Replay replay;      // at the frame
    PaperReplay paper;  // in its place, on a paper's machine
    PaperLog paper_log; // the session's events, as far as they count
    size_t frames;      // so far, this one included
    bool is_collection;
    Text output, collection, explanation;
} Recorder;

// Returns false after failing the reply. Free the recorder either way.
bool recorder_start(Recorder *recorder, Session *session, RecordingRange range, Reply *reply);
// Moves to the first frame, or to the next. Returns false if there is none, and then the reply may
// have failed.
bool recorder_next(Recorder *recorder);
void recorder_free(Recorder *recorder);

uint64_t recorder_step(const Recorder *recorder);
// Whether the run can go on after this frame.
bool recorder_is_ready(const Recorder *recorder);

// It lasts until the recorder moves.
Caption recorder_caption(Recorder *recorder);

#endif
