#include "viz/graphviz/dfa_picture.h"

#include "core/automata/describe.h"
#include "core/automata/named.h"
#include "core/base/memory.h"
#include "viz/graphviz/graph.h"

enum { REGEX_WIDTH = 70, LEAST_NODES = 2 };

typedef struct {
    Agraph_t *graph;
    const Automata *automata;
    size_t number; // of the automaton
    const PlainAutomaton *plain;
    uint32_t count;
    uint32_t *shown; // the states that are drawn, breadth first
    uint32_t shown_count;
    Agnode_t **nodes; // by state; all that are folded share one
} Drawing;

static void add_title(Agraph_t *cluster, const Automata *automata, TitledDfa titled) {
    Text regex = {0};
    dfa_regex(automata, titled.dfa, &regex);
    text_shorten(&regex, 0, REGEX_WIDTH);
    Text markup = {0};
    text_add(&markup, "<font point-size=\"17\"><b>");
    graph_add_escaped(&markup, titled.title);
    if (!titled.instead) {
        text_add(&markup, ": </b><font face=\"" GRAPH_FONT_CODE "\" color=\"" COLOUR_LIVE "\"><b>");
        graph_add_escaped(&markup, text_string(&regex));
    }
    text_add(&markup, titled.instead ? "</b></font>" : "</b></font></font>");
    graph_set_markup(cluster, "label", markup.bytes);
    graph_set(cluster, "labelloc", "t");
    text_free(&regex);
    text_free(&markup);
}

// Digits are letters here, so a state is called q0 and not 0.
static void add_state(Drawing *d, uint32_t state) {
    Agnode_t *node = graph_node(d->graph, "state-%zu-%u", d->number, state);
    bool final = d->plain->is_final.items[state];
    graph_set(node, "id", agnameof(node));
    graph_set_format(node, "label", "q%u", state);
    graph_set(node, "shape", final ? "doublecircle" : "circle");
    graph_set(node, "style", "filled");
    graph_set(node, "fillcolor", final ? COLOUR_LIVE_FILL : "white");
    d->nodes[state] = node;
    d->shown[d->shown_count++] = state;
}

static void add_fold(Drawing *d) {
    Agnode_t *fold = graph_node(d->graph, "fold-%zu", d->number);
    graph_set_format(fold, "label", "%u more states", d->count - d->shown_count);
    graph_set(fold, "shape", "box");
    graph_set(fold, "style", "dashed");
    for (uint32_t state = 0; state < d->count; state++)
        d->nodes[state] = d->nodes[state] ? d->nodes[state] : fold;
}

static void add_states(Drawing *d, size_t max_nodes) {
    size_t room = d->count <= max_nodes ? d->count : max_nodes - 1;
    add_state(d, 0);
    for (uint32_t i = 0; i < d->shown_count; i++) {
        size_t end = plain_first_edge(d->plain, d->shown[i] + 1);
        for (size_t e = plain_first_edge(d->plain, d->shown[i]); e < end && d->shown_count < room;
             e++)
            if (!d->nodes[d->plain->edges.items[e].to])
                add_state(d, d->plain->edges.items[e].to);
    }
    if (d->shown_count < d->count)
        add_fold(d);
}

// Letters that lead to the same node share an arrow.
static void add_transitions(const Drawing *d, uint32_t state) {
    const PlainEdge *edges = d->plain->edges.items;
    size_t start = plain_first_edge(d->plain, state), end = plain_first_edge(d->plain, state + 1);
    for (size_t first = start; first < end; first++) {
        Agnode_t *head = d->nodes[edges[first].to];
        Text label = {0};
        bool is_drawn = false;
        for (size_t e = start; e < end && !is_drawn; e++) {
            if (d->nodes[edges[e].to] != head)
                continue;
            is_drawn = e < first;
            if (!is_drawn && (e == first || edges[e].label != edges[e - 1].label ||
                              d->nodes[edges[e - 1].to] != head)) {
                text_add(&label, label.length > 0 ? ", " : "");
                named_write_label(d->automata, edges[e].label, &label);
            }
        }
        if (!is_drawn)
            graph_set_text(graph_edge(d->graph, d->nodes[state], head), "label",
                           text_string(&label));
        text_free(&label);
    }
}

