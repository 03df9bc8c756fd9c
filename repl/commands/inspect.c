// Commands that look at the machine, and at its rules.
#include "repl/commands/commands.h"

#include "core/run/failure.h"
#include "core/run/force.h"
#include "repl/commands/display.h"

#include <inttypes.h>
#include <string.h>

void command_state(Session *session, Arguments *arguments, Reply *reply) {
    (void)arguments;
    display_position_json(session, reply->json);
    display_step(&session->run.machine, &reply->text);
    display_machine(session, BRIEF, reply);
    if (session->run.machine.status != MACHINE_FAILED)
        return;
    Text failure = {0};
    run_failure(&session->run, &failure);
    text_format(&reply->text, "The run has failed: %s\n", failure.bytes);
    json_add_text(reply->json, "failure", &failure);
}

static bool how_many(const Arguments *arguments, uint64_t *count, Reply *reply) {
    enum { MOST_LISTED = 1000000 };
    if (arguments->count > 0 && strcmp(arguments->words[0], "all") == 0)
        *count = MOST_LISTED;
    else if (arguments->count > 0 && !argument_count(arguments->words[0], count, reply))
        return false;
    *count = MAX(MIN(*count, MOST_LISTED), 1);
    return true;
}

void command_stack(Session *session, Arguments *arguments, Reply *reply) {
    uint64_t count = 20;
    if (how_many(arguments, &count, reply))
        display_machine(session, (Extent){.frames = count, .variables = SIZE_MAX}, reply);
}

void command_heap(Session *session, Arguments *arguments, Reply *reply) {
    uint64_t count = 200;
    if (how_many(arguments, &count, reply))
        display_machine(session, (Extent){.cells = count}, reply);
}

void command_print(Session *session, Arguments *arguments, Reply *reply) {
    Subject subject;
    if (!session_find_subject(session, arguments->words[0], &subject, reply))
        return;
    Text value = {0};
    describe_value(&session->run.machine, subject.value,
                   session->settings.values[SETTING_MAX_PRINT], &value);
    text_add(&reply->text, value.bytes);
    if (value_is_dropped(subject.value)) {
        text_add(&reply->text, ", ");
        describe_dropped(subject.value, &reply->text);
    }
    text_add_char(&reply->text, '\n');
    json_add_text(reply->json, "value", &value);
}

static void report_forced(const char *name, Run *copy, Reply *reply) {
    Machine *machine = &copy->machine;
    bool cut = run_is_ready(copy) && machine->printed >= machine->pause_at;
    bool complete = cut || machine->status == MACHINE_DONE;
    text_add(&machine->output, cut ? " ..." : "");
    if (machine->output.length > 0)
        text_format(&reply->text, "%s\n", machine->output.bytes);
    json_add_text(reply->json, complete ? "value" : "output", &machine->output);
    if (complete)
        return;
    if (console_interrupt) {
        reply_interrupted(reply);
    } else if (run_is_ready(copy)) {
        reply_fail(reply, EXIT_LIMIT,
                   "%s has no value within %" PRIu64 " steps (the setting max-lookahead)", name,
                   copy->options.max_lookahead);
    } else if (machine->fault.kind == FAULT_BANG) {
        Text message = {0};
        text_format(&message, "%s cannot be evaluated: it needs a cell that was ", name);
        describe_dropped(machine->fault.value, &message);
        reply_fail_with(reply, EXIT_FAILED, &message);
        reply->run_failed = true;
    } else {
        reply_run_failure(reply, copy);
    }
}

void command_force(Session *session, Arguments *arguments, Reply *reply) {
    Subject subject;
    Run copy;
    if (!session_find_subject(session, arguments->words[0], &subject, reply))
        return;
    if (!force_on_copy(&session->run, subject.value, session->settings.values[SETTING_MAX_PRINT],
                       &copy)) {
        reply_out_of_memory(reply);
        return;
    }
    report_forced(arguments->words[0], &copy, reply);
    run_free(&copy);
}

static void list_rules(Reply *reply) {
    cJSON *list = cJSON_AddArrayToObject(reply->json, "rules");
    for (Rule rule = RULE_LET; rule <= RULE_PRINT_CLO; rule++) {
        const RuleText *text = rule_text(rule);
        cJSON_AddItemToArray(list, cJSON_CreateString(text->name));
        ink_format(&reply->text, INK_BOLD, "%-12s", text->name);
        text_format(&reply->text, " %.*s.\n", (int)strcspn(text->meaning, "."), text->meaning);
    }
}

void command_rule(Session *session, Arguments *arguments, Reply *reply) {
    if (arguments->count == 0) {
        list_rules(reply);
        return;
    }
    Rule rule = rule_named(arguments->words[0]);
    if (rule == RULE_NONE) {
        reply_fail(reply, EXIT_FAILED, "unknown rule %s; :rule lists them", arguments->words[0]);
        return;
    }
    const RuleText *text = rule_text(rule);
    const char *premise = text->premise ? text->premise : "";
    Text meaning = {0};
    text_add(&meaning, text->meaning);
    if (rule == RULE_IF_FALSE)
        text_format(&meaning, " %s", program_language(session->program)->false_values);
    Text transition = {0};
    text_format(&transition, "%s  ⇝  %s", text->before, text->after);
    if (*premise)
        text_format(&reply->text, "  %s\n", premise);
    text_add(&reply->text, "  ");
    text_repeat(&reply->text, "─", utf8_width(transition.bytes, transition.length));
    ink_format(&reply->text, INK_BOLD, " %s", text->name);
    text_format(&reply->text, "\n  %s\n\n%s\n", transition.bytes, meaning.bytes);
    ink_format(
        &reply->text, INK_FAINT,
        "A state is environment, stack, heap, code. ⟨s, ρ⟩ is a closure and ● a black hole.");
    text_add_char(&reply->text, '\n');
    cJSON_AddStringToObject(reply->json, "rule", text->name);
    cJSON_AddStringToObject(reply->json, "premise", premise);
    json_add_text(reply->json, "transition", &transition);
    json_add_text(reply->json, "meaning", &meaning);
}
