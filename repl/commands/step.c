// Commands that move the machine, forwards and back.
#include "repl/commands/commands.h"

#include "repl/commands/display.h"
#include "repl/commands/move.h"
#include "repl/commands/terms.h"

#include <inttypes.h>

static void show_arrival(Session *session, const Move *move, Reply *reply) {
    const Machine *machine = &session->run.machine;
    move_report_breakpoint(move, reply);
    if (machine->steps <= move->listed_from)
        display_step(machine, &reply->text);
    bool shows_state = !reply->wants_json && !move->cut_short && !machine_hit_limit(machine);
    if (shows_state && session->settings.values[SETTING_VIEW] == VIEW_SOURCE)
        display_equation(session, READ_FOR_A_LINE, NULL, reply);
    else if (shows_state)
        display_machine(session, BRIEF, reply);
    if (machine->status == MACHINE_DONE)
        text_format(&reply->text, "The run has ended, after %" PRIu64 " steps.\n", machine->steps);
    move_report_ending(session, move, reply);
}

void command_step(Session *session, Arguments *arguments, Reply *reply) {
    uint64_t count;
    if (!argument_count_or_one(arguments, &count, reply))
        return;
    Move move = move_by_steps(session->run.machine.steps, count, reply);
    move_on(session, &move, reply);
    show_arrival(session, &move, reply);
}

void command_next(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    const Machine *machine = &session->run.machine;
    uint64_t step = machine->steps;
    Move move = move_to(step + 1);
    move.honours_breakpoints = true;
    move_on(session, &move, reply);
    if (machine->steps > step && rule_enters(machine->last.rule) && !move.hit) {
        display_step(machine, &reply->text);
        move.last_step = UINT64_MAX;
        move.below_frame = machine->frame;
        move_on(session, &move, reply);
        if (machine->steps > step + 2)
            text_format(&reply->text, " ... %" PRIu64 " more\n", machine->steps - step - 2);
    }
    show_arrival(session, &move, reply);
}

static void go_until_stopped(Session *session, size_t below_frame, Reply *reply) {
    Move move = move_to(UINT64_MAX);
    move.honours_breakpoints = true;
    move.below_frame = below_frame;
    move_on(session, &move, reply);
    show_arrival(session, &move, reply);
}

void command_finish(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    go_until_stopped(session, session->run.machine.frame, reply);
}

void command_continue(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    go_until_stopped(session, 0, reply);
}

void command_run(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    Move move = move_to(UINT64_MAX);
    move.streams = !reply->wants_json;
    if (move.streams)
        console_write_words(session->history.output.bytes, session->run.machine.printed);
    move_on(session, &move, reply);
    if (move.streams)
        console_fresh_line();
    move_report_ending(session, &move, reply);
}

void command_trace(Session *session, Arguments *arguments, Reply *reply) {
    const Machine *machine = &session->run.machine;
    Move move;
    if (!move_for_trace(machine->steps, arguments, &move, reply))
        return;
    move_on(session, &move, reply);
    move_report_breakpoint(&move, reply);
    move_report_ending(session, &move, reply);
    if (run_is_ready(&session->run))
        move_report_capped_trace(&move, machine->steps, reply);
}

// The event of a collection that was asked for at this step, if that is the latest thing to undo.
static const Event *collection_to_undo(const Session *session) {
    const History *history = &session->history;
    for (size_t i = history->applied; i-- > 0;) {
        const Event *event = &history->events.items[i];
        if (event->step != session->run.machine.steps)
            break;
        if (event->kind == EVENT_COLLECT)
            return event;
    }
    return NULL;
}

void command_back(Session *session, Arguments *arguments, Reply *reply) {
    History *history = &session->history;
    uint64_t step = session->run.machine.steps;
    uint64_t count;
    if (!argument_count_or_one(arguments, &count, reply))
        return;
    const Event *undone = count == 1 ? collection_to_undo(session) : NULL;
    Moment moment = undone ? (Moment){step, (size_t)(undone - history->events.items)}
                           : history_moment(history, step - MIN(count, step));
    moment.events = MIN(moment.events, history->applied);
    if (!session_travel(session, moment, reply))
        return;
    if (undone) {
        text_format(&reply->text, "The collection by %s is undone.\n",
                    collector_name(undone->collector));
        history_branch(history, &session->run);
    }
    Move arrived = move_to(moment.step);
    show_arrival(session, &arrived, reply);
}

void command_goto(Session *session, Arguments *arguments, Reply *reply) {
    History *history = &session->history;
    uint64_t step;
    if (!argument_count(arguments->words[0], &step, reply))
        return;
    // Up to the last event that was gone back over, the history is replayed. After that the machine
    // runs.
    uint64_t known = session->run.machine.steps;
    bool has_future = history->applied < history->events.count;
    if (has_future)
        known = VEC_LAST(history->events).step;
    if ((step < known || has_future) &&
        !session_travel(session, history_moment(history, MIN(step, known)), reply))
        return;
    Move move = move_to(step);
    move_on(session, &move, reply);
    show_arrival(session, &move, reply);
}

void command_choices(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    reply_fail(reply, EXIT_FAILED, "the machine %s never has a choice of rules; only oi has",
               session->paper ? session->paper->machine->name : "lazy");
}

void command_choose(Session *session, Arguments *arguments, Reply *reply) {
    command_choices(session, arguments, reply);
}
