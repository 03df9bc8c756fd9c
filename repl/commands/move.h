// Moving the machine forwards, for the commands that do so by steps and by reductions.
#ifndef REPL_COMMANDS_MOVE_H
#define REPL_COMMANDS_MOVE_H

#include "repl/commands/commands.h"

// A command lists each step or reduction that it takes, but of very many only the last few.
enum { MOST_LISTED = 1000, LISTED_OF_MANY = 10 };

// A move ends at the first of its conditions to be met, or when the run does.
typedef struct {
    uint64_t last_step;
    size_t below_frame;      // the top frame is lower than this; 0 for no such condition
    uint64_t last_reduction; // 0 for no such condition
    bool honours_breakpoints;
    uint64_t listed_from; // the steps after this one each get a line; UINT64_MAX for none
    cJSON *listed;        // in JSON, an entry here instead; or NULL
    bool streams;         // the program's output is written as it comes

    bool is_capped; // it is a trace that JSON cannot hold whole

    uint64_t step_limit; // that of the setting max-steps; 0 until the move has begun
    const Breakpoint *hit;
    bool cut_short; // by Ctrl-C or by a limit of the session's
} Move;

static inline Move move_to(uint64_t last_step) {
    return (Move){.last_step = last_step, .listed_from = UINT64_MAX};
}

// The moves of `:step` and of `:trace`, from the present step. The second returns false after
// failing the reply.
Move move_by_steps(uint64_t step, uint64_t count, Reply *reply);
bool move_for_trace(uint64_t step, const Arguments *arguments, Move *move, Reply *reply);
// Fails the reply if a trace has ended only because it is capped.
void move_report_capped_trace(const Move *move, uint64_t step, Reply *reply);
// The line before a step that has needed a collection.
void move_report_full_heap(Collector collector, size_t kept, size_t before, Text *out);

// It may be called again with a later end, as part of the same command.
void move_on(Session *session, Move *move, Reply *reply);
void move_report_breakpoint(const Move *move, Reply *reply);
// Adds the keys of the position, and fails the reply if the run has failed or was cut short.
void move_report_ending(Session *session, const Move *move, Reply *reply);

#endif
