// Commands that write web pages and slides.
#include "repl/commands/commands.h"

#include "core/base/path.h"
#include "repl/host/browser.h"
#include "repl/host/file.h"
#include "repl/session/recording.h"
#include "repl/session/watch.h"

#include <inttypes.h>
#include <string.h>

static bool is_page(const char *path) {
    return path_has_extension(path, "html") || path_has_extension(path, "htm");
}

static bool is_folder(const char *path) {
    return *path && path[strlen(path) - 1] == '/';
}

typedef struct {
    const char *path;
    Collector collector;
    bool has_range;
    RecordingRange range;
} Request;

// The words from `next` on are a collector and a range, in either order.
static bool read_choices(const Arguments *arguments, size_t next, Request *request, Reply *reply) {
    uint64_t *bounds[] = {&request->range.first, &request->range.last};
    size_t count = 0;
    for (; next < arguments->count; next++) {
        const char *word = arguments->words[next];
        if (!strchr("-+0123456789", *word)) {
            if (!argument_collector(word, &request->collector, reply))
                return false;
        } else if (count == 2) {
            return command_usage("export", reply);
        } else if (!argument_count(word, bounds[count++], reply)) {
            return false;
        }
    }
    request->has_range = count > 0;
    return count != 1 || command_usage("export", reply);
}

static bool check_range(const Session *session, Request *request, Reply *reply) {
    uint64_t most = session->settings.values[SETTING_MAX_FRAMES];
    RecordingRange *range = &request->range;
    if (!request->has_range)
        range->last = most - 1;
    if (range->first > range->last)
        return reply_fail(reply, EXIT_FAILED, "step %" PRIu64 " comes after step %" PRIu64,
                          range->first, range->last);
    return range->last - range->first < most ||
           reply_fail(reply, EXIT_LIMIT,
                      "an export holds at most %" PRIu64 " step%s (the setting max-frames)", most,
                      plural(most));
}

static bool write_page(const Session *session, const Request *request, const Reel *reel,
                       bool goes_on, Reply *reply) {
    PageOptions options = recording_page_options(session);
    options.collector = request->collector;
    options.notice = goes_on ? "The run goes on after the last step of this page." : NULL;
    Text data = {0};
    Text html = {0};
    Text error = {0};
    page_add_data(reel, options, &data);
    page_write(data.bytes, &html);
    bool ok = console_interrupt ? reply_interrupted(reply)
                                : file_write(request->path, html.bytes, html.length, &error) ||
                                      reply_fail_with(reply, EXIT_FAILED, &error);
    reply->output_is_file = ok && file_is_standard_output(request->path);
    text_free(&data);
    text_free(&html);
    return ok;
}

// Slides count from 1, in as many digits as keep them in order.
static const char *slide_path(Arena *arena, const char *folder, const Reel *reel, size_t shot) {
    return arena_format(arena, "%sframe-%0*zu.svg", folder, reel->shots.count < 10000 ? 4 : 6,
                        shot + 1);
}

static bool write_slides(const Session *session, const Request *request, const Reel *reel,
                         Reply *reply) {
    Arena arena = {0};
    Text svg = {0};
    Text error = {0};
    Rect canvas = slides_canvas(reel);
    bool ok = file_make_folders(request->path, false, &error) ||
              reply_fail_with(reply, EXIT_FAILED, &error);
    for (size_t i = 0; ok && i < reel->shots.count; i++)
        ok = session_may_write(session, slide_path(&arena, request->path, reel, i), reply);
    for (size_t i = 0; ok && i < reel->shots.count; i++) {
        text_truncate(&svg, 0);
        slide_write(reel, i, request->collector, canvas, &svg);
        ok = console_interrupt ? reply_interrupted(reply)
                               : file_write(slide_path(&arena, request->path, reel, i), svg.bytes,
                                            svg.length, &error) ||
                                     reply_fail_with(reply, EXIT_FAILED, &error);
    }
    const char *beyond = slide_path(&arena, request->path, reel, reel->shots.count);
    if (ok && file_exists(beyond))
        reply_warn(reply, (Span){0},
                   arena_format(&arena, "%s and any after it are from an earlier export", beyond));
    text_free(&svg);
    arena_free(&arena);
    return ok;
}

static void report(const Request *request, const Reel *reel, bool is_cut, Reply *reply) {
    uint64_t first = reel->shots.items[0].step;
    uint64_t last = VEC_LAST(reel->shots).step;
    cJSON_AddStringToObject(reply->json, "file", request->path);
    json_add_count(reply->json, "from", first);
    json_add_count(reply->json, "to", last);
    json_add_count(reply->json, "frames", reel->shots.count);
    cJSON_AddBoolToObject(reply->json, "truncated", is_cut);
    text_format(&reply->text, "Wrote %s: steps %" PRIu64 " to %" PRIu64 ", in %zu frame%s.\n",
                request->path, first, last, reel->shots.count, plural(reel->shots.count));
    if (is_cut)
        text_add(&reply->text, "The run goes on; for more, give a range or raise max-frames.\n");
}

static void export(Session *session, Request *request, Reply *reply) {
    bool slides = is_folder(request->path);
    request->range.collectors =
        slides ? collector_set(request->collector) | collector_set(GC_TRIM) : ALL_COLLECTORS;
    request->range.needs_ideal = request->collector == GC_IDEAL;
    Reel reel = reel_new(slides ? SHAPE_WIDE + 1 : SHAPE_COUNT);
    bool goes_on;
    if (recording_of_steps(session, request->range, &reel, &goes_on, reply) &&
        (slides ? write_slides(session, request, &reel, reply)
                : write_page(session, request, &reel, goes_on, reply)))
        report(request, &reel, goes_on && !request->has_range, reply);
    reel_free(&reel);
}

static bool is_choice(const char *word) {
    return !strchr(word, '.') && !strchr(word, '/');
}

bool command_export_steps(Session *session, Arguments *arguments, Reply *reply) {
    Request request = {.collector = GC_LGC};
    size_t end = arguments->count;
    while (end > 1 && is_choice(arguments->words[end - 1]))
        end--;
    size_t first = end > 1 && collector_named(arguments->words[0], &request.collector);
    request.path = arguments_path(arguments, first, end);
    if (!is_page(request.path) && !is_folder(request.path))
        return false;
    if (read_choices(arguments, end, &request, reply) && check_range(session, &request, reply) &&
        session_may_write(session, request.path, reply))
        export(session, &request, reply);
    return true;
}

static bool start_watching(Session *session, const char *path, Reply *reply) {
    if (!is_page(path))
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
    if (given && (!is_page(given) || !file_exists(given))) {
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
