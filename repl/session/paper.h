// The session's machine, when it is one of the other papers'.
#ifndef REPL_SESSION_PAPER_H
#define REPL_SESSION_PAPER_H

#include "core/papers/graph/graph.h"
#include "core/papers/log.h"
#include "repl/session/reply.h"
#include "repl/session/settings.h"

typedef struct {
    const PaperMachine *machine;
    void *program; // of its own language, or NULL
    GraphProgram graph;
    PaperLog log;
    PaperReplay now;
} PaperSession;

// The machine for a file, which may be NULL, under these settings. NULL for the main machine.
const PaperMachine *paper_machine_for(const Settings *settings, const char *path);
// Likewise for a program in one of the main machine's languages.
const PaperMachine *paper_machine_for_language(const Settings *settings, const Language *language);
// Warns if the setting `machine` names one that cannot run the file.
void paper_warn_of_mismatch(const Settings *settings, const char *path, Reply *reply);

// Reads a program in the machine's own language. NULL after a failure.
void *paper_read(const PaperMachine *machine, const Settings *settings, const ProgramPart *parts,
                 size_t count, Reply *reply);

// Takes `program`, which is NULL for the graph reducer. NULL after a failure.
PaperSession *paper_session_new(const PaperMachine *machine, void *program, GraphProgram graph,
                                const Settings *settings, Reply *reply);
void paper_session_free(PaperSession *session);

// A machine at step 0 of the session's log. The caller frees its `paper`.
PaperReplay paper_session_replay(const PaperSession *session);
// Goes to step 0, and forgets the log.
void paper_session_reset(PaperSession *session, const Settings *settings);
// Logs the settings, if they have changed.
void paper_session_apply(PaperSession *session, const Settings *settings);
// Goes back to a step, taking no more than so many events on the way.
bool paper_session_travel(PaperSession *session, uint64_t step, size_t events, Reply *reply);

// Runs a new session to its end, as `evaluate` does on the main machine. `most` limits the bytes of
// output, if it is not 0, and the value then ends in "...".
void paper_session_evaluate(PaperSession *session, const Settings *settings, size_t most,
                            Reply *reply);

// Fails the reply if the machine has failed, and gives its warning if it has one.
void paper_report_failure(Paper *paper, Reply *reply);

#endif
