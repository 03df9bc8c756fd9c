// Questions about a point of the program, which need no run.
#ifndef REPL_COMMANDS_POINTS_H
#define REPL_COMMANDS_POINTS_H

#include "repl/commands/commands.h"

// The node that the label names. It fails the reply and returns NULL if there is none.
const Node *point_of_label(const Session *session, const char *word, Reply *reply);

// :live [X] POINT
Handler command_live_at_point;

#endif
