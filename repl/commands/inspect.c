// Commands that look at the machine, and at its rules.
#include "repl/commands/commands.h"

#include "core/lang/languages.h"
#include "core/machine/printer.h"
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

void command_stack(Session *session, Arguments *arguments, Reply *reply) {
    uint64_t count = 20;
    if (argument_how_many(arguments, &count, reply))
        display_machine(session, (Extent){.frames = count, .variables = SIZE_MAX}, reply);
}

void command_heap(Session *session, Arguments *arguments, Reply *reply) {
    uint64_t count = 200;
    if (argument_how_many(arguments, &count, reply))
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

static void report_forced(const char *name, Run *copy, size_t width, Reply *reply) {
    Machine *machine = &copy->machine;
    bool cut = run_is_ready(copy) && machine->printed >= machine->pause_at;
    bool complete = cut || machine->status == MACHINE_DONE;
    if (printer_only_forces(machine) && machine->output.length > 0) {
        text_truncate(&machine->output, 0);
        describe_value(machine, machine->answer, width, &machine->output);
    } else {
        text_add(&machine->output, cut ? " ..." : "");
    }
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
    report_forced(arguments->words[0], &copy, session->settings.values[SETTING_MAX_PRINT], reply);
    run_free(&copy);
}

// The rules of the session's machine.
typedef struct {
    const RuleText *texts;
    unsigned count;
    const char *notation;
} RuleBook;

static RuleBook rule_book(const PaperMachine *machine) {
    if (machine)
        return (RuleBook){machine->rules, machine->rule_count, machine->notation};
    return (RuleBook){
        rule_text(RULE_LET), RULE_COUNT - 1,
        "A state is environment, stack, heap, code. ⟨s, ρ⟩ is a closure and ● a black hole."};
}

// The rules are stated in the paper's notation. In a language with layout these take its place.
// clang-format off
static const char *const respellings[][2] = {
    {"(let x <- s in e)", "(let x = s in e)"}, {"f is (define (f y ...) e)", "f y ... = e"},
    {"(lambda (y ...) e)", "(\\y ... -> e)"}, {"(lambda (y ...) b)", "(\\y ... -> b)"},
    {"(if x e1 e2)", "(if x then e1 else e2)"}, {"(seq x e)", "(x `seq` e)"}, {"(op x y)", "(x `op` y)"},
    {"(cons x y)", "(x : y)"}, {"(ρ(x), ρ(y))", "ρ(x) : ρ(y)"}, {"(return x)", "x"},
    {"(a, d)", "a : d"}, {"(l, d)", "l : d"}, {"(a, l)", "a : l"}, {"a cons or", "a constructor or"},
    {" car", " head"}, {" cdr", " tail"}, {"(car", "(head"}, {"(cdr", "(tail"}, {"pair", "list cell"},
};
// clang-format on

static void add_rule_text(const Language *language, const char *text, Text *out) {
    size_t count = language->has_layout ? COUNT_OF(respellings) : 0;
    while (*text) {
        size_t i = 0;
        while (i < count && strncmp(text, respellings[i][0], strlen(respellings[i][0])) != 0)
            i++;
        if (i < count)
            text_add(out, respellings[i][1]);
        else
            text_add_char(out, *text);
        text += i < count ? strlen(respellings[i][0]) : 1;
    }
}

static void list_rules(RuleBook book, const Language *language, bool are_numbered, Reply *reply) {
    cJSON *list = cJSON_AddArrayToObject(reply->json, "rules");
    for (unsigned i = 0; i < book.count; i++) {
        const RuleText *text = &book.texts[i];
        cJSON_AddItemToArray(list, cJSON_CreateString(text->name));
        if (are_numbered)
            ink_format(&reply->text, INK_BOLD, "%u ", i + 1);
        ink_format(&reply->text, INK_BOLD, "%-*s", are_numbered ? 13 : 12, text->name);
        Text meaning = {0};
        add_rule_text(language, text->meaning, &meaning);
        text_format(&reply->text, " %.*s.\n", (int)strcspn(text_string(&meaning), "."),
                    text_string(&meaning));
        text_free(&meaning);
    }
}

void command_rule(Session *session, Arguments *arguments, Reply *reply) {
    const PaperMachine *machine = session_paper_machine(session);
    const Language *language = machine ? language_default() : program_language(session->program);
    RuleBook book = rule_book(machine);
    if (arguments->count == 0) {
        list_rules(book, language, machine, reply);
        return;
    }
    unsigned rule = machine ? paper_rule_named(machine, arguments->words[0]) : 0;
    const RuleText *text = !machine   ? rule_text_named(arguments->words[0])
                           : rule > 0 ? &book.texts[rule - 1]
                                      : NULL;
    if (!text) {
        reply_fail(reply, EXIT_FAILED, "unknown rule %s; :rule lists them", arguments->words[0]);
        return;
    }
    Text premise = {0};
    Text meaning = {0};
    add_rule_text(language, text->premise ? text->premise : "", &premise);
    add_rule_text(language, text->meaning, &meaning);
    if (text == rule_text(RULE_IF_FALSE))
        text_format(&meaning, " %s", program_language(session->program)->false_values);
    Text transition = {0};
    add_rule_text(language, text->before, &transition);
    text_format(&transition, "  %s  ", !machine ? "⇝" : machine->has_store ? "↦" : "⇒");
    add_rule_text(language, text->after, &transition);
    if (premise.length > 0)
        text_format(&reply->text, "  %s\n", premise.bytes);
    text_add(&reply->text, "  ");
    text_repeat(&reply->text, "─", utf8_width(transition.bytes, transition.length));
    ink_format(&reply->text, INK_BOLD, " %s", text->name);
    text_format(&reply->text, "\n  %s\n\n%s\n", transition.bytes, meaning.bytes);
    ink_format(&reply->text, INK_FAINT, "%s", book.notation);
    text_add_char(&reply->text, '\n');
    cJSON_AddStringToObject(reply->json, "rule", text->name);
    json_add_text(reply->json, "premise", &premise);
    json_add_text(reply->json, "transition", &transition);
    json_add_text(reply->json, "meaning", &meaning);
}
