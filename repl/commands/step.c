// Commands that move the machine, forwards and back.
#include "repl/commands/commands.h"

#include "repl/commands/display.h"

#include <inttypes.h>

enum { MOST_LISTED = 1000, LISTED_OF_MANY = 10, MOST_TRACED_IN_JSON = 100000 };

// A move ends at the first of its conditions to be met, or when the run does.
typedef struct {
    uint64_t last_step;
    size_t below_frame; // the top frame is lower than this; 0 for no such condition
    bool honours_breakpoints;
    uint64_t listed_from; // the steps after this one each get a line; UINT64_MAX for none
    cJSON *listed;        // in JSON, an entry here instead; or NULL
    bool streams;         // the program's output is written as it comes

    const Breakpoint *hit;
    bool cut_short; // by Ctrl-C or by a limit of the session's
} Move;

static Move move_to(uint64_t last_step) {
    return (Move){.last_step = last_step, .listed_from = UINT64_MAX};
}

static uint64_t steps_on(const Session *session, uint64_t count) {
    return session->run.machine.steps + MIN(count, UINT64_MAX - session->run.machine.steps);
}

static void list_step(const Session *session, const Move *move, size_t cells_before, bool collected,
                      Reply *reply) {
    const Run *run = &session->run;
    if (move->listed)
        display_position_json(session, json_append_object(move->listed));
    if (reply->wants_json)
        return;
    if (collected && !run->options.minefield) {
        size_t made = run->machine.allocated - run->machine.last.first_made;
        ink_format(&reply->text, INK_FAINT, "     The heap is full: %s keeps %zu of %zu cells.",
                   collector_name(run->stats.last_collector), run->machine.heap.count - made,
                   cells_before);
        text_add_char(&reply->text, '\n');
    }
    display_step(&run->machine, &reply->text);
    if (reply->text.length > 1 << 14)
        reply_flush(reply);
}

// Takes one step if each must be looked at, and otherwise many.
static void stride(Session *session, Move *move, uint64_t last_step, Reply *reply) {
    Run *run = &session->run;
    uint64_t step = run->machine.steps;
    uint64_t printed = run->machine.printed;
    uint64_t collections = run->stats.collections;
    size_t cells = run->machine.heap.count;
    bool checks = move->honours_breakpoints && session->breakpoints.list.count > 0;
    bool singly = checks || move->below_frame > 0 || step >= move->listed_from;
    run_advance(run, singly ? 1 : MIN(RUN_SLICE, MIN(last_step, move->listed_from) - step));
    history_observe(&session->history, run);
    if (move->streams && run->machine.printed > printed)
        console_write(session->history.output.bytes + printed, run->machine.printed - printed);
    if (run->machine.steps == step)
        return;
    bool collected = run->stats.collections > collections;
    if (step >= move->listed_from)
        list_step(session, move, cells, collected, reply);
    else if (!singly || step % 4096 == 0)
        console_progress("step %" PRIu64 "; Ctrl-C stops", run->machine.steps);
    if (checks)
        move->hit =
            breakpoints_hit(&session->breakpoints, &run->machine, session->recipe.file, collected);
}

static void go(Session *session, Move *move, Reply *reply) {
    Run *run = &session->run;
    Machine *machine = &run->machine;
    uint64_t last_step =
        MIN(move->last_step, settings_last_step(&session->settings, machine->steps));
    uint64_t most_output = session->settings.values[SETTING_MAX_OUTPUT] << 20;
    if (!run_is_ready(run) || machine->steps >= move->last_step)
        return;
    history_branch(&session->history, run);
    while (run_is_ready(run) && machine->steps < move->last_step && !move->hit &&
           machine->frame >= move->below_frame) {
        move->cut_short = console_interrupt || console_is_broken() || machine->steps >= last_step ||
                          machine->printed >= most_output;
        if (move->cut_short)
            break;
        machine->pause_at = MIN(machine->printed + (1 << 16), most_output);
        stride(session, move, last_step, reply);
    }
    machine->pause_at = UINT64_MAX;
    if (machine->status != MACHINE_FAILED)
        return;
    // A replay may well have enough memory, so running out of it is not logged as an event. Some is
    // given back now, because showing the machine needs memory too.
    if (machine->fault.kind == FAULT_NO_MEMORY) {
        run_shrink(run);
        history_shrink(&session->history);
    } else {
        history_log(&session->history, (Event){.kind = EVENT_FAILURE, .step = machine->steps});
    }
}

static void report_ending(Session *session, const Move *move, Reply *reply) {
    display_position_json(session, reply->json);
    loader_warn_of_run(&session->run.machine, &session->evaluator.warned_of_run, reply);
    if (session->run.machine.status == MACHINE_FAILED)
        reply_run_failure(reply, &session->run);
    else if (move->cut_short)
        evaluate_explain_stop(&session->settings, &session->run, reply);
}