// Returns a bit for each label that it has. All fields count as the first.
static unsigned add_automaton(Agraph_t *graph, const Automata *automata, TitledDfa titled,
                              size_t number, size_t max_nodes) {
    Drawing d = {.graph = graph_subgraph(graph, "cluster_%zu", number),
                 .automata = automata,
                 .number = number};
    PlainAutomaton own = named_of_dfa(automata, titled.dfa);
    d.plain = titled.instead ? titled.instead : &own;
    d.count = (uint32_t)d.plain->is_final.count;
    d.shown = NEW(uint32_t, d.count);
    d.nodes = NEW(Agnode_t *, d.count);
    add_title(d.graph, automata, titled);
    graph_set(d.graph, "color", "#bbbbbb");
    graph_set(d.graph, "margin", "14");
    Agnode_t *start = graph_node(d.graph, "start-%zu", number);
    graph_set(start, "shape", "plain");
    graph_set(start, "label", d.count > 0 ? "start " : "no states");
    if (d.count > 0) {
        add_states(&d, max_nodes);
        graph_edge(d.graph, start, d.nodes[0]);
    }
    for (uint32_t i = 0; i < d.shown_count; i++)
        add_transitions(&d, d.shown[i]);
    unsigned labels = 0;
    for (size_t e = 0; e < d.plain->edges.count; e++) {
        uint32_t label = d.plain->edges.items[e].label;
        labels |= 1U << (label < LABEL_FIELD ? label : LABEL_FIELD + (label - LABEL_FIELD) % 2);
    }
    plain_free(&own);
    free(d.shown);
    free(d.nodes);
    return labels;
}

static void add_key(Agraph_t *graph, bool has_names, unsigned labels, size_t left_out) {
    static const char *const meanings[LETTER_COUNT] = {"car", "cdr", "evaluate", "strip a 0",
                                                       "strip a 1"};
    Text key = {0};
    for (size_t letter = 0; letter < LETTER_COUNT; letter++)
        if (labels >> letter & 1)
            text_format(&key, "%s%s: %s", key.length > 0 ? ",  " : "", letter_name((Letter)letter),
                        has_names && letter <= LETTER_CDR ? "a letter of a field's spelling"
                                                          : meanings[letter]);
    if (labels >> LABEL_ANY_FIELD & 1)
        text_format(&key, "%s_: any field", key.length > 0 ? ",  " : "");
    if (labels >> (LABEL_FIELD + 1) & 1)
        text_format(&key, "%sfield': strip that field from the demand",
                    key.length > 0 ? ",  " : "");
    if (left_out > 0)
        text_format(&key, "\n%zu more left out; see max-nodes", left_out);
    graph_set_text(graph, "label", text_string(&key));
    graph_set(graph, "labeljust", "l");
    text_free(&key);
}

// Graphviz stacks clusters from the bottom up.
void picture_of_dfas(const Automata *automata, const TitledDfa *dfas, size_t count,
                     size_t max_nodes, Text *dot) {
    Agraph_t *graph = graph_new("automata");
    graph_set_default(graph, AGNODE, "color", COLOUR_INK);
    graph_set_default(graph, AGEDGE, "color", COLOUR_LIVE);
    graph_set_default(graph, AGEDGE, "penwidth", "2");
    graph_set_default(graph, AGEDGE, "arrowsize", "0.8");
    graph_set_default(graph, AGEDGE, "fontsize", "17");
    size_t shown = MIN(count, max_nodes / LEAST_NODES);
    unsigned labels = 0;
    for (size_t i = shown; i-- > 0;)
        labels |= add_automaton(graph, automata, dfas[i], i, max_nodes / shown);
    add_key(graph, automata_have_names(automata), labels, count - shown);
    graph_finish(graph, dot);
}
