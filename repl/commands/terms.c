// Commands that show the state as a term, and move by reductions.
#include "repl/commands/terms.h"

#include "core/ir/term_text.h"
#include "repl/commands/commands.h"
#include "repl/commands/display.h"
#include "repl/commands/move.h"

#include <inttypes.h>

enum {
    MOST_COLUMNS = 110,
    // Marking what is dead takes a pass over the heap for each line, so a larger heap goes without.
    MOST_MARKED_CELLS = 100000,
};

#define READ_FOR_TERM                                                                              \
    ((ReadOptions){.most_boxes = 200, .most_frames = 40, .selections = SELECTIONS_NONE})
#define READ_FOR_JSON                                                                              \
    ((ReadOptions){.most_boxes = 20000, .most_frames = 20000, .names_definitions = true})

static DerivationStyle terminal_style(const Session *session) {
    return (DerivationStyle){DERIVATION_TEXT,
                             {ink_escape(INK_REDEX), ink_escape(INK_DEAD_TEXT),
                              ink_escape(INK_FAINT), ink_escape(INK_PLAIN)},
                             MIN(console_columns(), MOST_COLUMNS),
                             program_language(session->program)->has_constructors};
}

bool display_equation(Session *session, ReadOptions how_much, const char *reason, Reply *reply) {
    Run *run = &session->run;
    if (!session_follow_reductions(session, reply))
        return true;
    DerivationStyle style = terminal_style(session);
    View views[GC_COUNT] = {0};
    bool marks_dead = *style.ink.dead && run->machine.heap.count <= MOST_MARKED_CELLS &&
                      run_view(run, GC_LGC, &views[GC_LGC]) == TRACE_OK;
    Equation equation =
        equation_new(run, redex_find(run),
                     (EquationOptions){how_much, derivation_term_width(style),
                                       marks_dead ? collector_set(GC_LGC) : 0, views});
    derivation_add(style, &equation, reason, &reply->text);
    bool is_whole = !equation.is_cut;
    equation_free(&equation);
    view_free(&views[GC_LGC]);
    return is_whole;
}

void display_boxes(Session *session, Reply *reply) {
    Run *run = &session->run;
    View view;
    if (!session_follow_reductions(session, reply) ||
        !reply_check_trace(reply, run, run_view(run, GC_LGC, &view)))
        return;
    ReadBack read;
    read_back(run, READ_FOR_A_LINE, &read);
    TermDemands demands = term_demands(&read, run, &view);
    cJSON *list = cJSON_AddArrayToObject(reply->json, "names");
    for (size_t i = 0; i < read.whole.where.count; i++) {
        const TermBinding *box = read.whole.where.items[i];
        cJSON *entry = json_append_object(list);
        cJSON_AddStringToObject(entry, "name", box->name);
        display_demand_json(run->executable->liveness->automata, demands.boxes[box->box], entry);
        text_add(&reply->text, box->name);
        pad_to(&reply->text, 12);
        display_demand(run->executable->liveness->automata, demands.boxes[box->box], &reply->text);
        text_add_char(&reply->text, '\n');
    }
    text_add(&reply->text, read.whole.where.count == 0 ? "The term has no names.\n" : "");
    term_demands_free(&demands);
    read_back_free(&read);
    view_free(&view);
}

// Returns whether it is whole.
static bool write_closed_term(const Run *run, ReadOptions how_much, Text *out) {
    ReadBack read;
    read_back(run, how_much, &read);
    term_write_closed(&read.whole, out);
    bool is_whole = !read.is_cut;
    read_back_free(&read);
    return is_whole;
}

void command_term(Session *session, Arguments *arguments, Reply *reply) {
    if (arguments->count > 0 && strcmp(arguments->words[0], "all") != 0) {
        command_usage("term", reply);
    } else if (!reply->wants_json && arguments->count == 0) {
        if (!display_equation(session, READ_FOR_TERM, NULL, reply))
            text_add(&reply->text, "Parts are left out; :term all prints the whole.\n");
    } else if (session_follow_reductions(session, reply)) {
        Text term = {0};
        reply->is_verbatim = true;
        write_closed_term(&session->run, READ_EVERYTHING, &term);
        if (!reply->wants_json)
            text_format(&reply->text, "%s\n", term.bytes);
        json_add_text(reply->json, "term", &term);
    }
}

