// Context-free grammars whose terminals are automata, and their regular solutions.
//
// A grammar is solved one strongly connected component at a time, and only as far as the
// nonterminals asked for need. Inside a component the Mohri-Nederhof construction gives an NFA; it
// is saturated with the reductions, cut down to normal forms, determinised, minimised and interned.
// So only small minimal automata are ever copied into the components above.
#ifndef CORE_AUTOMATA_GRAMMAR_H
#define CORE_AUTOMATA_GRAMMAR_H

#include "core/automata/automata.h"

typedef uint32_t Nonterminal; // numbered from 0 in order of creation

typedef struct {
    bool terminal;
    uint32_t id; // a Dfa or a Nonterminal
} GrammarSymbol;

static inline GrammarSymbol grammar_terminal(Dfa dfa) {
    return (GrammarSymbol){true, dfa};
}

static inline GrammarSymbol grammar_nonterminal(Nonterminal nonterminal) {
    return (GrammarSymbol){false, nonterminal};
}

// A nonterminal that yields a demand is solved to the paths that its strings stand for: a final 2
// is dropped, a string that ends in 0' or 1' is dropped whole, and prefixes are added. A rule may
// follow such a nonterminal only with nothing or with 2.
typedef enum { YIELDS_TRANSFORMER, YIELDS_DEMAND } Yield;

typedef struct {
    const GrammarSymbol *symbols;
    size_t count;
} GrammarRule;

typedef struct Grammar Grammar;

// The store must outlive the grammar.
Grammar *grammar_new(Automata *automata);
void grammar_free(Grammar *grammar);

Nonterminal grammar_add_nonterminal(Grammar *grammar, Yield yield);
// Copies the symbols. A nonterminal gets all its rules before the next grammar_solve.
void grammar_add_rule(Grammar *grammar, Nonterminal left, const GrammarSymbol *symbols,
                      size_t count);

Dfa grammar_solve(Grammar *grammar, Nonterminal nonterminal);

// The rules of a nonterminal, in the order in which they were added.
const GrammarRule *grammar_rules(const Grammar *grammar, Nonterminal nonterminal, size_t *count);

Yield grammar_yield(const Grammar *grammar, Nonterminal nonterminal);
// The number of its strongly connected component. It must have been solved, or be needed by one
// that has.
uint32_t grammar_component(const Grammar *grammar, Nonterminal nonterminal);

#endif
