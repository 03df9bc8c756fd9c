#include "viz/graphviz/graph.h"

#include "core/base/memory.h"
#include "viz/graphviz/graph_ids.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

// Older versions of libcgraph ask for `char *` where they only read.
static char *unconst(const char *string) {
    return (char *)string;
}

Agraph_t *graph_new(const char *name) {
    Agraph_t *graph = agopen(unconst(name), Agdirected, graph_ids_in_order());
    if (!graph)
        memory_exhausted();
    graph_set(graph, "rankdir", "LR");
    graph_set(graph, "pad", "0.2");
    graph_set_default(graph, AGRAPH, "fontname", FONT_PLAIN);
    graph_set_default(graph, AGNODE, "fontname", FONT_PLAIN);
    graph_set_default(graph, AGEDGE, "fontname", FONT_PLAIN);
    graph_set_default(graph, AGNODE, "label", "\\N");
    return graph;
}

void graph_free(Agraph_t *graph) {
    if (graph)
        agclose(graph);
}

Agnode_t *graph_node(Agraph_t *graph, const char *format, ...) {
    Text name = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&name, format, arguments);
    va_end(arguments);
    Agnode_t *node = agnode(graph, unconst(text_string(&name)), 1);
    text_free(&name);
    return node;
}

Agraph_t *graph_subgraph(Agraph_t *graph, const char *format, ...) {
    Text name = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&name, format, arguments);
    va_end(arguments);
    Agraph_t *subgraph = agsubg(graph, unconst(text_string(&name)), 1);
    text_free(&name);
    return subgraph;
}

Agedge_t *graph_edge(Agraph_t *graph, Agnode_t *tail, Agnode_t *head) {
    return agedge(graph, tail, head, NULL, 1);
}

void graph_set(void *object, const char *name, const char *value) {
    Agsym_t *attribute = agattrsym(object, unconst(name));
    if (!attribute) {
        int kind = agobjkind(object) == AGINEDGE ? AGEDGE : agobjkind(object);
        attribute = agattr(agroot(object), kind, unconst(name), unconst(""));
    }
    agxset(object, attribute, unconst(value));
}

void graph_set_format(void *object, const char *name, const char *format, ...) {
    Text value = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&value, format, arguments);
    va_end(arguments);
    graph_set(object, name, text_string(&value));
    text_free(&value);
}

void graph_set_default(Agraph_t *graph, int kind, const char *name, const char *value) {
    agattr(graph, kind, unconst(name), unconst(value));
}

enum { CONTROL_PICTURES = 0x2400, DELETE_PICTURE = 0x2421, REPLACEMENT = 0xFFFD };

// XML cannot hold most control characters, nor the last two of the basic plane.
static uint32_t printable(uint32_t c) {
    if (c < ' ')
        return CONTROL_PICTURES + c;
    if (c == 0x7F)
        return DELETE_PICTURE;
    return (c >= 0x80 && c < 0xA0) || c == 0xFFFE || c == 0xFFFF ? REPLACEMENT : c;
}

typedef enum { FOR_XML, FOR_MARKUP, FOR_LABEL } Escaping;

// Both kinds of label decode entities, and then replace sequences such as \N.
static void add_escaped(Text *out, const char *text, Escaping escaping) {
    for (size_t left = strlen(text); left > 0;) {
        uint32_t c = 0;
        size_t length = utf8_decode(text, left, &c);
        if (length == 0) {
            c = REPLACEMENT;
            length = 1;
        }
        if (c == '\n' && escaping == FOR_LABEL)
            text_add(out, "\\n");
        else if (c == '\\' && escaping != FOR_XML)
            text_add(out, "\\\\");
        else if (c == '&' || c == '<' || c == '>' || c == '"' || c == ']')
            text_format(out, "&#%u;", (unsigned)c);
        else
            text_add_code_point(out, printable(c));
        text += length;
        left -= length;
    }
}

void graph_add_escaped(Text *markup, const char *text) {
    add_escaped(markup, text, FOR_MARKUP);
}

void graph_add_xml(Text *xml, const char *text) {
    add_escaped(xml, text, FOR_XML);
}

void graph_set_text(void *object, const char *name, const char *text) {
    Text label = {0};
    add_escaped(&label, text, FOR_LABEL);
    graph_set(object, name, text_string(&label));
    text_free(&label);
}

// Every version knows markup by its having come from agstrdup_html. The graph owns that copy and
// frees it when it is closed, so agstrfree, whose arguments have changed, is not needed.
void graph_set_markup(void *object, const char *name, const char *markup) {
    graph_set(object, name, agstrdup_html(agraphof(object), unconst(markup)));
}

void graph_write(Agraph_t *graph, Text *out) {
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream || agwrite(graph, stream) == EOF || fclose(stream) != 0)
        memory_exhausted();
    text_add_bytes(out, bytes, length);
    free(bytes);
}

Agraph_t *graph_read(const char *dot) {
    FILE *stream = fmemopen(unconst(dot), strlen(dot), "r");
    if (!stream)
        return NULL;
    Agraph_t *graph = agread(stream, graph_ids_in_order());
    (void)fclose(stream);
    return graph;
}
