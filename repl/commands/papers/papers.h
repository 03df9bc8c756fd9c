// What commands do when the session's machine is one of the other papers'.
//
// Many need no word here, because they go through the session or its scene: loading, settings,
// breakpoints, pictures, pages and scripts. Those that read the main machine's own state have a
// handler in this folder, which serves all the papers' machines through core/papers/paper.h.
#ifndef REPL_COMMANDS_PAPERS_PAPERS_H
#define REPL_COMMANDS_PAPERS_PAPERS_H

#include "repl/commands/commands.h"

// The handler of a command on the session's paper machine. NULL, after failing the reply, if the
// command has no meaning there.
Handler *paper_handler(const Session *session, const Command *command, Reply *reply);

// move.c
Handler paper_command_step, paper_command_next, paper_command_finish, paper_command_continue,
    paper_command_run, paper_command_trace, paper_command_back, paper_command_goto,
    paper_command_choices, paper_command_choose;
// look.c
Handler paper_command_state, paper_command_term, paper_command_stack, paper_command_heap,
    paper_command_live, paper_command_why;
// collect.c
Handler paper_command_gc, paper_command_compare, paper_command_minheap;
// flow.c
Handler paper_command_flow;

// One line: the step's number, its rule and what it did.
void paper_display_step(const Paper *paper, Text *out);
// The state in the paper's notation, or else its stack and its newest cells.
void paper_display_state(const Paper *paper, Text *out);
// The keys "step", "rule", "state", "done" and so on.
void paper_display_json(const Paper *paper, cJSON *json);
// `@5`, or `x` for a variable of the store.
void paper_display_cell_name(const Paper *paper, const SketchCell *cell, Text *out);

#endif
