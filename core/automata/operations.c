// Concatenation, union and fields. Each tries the cases that need no automaton, then the answers it
// remembers, and only then builds one.
#include "core/automata/store.h"

static bool is_union(Operation operation) {
    return operation == UNITE_TRANSFORMERS || operation == UNITE_DEMANDS;
}

static Dfa construct(Automata *automata, Operation operation, Yield yield, Dfa a, Dfa b) {
    Nfa *nfa = &automata->nfa;
    nfa_clear(nfa);
    uint32_t start = nfa_add_state(nfa), middle = nfa_add_state(nfa), end = nfa_add_state(nfa);
    bool built = is_union(operation)
                     ? store_embed(automata, a, start, end) && store_embed(automata, b, start, end)
                     : store_embed(automata, a, start, middle) &&
                           store_embed(automata, b, middle, end) &&
                           nfa_saturate(nfa, &automata->work);
    Language language = {start, end};
    SubsetTask task = {&language, 1, yield == YIELDS_DEMAND, automata->max_states};
    if (!built || !determinise(&automata->determiniser, nfa, task, &automata->work))
        return DFA_UNKNOWN;
    return store_extract(automata, &automata->determiniser.dfa, language, yield);
}

static Dfa find_answer(Automata *automata, Operation operation, Dfa a, Dfa b) {
    Yield yield =
        operation == APPLY || operation == UNITE_DEMANDS ? YIELDS_DEMAND : YIELDS_TRANSFORMER;
    store_begin_task(automata, 0, 0);
    Dfa result = construct(automata, operation, yield, a, b);
    store_end_task(automata);
    if (result == DFA_UNKNOWN) {
        result = store_widen(automata, yield);
        if (interrupted(automata->work.interrupt))
            return result;
    }
    map_put(&automata->answers[operation], map_key(a, b), result);
    return result;
}

static inline Dfa answer(Automata *automata, Operation operation, Dfa a, Dfa b) {
    Dfa known = map_get(&automata->answers[operation], map_key(a, b));
    return known != MAP_ABSENT ? known : find_answer(automata, operation, a, b);
}

static Dfa unite(Automata *automata, Operation operation, Dfa a, Dfa b) {
    Dfa older = MIN(a, b), newer = MAX(a, b);
    return older == newer || older == DFA_EMPTY ? newer : answer(automata, operation, older, newer);
}

Transformer transformer_concat(Automata *automata, Transformer first, Transformer second) {
    if (first == DFA_EMPTY || second == DFA_EPSILON)
        return first;
    if (second == DFA_EMPTY || first == DFA_EPSILON)
        return second;
    return answer(automata, CONCAT, first, second);
}

Transformer transformer_union(Automata *automata, Transformer a, Transformer b) {
    return unite(automata, UNITE_TRANSFORMERS, a, b);
}

Demand demand_apply(Automata *automata, Transformer transformer, Demand demand) {
    if (demand == DFA_EMPTY)
        return DFA_EMPTY;
    switch (transformer) {
    case DFA_EMPTY:
        return DFA_EMPTY;
    case DFA_EPSILON:
        return demand;
    case DFA_GUARD:
        return DFA_EPSILON;
    case DFA_ALL:
    case DFA_ANY:
        return DFA_ALL;
    case DFA_UNCAR:
    case DFA_UNCDR:
        return demand_fields(automata, demand).field[transformer == DFA_UNCDR];
    default:
        return answer(automata, APPLY, transformer, demand);
    }
}

// Every demand but ∅ holds ε, and lies within (0|1)*.
Demand demand_union(Automata *automata, Demand a, Demand b) {
    if (a == DFA_ALL || b == DFA_ALL)
        return DFA_ALL;
    if (MIN(a, b) <= DFA_EPSILON)
        return MAX(a, b);
    return unite(automata, UNITE_DEMANDS, a, b);
}

// What a minimal DFA accepts from any of its states is minimal too, and only needs renumbering.
DemandFields demand_find_fields(Automata *automata, Demand demand) {
    uint32_t count;
    const DfaState *states = dfa_states(automata, demand, &count);
    DemandFields fields;
    bool widened = false;
    for (Letter letter = LETTER_CAR; letter <= LETTER_CDR; letter++) {
        uint32_t next = count == 0 ? DFA_NO_STATE : states[0].next[letter];
        store_begin_task(automata, 0, 0);
        Demand field = next == 0 ? demand : store_intern(automata, states, next);
        store_end_task(automata);
        widened |= field == DFA_UNKNOWN;
        fields.field[letter] = field == DFA_UNKNOWN ? store_widen(automata, YIELDS_DEMAND) : field;
    }
    if (!widened || !interrupted(automata->work.interrupt))
        automata->fields.items[demand] = fields;
    return fields;
}
