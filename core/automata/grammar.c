#include "core/automata/grammar.h"

#include "core/automata/store.h"

typedef struct {
    VEC(GrammarRule) rules;
    Yield yield;
    Dfa solution; // DFA_UNKNOWN until something needs it

    // For a member of a recursive component:
    uint32_t place;     // among the members
    uint32_t recursion; // which one holds its language
    Language language;
} Definition;

// The languages of a recursive component's members of one yield, from which each is extracted when
// it is first needed.
typedef struct {
    SharedDfa dfa;
    size_t symbols;
    uint64_t drawn;
} Recursion;

struct Grammar {
    Automata *automata;
    VEC(Definition) definitions;
    Graph uses;
    uint32_t solved_components;
    VEC(Recursion) recursions;
    VEC(Language) languages;
};

Grammar *grammar_new(Automata *automata) {
    Grammar *grammar = NEW(Grammar, 1);
    grammar->automata = automata;
    return grammar;
}

void grammar_free(Grammar *grammar) {
    if (!grammar)
        return;
    for (size_t i = 0; i < grammar->definitions.count; i++) {
        Definition *definition = &grammar->definitions.items[i];
        for (size_t r = 0; r < definition->rules.count; r++)
            free((void *)definition->rules.items[r].symbols);
        free(definition->rules.items);
    }
    for (size_t i = 0; i < grammar->recursions.count; i++)
        shared_dfa_free(&grammar->recursions.items[i].dfa);
    free(grammar->definitions.items);
    graph_release(&grammar->uses);
    free(grammar->recursions.items);
    free(grammar->languages.items);
    free(grammar);
}

Nonterminal grammar_add_nonterminal(Grammar *grammar, Yield yield) {
    VEC_PUSH(grammar->definitions, (Definition){.yield = yield, .solution = DFA_UNKNOWN});
    return (Nonterminal)grammar->definitions.count - 1;
}

void grammar_add_rule(Grammar *grammar, Nonterminal left, const GrammarSymbol *symbols,
                      size_t count) {
    GrammarRule rule = {memory_copy(symbols, count, sizeof *symbols), count};
    VEC_PUSH(grammar->definitions.items[left].rules, rule);
    grammar->automata->work.reserve += (uint64_t)WORK_RESERVE_PER_RULE >> grammar->automata->thrift;
}

const GrammarRule *grammar_rules(const Grammar *grammar, Nonterminal nonterminal, size_t *count) {
    *count = grammar->definitions.items[nonterminal].rules.count;
    return grammar->definitions.items[nonterminal].rules.items;
}

Yield grammar_yield(const Grammar *grammar, Nonterminal nonterminal) {
    return grammar->definitions.items[nonterminal].yield;
}

uint32_t grammar_component(const Grammar *grammar, Nonterminal nonterminal) {
    return grammar->uses.nodes.items[nonterminal].component;
}

static void find_uses(Grammar *grammar) {
    for (size_t i = grammar->uses.nodes.count; i < grammar->definitions.count; i++) {
        const Definition *definition = &grammar->definitions.items[i];
        graph_add_node(&grammar->uses);
        for (size_t r = 0; r < definition->rules.count; r++) {
            GrammarRule rule = definition->rules.items[r];
            for (size_t s = 0; s < rule.count; s++)
                if (!rule.symbols[s].terminal)
                    graph_add_edge(&grammar->uses, rule.symbols[s].id);
        }
    }
}

static bool is_member(const Grammar *grammar, GrammarSymbol symbol, uint32_t component) {
    return !symbol.terminal && grammar->uses.nodes.items[symbol.id].component == component;
}

// The language of a terminal, or of a nonterminal whose component has been solved.
static Dfa language_of(Grammar *grammar, GrammarSymbol symbol) {
    if (symbol.terminal)
        return symbol.id;
    Automata *automata = grammar->automata;
    Definition *definition = &grammar->definitions.items[symbol.id];
    if (definition->solution == DFA_UNKNOWN) {
        Recursion *recursion = &grammar->recursions.items[definition->recursion];
        store_begin_task(automata, recursion->symbols, recursion->drawn);
        Dfa dfa = store_extract(automata, &recursion->dfa, definition->language, definition->yield);
        recursion->drawn += store_end_task(automata);
        definition->solution = dfa != DFA_UNKNOWN ? dfa : store_widen(automata, definition->yield);
    }
    return definition->solution;
}

