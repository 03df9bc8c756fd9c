// Lines of input, from wherever they come, to commands that are run.
#ifndef REPL_COMMANDS_INPUT_H
#define REPL_COMMANDS_INPUT_H

#include "repl/commands/commands.h"

// Gathers lines until they make a whole command, definition or expression. Set `session` and leave
// the rest zero.
typedef struct {
    Session *session;
    Text pending;
    int64_t open;    // lists that are open at the end of `pending`; 0 if they have not been counted
    Text repeatable; // the last command, if Enter repeats it
    ExitStatus status; // of the latest failure
    bool stops_at_failure, stopped;
    bool in_block;  // between :{ and :}
    bool is_trial;  // whole phrases are thrown away instead of being run
    bool echoes;    // each command is shown before it runs
    cJSON *results; // if set, JSON replies go into this array instead of being printed
} Input;

// Whether a phrase has been begun and not ended.
static inline bool input_is_open(const Input *input) {
    return input->pending.length > 0 || input->in_block;
}

// Takes any number of whole lines.
void input_feed(Input *input, const char *lines);
// Whether a phrase would still be open after these lines. It runs nothing.
bool input_would_need_more(const Input *input, const char *lines);
// The input has ended: what is still pending is run, to report what it lacks.
void input_end(Input *input);
void input_free(Input *input);

// Runs one whole command, definition or expression, and prints the reply.
void input_run(Input *input, const char *text);

// For when an allocation that cannot fail has failed: makes the command that is running fail, and
// goes on from there. It returns only if there is no such command.
void input_abandon_command(void);

// Feeds standard input, a line at a time as it arrives.
void input_read_pipe(Input *input);

#endif