static void report_breakpoint(const Move *move, Reply *reply) {
    if (!move->hit)
        return;
    json_add_count(reply->json, "breakpoint", move->hit->number);
    ink_format(&reply->text, INK_MARK, "Breakpoint %u: ", move->hit->number);
    breakpoint_describe(move->hit, &reply->text);
    text_add(&reply->text, ".\n");
}

static void show_arrival(Session *session, const Move *move, Reply *reply) {
    const Machine *machine = &session->run.machine;
    report_breakpoint(move, reply);
    if (machine->steps <= move->listed_from)
        display_step(machine, &reply->text);
    if (!reply->wants_json && !move->cut_short && !machine_hit_limit(machine))
        display_machine(session, BRIEF, reply);
    if (machine->status == MACHINE_DONE)
        text_format(&reply->text, "The run has ended, after %" PRIu64 " steps.\n", machine->steps);
    report_ending(session, move, reply);
}

static bool count_or_one(const Arguments *arguments, uint64_t *count, Reply *reply) {
    *count = 1;
    return arguments->count == 0 || argument_count(arguments->words[0], count, reply);
}

void command_step(Session *session, Arguments *arguments, Reply *reply) {
    uint64_t count;
    if (!count_or_one(arguments, &count, reply))
        return;
    Move move = move_to(steps_on(session, count));
    if (!reply->wants_json)
        move.listed_from = move.last_step - (count > MOST_LISTED ? LISTED_OF_MANY : count);
    if (count > MOST_LISTED)
        text_add(&reply->text, " ...\n");
    move.listed_from = MAX(move.listed_from, session->run.machine.steps);
    go(session, &move, reply);
    show_arrival(session, &move, reply);
}

void command_next(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    const Machine *machine = &session->run.machine;
    uint64_t step = machine->steps;
    Move move = move_to(step + 1);
    move.honours_breakpoints = true;
    go(session, &move, reply);
    if (machine->steps > step && rule_enters(machine->last.rule) && !move.hit) {
        display_step(machine, &reply->text);
        move.last_step = UINT64_MAX;
        move.below_frame = machine->frame;
        go(session, &move, reply);
        if (machine->steps > step + 2)
            text_format(&reply->text, " ... %" PRIu64 " more\n", machine->steps - step - 2);
    }
    show_arrival(session, &move, reply);
}

static void go_until_stopped(Session *session, size_t below_frame, Reply *reply) {
    Move move = move_to(UINT64_MAX);
    move.honours_breakpoints = true;
    move.below_frame = below_frame;
    go(session, &move, reply);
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
        console_write(session->history.output.bytes, session->run.machine.printed);
    go(session, &move, reply);
    if (move.streams)
        console_fresh_line();
    report_ending(session, &move, reply);
}

void command_trace(Session *session, Arguments *arguments, Reply *reply) {
    const Machine *machine = &session->run.machine;
    uint64_t count = UINT64_MAX;
    if (arguments->count > 0 && !argument_count(arguments->words[0], &count, reply))
        return;
    bool capped = reply->wants_json && count > MOST_TRACED_IN_JSON;
    Move move = move_to(steps_on(session, capped ? MOST_TRACED_IN_JSON : count));
    move.honours_breakpoints = true;
    move.listed_from = machine->steps;
    move.listed = reply->wants_json ? cJSON_AddArrayToObject(reply->json, "steps") : NULL;
    go(session, &move, reply);
    report_breakpoint(&move, reply);
    report_ending(session, &move, reply);
    if (capped && machine->steps == move.last_step && run_is_ready(&session->run))
        reply_fail(reply, EXIT_LIMIT, "with --json, one :trace lists at most %d steps",
                   MOST_TRACED_IN_JSON);
}

static bool travel(Session *session, Moment moment, Reply *reply) {
    Replay replay;
    tracer_free(&session->run.tracer); // there will be two runs for a while, so this saves memory
    TraceStatus status = history_replay(&session->history, moment, &console_interrupt, &replay);
    if (!reply_check_trace(reply, &session->run, status))
        return false;
    run_free(&session->run);
    session->run = history_adopt(&session->history, &replay);
    session_apply_settings(session);
    return true;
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
    if (!count_or_one(arguments, &count, reply))
        return;
    const Event *undone = count == 1 ? collection_to_undo(session) : NULL;
    Moment moment = undone ? (Moment){step, (size_t)(undone - history->events.items)}
                           : history_moment(history, step - MIN(count, step));
    moment.events = MIN(moment.events, history->applied);
    if (!travel(session, moment, reply))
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
        !travel(session, history_moment(history, MIN(step, known)), reply))
        return;
    Move move = move_to(step);
    go(session, &move, reply);
    show_arrival(session, &move, reply);
}
