#include "core/automata/store.h"

// The languages that every store starts with must fit.
enum { FEWEST_STATES = 2 };

static Dfa intern_states(Automata *automata, const DfaState *states, size_t count) {
    Dfa dfa = interner_add(&automata->dfas, states, count * sizeof *states);
    if (dfa < automata->fields.count)
        return dfa;
    VEC_PUSH(automata->fields, (DemandFields){{DFA_UNKNOWN, DFA_UNKNOWN}});
    automata->stats.automata++;
    automata->stats.states += count;
    for (size_t i = 0; i < count; i++)
        for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
            automata->stats.transitions += states[i].next[letter] != DFA_NO_STATE;
    return dfa;
}

// A state at which one set of letters leads to state 0 and another to state 1.
static DfaState small_state(unsigned to_first, unsigned to_second, bool final) {
    DfaState state = {.final = final};
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        state.next[letter] = to_first >> letter & 1    ? 0
                             : to_second >> letter & 1 ? 1
                                                       : DFA_NO_STATE;
    return state;
}

// Any number of letters from one set, then one letter from another.
static Dfa intern_loop_then(Automata *automata, unsigned repeated, unsigned last) {
    DfaState states[] = {small_state(repeated, last, false), small_state(0, 0, true)};
    return intern_states(automata, states, COUNT_OF(states));
}

Transformer dfa_letter(Automata *automata, Letter letter) {
    return intern_loop_then(automata, 0, 1U << letter);
}

// In the order of their names in automata.h.
static void intern_first_languages(Automata *automata) {
    const unsigned car = 1 << LETTER_CAR, cdr = 1 << LETTER_CDR, guard = 1 << LETTER_GUARD;
    DfaState epsilon = small_state(0, 0, true), all = small_state(car | cdr, 0, true);
    intern_states(automata, &epsilon, 0);
    intern_states(automata, &epsilon, 1);
    intern_states(automata, &all, 1);
    intern_loop_then(automata, car | cdr, guard);
    dfa_letter(automata, LETTER_GUARD);
    intern_loop_then(automata, 0, guard | car);
    intern_loop_then(automata, 0, guard | cdr);
    dfa_letter(automata, LETTER_UNCAR);
    dfa_letter(automata, LETTER_UNCDR);
    automata->fields.items[DFA_EMPTY] = (DemandFields){{DFA_EMPTY, DFA_EMPTY}};
}

Automata *automata_new(AutomataBudget budget) {
    Automata *automata = NEW(Automata, 1);
    automata->max_states = MAX(budget.max_states, FEWEST_STATES);
    automata->max_depth = budget.max_depth;
    automata->thrift = budget.thrift;
    automata->work.reserve =
        (uint64_t)automata->max_states * WORK_RESERVE_PER_STATE >> budget.thrift;
    automata->work.interrupt = budget.interrupt;
    intern_first_languages(automata);
    return automata;
}

void automata_set_interrupt(Automata *automata, const Interrupt *interrupt) {
    automata->work.interrupt = interrupt;
}

void automata_free(Automata *automata) {
    if (!automata)
        return;
    free(automata->fields.items);
    free(automata->named.items);
    interner_free(&automata->dfas);
    for (size_t operation = 0; operation < OPERATION_COUNT; operation++)
        map_free(&automata->answers[operation]);
    map_free(&automata->bounded);
    nfa_free(&automata->nfa);
    determiniser_free(&automata->determiniser);
    minimiser_free(&automata->minimiser);
    free(automata->reached.items);
    free(automata->minimal.items);
    free(automata->queue.items);
    free(automata->renumbered.items);
    free(automata);
}

AutomataStats automata_stats(const Automata *automata) {
    return automata->stats;
}

const DfaState *dfa_states(const Automata *automata, Dfa dfa, uint32_t *count) {
    Interned stored = automata->dfas.strings.items[dfa];
    *count = (uint32_t)(stored.length / sizeof(DfaState));
    return (const DfaState *)stored.bytes;
}