// The term already shows the result of a reduction that has begun, so that one counts as made.
static uint64_t reductions_made(const Session *session) {
    return session->run.reductions->count + session->run.reductions->has_begun;
}

static void add_term_json(Session *session, uint64_t moved, bool has_reason, Reply *reply) {
    Text text = {0};
    json_add_count(reply->json, "reductions", moved);
    if (!reply->wants_json || !session_follow_reductions(session, reply))
        return;
    bool is_whole = write_closed_term(&session->run, READ_FOR_JSON, &text);
    json_add_text(reply->json, "term", &text);
    cJSON_AddBoolToObject(reply->json, "truncated", !is_whole);
    if (!has_reason) {
        cJSON_AddNullToObject(reply->json, "reason");
        return;
    }
    reduction_write_reason(&session->run.reductions->latest, &text);
    json_add_text(reply->json, "reason", &text);
}

static void show_reduction(Session *session, Reply *reply) {
    Text reason = {0};
    reduction_write_reason(&session->run.reductions->latest, &reason);
    display_equation(session, READ_FOR_A_LINE, text_string(&reason), reply);
    text_free(&reason);
    reply_flush(reply);
}

// Returns false if the move has stopped short of that reduction.
static bool reduce_to(Session *session, Move *move, uint64_t number, Reply *reply) {
    uint64_t made = reductions_made(session);
    move->last_reduction = number;
    move_on(session, move, reply);
    if (!reply->wants_json && reductions_made(session) > made) {
        text_add(&reply->text, reductions_made(session) > made + 1 ? "  ...\n" : "");
        show_reduction(session, reply);
    }
    return session->run.reductions->count == number && !move->hit;
}

void command_reduce(Session *session, Arguments *arguments, Reply *reply) {
    const Machine *machine = &session->run.machine;
    uint64_t count;
    if (!argument_count_or_one(arguments, &count, reply) ||
        !session_follow_reductions(session, reply))
        return;
    uint64_t before = reductions_made(session);
    uint64_t last = before + MIN(count, UINT64_MAX - 1 - before);
    uint64_t next = reply->wants_json     ? last
                    : count > MOST_LISTED ? last - LISTED_OF_MANY + 1
                                          : before + 1;
    if (!reply->wants_json && (!session->is_reducing || count == 0))
        display_equation(session, READ_FOR_A_LINE, NULL, reply);
    Move move = move_to(UINT64_MAX);
    move.honours_breakpoints = true;
    while (count > 0 && next <= last && reduce_to(session, &move, next, reply))
        next++;
    move_report_breakpoint(&move, reply);
    if (machine->status == MACHINE_DONE)
        text_format(&reply->text, "The run has ended, after %" PRIu64 " reduction%s.\n",
                    reductions_made(session), plural(reductions_made(session)));
    move_report_ending(session, &move, reply);
    session->is_reducing = true;
    add_term_json(session, reductions_made(session) - before, reductions_made(session) > before,
                  reply);
}

void command_unreduce(Session *session, Arguments *arguments, Reply *reply) {
    History *history = &session->history;
    uint64_t count;
    if (!argument_count_or_one(arguments, &count, reply) ||
        !session_follow_reductions(session, reply))
        return;
    uint64_t before = reductions_made(session);
    uint64_t number = before - MIN(count, before);
    Moment moment = {session->run.machine.steps, history->applied};
    if (count > 0 &&
        !reply_check_trace(reply, &session->run,
                           history_find_reduction(history, &session->run, number, &moment.step)))
        return;
    moment.events = MIN(history_moment(history, moment.step).events, moment.events);
    if (!session_travel(session, moment, reply))
        return;
    session->is_reducing = true;
    text_format(&reply->text, "Back at reduction %" PRIu64 ", step %" PRIu64 ":\n", number,
                moment.step);
    if (!reply->wants_json)
        display_equation(session, READ_FOR_A_LINE, NULL, reply);
    display_position_json(session, reply->json);
    add_term_json(session, before - number, number > 0, reply);
}
