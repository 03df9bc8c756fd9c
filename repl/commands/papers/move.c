// Moving a paper's machine: forwards, back, and by a rule or a redex of the user's choice.
#include "repl/commands/papers/papers.h"

#include "core/papers/lambda/redexes.h"
#include "repl/commands/move.h"
#include "viz/scene/scene.h"

#include <inttypes.h>

enum { REDEX_WIDTH = 70 };

static Paper *paper_of(const Session *session) {
    return &session->paper->now.paper;
}

static Position position_of(const Session *session) {
    Text unused = {0};
    Span span =
        paper_of(session)->machine->write_next(paper_of(session), SCENE_DEFAULT_WIDTH, &unused);
    text_free(&unused);
    return span.source && span.source == session->recipe.file
               ? source_position(span.source, span.start)
               : (Position){0};
}

static void list_step(const Paper *paper, const Move *move, Reply *reply) {
    if (move->listed)
        paper_display_json(paper, json_append_object(move->listed));
    if (reply->wants_json)
        return;
    if (paper->last.cells_before > 0)
        move_report_full_heap(paper_collector(paper->machine, paper->options.run.collector),
                              paper->last.cells_kept, paper->last.cells_before, &reply->text);
    paper_display_step(paper, &reply->text);
    if (reply->text.length > 1 << 14)
        reply_flush(reply);
}

// In `below_frame`, a frame is a level of the machine's stack or context, and 1 is added to it.
// With `repeats`, the events that have been gone back over happen again.
static void move_paper(Session *session, Move *move, bool repeats, Reply *reply) {
    PaperSession *own = session->paper;
    Paper *paper = &own->now.paper;
    uint64_t limit = settings_last_step(&session->settings, paper->steps);
    bool checks = move->honours_breakpoints && session->breakpoints.list.count > 0;
    if (!repeats && paper->steps < move->last_step)
        own->log.events.count = own->now.applied;
    while (paper->steps < move->last_step && !move->hit && paper->depth + 1 >= move->below_frame &&
           (paper->status == PAPER_READY || paper_log_due(&own->log, &own->now))) {
        move->cut_short = console_interrupt || console_is_broken() || paper->steps >= limit ||
                          paper->output.length >= session->settings.values[SETTING_MAX_OUTPUT]
                                                      << 20;
        if (move->cut_short)
            break;
        uint64_t step = paper->steps;
        uint32_t line = checks ? position_of(session).line : 0;
        paper_log_advance(&own->log, &own->now);
        if (paper->steps > step && step >= move->listed_from)
            list_step(paper, move, reply);
        else if (paper->steps % (1 << 16) == 0)
            console_progress("step %" PRIu64 "; Ctrl-C stops", paper->steps);
        if (checks && paper->steps > step)
            move->hit = breakpoints_hit_on_paper(
                &session->breakpoints, paper,
                position_of(session).line == line ? 0 : position_of(session).line);
    }
}

static void report_ending(Session *session, const Move *move, Reply *reply) {
    Paper *paper = paper_of(session);
    paper_display_json(paper, reply->json);
    paper_report_failure(paper, reply);
    if (move->cut_short)
        evaluate_explain_stop(&session->settings, paper->steps, paper->output.length, reply);
}

static void show_arrival(Session *session, const Move *move, Reply *reply) {
    const Paper *paper = paper_of(session);
    move_report_breakpoint(move, reply);
    if (paper->steps <= move->listed_from)
        paper_display_step(paper, &reply->text);
    if (!reply->wants_json && !move->cut_short && paper->status < PAPER_OUT_OF_HEAP)
        paper_display_state(paper, &reply->text);
    if (paper->status == PAPER_DONE)
        text_format(&reply->text, "The run has ended, after %" PRIu64 " step%s.\n", paper->steps,
                    plural(paper->steps));
    report_ending(session, move, reply);
}

void paper_command_step(Session *session, Arguments *arguments, Reply *reply) {
    uint64_t count;
    if (!argument_count_or_one(arguments, &count, reply))
        return;
    Move move = move_by_steps(paper_of(session)->steps, count, reply);
    move_paper(session, &move, false, reply);
    show_arrival(session, &move, reply);
}

static void go_until_stopped(Session *session, size_t below_frame, Reply *reply) {
    Move move = move_to(UINT64_MAX);
    move.honours_breakpoints = true;
    move.below_frame = below_frame;
    move_paper(session, &move, false, reply);
    show_arrival(session, &move, reply);
}

void paper_command_next(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    const Paper *paper = paper_of(session);
    size_t depth = paper->depth;
    Move move = move_to(paper->steps + 1);
    move.honours_breakpoints = true;
    move_paper(session, &move, false, reply);
    if (paper->depth > depth && !move.hit)
        go_until_stopped(session, depth + 2, reply);
    else
        show_arrival(session, &move, reply);
}

void paper_command_finish(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    go_until_stopped(session, paper_of(session)->depth + 1, reply);
}

void paper_command_continue(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    go_until_stopped(session, 0, reply);
}

void paper_command_run(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    const Text *output = &paper_of(session)->output;
    Move move = move_to(UINT64_MAX);
    move_paper(session, &move, false, reply);
    if (!reply->wants_json) {
        console_write_words(text_string(output), output->length);
        console_fresh_line();
    }
    report_ending(session, &move, reply);
}

void paper_command_trace(Session *session, Arguments *arguments, Reply *reply) {
    const Paper *paper = paper_of(session);
    Move move;
    if (!move_for_trace(paper->steps, arguments, &move, reply))
        return;
    move_paper(session, &move, false, reply);
    move_report_breakpoint(&move, reply);
    report_ending(session, &move, reply);
    if (paper->status == PAPER_READY)
        move_report_capped_trace(&move, paper->steps, reply);
}

