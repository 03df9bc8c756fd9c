#include "core/automata/subsets.h"

// How far into a normal form a subset is. A subset lists only the states at which its last letter
// arrived; the phase says which edges lead on from those for free, and which letters may follow.
typedef enum { BEFORE_GUARD, AT_GUARD, AFTER_GUARD } Phase;

enum { LABELS_ABSORBED = LABELS_EPSILON | LABELS_FRONT, MAX_HUBS = 32, SMALLEST_HUB = 16 };

void state_sets_free(StateSets *sets) {
    free(sets->sets.items);
    free(sets->members.items);
    map_free(&sets->by_hash);
}

static void state_sets_clear(StateSets *sets) {
    sets->sets.count = sets->members.count = 0;
    map_free(&sets->by_hash);
}

void shared_dfa_free(SharedDfa *dfa) {
    free(dfa->states.items);
    state_sets_free(&dfa->colours);
}

void determiniser_free(Determiniser *determiniser) {
    shared_dfa_free(&determiniser->dfa);
    state_sets_free(&determiniser->subsets);
    free(determiniser->notes.items);
    free(determiniser->closure.items);
    free(determiniser->ends.items);
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        free(determiniser->targets[letter].items);
}

static int compare_numbers(const void *a, const void *b) {
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

bool shared_dfa_accepts(const SharedDfa *dfa, uint32_t state, uint32_t end) {
    if (state == DFA_NO_STATE || dfa->states.items[state].final == 0)
        return false;
    StateSet ends = dfa->colours.sets.items[dfa->states.items[state].final - 1];
    return bsearch(&end, dfa->colours.members.items + ends.begin, ends.end - ends.begin, sizeof end,
                   compare_numbers) != NULL;
}

void drop_guards(DfaStates *dfa) {
    for (size_t i = 0; i < dfa->count; i++) {
        DfaState *state = &dfa->items[i];
        if (state->next[LETTER_GUARD] != DFA_NO_STATE)
            state->final |= dfa->items[state->next[LETTER_GUARD]].final;
        state->next[LETTER_GUARD] = DFA_NO_STATE;
    }
}

// Returns whether the current visit meets this state for the first time.
static bool meet(Determiniser *determiniser, uint32_t state) {
    SubsetNote *note = &determiniser->notes.items[state];
    bool first = note->seen != determiniser->visit;
    note->seen = determiniser->visit;
    return first;
}

static bool all_met(const Determiniser *determiniser, const StateSets *sets, StateSet set) {
    for (uint32_t i = set.begin; i < set.end; i++)
        if (determiniser->notes.items[sets->members.items[i]].seen != determiniser->visit)
            return false;
    return true;
}

static uint64_t hash_state(uint32_t state) {
    uint64_t bits = ((uint64_t)state + 1) * 0x9E3779B97F4A7C15U;
    return (bits ^ bits >> 31) * 0xBF58476D1CE4E5B9U;
}

// Numbers the set of `states`, which may repeat, and empties that list. Neither the hash nor the
// comparison depends on the order, so nothing is sorted.
static uint32_t number_set(Determiniser *determiniser, StateSets *sets, Numbers *states,
                           uint32_t tag) {
    determiniser->visit++;
    StateSet set = {.begin = (uint32_t)sets->members.count, .tag = tag};
    uint64_t key = tag;
    while (states->count > 0) {
        uint32_t state = VEC_POP(*states);
        if (meet(determiniser, state)) {
            VEC_PUSH(sets->members, state);
            key += hash_state(state);
        }
    }
    set.end = (uint32_t)sets->members.count;
    for (uint32_t number; (number = map_get(&sets->by_hash, key)) != MAP_ABSENT; key++) {
        StateSet known = sets->sets.items[number];
        if (known.tag == tag && known.end - known.begin == set.end - set.begin &&
            all_met(determiniser, sets, known)) {
            sets->members.count = set.begin;
            return number;
        }
    }
    map_put(&sets->by_hash, key, (uint32_t)sets->sets.count);
    VEC_PUSH(sets->sets, set);
    return (uint32_t)sets->sets.count - 1;
}

// A *hub* is a large cycle of the edges that a 2 absorbs, as a ring of functions makes. Every 2
// that leads into it absorbs all of it, and walking it anew for each would be quadratic.
static void find_hubs(Determiniser *determiniser, Nfa *nfa) {
    const Graph *graph = nfa_components(nfa, LABELS_ABSORBED);
    SubsetNote *notes = determiniser->notes.items;
    size_t smallest = MAX(SMALLEST_HUB, nfa->states.count / MAX_HUBS + 1);
    uint32_t next_hub = 1;
    for (uint32_t component = (uint32_t)graph->ends.count; component-- > 0;) {
        uint32_t size, hub = 0, above = 0;
        const uint32_t *members = graph_members(graph, component, &size);
        if (size >= smallest) {
            hub = next_hub;
            next_hub <<= 1;
            determiniser->has_hubs = true;
        }
        for (uint32_t i = 0; i < size; i++)
            above |= notes[members[i]].hubs_above;
        for (uint32_t i = 0; i < size; i++) {
            notes[members[i]].hub = hub;
            notes[members[i]].stand_in = members[0];
            for (uint32_t e = nfa->states.items[members[i]].first_edge; e != NO_NUMBER;) {
                NfaEdge edge = nfa->edges.items[e];
                if (LABELS_ABSORBED >> edge.label & 1)
                    notes[edge.to].hubs_above |= above | hub;
                e = edge.next;
            }
        }
    }
}

// Drops the targets of a 2 that a hub among them absorbs anyway, so that subsets which differ only
// in those become equal.
static void drop_below_hubs(const SubsetNote *notes, Numbers *targets) {
    uint32_t hubs = 0;
    for (size_t i = 0; i < targets->count; i++)
        hubs |= notes[targets->items[i]].hub;
    size_t kept = 0;
    for (size_t i = 0; i < targets->count; i++) {
        const SubsetNote *note = &notes[targets->items[i]];
        if ((note->hubs_above & hubs & ~note->hub) == 0)
            targets->items[kept++] = note->stand_in;
    }
    targets->count = kept;
}

// Fills `ends` and `targets` from all that the subset reaches for free. Returns the work done.
static uint64_t explore(Determiniser *determiniser, const Nfa *nfa, StateSet subset,
                        bool paths_only) {
    unsigned crossed = subset.tag == AT_GUARD ? LABELS_ABSORBED : LABELS_EPSILON;
    unsigned read =
        (subset.tag == BEFORE_GUARD ? LABELS_FRONT : 0) | (paths_only ? 0 : LABELS_BACK);
    uint64_t visits = 0;
    determiniser->visit++;
    for (uint32_t i = subset.begin; i < subset.end; i++) {
        meet(determiniser, determiniser->subsets.members.items[i]);
        VEC_PUSH(determiniser->closure, determiniser->subsets.members.items[i]);
    }
    for (; determiniser->closure.count > 0; visits++) {
        uint32_t state = VEC_POP(determiniser->closure);
        if (determiniser->notes.items[state].is_end)
            VEC_PUSH(determiniser->ends, state);
        for (uint32_t e = nfa->states.items[state].first_edge; e != NO_NUMBER; visits++) {
            const NfaEdge *edge = &nfa->edges.items[e];
            if (read >> edge->label & 1)
                VEC_PUSH(determiniser->targets[edge->label], edge->to);
            else if (crossed >> edge->label & 1 && meet(determiniser, edge->to))
                VEC_PUSH(determiniser->closure, edge->to);
            e = edge->next;
        }
    }
    return visits;
}

static DfaState explored_state(Determiniser *determiniser) {
    static const Phase phase_after[LETTER_COUNT] = {BEFORE_GUARD, BEFORE_GUARD, AT_GUARD,
                                                    AFTER_GUARD, AFTER_GUARD};
    DfaState state = {0};
    if (determiniser->has_hubs)
        drop_below_hubs(determiniser->notes.items, &determiniser->targets[LETTER_GUARD]);
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++) {
        Numbers *targets = &determiniser->targets[letter];
        state.next[letter] = targets->count == 0 ? DFA_NO_STATE
                                                 : number_set(determiniser, &determiniser->subsets,
                                                              targets, phase_after[letter]);
    }
    if (determiniser->ends.count > 0)
        state.final =
            1 + number_set(determiniser, &determiniser->dfa.colours, &determiniser->ends, 0);
    return state;
}