void store_begin_task(Automata *automata, size_t symbols, uint64_t drawn) {
    Work *work = &automata->work;
    uint64_t most =
        ((uint64_t)automata->max_states + symbols) * WORK_DRAWN_PER_STATE >> automata->thrift;
    work->spent = 0;
    work->free =
        WORK_FREE_PER_TASK +
        (drawn == 0 ? (uint64_t)symbols * WORK_FREE_PER_SYMBOL >> automata->thrift / 2 : 0);
    work->limit = work->free + MIN(work->reserve, most - MIN(drawn, most));
}

uint64_t store_end_task(Automata *automata) {
    Work *work = &automata->work;
    uint64_t drawn = work->spent - MIN(work->free, work->spent);
    work->reserve -= MIN(drawn, work->reserve);
    return drawn + 1; // never 0, so that the next instalment is not taken for the first
}

Dfa store_widen(Automata *automata, Yield yield) {
    automata->stats.widenings++;
    return yield == YIELDS_DEMAND ? DFA_ALL : DFA_ANY;
}

bool store_embed(Automata *automata, Dfa dfa, uint32_t from, uint32_t to) {
    uint32_t count;
    const DfaState *states = dfa_states(automata, dfa, &count);
    if (!work_spend(&automata->work, (uint64_t)count * WORK_PER_STATE))
        return false;
    nfa_embed(&automata->nfa, states, count, from, to);
    return true;
}

// `renumbered` is all DFA_NO_STATE between uses, so a search costs only as much as it reaches.
static uint32_t renumber(Automata *automata, uint32_t state) {
    if (state == DFA_NO_STATE)
        return state;
    while (automata->renumbered.count <= state)
        VEC_PUSH(automata->renumbered, DFA_NO_STATE);
    if (automata->renumbered.items[state] == DFA_NO_STATE) {
        automata->renumbered.items[state] = (uint32_t)automata->queue.count;
        VEC_PUSH(automata->queue, state);
    }
    return automata->renumbered.items[state];
}

// Copies the states that `start` reaches into `reached`, in breadth-first order, and leaves their
// old numbers in `queue`.
static bool copy_reached(Automata *automata, const DfaState *states, uint32_t start) {
    automata->queue.count = automata->reached.count = 0;
    renumber(automata, start);
    bool allowed = true;
    for (size_t i = 0; allowed && i < automata->queue.count; i++) {
        DfaState state = states[automata->queue.items[i]];
        for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
            state.next[letter] = renumber(automata, state.next[letter]);
        VEC_PUSH(automata->reached, state);
        allowed = work_spend(&automata->work, WORK_PER_STATE);
    }
    for (size_t i = 0; i < automata->queue.count; i++)
        automata->renumbered.items[automata->queue.items[i]] = DFA_NO_STATE;
    return allowed;
}

Dfa store_intern(Automata *automata, const DfaState *states, uint32_t start) {
    if (start == DFA_NO_STATE)
        return DFA_EMPTY;
    if (!copy_reached(automata, states, start) || automata->reached.count > automata->max_states)
        return DFA_UNKNOWN;
    return intern_states(automata, automata->reached.items, automata->reached.count);
}

Dfa store_extract(Automata *automata, const SharedDfa *shared, Language language, Yield yield) {
    if (language.start == DFA_NO_STATE)
        return DFA_EMPTY;
    if (!copy_reached(automata, shared->states.items, language.start))
        return DFA_UNKNOWN;
    DfaState *states = automata->reached.items;
    for (size_t i = 0; i < automata->reached.count; i++)
        states[i].final = shared_dfa_accepts(shared, automata->queue.items[i], language.end);
    if (yield == YIELDS_DEMAND)
        drop_guards(&automata->reached);
    minimise(&automata->minimiser, &automata->reached, yield == YIELDS_DEMAND, &automata->minimal);
    return store_intern(automata, automata->minimal.items, automata->minimiser.block_of.items[0]);
}
