// Commands for the page that follows the session.
#include "repl/commands/commands.h"

#include "repl/host/browser.h"
#include "repl/host/file.h"
#include "repl/session/watch.h"
#include "viz/page/page.h"

static bool start_watching(Session *session, const char *path, Reply *reply) {
    if (!page_has_name(path))
        return reply_fail(reply, EXIT_FAILED, "%s is not the name of a page; end it in .html",
                          path);
    return watch_start(session, path, reply);
}

void command_watch(Session *session, Arguments *arguments, Reply *reply) {
    const char *word = arguments->count ? arguments_path(arguments, 0, arguments->count) : NULL;
    if (word && strcmp(word, "off") == 0)
        watch_stop(session);
    else if (word && !start_watching(session, word, reply))
        return;
    const char *path = watch_path(session);
    cJSON_AddItemToObject(reply->json, "file",
                          path ? cJSON_CreateString(path) : cJSON_CreateNull());
    if (path)
        text_format(&reply->text, "%s follows every command; :view opens it.\n", path);
    else
        text_add(&reply->text, "No page is being watched.\n");
}

// A page that exists and is not the watched one, such as an export, is opened as it is.
void command_view(Session *session, Arguments *arguments, Reply *reply) {
    const char *given = arguments->count ? arguments_path(arguments, 0, arguments->count) : NULL;
    if (given && (!page_has_name(given) || !file_exists(given))) {
        if (!start_watching(session, given, reply))
            return;
    } else if (!given && !watch_path(session) && !watch_start_privately(session, reply)) {
        return;
    }
    given = given ? given : watch_path(session);
    Text error = {0};
    char *path = file_absolute_path(given, &error);
    if (!path) {
        reply_fail_with(reply, EXIT_FAILED, &error);
        return;
    }
    bool opened = browser_open(path);
    cJSON_AddStringToObject(reply->json, "file", path);
    cJSON_AddBoolToObject(reply->json, "opened", opened);
    text_format(&reply->text, opened ? "Opened %s.\n" : "No browser was found; the page is %s\n",
                path);
    free(path);
}
