#include "core/automata/stages.h"

#include "core/base/table.h"

enum { MOST_NONTERMINALS = 2000, FULL_STATES = 400, MOST_STATES = 5000, MOST_WORK = 50000000 };

// A use of a nonterminal from outside its component. It gets a copy of that component's states.
typedef struct {
    GrammarSymbol symbol;
    uint32_t from, to;
} Gap;

typedef struct {
    Grammar *grammar;
    Automata *automata;
    Stages *stages;
    Map is_used_outside; // by nonterminal
    Map is_embedding;    // by component: some rule goes on after a use of a member
    Nfa nfa;
    VEC(Gap) gaps;
} Stager;

static const RegularSymbol NO_SYMBOL = {NO_NUMBER, false};

static bool is_fellow(const Stager *s, Nonterminal left, GrammarSymbol symbol) {
    return !symbol.terminal &&
           grammar_component(s->grammar, symbol.id) == grammar_component(s->grammar, left);
}

static void survey(Stager *s, Nonterminal start) {
    Numbers *found = &s->stages->nonterminals;
    Map seen = {0};
    map_put(&seen, start, 0);
    map_put(&s->is_used_outside, start, 0);
    VEC_PUSH(*found, start);
    for (size_t at = 0; at < found->count; at++) {
        Nonterminal left = found->items[at];
        size_t count;
        const GrammarRule *rules = grammar_rules(s->grammar, left, &count);
        for (size_t r = 0; r < count; r++) {
            for (size_t i = 0; i < rules[r].count; i++) {
                GrammarSymbol symbol = rules[r].symbols[i];
                if (symbol.terminal)
                    continue;
                if (!is_fellow(s, left, symbol))
                    map_put(&s->is_used_outside, symbol.id, 0);
                else if (i + 1 < rules[r].count)
                    map_put(&s->is_embedding, grammar_component(s->grammar, left), 0);
                if (map_get(&seen, symbol.id) == MAP_ABSENT)
                    VEC_PUSH(*found, symbol.id);
                map_put(&seen, symbol.id, 0);
            }
        }
    }
    map_free(&seen);
}

static bool is_transformed(const Stager *s, Nonterminal nonterminal) {
    return map_get(&s->is_embedding, grammar_component(s->grammar, nonterminal)) != MAP_ABSENT;
}

// A -> a B b C c becomes A -> a B, B′ -> b C and C′ -> c A′. A component whose members come only
// last in its rules is regular as it stands.
static void transform_rule(Stager *s, Nonterminal left, GrammarRule rule) {
    RegularSymbol at = {left, false};
    size_t start = 0;
    for (size_t i = 0; i < rule.count; i++) {
        if (!is_fellow(s, left, rule.symbols[i]))
            continue;
        RegularRule part = {at, {rule.symbols + start, i - start}, {rule.symbols[i].id, false}};
        VEC_PUSH(s->stages->regular, part);
        at = (RegularSymbol){rule.symbols[i].id, true};
        start = i + 1;
    }
    RegularRule last = {at,
                        {start < rule.count ? rule.symbols + start : NULL, rule.count - start},
                        is_transformed(s, left) ? (RegularSymbol){left, true} : NO_SYMBOL};
    if (is_transformed(s, left) || start == 0)
        VEC_PUSH(s->stages->regular, last);
}

static void transform(Stager *s) {
    Stages *stages = s->stages;
    for (size_t i = 0; i < stages->nonterminals.count; i++) {
        Nonterminal left = stages->nonterminals.items[i];
        size_t count;
        const GrammarRule *rules = grammar_rules(s->grammar, left, &count);
        for (size_t r = 0; r < count; r++)
            transform_rule(s, left, rules[r]);
        if (is_transformed(s, left) && map_get(&s->is_used_outside, left) != MAP_ABSENT)
            VEC_PUSH(stages->regular, (RegularRule){{left, true}, {0}, NO_SYMBOL});
    }
    size_t count = stages->regular.count;
    RegularRule *unsorted = memory_copy(stages->regular.items, count, sizeof *unsorted);
    stages->regular.count = 0;
    for (size_t i = 0; i < 2 * stages->nonterminals.count; i++)
        for (size_t r = 0; r < count; r++)
            if (unsorted[r].left.nonterminal == stages->nonterminals.items[i / 2] &&
                unsorted[r].left.is_primed == i % 2)
                VEC_PUSH(stages->regular, unsorted[r]);
    free(unsorted);
}

