#include "viz/graphviz/engine.h"

#include "core/base/memory.h"
#include "core/base/path.h"
#include "viz/graphviz/context.h"
#include "viz/graphviz/graph.h"

#include <stdio.h>

static const char *const format_names[] = {"dot", "svg", "png", "pdf"};

bool format_of_path(const char *path, Format *format) {
    for (size_t i = 0; i < COUNT_OF(format_names); i++)
        if (path_has_extension(path, format_names[i])) {
            *format = (Format)i;
            return true;
        }
    return false;
}

GraphvizEngine *graphviz_start(void) {
    GraphvizEngine *engine = NEW(GraphvizEngine, 1);
    engine->context = gvContext();
    return engine;
}

static bool starts_with(const char *text, const char *prefix) {
    return *text == *prefix && strncmp(text, prefix, strlen(prefix)) == 0;
}

// These cannot match a user's text, in which every quote is written as an entity.
static const char *const dot_fonts[][2] = {
    {"fontname=" GRAPH_FONT_PLAIN ",\n", "fontname=\"" FONT_PLAIN "\",\n"},
    {"fontname=" GRAPH_FONT_CODE ",\n", "fontname=\"" FONT_CODE "\",\n"},
    {"face=\"" GRAPH_FONT_CODE "\"", "face=\"" FONT_CODE "\""}};

// PNG and PDF are drawn by pango, which takes a list of fonts. So they get ours before the layout.
static void add_with_our_fonts(Text *out, const char *dot) {
    while (*dot) {
        size_t i = 0;
        while (i < COUNT_OF(dot_fonts) && !starts_with(dot, dot_fonts[i][0]))
            i++;
        if (i < COUNT_OF(dot_fonts)) {
            text_add(out, dot_fonts[i][1]);
            dot += strlen(dot_fonts[i][0]);
        } else {
            text_add_char(out, *dot++);
        }
    }
}

// An SVG gets our fonts after the layout. Graphviz also writes each hyphen as an entity, which
// hides `cell-5` from a plain search. Only comments need that, and each of those has a line to
// itself.
static void add_svg(Text *out, const char *svg) {
    static const char hyphen[] = "&#45;";
    static const char family[] = "font-family=\"";
    bool in_comment = false;
    while (*svg) {
        in_comment = *svg != '\n' && (in_comment || starts_with(svg, "<!--"));
        if (!in_comment && starts_with(svg, hyphen)) {
            text_add_char(out, '-');
            svg += strlen(hyphen);
        } else if (starts_with(svg, family)) {
            svg += strlen(family);
            text_format(out, "%s%s", family,
                        starts_with(svg, GRAPH_FONT_CODE) ? FONT_CODE : FONT_PLAIN);
            svg += strcspn(svg, "\"");
        } else {
            text_add_char(out, *svg++);
        }
    }
}

static Agraph_t *read_for(const char *dot, Format format) {
    if (format == FORMAT_SVG)
        return graph_read(dot);
    Text ours = {0};
    add_with_our_fonts(&ours, dot);
    Agraph_t *graph = graph_read(text_string(&ours));
    text_free(&ours);
    if (graph && format == FORMAT_PNG)
        graph_set(graph, "dpi", "144"); // sharp on a projector
    return graph;
}

// It renders to a stream because the type of gvRenderData's length differs between versions.
bool graphviz_draw(GraphvizEngine *engine, const char *dot, Format format, Text *out) {
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    Agraph_t *graph = read_for(dot, format);
    bool laid_out = stream && graph && gvLayout(engine->context, graph, "dot") == 0;
    bool ok = laid_out && gvRender(engine->context, graph, format_names[format], stream) == 0;
    ok = stream && fclose(stream) == 0 && ok && length > 0;
    if (ok && format == FORMAT_SVG)
        add_svg(out, bytes);
    else if (ok)
        text_add_bytes(out, bytes, length);
    else if (laid_out)
        text_format(out, "this installation of Graphviz cannot write %s", format_names[format]);
    else
        text_add(out, "Graphviz could not lay the picture out");
    if (laid_out)
        gvFreeLayout(engine->context, graph);
    graph_free(graph);
    free(bytes);
    return ok;
}
