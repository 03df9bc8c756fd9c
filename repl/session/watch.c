#include "repl/session/watch.h"

#include "core/base/path.h"
#include "repl/host/file.h"
#include "repl/session/frames.h"

#include <string.h>

typedef struct Watch {
    char *path, *companion;
    char *folder;  // if it is private
    bool is_fresh; // the command in hand has written the page
    bool has_warned;
} Watch;

static bool write_part(const char *path, Text *text, Reply *reply) {
    Text error = {0};
    bool ok = file_write(path, text->bytes, text->length, &error) ||
              reply_fail_with(reply, EXIT_FAILED, &error);
    text_free(text);
    return ok;
}

static bool write_page(Session *session, Watch *watch, Reply *reply) {
    if (!session_may_write(session, watch->path, reply) ||
        !session_may_write(session, watch->companion, reply))
        return false;
    PageOptions options = {.companion = path_base_name(watch->companion),
                           .collector = GC_LGC,
                           .view = session_shows_source(session) ? SCENE_SOURCE : SCENE_MACHINE};
    Text data = {0};
    Text html = {0};
    Text script = {0};
    if (!frames_for_present(session, options, &data, reply))
        return false;
    page_write(data.bytes, &html);
    page_write_companion(data.bytes, &script);
    bool ok = write_part(watch->path, &html, reply) && write_part(watch->companion, &script, reply);
    text_free(&script);
    text_free(&data);
    return ok;
}

static void watch_free(Watch *watch) {
    if (watch->folder) {
        file_remove(watch->path);
        file_remove(watch->companion);
        file_remove(watch->folder);
    }
    free(watch->path);
    free(watch->companion);
    free(watch->folder);

    free(watch);
}

static bool start(Session *session, const char *path, const char *folder, Reply *reply) {
    Text companion = {0};
    text_format(&companion, "%s.js", path);
    Watch *watch = NEW(Watch, 1);
    *watch = (Watch){memory_copy_string(path), text_take(&companion),
                     folder ? memory_copy_string(folder) : NULL, .is_fresh = true};
    if (!write_page(session, watch, reply)) {
        watch_free(watch);
        return false;
    }
    watch_stop(session);
    session->watch = watch;
    return true;
}

bool watch_start(Session *session, const char *path, Reply *reply) {
    if (session->watch && file_is_same(path, session->watch->path))
        return write_page(session, session->watch, reply);
    return start(session, path, NULL, reply);
}

bool watch_start_privately(Session *session, Reply *reply) {
    Text text = {0};
    char *folder = file_make_temporary_folder(&text);
    if (!folder)
        return reply_fail_with(reply, EXIT_FAILED, &text);
    text_format(&text, "%s/watch.html", folder);
    bool ok = start(session, text.bytes, folder, reply);
    text_free(&text);
    free(folder);
    return ok;
}

void watch_stop(Session *session) {
    if (session->watch)
        watch_free(session->watch);
    session->watch = NULL;
}

const char *watch_path(const Session *session) {
    return session->watch ? session->watch->path : NULL;
}

void watch_update(Session *session, Reply *reply) {
    Watch *watch = session->watch;
    if (!watch)
        return;
    console_interrupt = false; // the page is to show where Ctrl-C has left the run
    Reply own = reply_new(true);
    bool ok = watch->is_fresh || write_page(session, watch, &own);
    if (!ok && !watch->has_warned) {
        Text warning = {0};
        text_format(&warning, "the watched page is out of date: %s", text_string(&own.error));
        reply_warn(reply, (Span){0}, warning.bytes);
        text_free(&warning);
    }
    watch->has_warned = !ok;
    watch->is_fresh = false;
    reply_free(&own);
}
