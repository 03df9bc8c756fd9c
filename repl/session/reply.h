// What a command has to say.
//
// A command computes its result once, and then renders it into `text` and into `json`. Whoever ran
// the command prints one of the two, so a command may skip costly text when `wants_json` is set.
#ifndef REPL_SESSION_REPLY_H
#define REPL_SESSION_REPLY_H

#include "core/run/run.h"
#include "repl/terminal/console.h"

#include <cJSON.h>

typedef struct {
    bool wants_json;
    ExitStatus status;
    bool output_is_file; // the command has written a file to standard output, so `text` must not
                         // follow
    bool is_verbatim;    // `text` is for a program to read, so its lines must not be broken
    bool run_failed;     // the command did its work, and the failure is the program's own
    Text text;           // for standard output
    cJSON *json;         // an object; "ok", "error" and "warnings" are added when it is printed
    Text error;          // the first failure's message
    Text report;         // for standard error: warnings and errors in full, with their source lines
    cJSON *warnings;
} Reply;

Reply reply_new(bool wants_json);
// Prints the reply and frees it. Returns its status.
ExitStatus reply_print(Reply *reply);
// The finished JSON object, which the caller owns. Frees the reply.
cJSON *reply_into_json(Reply *reply);
void reply_free(Reply *reply);

// Writes out the text so far, for a command that has much to say or takes long.
void reply_flush(Reply *reply);

// The failing functions return false, so that a caller can end with `return reply_fail(...)`.
__attribute__((format(printf, 3, 4))) bool reply_fail(Reply *reply, ExitStatus status,
                                                      const char *format, ...);
bool reply_fail_at(Reply *reply, ExitStatus status, Span span, const char *message);
// Fails with the message that `error` holds, and frees that.
bool reply_fail_with(Reply *reply, ExitStatus status, Text *error);
bool reply_interrupted(Reply *reply);
bool reply_out_of_memory(Reply *reply);
// The failure of a run whose machine has failed.
bool reply_run_failure(Reply *reply, const Run *run);
// Returns true for TRACE_OK; otherwise fails with what went wrong.
bool reply_check_trace(Reply *reply, const Run *run, TraceStatus status);
void reply_warn(Reply *reply, Span span, const char *message);

// cJSON's own numbers are doubles; this writes every digit.
cJSON *json_count(uint64_t count);
void json_add_count(cJSON *object, const char *key, uint64_t count);
// Adds the text as a string and frees it.
void json_add_text(cJSON *object, const char *key, Text *text);
// Adds {"file", "line", "column"}, or null for no place.
void json_add_span(cJSON *object, const char *key, Span span);
// Appends a new object to an array, and returns it.
cJSON *json_append_object(cJSON *array);

#endif