// Most nonterminals are not recursive, and the store has seen their operations before.
static void solve_plain(Grammar *grammar, Definition *definition) {
    Automata *automata = grammar->automata;
    bool demand = definition->yield == YIELDS_DEMAND;
    Dfa all = DFA_EMPTY;
    for (size_t r = 0; r < definition->rules.count; r++) {
        GrammarRule rule = definition->rules.items[r];
        Dfa rest = DFA_EPSILON;
        for (size_t s = rule.count; s-- > 0 && rest != DFA_EMPTY;) {
            Dfa first = language_of(grammar, rule.symbols[s]);
            rest = demand ? demand_apply(automata, first, rest)
                          : transformer_concat(automata, first, rest);
        }
        all = demand ? demand_union(automata, all, rest) : transformer_union(automata, all, rest);
    }
    definition->solution = demand ? all : transformer_bound_depth(automata, all);
}

typedef struct {
    uint32_t number, size;
    const Nonterminal *members;
    size_t symbols; // in its rules, counting each left side
    bool recursive;
} Component;

static Definition *member_of(Grammar *grammar, const Component *component, uint32_t place) {
    return &grammar->definitions.items[component->members[place]];
}

// Also extracts the languages that the component uses, which cannot be done in the middle of its
// own construction.
static Component survey(Grammar *grammar, uint32_t number) {
    Component component = {.number = number};
    component.members = graph_members(&grammar->uses, number, &component.size);
    for (uint32_t place = 0; place < component.size; place++) {
        Definition *member = member_of(grammar, &component, place);
        member->place = place;
        for (size_t r = 0; r < member->rules.count; r++) {
            GrammarRule rule = member->rules.items[r];
            component.symbols += 1 + rule.count;
            for (size_t s = 0; s < rule.count; s++)
                if (is_member(grammar, rule.symbols[s], number))
                    component.recursive = true;
                else
                    language_of(grammar, rule.symbols[s]);
        }
    }
    return component;
}

// Mohri and Nederhof give each member a state at which its strings start and one at which they end.
static Language states_of(const Definition *member) {
    return (Language){2 * member->place, 2 * member->place + 1};
}

// A use of a member jumps to that member's start and carries on from its end. The NFA forgets which
// use it came from, so it may return to another. Nothing else here is approximate.
static bool add_rule_edges(Grammar *grammar, uint32_t component, Language left, GrammarRule rule) {
    Nfa *nfa = &grammar->automata->nfa;
    uint32_t at = left.start;
    for (size_t s = 0; s < rule.count; s++) {
        if (is_member(grammar, rule.symbols[s], component)) {
            Language used = states_of(&grammar->definitions.items[rule.symbols[s].id]);
            nfa_add_edge(nfa, at, NFA_EPSILON, used.start);
            at = used.end;
            continue;
        }
        uint32_t next;
        if (s + 1 == rule.count)
            next = left.end;
        else if (is_member(grammar, rule.symbols[s + 1], component))
            next = states_of(&grammar->definitions.items[rule.symbols[s + 1].id]).start;
        else
            next = nfa_add_state(nfa);
        if (!store_embed(grammar->automata, language_of(grammar, rule.symbols[s]), at, next))
            return false;
        at = next;
    }
    nfa_add_edge(nfa, at, NFA_EPSILON, left.end);
    return true;
}

