#include "repl/commands/move.h"

#include "repl/commands/display.h"

#include <inttypes.h>

enum { MOST_TRACED_IN_JSON = 100000 };

static Move move_after(uint64_t step, uint64_t count) {
    return move_to(step + MIN(count, UINT64_MAX - step));
}

Move move_by_steps(uint64_t step, uint64_t count, Reply *reply) {
    Move move = move_after(step, count);
    if (!reply->wants_json)
        move.listed_from =
            MAX(move.last_step - (count > MOST_LISTED ? LISTED_OF_MANY : count), step);
    if (count > MOST_LISTED)
        text_add(&reply->text, " ...\n");
    return move;
}

bool move_for_trace(uint64_t step, const Arguments *arguments, Move *move, Reply *reply) {
    uint64_t count = UINT64_MAX;
    if (arguments->count > 0 && !argument_count(arguments->words[0], &count, reply))
        return false;
    bool is_capped = reply->wants_json && count > MOST_TRACED_IN_JSON;
    *move = move_after(step, is_capped ? MOST_TRACED_IN_JSON : count);
    move->is_capped = is_capped;
    move->honours_breakpoints = true;
    move->listed_from = step;
    move->listed = reply->wants_json ? cJSON_AddArrayToObject(reply->json, "steps") : NULL;
    return true;
}

void move_report_capped_trace(const Move *move, uint64_t step, Reply *reply) {
    if (move->is_capped && step == move->last_step)
        reply_fail(reply, EXIT_LIMIT, "with --json, one :trace lists at most %d steps",
                   MOST_TRACED_IN_JSON);
}

void move_report_full_heap(Collector collector, size_t kept, size_t before, Text *out) {
    ink_format(out, INK_FAINT, "     The heap is full: %s keeps %zu of %zu cells.",
               collector_name(collector), kept, before);
    text_add_char(out, '\n');
}

static void list_step(const Session *session, const Move *move, size_t cells_before, bool collected,
                      Reply *reply) {
    const Run *run = &session->run;
    if (move->listed)
        display_position_json(session, json_append_object(move->listed));
    if (reply->wants_json)
        return;
    size_t made = run->machine.allocated - run->machine.last.first_made;
    if (collected && !run->options.minefield)
        move_report_full_heap(run->stats.last_collector, run->machine.heap.count - made,
                              cells_before, &reply->text);
    display_step(&run->machine, &reply->text);
    if (reply->text.length > 1 << 14)
        reply_flush(reply);
}

// A step ends at most one reduction, so this many steps cannot go past the move's last.
static uint64_t steps_to_reduction(const Run *run, const Move *move) {
    if (move->last_reduction == 0)
        return UINT64_MAX;
    return run->reductions->has_failed ? 0 : move->last_reduction - run->reductions->count;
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
    uint64_t most = MIN(MIN(last_step, move->listed_from) - step, steps_to_reduction(run, move));
    run_advance(run, singly ? 1 : MIN(RUN_SLICE, most));
    history_observe(&session->history, run);
    if (move->streams && run->machine.printed > printed)
        console_write_words(session->history.output.bytes + printed,
                            run->machine.printed - printed);
    if (run->machine.steps == step)
        return;
    bool collected = run->stats.collections > collections;
    if (step >= move->listed_from)
        list_step(session, move, cells, collected, reply);
    else if (run->machine.steps / 4096 > step / 4096)
        console_progress("step %" PRIu64 "; Ctrl-C stops", run->machine.steps);
    if (checks)
        move->hit =
            breakpoints_hit(&session->breakpoints, &run->machine, session->recipe.file, collected);
}

void move_on(Session *session, Move *move, Reply *reply) {
    Run *run = &session->run;
    Machine *machine = &run->machine;
    if (move->step_limit == 0)
        move->step_limit = settings_last_step(&session->settings, machine->steps);
    uint64_t last_step = MIN(move->last_step, move->step_limit);
    uint64_t most_output = session->settings.values[SETTING_MAX_OUTPUT] << 20;
    if (!run_is_ready(run) || machine->steps >= move->last_step)
        return;
    history_branch(&session->history, run);
    while (run_is_ready(run) && machine->steps < move->last_step && !move->hit &&
           machine->frame >= move->below_frame && steps_to_reduction(run, move) > 0) {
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

void move_report_ending(Session *session, const Move *move, Reply *reply) {
    session->is_reducing = false;
    display_position_json(session, reply->json);
    loader_warn_of_run(&session->run.machine, &session->evaluator.warned_of_run, reply);
    if (session->run.machine.status == MACHINE_FAILED)
        reply_run_failure(reply, &session->run);
    else if (move->cut_short)
        evaluate_explain_stop(&session->settings, session->run.machine.steps,
                              session->run.machine.printed, reply);
}

void move_report_breakpoint(const Move *move, Reply *reply) {
    if (!move->hit)
        return;
    json_add_count(reply->json, "breakpoint", move->hit->number);
    ink_format(&reply->text, INK_MARK, "Breakpoint %u: ", move->hit->number);
    breakpoint_describe(move->hit, &reply->text);
    text_add(&reply->text, ".\n");
}
