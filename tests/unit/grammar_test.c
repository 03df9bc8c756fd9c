#include "tests/unit/languages.h"

TEST(length_needs_only_the_spine) {
    Automata *automata = new_store();
    Transformer length = solve_text(automata, YIELDS_TRANSFORMER, "2|1A2|2A2");
    assert_regex(automata, length, "1*2");
    assert_regex(automata, demand_apply(automata, length, DFA_EPSILON), "1*");
    assert_int_equal(demand_apply(automata, length, DFA_EMPTY), DFA_EMPTY);
    automata_free(automata);
}

TEST(a_list_that_is_copied_and_measured_has_dead_elements) {
    Automata *automata = new_store();
    Transformer copy = solve_text(automata, YIELDS_TRANSFORMER, "2|0a|2a|1Ab|2Ab");
    Demand spine = solve_text(automata, YIELDS_DEMAND, "1A|");
    assert_int_equal(demand_apply(automata, copy, spine), spine);
    assert_int_equal(demand_apply(automata, copy, DFA_ALL), DFA_ALL);
    automata_free(automata);
}

TEST(the_approximation_forgets_only_how_deep_it_is) {
    Automata *automata = new_store();
    assert_regex(automata, solve_text(automata, YIELDS_TRANSFORMER, "0A1|"), "0*(ε|11*)");
    assert_regex(automata, solve_text(automata, YIELDS_TRANSFORMER, "A1|0"), "01*");
    assert_regex(automata, solve_text(automata, YIELDS_TRANSFORMER, "1A"), "∅");
    automata_free(automata);
}

TEST(rules_may_be_missing_or_empty_and_come_back_in_order) {
    Automata *automata = new_store();
    Grammar *grammar = grammar_new(automata);
    Nonterminal some = grammar_add_nonterminal(grammar, YIELDS_TRANSFORMER);
    Nonterminal none = grammar_add_nonterminal(grammar, YIELDS_DEMAND);
    GrammarSymbol dead[] = {grammar_terminal(DFA_EMPTY), grammar_nonterminal(some)};
    grammar_add_rule(grammar, some, dead, 2);
    grammar_add_rule(grammar, some, NULL, 0);
    assert_int_equal(grammar_solve(grammar, some), DFA_EPSILON);
    assert_int_equal(grammar_solve(grammar, none), DFA_EMPTY);
    size_t count;
    const GrammarRule *rules = grammar_rules(grammar, some, &count);
    assert_int_equal(count, 2);
    assert_false(rules[0].symbols[1].terminal);
    assert_int_equal(rules[1].count, 0);
    grammar_free(grammar);
    automata_free(automata);
}

TEST(each_member_of_a_mixed_component_has_its_own_yield) {
    Automata *automata = new_store();
    Grammar *grammar = grammar_new(automata);
    add_rules(automata, grammar, grammar_add_nonterminal(grammar, YIELDS_TRANSFORMER), "0a|1B2");
    add_rules(automata, grammar, grammar_add_nonterminal(grammar, YIELDS_DEMAND), "A0");
    Transformer transformer = grammar_solve(grammar, 0);
    assert_true(accepts(automata, transformer, "0a") && accepts(automata, transformer, "102"));
    assert_false(accepts(automata, transformer, "1"));
    assert_regex(automata, grammar_solve(grammar, 1), "1*(ε|0)");
    grammar_free(grammar);
    automata_free(automata);
}

enum { NONTERMINALS = 3 };

typedef enum { NOT_RECURSIVE, RIGHT_LINEAR, UNRESTRICTED } Kind;

static void add_random_rules(Random *random, Kind kind, uint32_t left, Text *out) {
    uint32_t lowest = kind == NOT_RECURSIVE ? left + 1 : 0;
    for (uint32_t rules = 1 + random_below(random, 3); rules-- > 0;) {
        for (uint32_t symbols = random_below(random, 4); symbols-- > 0;) {
            bool allowed = lowest < NONTERMINALS && (kind != RIGHT_LINEAR || symbols == 0);
            if (allowed && random_below(random, 2) == 0)
                text_add_char(out,
                              (char)('A' + lowest + random_below(random, NONTERMINALS - lowest)));
            else
                text_add_char(out, LETTERS[random_below(random, LETTER_COUNT)]);
        }
        text_add(out, rules > 0 ? "|" : "");
    }
}

