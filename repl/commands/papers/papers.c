#include "repl/commands/papers/papers.h"

// clang-format off
static const struct {
    Handler *main, *on_paper; // the second is NULL if the first serves as it is
} handlers[] = {
    {command_load, NULL}, {command_reload, NULL}, {command_samples, NULL}, {command_start, NULL},
    {command_reset, NULL}, {command_set, NULL}, {command_save, NULL}, {command_source, NULL},
    {command_help, NULL}, {command_quit, NULL}, {command_break, NULL}, {command_delete, NULL},
    {command_rule, NULL}, {command_svg, NULL}, {command_dot, NULL}, {command_export, NULL},
    {command_watch, NULL}, {command_view, NULL}, {command_type, NULL},
    {command_step, paper_command_step}, {command_next, paper_command_next},
    {command_finish, paper_command_finish}, {command_continue, paper_command_continue},
    {command_run, paper_command_run}, {command_trace, paper_command_trace},
    {command_back, paper_command_back}, {command_goto, paper_command_goto},
    {command_choices, paper_command_choices}, {command_choose, paper_command_choose},
    {command_state, paper_command_state}, {command_term, paper_command_term},
    {command_stack, paper_command_stack}, {command_heap, paper_command_heap},
    {command_live, paper_command_live}, {command_why, paper_command_why},
    {command_gc, paper_command_gc}, {command_compare, paper_command_compare},
    {command_minheap, paper_command_minheap}, {command_flow, paper_command_flow},
};
// clang-format on

Handler *paper_handler(const Session *session, const Command *command, Reply *reply) {
    for (size_t i = 0; i < COUNT_OF(handlers); i++)
        if (handlers[i].main == command->handler)
            return handlers[i].on_paper ? handlers[i].on_paper : command->handler;
    session_has_no_meaning(session, command->name, reply);
    return NULL;
}
