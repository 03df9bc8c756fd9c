#include "viz/dfa_picture.h"

#include "core/automata/describe.h"
#include "core/base/memory.h"

enum { REGEX_WIDTH = 70 };

typedef struct {
    Agraph_t *graph;
    const DfaState *states;
    uint32_t count;
    uint32_t *shown; // the states that are drawn, breadth first
    uint32_t shown_count;
    Agnode_t **nodes; // by state; all that are folded share one
} Drawing;

static void add_legend(const Drawing *d, Text *out) {
    static const char *const meanings[LETTER_COUNT] = {"car", "cdr", "evaluate", "strip a 0",
                                                       "strip a 1"};
    for (size_t letter = 0; letter < LETTER_COUNT; letter++) {
        bool used = false;
        for (uint32_t state = 0; state < d->count; state++)
            used |= d->states[state].next[letter] != DFA_NO_STATE;
        if (used)
            text_format(out, "%s: %s,  ", letter_name((Letter)letter), meanings[letter]);
    }
    text_add(out, d->count > 0 ? "double circle: accept" : "nothing is accepted");
}

static void add_heading(const Drawing *d, const Automata *automata, Dfa dfa, const char *title) {
    Text regex = {0};
    dfa_regex(automata, dfa, &regex);
    text_shorten(&regex, 0, REGEX_WIDTH);
    Text markup = {0};
    text_add(&markup, "<table border=\"0\" cellspacing=\"0\"><tr><td align=\"left\">"
                      "<font point-size=\"17\"><b>");
    graph_add_escaped(&markup, title);
    text_add(&markup, ": </b><font face=\"" FONT_CODE "\" color=\"" COLOUR_LIVE "\"><b>");
    graph_add_escaped(&markup, text_string(&regex));
    text_add(&markup, "</b></font></font></td></tr><tr><td align=\"left\">"
                      "<font color=\"" COLOUR_NOTE "\">");
    add_legend(d, &markup);
    text_add(&markup, "</font></td></tr><tr><td height=\"6\"></td></tr></table>");
    graph_set_markup(d->graph, "label", markup.bytes);
    graph_set(d->graph, "labelloc", "t");
    graph_set(d->graph, "labeljust", "l");
    text_free(&regex);
    text_free(&markup);
}

// Digits are letters here, so a state is called q0 and not 0.
static void add_state(Drawing *d, uint32_t state) {
    Agnode_t *node = graph_node(d->graph, "state-%u", state);
    bool final = d->states[state].final;
    graph_set(node, "id", agnameof(node));
    graph_set_format(node, "label", "q%u", state);
    graph_set(node, "shape", final ? "doublecircle" : "circle");
    graph_set(node, "style", "filled");
    graph_set(node, "fillcolor", final ? COLOUR_LIVE_FILL : "white");
    d->nodes[state] = node;
    d->shown[d->shown_count++] = state;
}

static void add_fold(Drawing *d) {
    Agnode_t *fold = graph_node(d->graph, "fold");
    graph_set_format(fold, "label", "%u more states", d->count - d->shown_count);
    graph_set(fold, "shape", "box");
    graph_set(fold, "style", "dashed");
    for (uint32_t state = 0; state < d->count; state++)
        d->nodes[state] = d->nodes[state] ? d->nodes[state] : fold;
}

static void add_states(Drawing *d, size_t max_nodes) {
    size_t room = d->count <= max_nodes ? d->count : max_nodes - 1;
    add_state(d, 0);
    for (uint32_t i = 0; i < d->shown_count; i++)
        for (size_t letter = 0; letter < LETTER_COUNT && d->shown_count < room; letter++) {
            uint32_t next = d->states[d->shown[i]].next[letter];
            if (next != DFA_NO_STATE && !d->nodes[next])
                add_state(d, next);
        }
    if (d->shown_count < d->count)
        add_fold(d);
}

// Letters that lead to the same node share an arrow.
static void add_transitions(const Drawing *d, uint32_t state) {
    Agnode_t *heads[LETTER_COUNT];
    for (size_t letter = 0; letter < LETTER_COUNT; letter++) {
        uint32_t next = d->states[state].next[letter];
        heads[letter] = next == DFA_NO_STATE ? NULL : d->nodes[next];
    }
    for (size_t first = 0; first < LETTER_COUNT; first++) {
        Agnode_t *head = heads[first];
        if (!head)
            continue;
        Text label = {0};
        for (size_t letter = first; letter < LETTER_COUNT; letter++)
            if (heads[letter] == head) {
                text_format(&label, "%s%s", letter > first ? ", " : "",
                            letter_name((Letter)letter));
                heads[letter] = NULL;
            }
        graph_set_text(graph_edge(d->graph, d->nodes[state], head), "label", text_string(&label));
        text_free(&label);
    }
}

Agraph_t *picture_of_dfa(const Automata *automata, Dfa dfa, const char *title, size_t max_nodes) {
    Drawing d = {.graph = graph_new("automaton")};
    d.states = dfa_states(automata, dfa, &d.count);
    d.shown = NEW(uint32_t, d.count);
    d.nodes = NEW(Agnode_t *, d.count);
    graph_set_default(d.graph, AGNODE, "color", COLOUR_INK);
    graph_set_default(d.graph, AGEDGE, "color", COLOUR_LIVE);
    graph_set_default(d.graph, AGEDGE, "penwidth", "2");
    graph_set_default(d.graph, AGEDGE, "arrowsize", "0.8");
    graph_set_default(d.graph, AGEDGE, "fontsize", "17");
    add_heading(&d, automata, dfa, title);
    Agnode_t *start = graph_node(d.graph, "start");
    graph_set(start, "shape", "plain");
    graph_set(start, "label", d.count > 0 ? "start " : "no states");
    if (d.count > 0) {
        add_states(&d, MAX(max_nodes, 2));
        graph_edge(d.graph, start, d.nodes[0]);
    }
    for (uint32_t i = 0; i < d.shown_count; i++)
        add_transitions(&d, d.shown[i]);
    free(d.shown);
    free(d.nodes);
    return d.graph;
}