// Adds what one rule derives from the strings known so far.
static void derive(const char *rule, size_t longest, const Interner *known, Interner *out) {
    Interner suffixes = {0};
    add_word(&suffixes, "");
    for (size_t i = strcspn(rule, "|"); i-- > 0;) {
        Interner letter = {0}, longer = {0};
        interner_add(&letter, &rule[i], 1);
        add_products(strchr(LETTERS, rule[i]) ? &letter : &known[rule[i] - 'A'], &suffixes, longest,
                     &longer);
        interner_free(&letter);
        interner_free(&suffixes);
        suffixes = longer;
    }
    for (size_t i = 0; i < suffixes.strings.count; i++)
        add_word(out, suffixes.strings.items[i].bytes);
    interner_free(&suffixes);
}

// Finds every string that can be derived without passing through one longer than `longest`.
static void enumerate(const Text *rules, size_t longest, Interner *strings) {
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t left = NONTERMINALS; left-- > 0;) {
            size_t before = strings[left].strings.count;
            const char *rule = text_string(&rules[left]);
            do {
                derive(rule, longest, strings, &strings[left]);
                rule += strcspn(rule, "|");
            } while (*rule++);
            grew |= strings[left].strings.count > before;
        }
    }
}

static void check_random_grammars(Kind kind, Yield yield, uint32_t max_states, size_t longest,
                                  size_t exact) {
    Automata *automata = automata_new((AutomataBudget){.max_states = max_states});
    Random random = {kind * 2U + yield};
    for (int round = 0; round < 200; round++) {
        Grammar *grammar = grammar_new(automata);
        Text rules[NONTERMINALS] = {0};
        Interner strings[NONTERMINALS] = {0};
        for (Nonterminal i = 0; i < NONTERMINALS; i++) {
            add_random_rules(&random, kind, i, &rules[i]);
            add_rules(automata, grammar, grammar_add_nonterminal(grammar, yield),
                      text_string(&rules[i]));
        }
        enumerate(rules, longest, strings);
        for (Nonterminal i = 0; i < NONTERMINALS; i++) {
            Dfa dfa = grammar_solve(grammar, i);
            if (max_states > 100)
                assert_covers(automata, dfa, yield, &strings[i], exact);
            else // a widened transformer has other strings, but means more
                assert_covers(automata, demand_apply(automata, dfa, DFA_EPSILON), YIELDS_DEMAND,
                              &strings[i], 0);
            interner_free(&strings[i]);
            text_free(&rules[i]);
        }
        grammar_free(grammar);
    }
    assert_int_equal(automata_stats(automata).widenings > 0, max_states <= 100);
    automata_free(automata);
}

TEST(a_grammar_without_recursion_is_solved_exactly) {
    check_random_grammars(NOT_RECURSIVE, YIELDS_TRANSFORMER, 2000, 27, 5);
}

TEST(a_right_linear_grammar_is_solved_exactly) {
    check_random_grammars(RIGHT_LINEAR, YIELDS_TRANSFORMER, 2000, 8, 4);
    check_random_grammars(RIGHT_LINEAR, YIELDS_DEMAND, 2000, 8, 4);
}

TEST(any_solution_has_all_that_its_grammar_derives) {
    check_random_grammars(UNRESTRICTED, YIELDS_TRANSFORMER, 2000, 3, 0);
}

TEST(a_widened_solution_has_all_that_its_grammar_derives) {
    check_random_grammars(UNRESTRICTED, YIELDS_TRANSFORMER, 3, 3, 0);
    check_random_grammars(RIGHT_LINEAR, YIELDS_DEMAND, 2, 5, 0);
}

// Each of `count` nonterminals is `before`, the next one, then `after`. The last is `base`, or in a
// ring also leads to the first. All must come out as `expected`, with no widening.
static void check_long_grammar(uint32_t count, bool ring, Yield yield, Dfa before, Dfa after,
                               Dfa base, const char *expected) {
    Automata *automata = new_store();
    Grammar *grammar = grammar_new(automata);
    for (Nonterminal i = 0; i < count; i++) {
        GrammarSymbol rule[] = {grammar_terminal(before), grammar_nonterminal((i + 1) % count),
                                grammar_terminal(after)};
        grammar_add_nonterminal(grammar, yield);
        if (ring || i + 1 < count)
            grammar_add_rule(grammar, i, rule, after == DFA_EPSILON ? 2 : 3);
    }
    GrammarSymbol last = grammar_terminal(base);
    grammar_add_rule(grammar, count - 1, &last, 1);
    Dfa first = grammar_solve(grammar, 0);
    assert_regex(automata, first, expected);
    for (Nonterminal i = 1; i < count; i++)
        assert_int_equal(grammar_solve(grammar, i), first);
    assert_int_equal(automata_stats(automata).widenings, 0);
    grammar_free(grammar);
    automata_free(automata);
}

