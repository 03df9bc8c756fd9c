// The interactive loop, on GNU readline.
#ifndef REPL_TERMINAL_PROMPT_H
#define REPL_TERMINAL_PROMPT_H

#include "repl/commands/input.h"

// Reads and runs what is typed, until `:quit` or the end of the input.
void prompt_loop(Input *input);

#endif
