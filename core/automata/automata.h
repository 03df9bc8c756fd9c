// Regular languages over the five letters of the liveness analysis, as interned minimal DFAs.
//
// A *demand* is a prefix-closed set of paths over 0 (car) and 1 (cdr). A *transformer* is a set of
// strings over 0 1 2 0' 1' that is put in front of a demand: 0' and 1' strip a leading 0 or 1, and
// 2 gives {ε} for any demand but the empty one. Strings reduce by
//
//     0'0 -> ε    1'1 -> ε    20 -> 2    21 -> 2    22 -> 2    0'1, 1'0, 0'2, 1'2 -> no string
//
// to the normal form (0|1)* 2? (0'|1')*, and a transformer holds normal forms only.
//
// Each language is stored once, so two are equal exactly when their numbers are. No operation
// fails: past its budget it *widens*, and answers DFA_ALL for a demand or DFA_ANY for a
// transformer, which are larger than any other answer and so are safe.
//
// This folder knows nothing of programs.
#ifndef CORE_AUTOMATA_AUTOMATA_H
#define CORE_AUTOMATA_AUTOMATA_H

#include "core/base/interrupt.h"

#include <stddef.h>
#include <stdint.h>

typedef enum { LETTER_CAR, LETTER_CDR, LETTER_GUARD, LETTER_UNCAR, LETTER_UNCDR } Letter;
enum { LETTER_COUNT = 5 };

typedef uint32_t Dfa;
typedef Dfa Demand;
typedef Dfa Transformer;

// The languages that every store starts with.
enum {
    DFA_EMPTY,   // ∅
    DFA_EPSILON, // ε
    DFA_ALL,     // (0|1)*
    DFA_ANY,     // (0|1)* 2
    DFA_GUARD,   // 2
    DFA_CAR,     // 2 | 0
    DFA_CDR,     // 2 | 1
    DFA_UNCAR,   // 0'
    DFA_UNCDR,   // 1'
};

#define DFA_NO_STATE UINT32_MAX

typedef struct {
    uint32_t next[LETTER_COUNT];
    uint32_t final;
} DfaState;

// The limits on work, for one operation and for the whole store, follow from max_states: see
// work.h.
typedef struct {
    uint32_t max_states;        // of one automaton
    uint32_t max_depth;         // to which the solutions of a grammar count exactly; 0 for no bound
    const Interrupt *interrupt; // once it is set, all that is not yet known widens
    unsigned thrift;            // the allowances of work.h are halved so many times
} AutomataBudget;

typedef struct {
    size_t automata, states, transitions; // of all that is in the store
    size_t widenings;
} AutomataStats;

typedef struct Automata Automata;

Automata *automata_new(AutomataBudget budget);
void automata_free(Automata *automata);
void automata_set_interrupt(Automata *automata, const Interrupt *interrupt);
AutomataStats automata_stats(const Automata *automata);

// Where fields have names, each is spelled by so many of the low `bits`, from the highest on, and
// no spelling begins another. Automata are then described by those names: see named.h. The name
// must last.
typedef struct {
    uint32_t bits, length;
    const char *name;
    uint32_t first_sibling; // the number of the first field of its constructor
} NamedField;

// The first two are the fields of a list.
void automata_name_field(Automata *automata, NamedField field);

// State 0 starts, and every state leads to a final one, so DFA_EMPTY has none. The array lives as
// long as the store.
const DfaState *dfa_states(const Automata *automata, Dfa dfa, uint32_t *count);

// The language whose only string is this letter.
Transformer dfa_letter(Automata *automata, Letter letter);

// The operations that tables and collectors use. Each remembers its answer, unless an interrupt has
// made that wider than it should be.
Transformer transformer_concat(Automata *automata, Transformer first, Transformer second);
Transformer transformer_union(Automata *automata, Transformer a, Transformer b);
Demand demand_apply(Automata *automata, Transformer transformer, Demand demand);
Demand demand_union(Automata *automata, Demand a, Demand b);

// A transformer that asks at least as much of any demand, and counts only as deep as the budget
// allows. It is no widening: see depth.c.
Transformer transformer_bound_depth(Automata *automata, Transformer transformer);

// What is asked of a pair's car (field 0) and cdr (field 1) when `demand` is asked of the pair.
typedef struct {
    Demand field[2];
} DemandFields;

// A collector asks for the fields at every pair that it copies, so a store begins with the answers
// it knows, by demand, where demand_fields can read them without a call.
typedef struct {
    DemandFields *items;
    size_t count, capacity;
} KnownFields;
#define DFA_UNKNOWN UINT32_MAX
DemandFields demand_find_fields(Automata *automata, Demand demand);

static inline DemandFields demand_fields(Automata *automata, Demand demand) {
    DemandFields known = ((const KnownFields *)automata)->items[demand];
    return known.field[0] != DFA_UNKNOWN ? known : demand_find_fields(automata, demand);
}

#endif
