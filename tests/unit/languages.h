// What the tests of the automata share: strings, a naive rewriter for them, and random automata.
//
// A string has one character for each letter: `a` is 0' and `b` is 1'.
#ifndef TESTS_UNIT_LANGUAGES_H
#define TESTS_UNIT_LANGUAGES_H

#include "tests/support/unit.h"

#include "core/automata/describe.h"
#include "core/automata/grammar.h"
#include "core/base/table.h"
#include "tests/support/random.h"

#include <string.h>

#define LETTERS "012ab"

typedef struct {
    char letters[128];
} Word;

static inline Automata *new_store(void) {
    return automata_new((AutomataBudget){.max_states = 2000});
}

static inline Letter letter_of(char c) {
    return (Letter)(strchr(LETTERS, c) - LETTERS);
}

// Steps through all strings over an alphabet, shorter ones first, from the empty one.
static inline bool next_word(Word *word, const char *alphabet, size_t longest) {
    size_t length = strlen(word->letters);
    for (size_t i = 0; i < length; i++) {
        char next = strchr(alphabet, word->letters[i])[1];
        word->letters[i] = *(next ? &next : alphabet);
        if (next)
            return true;
    }
    word->letters[length] = alphabet[0];
    return length < longest;
}

// Rewrites two strings, one after the other, to their normal form. False if there is none.
static inline bool reduce(const char *first, const char *second, Word *out) {
    char *letters = out->letters;
    assert_true(strlen(first) + strlen(second) < sizeof out->letters);
    stpcpy(stpcpy(letters, first), second);
    for (char *at = letters; at[0] && at[1];) {
        if (at[0] < '2' || at[1] > '2') {
            at++;
            continue;
        }
        if (at[0] != '2' && at[0] - 'a' != at[1] - '0')
            return false;
        memmove(at + (at[0] == '2'), at + 2, strlen(at + 2) + 1);
        at = letters;
    }
    return true;
}

static inline bool accepts(const Automata *automata, Dfa dfa, const char *word) {
    uint32_t count;
    const DfaState *states = dfa_states(automata, dfa, &count);
    uint32_t at = count == 0 ? DFA_NO_STATE : 0;
    for (; *word && at != DFA_NO_STATE; word++)
        at = states[at].next[letter_of(*word)];
    return at != DFA_NO_STATE && states[at].final;
}

// Adds rules written as "2|1Ab|": letters, ε as nothing, and nonterminals from A.
static inline void add_rules(Automata *automata, Grammar *grammar, Nonterminal left,
                             const char *rules) {
    do {
        GrammarSymbol symbols[64];
        size_t count = 0;
        for (; *rules && *rules != '|'; rules++)
            symbols[count++] = strchr(LETTERS, *rules)
                                   ? grammar_terminal(dfa_letter(automata, letter_of(*rules)))
                                   : grammar_nonterminal((Nonterminal)(*rules - 'A'));
        grammar_add_rule(grammar, left, symbols, count);
    } while (*rules++);
}

// Solves for A a grammar whose nonterminals' rules are set apart by spaces.
static inline Dfa solve_text(Automata *automata, Yield yield, const char *text) {
    Grammar *grammar = grammar_new(automata);
    char *copy = memory_copy_string(text), *rest = NULL;
    for (char *rules = strtok_r(copy, " ", &rest); rules; rules = strtok_r(NULL, " ", &rest))
        add_rules(automata, grammar, grammar_add_nonterminal(grammar, yield), rules);
    Dfa dfa = grammar_solve(grammar, 0);
    grammar_free(grammar);
    free(copy);
    return dfa;
}

// The language of a random automaton of up to four states.
static inline Dfa random_dfa(Automata *automata, Random *random, Yield yield) {
    uint32_t states = 1 + random_below(random, 4);
    Text text = {0};
    for (uint32_t i = 0; i < states; i++) {
        for (const char *letter = yield == YIELDS_DEMAND ? "01" : LETTERS; *letter; letter++)
            if (random_below(random, 5) < (yield == YIELDS_DEMAND ? 3U : 2U))
                text_format(&text, "%c%c|", *letter, (int)('A' + random_below(random, states)));
        text_add(&text, random_below(random, 3) == 0 ? "a1 " : "| ");
    }
    Dfa dfa = solve_text(automata, yield, text_string(&text));
    text_free(&text);
    return dfa;
}

static inline void assert_regex(const Automata *automata, Dfa dfa, const char *expected) {
    Text text = {0};
    dfa_regex(automata, dfa, &text);
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

// Sets of strings are Interners.
static inline bool has_word(const Interner *set, const char *word) {
    return interner_find(set, word, strlen(word)) != MAP_ABSENT;
}

static inline void add_word(Interner *set, const char *word) {
    interner_add(set, word, strlen(word));
}

// Adds the normal forms, up to a length, of each string of one set followed by each of another.
static inline void add_products(const Interner *firsts, const Interner *seconds, size_t longest,
                                Interner *out) {
    Word word;
    for (size_t i = 0; i < firsts->strings.count; i++)
        for (size_t j = 0; j < seconds->strings.count; j++)
            if (reduce(firsts->strings.items[i].bytes, seconds->strings.items[j].bytes, &word) &&
                strlen(word.letters) <= longest)
                add_word(out, word.letters);
}

// Checks that the DFA has all that the strings stand for, and nothing else shorter than `exact`.
static inline void assert_covers(const Automata *automata, Dfa dfa, Yield yield,
                                 const Interner *strings, size_t exact) {
    Interner meant = {0};
    for (size_t i = 0; i < strings->strings.count; i++) {
        const char *word = strings->strings.items[i].bytes;
        if (yield == YIELDS_TRANSFORMER)
            add_word(&meant, word);
        else if (!strpbrk(word, "ab"))
            for (size_t length = 0; length <= strspn(word, "01"); length++)
                interner_add(&meant, word, length);
    }
    for (size_t i = 0; i < meant.strings.count; i++)
        assert_true(accepts(automata, dfa, meant.strings.items[i].bytes));
    Word word = {0};
    for (bool more = exact > 0; more; more = next_word(&word, LETTERS, exact - 1))
        assert_true(!accepts(automata, dfa, word.letters) || has_word(&meant, word.letters));
    interner_free(&meant);
}

#endif
