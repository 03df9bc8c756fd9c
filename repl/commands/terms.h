// The present term, for the commands that show it.
#ifndef REPL_COMMANDS_TERMS_H
#define REPL_COMMANDS_TERMS_H

#include "repl/session/session.h"
#include "viz/scene/source/derivation.h"

// Appends the term to the reply's text, as a line of a derivation. `reason` is NULL for the first.
// Returns whether all of it is shown.
bool display_equation(Session *session, ReadOptions how_much, const char *reason, Reply *reply);
// The liveness of each box that the term names.
void display_boxes(Session *session, Reply *reply);

#endif
