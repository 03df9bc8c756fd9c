// The command line.
#include "repl/host/samples.h"
#include "repl/terminal/prompt.h"

#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "Usage: lazyheap [OPTIONS] [FILE]             the REPL; with piped input, reads commands from "
    "it\n"
    "       lazyheap [OPTIONS] [FILE] -c CMD ...  runs the commands; stops at the first failure\n"
    "       lazyheap run [OPTIONS] FILE           prints the value of each expression in FILE\n"
    "       lazyheap run [OPTIONS] FILE.hs [-- ARGUMENT ...]   runs main\n"
    "\n"
    "Steps a lazy program in Scheme or Haskell, draws its heap, and collects it by\n"
    "liveness.\n"
    "\n"
    "Options:\n"
    "  -c CMD           a command, definition or expression; give it once for each\n"
    "  --set KEY=VALUE  a setting; -c :set lists them\n"
    "  --gc NAME        rgc, trim, mixed, lgc, trim+, lgc+, ideal or naive; by default\n"
    "                   lgc for stepping Scheme, and otherwise lgc+\n"
    "  --heap CELLS     a heap of a fixed size\n"
    "  --stats          the figures of the run, on standard error\n"
    "  --json           one JSON object on one line for each command\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 done; 1 the program or a command failed; 2 wrong usage;\n"
    "3 out of heap or past another limit; 4 BANG.\n"
    "\n"
    "Try: lazyheap append, and then :step 24 and :help.\n"
    "Or: lazyheap fibs.hs, and then :start take 5 fibs and :reduce 6.\n";

typedef struct {
    Settings settings;
    bool runs, json, stats;
    const char *file;
    const char *answer; // to --help or --version
    VEC(const char *) commands;
} Invocation;

static bool answers_in_json;

static void run_out_of_memory(void) {
    static const char json[] = "{\"ok\":false,\"error\":\"" OUT_OF_MEMORY "\"}\n";
    input_abandon_command();
    if (answers_in_json)
        console_write(json, strlen(json));
    else
        fputs("error: " OUT_OF_MEMORY "\n", stderr);
    _Exit(EXIT_LIMIT);
}

static bool set(Settings *settings, const char *assignment, Text *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals) {
        text_format(error, "--set takes KEY=VALUE, not %s", assignment);
        return false;
    }
    Text key = {0};
    Setting setting;
    text_add_bytes(&key, assignment, (size_t)(equals - assignment));
    bool ok = setting_find(text_string(&key), &setting, error) &&
              setting_parse(settings, setting, equals + 1, error);
    text_free(&key);
    return ok;
}

static bool take_option(Invocation *invocation, int option, const char *typed, Text *error) {
    switch (option) {
    case 'c':
        VEC_PUSH(invocation->commands, optarg);
        return true;
    case 's':
        return set(&invocation->settings, optarg, error);
    case 'g':
        return setting_parse(&invocation->settings, SETTING_GC, optarg, error);
    case 'H':
        return setting_parse(&invocation->settings, SETTING_HEAP, optarg, error);
    case 'S':
        return invocation->stats = true;
    case 'j':
        return invocation->json = true;
    case 'h':
    case 'V':
        invocation->answer = option == 'h' ? usage : "lazyheap " LAZYHEAP_VERSION "\n";
        return true;
    default:
        text_format(error, option == ':' ? "%s needs a value" : "unknown option %s", typed);
        return false;
    }
}

// Whether a file has been named whose language has a `main` that can ask for arguments.
static bool takes_arguments(const Invocation *invocation) {
    if (!invocation->file)
        return false;
    char *sample = access(invocation->file, F_OK) != 0 ? samples_find(invocation->file) : NULL;
    bool takes =
        settings_language(&invocation->settings, sample ? sample : invocation->file)->has_types;
    free(sample);
    return takes;
}

// After -c, the words that are not options are further commands. A Haskell expression may start in
// any way, so it counts as one only after its file.
static bool take_word(Invocation *invocation, const char *word, Text *error) {
    bool is_command = invocation->commands.count > 0 &&
                      (word[0] == ':' || word[0] == '(' || takes_arguments(invocation));
    if (is_command)
        VEC_PUSH(invocation->commands, word);
    else if (!invocation->runs && !invocation->file && strcmp(word, "run") == 0)
        invocation->runs = true;
    else if (!invocation->file)
        invocation->file = word;
    else
        text_format(error, "one file at a time: %s, or %s?", invocation->file, word);
    return error->length == 0;
}