// The settings stay as they are now.
static bool travel(Session *session, uint64_t step, size_t events, Reply *reply) {
    if (!paper_session_travel(session->paper, step, events, reply))
        return false;
    paper_session_apply(session->paper, &session->settings);
    return true;
}

// Straight after a collection, it undoes just that.
void paper_command_back(Session *session, Arguments *arguments, Reply *reply) {
    PaperSession *own = session->paper;
    uint64_t step = own->now.paper.steps;
    uint64_t count;
    if (!argument_count_or_one(arguments, &count, reply))
        return;
    size_t events = own->now.applied;
    while (events > 0 && own->log.events.items[events - 1].kind == PAPER_OPTIONS)
        events--;
    PaperEvent latest = events > 0 ? own->log.events.items[events - 1] : (PaperEvent){0};
    bool undoes = count == 1 && latest.kind == PAPER_COLLECTION && latest.step == step;
    Move arrived = move_to(undoes ? step : step - MIN(count, step));
    if (!travel(session, arrived.last_step, undoes ? events - 1 : own->now.applied, reply))
        return;
    if (undoes) {
        own->log.events.count = own->now.applied;
        text_format(&reply->text, "The collection by %s is undone.\n",
                    collector_name(latest.collector));
    }
    show_arrival(session, &arrived, reply);
}

void paper_command_goto(Session *session, Arguments *arguments, Reply *reply) {
    PaperSession *own = session->paper;
    uint64_t step;
    if (!argument_count(arguments->words[0], &step, reply) ||
        (step < own->now.paper.steps && !travel(session, step, own->now.applied, reply)))
        return;
    Move move = move_to(step);
    move_paper(session, &move, true, reply);
    for (const PaperEvent *due;
         (due = paper_log_due(&own->log, &own->now)) && due->kind != PAPER_CHOICE;)
        paper_log_advance(&own->log, &own->now);
    paper_session_apply(own, &session->settings);
    show_arrival(session, &move, reply);
}

// Choices.

static void show_choices(const Paper *paper, cJSON *json, Text *out) {
    cJSON *rules = cJSON_AddArrayToObject(json, "rules");
    for (unsigned rule = 1; rule <= paper->machine->rule_count; rule++) {
        const RuleText *text = &paper->machine->rules[rule - 1];
        if (!(paper_choices(paper) >> rule & 1))
            continue;
        cJSON_AddItemToArray(rules, json_count(rule));
        ink_format(out, INK_BOLD, "%u %-13s", rule, text->name);
        text_format(out, " %s  ⇒  %s\n", text->before, text->after);
    }
    text_add(out, rules->child ? "" : "No rule applies.\n");
    LambdaRedexes redexes = lambda_find_redexes(paper);
    cJSON *list = cJSON_AddArrayToObject(json, "redexes");
    for (size_t i = 0; i < redexes.list.count; i++) {
        Text term = {0};
        phrase_write(redexes.list.items[i].term, false, REDEX_WIDTH, &term);
        ink_format(out, INK_BOLD, "redex %-9zu", i + 1);
        text_format(out, " %s\n", term.bytes);
        cJSON_AddItemToArray(list, cJSON_CreateString(term.bytes));
        text_free(&term);
    }
    lambda_redexes_free(&redexes);
}

void paper_command_choices(Session *session, Arguments *arguments, Reply *reply) {
    if (paper_of(session)->machine->choices)
        show_choices(paper_of(session), reply->json, &reply->text);
    else
        command_choices(session, arguments, reply);
}

static void choose(Session *session, unsigned rule, Move *move, Reply *reply) {
    paper_log_apply(&session->paper->log, &session->paper->now,
                    (PaperEvent){PAPER_CHOICE, .rule = rule});
    if (paper_of(session)->status <= PAPER_DONE)
        list_step(paper_of(session), move, reply);
}

static bool choose_redex(Session *session, const char *word, Move *move, Reply *reply) {
    const Paper *paper = paper_of(session);
    LambdaRedexes redexes = lambda_find_redexes(paper);
    uint64_t number;
    bool ok = parse_count(word, &number) && number >= 1 && number <= redexes.list.count;
    for (unsigned rule = 0; ok && rule != OI_BETA && rule != OI_DELTA &&
                            (rule == 0 || paper->status == PAPER_READY);) {
        rule = lambda_rule_towards(paper, redexes.list.items[number - 1].path);
        choose(session, rule, move, reply);
    }
    lambda_redexes_free(&redexes);
    return ok || reply_fail(reply, EXIT_FAILED, "there is no redex %s; :choices lists them", word);
}

void paper_command_choose(Session *session, Arguments *arguments, Reply *reply) {
    const Paper *paper = paper_of(session);
    unsigned rule = paper_rule_named(paper->machine, arguments->words[0]);
    Move move = move_to(paper->steps);
    move.listed_from = paper->steps;
    if (!paper->machine->choices)
        command_choose(session, arguments, reply);
    else if (arguments->count == 2 && strcmp(arguments->words[0], "redex") == 0)
        choose_redex(session, arguments->words[1], &move, reply);
    else if (arguments->count == 2)
        command_usage("choose", reply);
    else if (rule > 0 && paper_choices(paper) >> rule & 1)
        choose(session, rule, &move, reply);
    else
        reply_fail(reply, EXIT_FAILED, "%s %s; :choices lists the rules that apply",
                   rule ? "that rule does not apply here:" : "there is no rule",
                   arguments->words[0]);
    if (reply->status != EXIT_DONE)
        return;
    show_arrival(session, &move, reply);
    if (paper->status == PAPER_READY || reply->wants_json)
        show_choices(paper, reply->json, &reply->text);
}
