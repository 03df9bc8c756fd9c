#include "core/automata/nfa.h"

#include "core/base/table.h"

void nfa_clear(Nfa *nfa) {
    nfa->states.count = nfa->edges.count = 0;
}

void nfa_free(Nfa *nfa) {
    free(nfa->states.items);
    free(nfa->edges.items);
    graph_release(&nfa->graph);
    free(nfa->facts.items);
    free(nfa->first_fact.items);
    free(nfa->copies.items);
}

uint32_t nfa_add_state(Nfa *nfa) {
    uint32_t state = (uint32_t)nfa->states.count;
    VEC_PUSH(nfa->states, (NfaState){NO_NUMBER, state});
    return state;
}

void nfa_add_edge(Nfa *nfa, uint32_t from, uint32_t label, uint32_t to) {
    if (label == NFA_EPSILON && from == to)
        return;
    uint32_t next = nfa->states.items[from].first_edge;
    nfa->states.items[from].first_edge = (uint32_t)nfa->edges.count;
    VEC_PUSH(nfa->edges, (NfaEdge){from, label, to, next});
}

static bool has_edges(const DfaState *state) {
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        if (state->next[letter] != DFA_NO_STATE)
            return true;
    return false;
}

static void copy_edges(Nfa *nfa, const DfaState *state, uint32_t from, uint32_t to) {
    if (state->final)
        nfa_add_edge(nfa, from, NFA_EPSILON, to);
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        if (state->next[letter] != DFA_NO_STATE)
            nfa_add_edge(nfa, from, letter, nfa->copies.items[state->next[letter]]);
}

// Where it can, `from` stands in for the DFA's first state and `to` for a final one. So the many
// small terminals, such as 2|0, add edges but no states.
void nfa_embed(Nfa *nfa, const DfaState *states, uint32_t count, uint32_t from, uint32_t to) {
    uint32_t *copies = numbers_fill(&nfa->copies, count, NO_NUMBER);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t letter = 0; letter < LETTER_COUNT; letter++) {
            uint32_t next = states[i].next[letter];
            if (next != DFA_NO_STATE && copies[next] == NO_NUMBER)
                copies[next] = has_edges(&states[next]) ? nfa_add_state(nfa) : to;
        }
    if (count > 0 && copies[0] == NO_NUMBER)
        copies[0] = from;
    else if (count > 0)
        nfa_add_edge(nfa, from, NFA_EPSILON, copies[0]);
    for (uint32_t i = 0; i < count; i++)
        copy_edges(nfa, &states[i], copies[i], to);
}

const Graph *nfa_components(Nfa *nfa, unsigned labels) {
    const NfaEdge *edges = nfa->edges.items;
    graph_clear(&nfa->graph);
    for (size_t state = 0; state < nfa->states.count; state++) {
        graph_add_node(&nfa->graph);
        for (uint32_t e = nfa->states.items[state].first_edge; e != NO_NUMBER; e = edges[e].next)
            if (labels >> edges[e].label & 1)
                graph_add_edge(&nfa->graph, edges[e].to);
    }
    for (uint32_t state = 0; state < nfa->states.count; state++)
        graph_search(&nfa->graph, state);
    return &nfa->graph;
}

// Returns whether the triple is new to the set.
static bool add_triple(Map *set, uint32_t from, uint32_t label, uint32_t to) {
    size_t before = set->count;
    map_put(set, map_key(from << 3 | label, to), 0);
    return set->count > before;
}

void nfa_merge_cycles(Nfa *nfa) {
    const Graph *graph = nfa_components(nfa, LABELS_EPSILON);
    if (graph->ends.count == nfa->states.count)
        return;
    NfaState *states = nfa->states.items;
    for (uint32_t state = 0; state < nfa->states.count; state++) {
        uint32_t size;
        const uint32_t *cycle = graph_members(graph, graph->nodes.items[state].component, &size);
        if (size > 1)
            states[state].merged_into = cycle[0];
        states[state].first_edge = NO_NUMBER;
    }
    Map kept = {0};
    size_t count = nfa->edges.count;
    map_reserve(&kept, count);
    nfa->edges.count = 0;
    for (size_t e = 0; e < count; e++) {
        NfaEdge edge = nfa->edges.items[e];
        uint32_t from = states[edge.from].merged_into, to = states[edge.to].merged_into;
        if (add_triple(&kept, from, edge.label, to))
            nfa_add_edge(nfa, from, edge.label, to);
    }
    map_free(&kept);
}

