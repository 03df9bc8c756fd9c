// From files and typed text to programs, with what goes wrong put into a reply.
#ifndef REPL_SESSION_LOADER_H
#define REPL_SESSION_LOADER_H

#include "repl/session/reply.h"
#include "repl/session/settings.h"

// These two return NULL after a failure.
Source *loader_read(const Settings *settings, const char *path, Reply *reply);
// Warns only of what is in `fresh`, since the rest has been loaded before. That may be NULL.
Program *loader_build(const Settings *settings, const ProgramPart *parts, size_t count,
                      const Source *fresh, Reply *reply);

// Says that the analysis has run past its budget, if it has and `*warned` is not yet set.
void loader_warn_of_widening(const Liveness *liveness, bool *warned, Reply *reply);
// Says that `/` has dropped a remainder in a #lang file, if it has and `*warned` is not yet set.
void loader_warn_of_division(const Machine *machine, bool *warned, Reply *reply);

#endif
