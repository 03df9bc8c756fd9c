// What has been typed at the prompt, in this session and earlier ones.
//
// An entry is a whole command, definition or expression, however many lines it has. The entries are
// kept in $XDG_STATE_HOME/lazyheap/history, one to a line. Within an entry, the character U+001E
// stands for a line end.
#ifndef REPL_TERMINAL_INPUT_HISTORY_H
#define REPL_TERMINAL_INPUT_HISTORY_H

#include "core/base/text.h"

typedef struct {
    char *path; // NULL if the user has no home folder
    Text entry; // the lines of the entry that is being typed
} InputHistory;

// Gives readline the entries in the file.
InputHistory input_history_open(void);
void input_history_close(InputHistory *history);

void input_history_add_line(InputHistory *history, const char *line);
// Makes an entry of the lines that have been added, if there are any.
void input_history_end_entry(InputHistory *history);

#endif