static void prepare(Determiniser *determiniser, Nfa *nfa, SubsetTask task) {
    determiniser->dfa.states.count = 0;
    state_sets_clear(&determiniser->dfa.colours);
    state_sets_clear(&determiniser->subsets);
    VEC_RESERVE(determiniser->notes, nfa->states.count);
    for (size_t state = 0; state < nfa->states.count; state++)
        determiniser->notes.items[state] = (SubsetNote){0};
    determiniser->has_hubs = false;
    if (nfa->states.count >= (size_t)4 * SMALLEST_HUB)
        find_hubs(determiniser, nfa);
    for (Language *language = task.languages; language < task.languages + task.count; language++) {
        language->end = nfa_representative(nfa, language->end);
        determiniser->notes.items[language->end].is_end = true;
        VEC_PUSH(determiniser->closure, nfa_representative(nfa, language->start));
        language->start =
            number_set(determiniser, &determiniser->subsets, &determiniser->closure, BEFORE_GUARD);
    }
}

bool determinise(Determiniser *determiniser, Nfa *nfa, SubsetTask task, Work *work) {
    prepare(determiniser, nfa, task);
    // Subsets are counted before they are minimised, so the limit leaves room for each state of the
    // NFA in each phase: a construction that does not blow up is never stopped.
    size_t most = 2 * task.max_states + 3 * nfa->states.count;
    const StateSets *subsets = &determiniser->subsets;
    for (size_t i = 0; i < subsets->sets.count; i++) {
        uint64_t visits = explore(determiniser, nfa, subsets->sets.items[i], task.paths_only);
        DfaState state = explored_state(determiniser);
        VEC_PUSH(determiniser->dfa.states, state);
        if (!work_spend(work, visits + WORK_PER_STATE) || subsets->sets.count > most)
            return false;
    }
    const StateSets *colours = &determiniser->dfa.colours;
    for (size_t i = 0; i < colours->sets.count; i++) {
        StateSet ends = colours->sets.items[i];
        qsort(colours->members.items + ends.begin, ends.end - ends.begin, sizeof(uint32_t),
              compare_numbers);
    }
    return true;
}
