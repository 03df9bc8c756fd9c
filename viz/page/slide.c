#include "viz/page/slide.h"

#include "core/base/memory.h"

#include <assert.h>

enum { WIDTH = 1280, HEIGHT = 720, MARGIN = 12, MOST_PERCENT = 140 };

static long attribute(const char *tag, const char *start) {
    const char *at = strstr(tag, start);
    return at ? MAX(strtol(at + strlen(start), NULL, 10), 1) : 1;
}

// The picture starts at the top left, so that the heading stays in its place from slide to slide.
void slide_of_picture(const char *svg, Text *out) {
    const char *tag = strstr(svg, "<svg");
    const char *end = strstr(svg, "</svg>");
    assert(tag && end);
    const char *inside = strchr(tag, '>') + 1;
    long across = (WIDTH - 2L * MARGIN) * 1000 / attribute(tag, "width=\"");
    long down = (HEIGHT - 2L * MARGIN) * 1000 / attribute(tag, "height=\"");
    long thousandths = MAX(MIN(MIN(across, down), MOST_PERCENT * 10L), 1);
    text_format(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n"
        "<rect width=\"%d\" height=\"%d\" fill=\"white\"/>\n"
        "<g transform=\"translate(%d %d) scale(%ld.%03ld)\">",
        WIDTH, HEIGHT, WIDTH, HEIGHT, WIDTH, HEIGHT, MARGIN, MARGIN, thousandths / 1000,
        thousandths % 1000);
    text_add_bytes(out, inside, (size_t)(end - inside));
    text_add(out, "</g>\n</svg>\n");
}
