#include "viz/scene/heading.h"

#include "viz/scene/source/labels.h"
#include "viz/scene/wording.h"

enum { LINE_HEIGHT = 24, OUTPUT_COLUMNS = 60, PROSE_COLUMNS = 110, MOST_TERM_LINES = 7 };

static void start_line(Label *heading) {
    label_add_cell(heading,
                   (LabelCell){.starts_row = true, .is_left = true, .height = LINE_HEIGHT});
}

static void add_line(Label *heading, Face face, const char *colour, const char *text) {
    while (text && *text) {
        size_t length = utf8_fit(text, strlen(text), PROSE_COLUMNS);
        for (size_t end = length; text[length] && end > 0; end--)
            if (text[end] == ' ') {
                length = end;
                break;
            }
        start_line(heading);
        label_add_span(heading, (LabelSpan){face, TEXT_NORMAL, colour,
                                            .text = arena_string(heading->arena, text, length)});
        text += length + (text[length] == ' ');
    }
}

// A span ends in its spaces, since some viewers drop those at the start of one.
static void add_position(Label *heading, const Scene *scene, SceneView view) {
    Text text = {0};
    start_line(heading);
    wording_position(scene, view, &text);
    text_add(&text, "  ");
    label_add_text(heading, FACE_BOLD, TEXT_LARGE, "black", &text);
    if (view == SCENE_SOURCE) {
        text_format(&text, "%s%s%sat ", scene->source.reason ? "by " : "",
                    scene->source.reason ? scene->source.reason : "",
                    scene->source.reason ? ", " : "");
        wording_position(scene, SCENE_MACHINE, &text);
        text_add(&text, scene->is_done ? ", finished" : "");
    } else {
        if (scene->rule)
            text_format(&text, "after %s, ", scene->rule);
        text_add(&text, scene->is_done ? "finished" : scene->failure ? "stopped at: " : "next: ");
    }
    label_add_text(heading, FACE_PLAIN, TEXT_LARGE, "black", &text);
    if (view == SCENE_MACHINE && !scene->is_done)
        label_add_span(heading, (LabelSpan){FACE_CODE, TEXT_LARGE, "black", .text = scene->next});
}

static void add_output(Label *heading, const char *output) {
    const char *end = output;
    while (utf8_width(end, strlen(end)) > OUTPUT_COLUMNS)
        end += utf8_prefix(end, strlen(end), 1);
    start_line(heading);
    label_add_span(heading,
                   (LabelSpan){FACE_PLAIN, TEXT_NORMAL, COLOUR_NOTE, .text = "printed:  "});
    label_add_span(heading, (LabelSpan){FACE_CODE, TEXT_NORMAL, "black",
                                        .text = arena_format(heading->arena, "%s%s",
                                                             end > output ? "…" : "", end)});
}

// Of a long term it shows the first lines, and those where the redex begins.
static void add_term(Label *heading, const Equation *term, const Collector *collector) {
    size_t lines = 1;
    size_t redex_line = 0;
    for (size_t i = 0; i < term->pieces.count; i++) {
        lines += term->pieces.items[i].starts_line;
        redex_line = term->pieces.items[i].in_redex && redex_line == 0 ? lines : redex_line;
    }
    size_t first_lines = lines <= MOST_TERM_LINES       ? lines
                         : redex_line < MOST_TERM_LINES ? MOST_TERM_LINES - 1
                                                        : MOST_TERM_LINES - 3;
    Label *line = NULL;
    bool was_shown = true;
    for (size_t i = 0, number = 0; i < term->pieces.count; i++) {
        const EquationPiece *piece = &term->pieces.items[i];
        bool starts_line = i == 0 || piece->starts_line;
        number += starts_line;
        bool is_shown = number <= first_lines || number == redex_line;
        if (starts_line && (is_shown || was_shown))
            line = label_add_table(
                heading, (LabelCell){.starts_row = true, .is_left = true, .height = LINE_HEIGHT},
                (Label){0});
        bool is_dead = collector && collector_in(piece->dead, *collector);
        if (is_shown)
            label_add_code(line, piece->text, TEXT_CODE, is_dead ? COLOUR_DEAD : "black",
                           piece->in_redex ? COLOUR_REDEX : NULL);
        else if (was_shown)
            label_add_code(line, "        …", TEXT_CODE, "black", NULL);
        was_shown = is_shown;
    }
}

Label *heading_of_picture(Arena *arena, const Scene *scene, SceneView view,
                          const Collector *collector, Caption caption) {
    Label *heading = label_new(arena, (Label){0});
    add_position(heading, scene, view);
    if (view == SCENE_SOURCE || scene->is_paper)
        add_term(heading, &scene->source.term, collector);
    add_line(heading, FACE_BOLD, COLOUR_LIVE, caption.collection);
    if (view == SCENE_MACHINE && !scene->failure)
        add_line(heading, FACE_PLAIN, "black", caption.explanation);
    add_line(heading, FACE_BOLD, COLOUR_ALARM, scene->failure);
    if (caption.output && *caption.output)
        add_output(heading, caption.output);
    Text census = {0};
    if (collector)
        wording_keeps(scene, *collector, &census);
    else
        wording_reachable(scene, &census);
    wording_unshown(scene, view, &census);
    start_line(heading);
    label_add_text(heading, FACE_PLAIN, TEXT_NORMAL, COLOUR_NOTE, &census);
    label_add_cell(heading, (LabelCell){.starts_row = true, .height = 6});
    return heading;
}

Label *heading_of_panel(Arena *arena, const Scene *scene, Collector collector) {
    Label *heading = label_new(arena, (Label){0});
    Text text = {0};
    wording_keeps(scene, collector, &text);
    label_add_cell(heading, (LabelCell){0});
    label_add_text(heading, FACE_BOLD, TEXT_LARGE, "black", &text);
    return heading;
}
