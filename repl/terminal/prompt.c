#include "repl/terminal/prompt.h"

#include "repl/terminal/complete.h"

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
    rl_catch_signals = rl_catch_sigwinch = 0;
    rl_change_environment = 0; // or LINES and COLUMNS would be set, and then believed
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
    rl_point = rl_end;
    rl_redisplay();
    fputs("^C", stdout); // now, because restoring the terminal returns the cursor to the margin
    rl_callback_handler_remove();
    fputs("\n", stdout);
}

// Readline's callback interface has no handlers of its own while it waits for a key. These signals
// would leave the terminal raw, or the line drawn for another width.
static const int watched[] = {SIGWINCH, SIGTSTP, SIGTERM, SIGQUIT};
static volatile sig_atomic_t arrived;

static void note_signal(int number) {
    arrived = number;
}

// Does what the signal would have done, with the terminal as it was found.
static void pass_on_signal(const struct sigaction *former, const sigset_t *usual) {
    for (size_t i = 0; i < COUNT_OF(watched); i++) {
        if (arrived == watched[i] && arrived == SIGWINCH) {
            rl_resize_terminal();
        } else if (arrived == watched[i]) {
            struct sigaction ours;
            sigset_t blocked;
            rl_cleanup_after_signal();
            sigaction(watched[i], &former[i], &ours);
            sigprocmask(SIG_SETMASK, usual, &blocked);
            raise(watched[i]);
            sigprocmask(SIG_SETMASK, &blocked, NULL);
            sigaction(watched[i], &ours, NULL);
            rl_reset_after_signal();
            rl_forced_update_display();
        }
    }
    arrived = 0;
}

// NULL at the end of the input, or after Ctrl-C. Signals are let in only during the wait, so none
// can slip in between the check and the wait.
static char *read_line(const char *prompt) {
    struct sigaction former[COUNT_OF(watched)];
    sigset_t held;
    sigset_t usual;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    for (size_t i = 0; i < COUNT_OF(watched); i++)
        sigaddset(&held, watched[i]);
    sigprocmask(SIG_BLOCK, &held, &usual);
    for (size_t i = 0; i < COUNT_OF(watched); i++)
        sigaction(watched[i], &(struct sigaction){.sa_handler = note_signal, .sa_mask = held},
                  &former[i]);
    shared.line = NULL;
    shared.has_line = false;
    rl_callback_handler_install(prompt, take_line);
    rl_reset_screen_size(); // the window may have changed during a command
    while (!shared.has_line && !console_interrupt) {
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(STDIN_FILENO, &readable);
        if (pselect(STDIN_FILENO + 1, &readable, NULL, NULL, NULL, &usual) > 0)
            rl_callback_read_char();
        else if (errno != EINTR)
            take_line(NULL);
        else
            pass_on_signal(former, &usual);
    }
    if (!shared.has_line)
        abandon_line();
    for (size_t i = 0; i < COUNT_OF(watched); i++)
        sigaction(watched[i], &former[i], NULL);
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