uint32_t nfa_representative(const Nfa *nfa, uint32_t state) {
    while (nfa->states.items[state].merged_into != state)
        state = nfa->states.items[state].merged_into;
    return state;
}

typedef struct {
    Nfa *nfa;
    Map known; // facts under the letter they want, and ε edges under NFA_EPSILON
    Work *work;
} Saturation;

static void add_fact(Saturation *saturation, uint32_t origin, Letter wanted, uint32_t at) {
    if (add_triple(&saturation->known, origin, wanted, at))
        VEC_PUSH(saturation->nfa->facts, (NfaFact){origin, at, wanted, NO_NUMBER});
}

// The facts already followed at `from` did not see this edge, so they are carried across it now.
static void add_shortcut(Saturation *saturation, uint32_t from, uint32_t to) {
    Nfa *nfa = saturation->nfa;
    if (from == to || !add_triple(&saturation->known, from, NFA_EPSILON, to))
        return;
    nfa_add_edge(nfa, from, NFA_EPSILON, to);
    for (uint32_t f = nfa->first_fact.items[from]; f != NO_NUMBER; f = nfa->facts.items[f].next) {
        if (!work_spend(saturation->work, 2))
            return;
        add_fact(saturation, nfa->facts.items[f].origin, nfa->facts.items[f].wanted, to);
    }
}

static void follow_fact(Saturation *saturation, uint32_t number) {
    Nfa *nfa = saturation->nfa;
    NfaFact fact = nfa->facts.items[number];
    nfa->facts.items[number].next = nfa->first_fact.items[fact.at];
    nfa->first_fact.items[fact.at] = number;
    for (uint32_t e = nfa->states.items[fact.at].first_edge; e != NO_NUMBER;) {
        NfaEdge edge = nfa->edges.items[e];
        if (edge.label == NFA_EPSILON)
            add_fact(saturation, fact.origin, fact.wanted, edge.to);
        else if (edge.label == fact.wanted)
            add_shortcut(saturation, fact.origin, edge.to);
        saturation->work->spent++;
        e = edge.next;
    }
}

// Returns whether it followed every fact before there were `most` of them.
static bool saturate_up_to(Nfa *nfa, Work *work, size_t most) {
    Saturation saturation = {.nfa = nfa, .work = work};
    map_reserve(&saturation.known, most / 2);
    nfa->facts.count = 0;
    numbers_fill(&nfa->first_fact, nfa->states.count, NO_NUMBER);
    for (size_t e = 0; e < nfa->edges.count; e++) {
        NfaEdge edge = nfa->edges.items[e];
        if (edge.label == LETTER_UNCAR || edge.label == LETTER_UNCDR)
            add_fact(&saturation, edge.from, edge.label == LETTER_UNCAR ? LETTER_CAR : LETTER_CDR,
                     edge.to);
    }
    for (size_t e = 0; e < nfa->edges.count && nfa->facts.count > 0; e++)
        if (nfa->edges.items[e].label == NFA_EPSILON)
            add_triple(&saturation.known, nfa->edges.items[e].from, NFA_EPSILON,
                       nfa->edges.items[e].to);
    uint32_t followed = 0;
    for (size_t paid = 0; followed < nfa->facts.count && saturation.known.count < most;) {
        if (!work_spend(work, (saturation.known.count - paid) * WORK_PER_FACT))
            break;
        paid = saturation.known.count;
        follow_fact(&saturation, followed++);
    }
    map_free(&saturation.known);
    return followed == nfa->facts.count;
}

// Saturation is cubic where the new edges make cycles. So whenever the facts have doubled, it
// merges the cycles and starts again.
bool nfa_saturate(Nfa *nfa, Work *work) {
    for (size_t most = 2 * nfa->edges.count + 64; work_spend(work, nfa->edges.count); most *= 2) {
        if (saturate_up_to(nfa, work, most))
            return work_spend(work, 0);
        nfa_merge_cycles(nfa);
    }
    return false;
}