static uint32_t state_for(Stager *s, Map *states, RegularSymbol symbol) {
    uint64_t key = map_key(symbol.nonterminal, symbol.is_primed);
    if (map_get(states, key) == MAP_ABSENT)
        map_put(states, key, nfa_add_state(&s->nfa));
    return map_get(states, key);
}

// Only the A′ of the A that was asked for ends a string. Mohri and Nederhof let any A′ of the
// component do so, which is less exact.
static void fill_gap(Stager *s, Gap gap) {
    Map states = {0};
    Nonterminal entered = gap.symbol.id;
    nfa_add_edge(&s->nfa, gap.from, NFA_EPSILON,
                 state_for(s, &states, (RegularSymbol){entered, false}));
    for (size_t r = 0; r < s->stages->regular.count; r++) {
        RegularRule rule = s->stages->regular.items[r];
        bool ends = rule.next.nonterminal == NO_NUMBER;
        if (!is_fellow(s, entered, grammar_nonterminal(rule.left.nonterminal)) ||
            (ends && rule.left.is_primed && rule.left.nonterminal != entered))
            continue;
        uint32_t at = state_for(s, &states, rule.left);
        for (size_t i = 0; i < rule.first.count; i++) {
            uint32_t next = nfa_add_state(&s->nfa);
            VEC_PUSH(s->gaps, (Gap){rule.first.symbols[i], at, next});
            at = next;
        }
        nfa_add_edge(&s->nfa, at, NFA_EPSILON, ends ? gap.to : state_for(s, &states, rule.next));
    }
    map_free(&states);
}

static bool make_automata(Stager *s, Nonterminal start) {
    uint32_t first = nfa_add_state(&s->nfa), last = nfa_add_state(&s->nfa);
    VEC_PUSH(s->gaps, (Gap){grammar_nonterminal(start), first, last});
    for (size_t at = 0; at < s->gaps.count; at++) {
        Gap gap = s->gaps.items[at];
        if (s->nfa.states.count > MOST_STATES)
            return false;
        if (!gap.symbol.terminal && s->nfa.states.count < FULL_STATES) {
            fill_gap(s, gap);
            continue;
        }
        s->stages->is_abridged |= !gap.symbol.terminal;
        uint32_t count;
        Dfa dfa = gap.symbol.terminal ? gap.symbol.id : grammar_solve(s->grammar, gap.symbol.id);
        const DfaState *states = dfa_states(s->automata, dfa, &count);
        nfa_embed(&s->nfa, states, count, gap.from, gap.to);
    }
    unsigned labels = LABELS_EPSILON | LABELS_FRONT | LABELS_BACK;
    nfa_merge_cycles(&s->nfa);
    s->stages->before = plain_of_nfa(&s->nfa, first, last, labels);
    if (!nfa_saturate(&s->nfa, &(Work){.limit = MOST_WORK}))
        return false;
    nfa_merge_cycles(&s->nfa);
    if (grammar_yield(s->grammar, start) == YIELDS_DEMAND)
        labels = LABELS_EPSILON | LABELS_FRONT;
    s->stages->after = plain_of_nfa(&s->nfa, first, last, labels);
    return true;
}

bool stages_make(Grammar *grammar, Automata *automata, Nonterminal start, Stages *stages) {
    *stages = (Stages){.solution = grammar_solve(grammar, start)};
    Stager s = {.grammar = grammar, .automata = automata, .stages = stages};
    survey(&s, start);
    bool fits = stages->nonterminals.count <= MOST_NONTERMINALS;
    if (fits) {
        transform(&s);
        fits = make_automata(&s, start);
    }
    map_free(&s.is_used_outside);
    map_free(&s.is_embedding);
    nfa_free(&s.nfa);
    free(s.gaps.items);
    return fits;
}

void stages_free(Stages *stages) {
    free(stages->nonterminals.items);
    free(stages->regular.items);
    plain_free(&stages->before);
    plain_free(&stages->after);
}
