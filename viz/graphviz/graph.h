// Building graphs with libcgraph. Every picture goes through here, for two reasons.
//
// Graphviz's signatures have changed between 2.42 and today, and this module and engine.c keep
// to the calls that all versions share. And Graphviz gives a meaning to many characters of a label,
// so whatever comes from a user's program must pass through graph_set_text or graph_add_escaped.
//
// It is for this folder only. The rest of the program deals in DOT text.
#ifndef VIZ_GRAPHVIZ_GRAPH_H
#define VIZ_GRAPHVIZ_GRAPH_H

#include "core/base/text.h"
#include "viz/scene/style.h"

#include <cgraph.h>

// Graphviz measures text by the name of its font. A build without pango knows only a few names, and
// takes any other, or a list of them, for Times. So a graph names two fonts that every build knows,
// and engine.c puts our own in their place, which have the same widths.
#define GRAPH_FONT_PLAIN "Helvetica"
#define GRAPH_FONT_CODE "Courier"

// A directed graph, laid out from left to right in the shared fonts.
Agraph_t *graph_new(const char *name);
void graph_free(Agraph_t *graph);

// These two find the object of that name, or make it. Names are ours, never a user's text.
__attribute__((format(printf, 2, 3))) Agnode_t *graph_node(Agraph_t *graph, const char *format,
                                                           ...);
__attribute__((format(printf, 2, 3))) Agraph_t *graph_subgraph(Agraph_t *graph, const char *format,
                                                               ...);
// Always a new edge.
Agedge_t *graph_edge(Agraph_t *graph, Agnode_t *tail, Agnode_t *head);

// An `object` is a graph, a node or an edge. These values are taken as they are.
void graph_set(void *object, const char *name, const char *value);
__attribute__((format(printf, 3, 4))) void graph_set_format(void *object, const char *name,
                                                            const char *format, ...);
// For all objects of a kind (AGRAPH, AGNODE or AGEDGE) that are made afterwards.
void graph_set_default(Agraph_t *graph, int kind, const char *name, const char *value);

// A label that shows exactly this text, with its lines centred. Not for record shapes.
void graph_set_text(void *object, const char *name, const char *text);
// A label in Graphviz's HTML-like markup.
void graph_set_markup(void *object, const char *name, const char *markup);
// Appends markup that shows exactly this text. A control character appears as its symbol, like ␊.
void graph_add_escaped(Text *markup, const char *text);

// Appends the graph in the DOT language, with no layout, and frees it.
void graph_finish(Agraph_t *graph, Text *dot);
// Clusters keep the order that they have in the text. NULL if it cannot be read.
Agraph_t *graph_read(const char *dot);

#endif
