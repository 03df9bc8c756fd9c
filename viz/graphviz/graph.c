#include "viz/graphviz/graph.h"

#include "core/base/memory.h"
#include "viz/graphviz/graph_ids.h"
#include "viz/scene/xml.h"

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
    graph_set_default(graph, AGRAPH, "fontname", GRAPH_FONT_PLAIN);
    graph_set_default(graph, AGNODE, "fontname", GRAPH_FONT_PLAIN);
    graph_set_default(graph, AGEDGE, "fontname", GRAPH_FONT_PLAIN);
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

// Both kinds of label decode XML's entities, and then replace sequences such as \N.
static void add_escaped(Text *label, const char *text, size_t length) {
    for (const char *slash; (slash = memchr(text, '\\', length)); text = slash + 1) {
        xml_add_bytes(label, text, (size_t)(slash - text));
        text_add(label, "\\\\");
        length -= (size_t)(slash + 1 - text);
    }
    xml_add_bytes(label, text, length);
}

void graph_add_escaped(Text *markup, const char *text) {
    add_escaped(markup, text, strlen(text));
}

// Graphviz 12 and 14 crash on a label with an empty line, so such a line gets a space.
void graph_set_text(void *object, const char *name, const char *text) {
    Text label = {0};
    while (*text) {
        size_t length = strcspn(text, "\n");
        add_escaped(&label, length > 0 ? text : " ", MAX(length, 1));
        text += length;
        if (*text == '\n' && *++text)
            text_add(&label, "\\n");
    }
    graph_set(object, name, text_string(&label));
    text_free(&label);
}

// Every version knows markup by its having come from agstrdup_html. The graph owns that copy and
// frees it when it is closed, so agstrfree, whose arguments have changed, is not needed.
void graph_set_markup(void *object, const char *name, const char *markup) {
    graph_set(object, name, agstrdup_html(agraphof(object), unconst(markup)));
}

void graph_finish(Agraph_t *graph, Text *dot) {
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream || agwrite(graph, stream) == EOF || fclose(stream) != 0)
        memory_exhausted();
    text_add_bytes(dot, bytes, length);
    free(bytes);
    graph_free(graph);
}

Agraph_t *graph_read(const char *dot) {
    FILE *stream = fmemopen(unconst(dot), strlen(dot), "r");
    if (!stream)
        return NULL;
    Agraph_t *graph = agread(stream, graph_ids_in_order());
    (void)fclose(stream);
    return graph;
}
