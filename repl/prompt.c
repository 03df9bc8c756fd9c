#include "repl/prompt.h"

#include "repl/complete.h"

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <unistd.h>

// Keeps readline from declaring an obsolete type that is also called Function.
#define _FUNCTION_DEF // NOLINT(bugprone-reserved-identifier)
#include <readline/history.h>
#include <readline/readline.h>

enum { HISTORY_LINES = 1000 };

// Readline's callbacks take no context.
static struct {
    const Session *session;
    Completion completion;
    char *line;
    bool has_line;
} shared;

// $XDG_STATE_HOME/lazyheap/history, with its folders made. NULL if there is no home.
static char *history_path(void) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    Text path = {0};
    if (state && state[0] == '/')
        text_format(&path, "%s/lazyheap/history", state);
    else if (home && *home)
        text_format(&path, "%s/.local/state/lazyheap/history", home);
    else
        return NULL;
    for (char *slash = path.bytes; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path.bytes, 0700);
        *slash = '/';
    }
    return text_take(&path);
}

// Each line is appended as it is typed, so that two sessions do not undo each other's.
static void remember(const char *line, const char *path) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t")] == '\0' || (last && strcmp(last->line, line) == 0))
        return;
    add_history(line);
    if (path && append_history(1, path) == ENOENT)
        write_history(path);
}

// Readline calls this with 0 first, and then until it returns NULL. It frees what it is given.
static char *next_match(const char *word, int state) {
    static int files_given;
    if (state == 0)
        files_given = 0;
    char *file =
        shared.completion.files ? rl_filename_completion_function(word, files_given++) : NULL;
    shared.completion.files = file;
    if (file || shared.completion.words.count == 0)
        return file;
    return VEC_POP(shared.completion.words);
}

static char **attempt_completion(const char *word, int start, int end) {
    (void)end;
    rl_attempted_completion_over = 1;
    shared.completion = complete(shared.session, rl_line_buffer, (size_t)start, word);
    char **matches = rl_completion_matches(word, next_match);
    names_free(&shared.completion.words);
    return matches;
}

static void set_up_readline(void) {
    static char word_breaks[] = " \t\n()[]\"'`,";
    setlocale(LC_CTYPE, "");
    rl_readline_name = "lazyheap";
    rl_catch_signals = 0;
    rl_attempted_completion_function = attempt_completion;
    rl_completer_word_break_characters = word_breaks;
    rl_completer_quote_characters = "\"";
    rl_filename_quote_characters = " ";
    // So that λ and ← can be typed whatever the locale.
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("output-meta", "on");
    rl_variable_bind("convert-meta", "off");
    using_history();
    stifle_history(HISTORY_LINES);
}

static void take_line(char *line) {
    shared.line = line;
    shared.has_line = true;
    rl_callback_handler_remove();
}

static void abandon_line(void) {
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_callback_handler_remove();
    console_write("^C\n", 3);
}

// NULL at the end of the input, or after Ctrl-C. That signal is let in only during the wait, so it
// cannot slip in between the check and the wait.
static char *read_line(const char *prompt) {
    sigset_t interrupt;
    sigset_t usual;
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    sigprocmask(SIG_BLOCK, &interrupt, &usual);
    shared.line = NULL;
    shared.has_line = false;
    rl_callback_handler_install(prompt, take_line);
    while (!shared.has_line && !console_interrupt) {
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(STDIN_FILENO, &readable);
        if (pselect(STDIN_FILENO + 1, &readable, NULL, NULL, NULL, &usual) > 0)
            rl_callback_read_char();
        else if (errno != EINTR)
            take_line(NULL);
    }
    if (!shared.has_line)
        abandon_line();
    sigprocmask(SIG_SETMASK, &usual, NULL);
    fflush(stdout);
    return shared.line;
}

static void handle_line(Input *input, const char *line) {
    if (*line || input->pending.length > 0 || input->repeatable.length == 0) {
        input_feed(input, *line ? line : "\n");
        return;
    }
    char *again = text_take(&input->repeatable);
    input_run(input, again);
    free(again);
}

void prompt_loop(Input *input) {
    char *path = history_path();
    shared.session = input->session;
    set_up_readline();
    if (path) {
        history_truncate_file(path, HISTORY_LINES);
        read_history(path);
    }
    while (!input->stopped) {
        char *line = read_line(input->pending.length > 0 ? ".. " : "> ");
        if (line) {
            remember(line, path);
            handle_line(input, line);
            free(line);
        } else if (console_interrupt) {
            console_interrupt = 0;
            text_truncate(&input->pending, 0);
        } else {
            console_write("\n", 1);
            input_end(input);
            break;
        }
    }
    free(path);
}
