#include "repl/session/reply.h"

#include "core/run/failure.h"

#include <inttypes.h>
#include <stdio.h>

Reply reply_new(bool wants_json) {
    return (Reply){.wants_json = wants_json, .json = cJSON_CreateObject()};
}

void reply_free(Reply *reply) {
    cJSON_Delete(reply->json);
    cJSON_Delete(reply->warnings);
    text_free(&reply->text);
    text_free(&reply->error);
    text_free(&reply->report);
    reply->json = reply->warnings = NULL;
}

cJSON *reply_into_json(Reply *reply) {
    cJSON *json = cJSON_CreateObject();
    cJSON_AddBoolToObject(json, "ok", reply->status == EXIT_DONE);
    if (reply->status != EXIT_DONE)
        cJSON_AddStringToObject(json, "error", text_string(&reply->error));
    while (reply->json->child) {
        cJSON *item = cJSON_DetachItemViaPointer(reply->json, reply->json->child);
        cJSON_AddItemToObject(json, item->string, item);
    }
    if (reply->warnings)
        cJSON_AddItemToObject(json, "warnings", reply->warnings);
    reply->warnings = NULL;
    reply_free(reply);
    return json;
}

// A file's name, or a typed command, need not be UTF-8; JSON must be.
static void print_json(const cJSON *json) {
    char *printed = cJSON_PrintUnformatted(json);
    if (!printed)
        memory_exhausted();
    Text line = {0};
    text_add_valid(&line, printed);
    text_add_char(&line, '\n');
    console_flush(&line);
    text_free(&line);
    cJSON_free(printed);
}

static void flush_text(Reply *reply) {
    (reply->is_verbatim ? console_flush : console_flush_lines)(&reply->text);
}

ExitStatus reply_print(Reply *reply) {
    console_end_progress();
    if (reply->wants_json) {
        cJSON *json = reply_into_json(reply);
        print_json(json);
        cJSON_Delete(json);
        return reply->status;
    }
    if (reply->output_is_file) {
        console_report(text_string(&reply->text));
        text_truncate(&reply->text, 0);
    }
    // Warnings come before what they concern; an error comes after what led to it.
    if (reply->status == EXIT_DONE)
        console_report(text_string(&reply->report));
    flush_text(reply);
    if (reply->status != EXIT_DONE)
        console_report(text_string(&reply->report));
    reply_free(reply);
    return reply->status;
}

void reply_flush(Reply *reply) {
    if (!reply->wants_json) {
        console_report(text_string(&reply->report));
        text_truncate(&reply->report, 0);
        flush_text(reply);
    }
    text_truncate(&reply->text, 0);
}

static void locate(Span span, const char *message, Text *out) {
    if (span.source) {
        span_locate(span, out);
        text_add(out, ": ");
    }
    text_add(out, message);
}

bool reply_fail_at(Reply *reply, ExitStatus status, Span span, const char *message) {
    diagnostic_write(SEVERITY_ERROR, span, message, &reply->report);
    if (reply->status == EXIT_DONE) {
        reply->status = status;
        locate(span, message, &reply->error);
    }
    return false;
}

bool reply_fail_with(Reply *reply, ExitStatus status, Text *error) {
    reply_fail_at(reply, status, (Span){0}, text_string(error));
    text_free(error);
    return false;
}

bool reply_fail(Reply *reply, ExitStatus status, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    text_shorten(&message, 0, 1000);
    return reply_fail_with(reply, status, &message);
}

bool reply_interrupted(Reply *reply) {
    return reply_fail(reply, EXIT_FAILED, "interrupted");
}

bool reply_out_of_memory(Reply *reply) {
    return reply_fail(reply, EXIT_LIMIT,
                      "out of memory: the system allows less than the settings heap, max-heap and "
                      "max-history do");
}

bool reply_run_failure(Reply *reply, const Run *run) {
    Text message = {0};
    Span span = run_failure(run, &message);
    reply_fail_at(reply,
                  machine_hit_limit(&run->machine)        ? EXIT_LIMIT
                  : run->machine.fault.kind == FAULT_BANG ? EXIT_BANG
                                                          : EXIT_FAILED,
                  span, text_string(&message));
    reply->run_failed = true;
    text_free(&message);
    return false;
}

bool reply_check_trace(Reply *reply, const Run *run, TraceStatus status) {
    if (status == TRACE_FUTURE_UNKNOWN)
        return reply_fail(reply, EXIT_LIMIT,
                          "ideal is not known: the run does not end within %" PRIu64
                          " more steps (the setting max-lookahead)",
                          run->options.max_lookahead);
    if (status == TRACE_INTERRUPTED)
        return reply_interrupted(reply);
    return status == TRACE_OK || reply_out_of_memory(reply);
}

void reply_warn(Reply *reply, Span span, const char *message) {
    Text located = {0};
    locate(span, message, &located);
    if (!reply->warnings)
        reply->warnings = cJSON_CreateArray();
    cJSON_AddItemToArray(reply->warnings, cJSON_CreateString(text_string(&located)));
    text_free(&located);
    diagnostic_write(SEVERITY_WARNING, span, message, &reply->report);
}

cJSON *json_count(uint64_t count) {
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, count);
    return cJSON_CreateRaw(digits);
}

void json_add_count(cJSON *object, const char *key, uint64_t count) {
    cJSON_AddItemToObject(object, key, json_count(count));
}

void json_add_text(cJSON *object, const char *key, Text *text) {
    cJSON_AddStringToObject(object, key, text_string(text));
    text_free(text);
}

void json_add_span(cJSON *object, const char *key, Span span) {
    if (!span.source) {
        cJSON_AddNullToObject(object, key);
        return;
    }
    Position position = source_position(span.source, span.start);
    cJSON *place = cJSON_AddObjectToObject(object, key);
    cJSON_AddStringToObject(place, "file", span.source->name);
    json_add_count(place, "line", position.line);
    json_add_count(place, "column", position.column);
}

cJSON *json_append_object(cJSON *array) {
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}
