// One shot of a reel as an SVG file, with a heading.
#include "viz/page/page.h"

#include <string.h>

extern const char embedded_page_figure_css[];

enum { MARGIN = 24, LINE = 26, HEADING_LINES = 5, LEAST_WIDTH = 960, CHARACTER = 10 };

Rect slides_canvas(const Reel *reel) {
    Rect canvas = {0};
    for (size_t i = 0; i < reel->shots.count; i++)
        canvas = rect_union(canvas, reel->shots.items[i].framings[SHAPE_WIDE].bounds);
    return (Rect){canvas.left - MARGIN, canvas.top - 2 * MARGIN - HEADING_LINES * LINE,
                  MAX(canvas.right + MARGIN, canvas.left + LEAST_WIDTH), canvas.bottom + MARGIN};
}

typedef struct {
    Text *svg;
    Point at;
    size_t width; // in characters
} Pen;

// Frees the text.
static void write_line(Pen *pen, const char *class, Text *text) {
    svg_text(pen->svg, class, pen->at.x, pen->at.y, text_string(text), pen->width);
    pen->at.y += LINE;
    text_free(text);
}

static void write_two_lines(Pen *pen, const char *class, const char *text) {
    size_t end = strlen(text);
    while (end > 0 && (utf8_width(text, end) > pen->width || (text[end] && text[end] != ' ')))
        end--;
    Text line = {0};
    text_add_bytes(&line, text, end);
    write_line(pen, class, &line);
    text_add(&line, text + end + (text[end] == ' '));
    write_line(pen, class, &line);
}

static void write_heading(Pen *pen, const Reel *reel, const Shot *shot, Collector collector) {
    Text line = {0};
    text_add(&line, "step ");
    text_add_count(&line, shot->step);
    if (shot->rule)
        text_format(&line, " after %s", reel_word(reel, shot->rule));
    if (shot->is_done)
        text_add(&line, ", finished");
    else
        text_format(&line, ", %s: %s", shot->failure ? "stopped at" : "next",
                    reel_word(reel, shot->next));
    write_line(pen, "heading", &line);
    text_format(&line, "%s%s%s", reel_word(reel, shot->collection), shot->collection ? " " : "",
                reel_word(reel, shot->explanation));
    write_two_lines(pen, shot->failure ? "prose bottom" : "prose",
                    shot->failure ? reel_word(reel, shot->failure) : text_string(&line));
    text_truncate(&line, 0);
    text_format(&line, "%s keeps ", collector_name(collector));
    text_add_count(&line, shot->kept[collector]);
    text_add(&line, " of ");
    text_add_count(&line, shot->reachable);
    text_format(&line, " reachable cell%s", plural(shot->reachable));
    write_line(pen, "prose quiet", &line);
    const char *output = reel_word(reel, shot->output);
    const char *end = output;
    while (utf8_width(end, strlen(end)) + 12 > pen->width)
        end += utf8_prefix(end, strlen(end), 1);
    if (*output)
        text_format(&line, "output: %s%s", end > output ? "…" : "", end);
    write_line(pen, "code", &line);
}

void slide_write(const Reel *reel, size_t number, Collector collector, Rect canvas, Text *svg) {
    const Shot *shot = &reel->shots.items[number];
    int width = canvas.right - canvas.left;
    int height = canvas.bottom - canvas.top;
    text_format(svg,
                "<?xml version='1.0' encoding='UTF-8'?>\n"
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' "
                "viewBox='%d %d %d %d'>\n<style>\n%s</style>\n"
                "<rect x='%d' y='%d' width='%d' height='%d' fill='white'/>\n",
                width, height, canvas.left, canvas.top, width, height, embedded_page_figure_css,
                canvas.left, canvas.top, width, height);
    Pen pen = {svg,
               {canvas.left + MARGIN, canvas.top + MARGIN + 12},
               (size_t)(width - 2 * MARGIN) / CHARACTER};
    write_heading(&pen, reel, shot, collector);
    // Live arrows come last, so that no dead one lies on them.
    const Framing *framing = &shot->framings[SHAPE_WIDE];
    for (uint32_t layer = LAYER_ROW; layer <= LAYER_COUNT; layer++)
        for (size_t i = 0; i < framing->pieces.count; i++) {
            const Piece *piece = reel_piece(reel, framing->pieces.items[i]);
            if (piece->layer + (piece->demands[collector] != 0) == layer)
                text_format(svg, "\n<g id='%s' class='%s' transform='translate(%d %d)'>%s%s</g>",
                            reel_word(reel, piece->id), reel_word(reel, piece->classes[collector]),
                            piece->at.x, piece->at.y, reel_word(reel, piece->svg),
                            reel_word(reel, piece->labels[collector]));
        }
    text_add(svg, "\n</svg>\n");
}
