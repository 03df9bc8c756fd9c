#include "viz/graphviz/dfa_picture.h"

#include "core/automata/describe.h"
#include "core/base/memory.h"
#include "viz/graphviz/graph.h"

enum { REGEX_WIDTH = 70, LEAST_NODES = 2 };

typedef struct {
    Agraph_t *graph;
    size_t number; // of the automaton
    const DfaState *states;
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
    text_add(&markup, ": </b><font face=\"" GRAPH_FONT_CODE "\" color=\"" COLOUR_LIVE "\"><b>");
    graph_add_escaped(&markup, text_string(&regex));
    text_add(&markup, "</b></font></font>");
    graph_set_markup(cluster, "label", markup.bytes);
    graph_set(cluster, "labelloc", "t");
    text_free(&regex);
    text_free(&markup);
}

// Digits are letters here, so a state is called q0 and not 0.
static void add_state(Drawing *d, uint32_t state) {
    Agnode_t *node = graph_node(d->graph, "state-%zu-%u", d->number, state);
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

static void add_automaton(Agraph_t *graph, const Automata *automata, TitledDfa titled,
                          size_t number, size_t max_nodes) {
    Drawing d = {.graph = graph_subgraph(graph, "cluster_%zu", number), .number = number};
    d.states = dfa_states(automata, titled.dfa, &d.count);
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
    free(d.shown);
    free(d.nodes);
}

static bool uses(const Automata *automata, const TitledDfa *dfas, size_t count, size_t letter) {
    for (size_t i = 0; i < count; i++) {
        uint32_t state_count;
        const DfaState *states = dfa_states(automata, dfas[i].dfa, &state_count);
        for (uint32_t state = 0; state < state_count; state++)
            if (states[state].next[letter] != DFA_NO_STATE)
                return true;
    }
    return false;
}

static void add_key(Agraph_t *graph, const Automata *automata, const TitledDfa *dfas, size_t count,
                    size_t left_out) {
    static const char *const meanings[LETTER_COUNT] = {"car", "cdr", "evaluate", "strip a 0",
                                                       "strip a 1"};
    Text key = {0};
    for (size_t letter = 0; letter < LETTER_COUNT; letter++)
        if (uses(automata, dfas, count, letter))
            text_format(&key, "%s%s: %s", key.length > 0 ? ",  " : "", letter_name((Letter)letter),
                        meanings[letter]);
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
    add_key(graph, automata, dfas, shown, count - shown);
    for (size_t i = shown; i-- > 0;)
        add_automaton(graph, automata, dfas[i], i, max_nodes / shown);
    graph_finish(graph, dot);
}