static bool parse(int argc, char **argv, Invocation *invocation, Text *error) {
    static const struct option options[] = {
        {"set", required_argument, NULL, 's'},  {"gc", required_argument, NULL, 'g'},
        {"heap", required_argument, NULL, 'H'}, {"stats", no_argument, NULL, 'S'},
        {"json", no_argument, NULL, 'j'},       {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'V'},    {0}};
    enum { WORD = 1 }; // what the leading '-' makes getopt_long return for one
    for (int option, at = 1; (option = getopt_long(argc, argv, "-:c:h", options, NULL)) != -1;
         at = optind)
        if (!(option == WORD ? take_word(invocation, optarg, error)
                             : take_option(invocation, option, argv[at], error)))
            return false;
    for (; optind < argc && !takes_arguments(invocation); optind++)
        if (!take_word(invocation, argv[optind], error))
            return false;
    invocation->settings.world =
        (World){(const char *const *)argv + optind, (size_t)(argc - optind),
                invocation->runs ? console_read_input : NULL};
    if (invocation->runs && !invocation->answer &&
        (!invocation->file || invocation->commands.count))
        text_add(error, invocation->file ? "run takes no -c" : "run needs a FILE");
    return error->length == 0;
}

// What the command line did goes into the log as commands, so that a saved session stands alone.
static void log_start(Session *session, const char *file) {
    Settings defaults = settings_default();
    settings_suit_language(&defaults, program_language(session->program));
    for (Setting each = 0; each < SETTING_COUNT; each++) {
        if (session->settings.values[each] != defaults.values[each]) {
            text_format(&session->log, ":set %s ", setting_info(each)->name);
            setting_write(&session->settings, each, &session->log);
            text_add_char(&session->log, '\n');
        }
    }
    if (file) {
        text_add(&session->log, ":load ");
        arguments_quote(file, &session->log);
        text_add_char(&session->log, '\n');
    }
}

// Loading the file is not a command, so in a script it says nothing unless something is wrong.
static ExitStatus load_first(Session *session, const char *file) {
    Reply reply = reply_new(session->json);
    Arguments arguments = {.words = &file, .count = 1};
    command_load(session, &arguments, &reply);
    arguments_free(&arguments);
    if (reply.status == EXIT_DONE)
        reply.wants_json = false;
    if (!session->interactive || session->json)
        text_truncate(&reply.text, 0);
    return reply_print(&reply);
}

static ExitStatus converse(const Invocation *invocation) {
    static const char greeting[] = "lazyheap " LAZYHEAP_VERSION ". :help lists the commands, and "
                                   ":samples the samples.\n";
    Session session;
    session_init(&session, invocation->settings, invocation->json);
    session.interactive = invocation->commands.count == 0 && isatty(STDIN_FILENO);
    session.evaluator.stats = invocation->stats;
    console_catch_interrupts();
    if (session.interactive && !session.json)
        console_say(greeting);
    Input input = {.session = &session, .stops_at_failure = invocation->commands.count > 0};
    input.status = invocation->file ? load_first(&session, invocation->file) : EXIT_DONE;
    log_start(&session, input.status == EXIT_DONE ? invocation->file : NULL);
    input.stopped = input.status != EXIT_DONE && !session.interactive;
    console_interrupt = false;

    if (session.interactive)
        prompt_loop(&input);
    else if (invocation->commands.count == 0)
        input_read_pipe(&input);
    for (size_t i = 0; i < invocation->commands.count && !input.stopped; i++)
        input_run(&input, invocation->commands.items[i]);

    if (invocation->stats && session.executable)
        evaluate_report_stats(&session.run);
    ExitStatus status = session.interactive ? EXIT_DONE : input.status;
    input_free(&input);
    session_free(&session);
    return status;
}

// `run` prints only values, so it could not say that a missing append.scm had been taken for the
// sample. So only a name without an extension can be a sample's.
static ExitStatus run_file(const Invocation *invocation) {
    const char *file = invocation->file;
    char *sample = access(file, F_OK) != 0 && !strchr(file, '.') ? samples_find(file) : NULL;
    ExitStatus status = evaluate_file(&invocation->settings, sample ? sample : file,
                                      invocation->json, invocation->stats);
    free(sample);
    return status;
}

// cJSON's callers would otherwise have to check each of its allocations.
static void *allocate_for_json(size_t size) {
    return memory_resize(NULL, size, 1);
}

int main(int argc, char **argv) {
    Invocation invocation = {.settings = settings_default()};
    Text error = {0};
    ExitStatus status = EXIT_DONE;
    samples_set_program(argc > 0 ? argv[0] : "");
    bool understood = parse(argc, argv, &invocation, &error);
    console_init(invocation.json);
    answers_in_json = invocation.json;
    memory_set_handler(run_out_of_memory);
    cJSON_InitHooks(&(cJSON_Hooks){allocate_for_json, free});
    if (!understood) {
        fprintf(stderr, "lazyheap: %s\nlazyheap --help says how to use it.\n", error.bytes);
        status = EXIT_USAGE;
    } else if (invocation.answer) {
        console_write(invocation.answer, strlen(invocation.answer));
    } else if (invocation.runs && invocation.file) {
        status = run_file(&invocation);
    } else {
        status = converse(&invocation);
    }
    text_free(&error);
    free(invocation.commands.items);
    return (int)console_close(status);
}