TEST(a_long_chain_needs_no_deep_stack) {
    check_long_grammar(100000, false, YIELDS_TRANSFORMER, DFA_GUARD, DFA_GUARD, DFA_GUARD, "2");
}

TEST(a_ring_of_more_functions_than_max_states_is_not_widened) {
    check_long_grammar(5000, true, YIELDS_TRANSFORMER, DFA_CDR, DFA_GUARD, DFA_GUARD, "1*2");
    check_long_grammar(5000, true, YIELDS_DEMAND, DFA_CDR, DFA_EPSILON, DFA_EPSILON, "1*");
    check_long_grammar(5000, true, YIELDS_DEMAND, DFA_UNCDR, DFA_EPSILON, DFA_ALL, "(0|1)*");
}

TEST(functions_that_call_each_other_twice_widen) {
    Automata *automata = new_store();
    Grammar *grammar = grammar_new(automata);
    add_rules(automata, grammar, grammar_add_nonterminal(grammar, YIELDS_TRANSFORMER), "1");
    for (Nonterminal i = 0; i < 60; i++) {
        GrammarSymbol twice[] = {grammar_nonterminal(i), grammar_nonterminal(i)};
        grammar_add_rule(grammar, grammar_add_nonterminal(grammar, YIELDS_TRANSFORMER), twice, 2);
    }
    uint32_t count;
    dfa_states(automata, grammar_solve(grammar, 10), &count);
    assert_int_equal(count, 1025);
    assert_int_equal(automata_stats(automata).widenings, 0);
    assert_int_equal(grammar_solve(grammar, 60), DFA_ANY);
    assert_int_equal(automata_stats(automata).widenings, 1);
    grammar_free(grammar);
    automata_free(automata);
}

// "The n-th letter from the end is 1" takes 2^n states.
TEST(exponential_components_drain_the_reserve_but_small_ones_stay_exact) {
    Automata *automata = automata_new((AutomataBudget){.max_states = 260});
    const char *medium = "0A|1A|1BBBBBBB 0|1";
    const char *huge = "0A|1A|1B CCCCCCCCCCCCCCC DDDDDDDDDDDDDDD 0|1";
    assert_int_not_equal(solve_text(automata, YIELDS_TRANSFORMER, medium), DFA_ANY);
    for (int round = 0; round < 800; round++)
        assert_int_equal(solve_text(automata, YIELDS_TRANSFORMER, huge), DFA_ANY);
    assert_int_equal(solve_text(automata, YIELDS_TRANSFORMER, medium), DFA_ANY);
    assert_regex(automata, solve_text(automata, YIELDS_TRANSFORMER, "2|1A2|2A2"), "1*2");
    automata_free(automata);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(length_needs_only_the_spine),
        cmocka_unit_test(a_list_that_is_copied_and_measured_has_dead_elements),
        cmocka_unit_test(the_approximation_forgets_only_how_deep_it_is),
        cmocka_unit_test(rules_may_be_missing_or_empty_and_come_back_in_order),
        cmocka_unit_test(each_member_of_a_mixed_component_has_its_own_yield),
        cmocka_unit_test(a_grammar_without_recursion_is_solved_exactly),
        cmocka_unit_test(a_right_linear_grammar_is_solved_exactly),
        cmocka_unit_test(any_solution_has_all_that_its_grammar_derives),
        cmocka_unit_test(a_widened_solution_has_all_that_its_grammar_derives),
        cmocka_unit_test(a_long_chain_needs_no_deep_stack),
        cmocka_unit_test(a_ring_of_more_functions_than_max_states_is_not_widened),
        cmocka_unit_test(functions_that_call_each_other_twice_widen),
        cmocka_unit_test(exponential_components_drain_the_reserve_but_small_ones_stay_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