static bool build_nfa(Grammar *grammar, const Component *component) {
    Nfa *nfa = &grammar->automata->nfa;
    nfa_clear(nfa);
    for (uint32_t i = 0; i < 2 * component->size; i++)
        nfa_add_state(nfa);
    for (uint32_t place = 0; place < component->size; place++) {
        const Definition *member = member_of(grammar, component, place);
        for (size_t r = 0; r < member->rules.count; r++)
            if (!add_rule_edges(grammar, component->number, states_of(member),
                                member->rules.items[r]))
                return false;
    }
    nfa_merge_cycles(nfa);
    size_t edges = nfa->edges.count;
    if (!nfa_saturate(nfa, &grammar->automata->work))
        return false;
    if (nfa->edges.count != edges)
        nfa_merge_cycles(nfa);
    return true;
}

// The shared DFA is minimised once, so that extracting each member's language from it is quick.
static void keep_recursion(Grammar *grammar, const Component *component, Yield yield) {
    Automata *automata = grammar->automata;
    SharedDfa *shared = &automata->determiniser.dfa;
    Recursion recursion = {.dfa.colours = shared->colours, .symbols = component->symbols};
    shared->colours = (StateSets){0};
    map_free(&recursion.dfa.colours.by_hash);
    // If all the demands have one final state, as right-linear ones do, their prefixes are added at
    // once.
    bool add_prefixes = yield == YIELDS_DEMAND && recursion.dfa.colours.sets.count == 1;
    if (add_prefixes)
        drop_guards(&shared->states);
    minimise(&automata->minimiser, &shared->states, add_prefixes, &recursion.dfa.states);
    const Language *language = grammar->languages.items;
    for (uint32_t place = 0; place < component->size; place++) {
        Definition *member = member_of(grammar, component, place);
        if (member->yield != yield)
            continue;
        member->recursion = (uint32_t)grammar->recursions.count;
        member->language.start = automata->minimiser.block_of.items[language->start];
        member->language.end = language++->end;
    }
    VEC_PUSH(grammar->recursions, recursion);
}

static bool determinise_members(Grammar *grammar, const Component *component, Yield yield) {
    Automata *automata = grammar->automata;
    grammar->languages.count = 0;
    for (uint32_t place = 0; place < component->size; place++)
        if (member_of(grammar, component, place)->yield == yield)
            VEC_PUSH(grammar->languages, states_of(member_of(grammar, component, place)));
    SubsetTask task = {grammar->languages.items, grammar->languages.count, yield == YIELDS_DEMAND,
                       automata->max_states};
    if (task.count == 0)
        return true;
    if (!determinise(&automata->determiniser, &automata->nfa, task, &automata->work))
        return false;
    keep_recursion(grammar, component, yield);
    return true;
}

static void widen_members(Grammar *grammar, const Component *component, Yield yield) {
    for (uint32_t place = 0; place < component->size; place++) {
        Definition *member = member_of(grammar, component, place);
        if (member->yield == yield)
            member->solution = store_widen(grammar->automata, yield);
    }
}

static void solve_recursive(Grammar *grammar, const Component *component) {
    // The demands are solved first. Their construction is the smaller, so it is more likely to fit
    // the budget.
    static const Yield yields[] = {YIELDS_DEMAND, YIELDS_TRANSFORMER};
    size_t first = grammar->recursions.count;
    store_begin_task(grammar->automata, component->symbols, 0);
    bool built = build_nfa(grammar, component);
    for (size_t i = 0; i < COUNT_OF(yields); i++)
        if (!built || !determinise_members(grammar, component, yields[i]))
            widen_members(grammar, component, yields[i]);
    uint64_t drawn = store_end_task(grammar->automata);
    for (size_t i = first; i < grammar->recursions.count; i++)
        grammar->recursions.items[i].drawn = drawn;
}

Dfa grammar_solve(Grammar *grammar, Nonterminal nonterminal) {
    find_uses(grammar);
    graph_search(&grammar->uses, nonterminal);
    while (grammar->solved_components < grammar->uses.ends.count) {
        Component component = survey(grammar, grammar->solved_components++);
        if (component.recursive)
            solve_recursive(grammar, &component);
        else
            solve_plain(grammar, member_of(grammar, &component, 0));
    }
    return language_of(grammar, grammar_nonterminal(nonterminal));
}
