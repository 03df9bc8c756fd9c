#include "tests/unit/languages.h"

#include <regex.h>

TEST(common_demands_have_short_expressions_and_names) {
    static const struct {
        const char *grammar, *regex, *words;
    } cases[] = {
        {"a", "∅", "dead"},
        {"2", "ε", "this cell only"},
        {"0A|1A|", "(0|1)*", "everything"},
        {"1A|", "1*", "the spine only"},
        {"0A|", "0*", "the chain of cars only"},
        {"1A|0", "1*(ε|0)", "the spine and each element's first cell"},
        {"1A|0B 1B|", "1*(ε|01*)", "the spine and each element's spine"},
        {"0", "ε|0", "the first element's first cell only"},
        {"10", "ε|1|10", "the second element's first cell only"},
        {"11", "ε|1|11", "the first 3 cells of the spine"},
        {"0B 0B|1B|", "ε|0(0|1)*", "the first element only"},
        {"1B 0B|1B|", "ε|1(0|1)*", "everything but the first element"},
        {"0B|10B 0B|1B|", NULL, "the first 2 elements only"},
        {"111110B 0B|1B|", NULL, "element 6 only"},
        {"0|10", "ε|0|1|10", "the first cells of the first 2 elements only"},
        {"0|1", "ε|0|1", "the first 2 cells of the spine and the first element's first cell"},
        {"0|1B 1B|", "ε|0|11*", "the spine and the first element's first cell"},
        {"11B 1B|0", NULL, "the spine and each element's first cell, but for the first 2 elements"},
        {"0|11A", NULL, ""},
        {"0|110", NULL, ""},
        {"00", "ε|0|00", ""},
    };
    Automata *automata = new_store();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Demand demand = solve_text(automata, YIELDS_DEMAND, cases[i].grammar);
        if (cases[i].regex)
            assert_regex(automata, demand, cases[i].regex);
        Text text = {0};
        text_add(&text, ">");
        assert_int_equal(demand_words(automata, demand, &text), *cases[i].words != '\0');
        assert_string_equal(text_string(&text) + 1, cases[i].words);
        text_free(&text);
    }
    automata_free(automata);
}

// To POSIX, with an x that never occurs to spell ε and ∅.
static void compile(const char *regex, regex_t *compiled) {
    static const char *const spellings[][2] = {{"ε", "x*"}, {"∅", "x"}, {"0'", "a"}, {"1'", "b"}};
    Text posix = {0};
    text_add(&posix, "^(");
    while (*regex) {
        size_t i = 0;
        while (i < COUNT_OF(spellings) &&
               strncmp(regex, spellings[i][0], strlen(spellings[i][0])) != 0)
            i++;
        if (i < COUNT_OF(spellings)) {
            text_add(&posix, spellings[i][1]);
            regex += strlen(spellings[i][0]);
        } else {
            assert_non_null(strchr("012|*()", *regex));
            text_add_char(&posix, *regex++);
        }
    }
    text_add(&posix, ")$");
    assert_int_equal(regcomp(compiled, text_string(&posix), REG_EXTENDED | REG_NOSUB), 0);
    text_free(&posix);
}

TEST(an_expression_matches_what_its_automaton_accepts) {
    Automata *automata = new_store();
    Random random = {4};
    int whole = 0;
    for (int round = 0; round < 400; round++) {
        bool demand = round % 2;
        Dfa dfa = random_dfa(automata, &random, demand ? YIELDS_DEMAND : YIELDS_TRANSFORMER);
        Text text = {0};
        dfa_regex(automata, dfa, &text);
        if (!strstr(text_string(&text), "...")) {
            regex_t compiled;
            compile(text_string(&text), &compiled);
            Word word = {0};
            do
                assert_int_equal(regexec(&compiled, word.letters, 0, NULL, 0) == 0,
                                 accepts(automata, dfa, word.letters));
            while (next_word(&word, demand ? "01" : LETTERS, demand ? 8 : 4));
            regfree(&compiled);
            whole++;
        }
        text_free(&text);
    }
    assert_true(whole > 350);
    automata_free(automata);
}

TEST(a_long_expression_is_cut_short) {
    Automata *automata = new_store();
    const char *thousand = "BBBBBBBBBB CCCCCCCCCC 1111111111";
    Transformer chain = solve_text(automata, YIELDS_TRANSFORMER, thousand);
    assert_regex(automata, chain, "111111111111111111111111111111111111111111111111111111111...");
    assert_regex(automata, demand_apply(automata, chain, DFA_EPSILON),
                 "ε|1|11|111|1111|11111|111111|1111111|11111111|111111111|1...");
    assert_regex(automata, solve_text(automata, YIELDS_TRANSFORMER, "0A|1A|1BBBB 0|1"),
                 "10000|10001|10010|10011|10100|10101|10110|10111|11000|110...");
    automata_free(automata);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(common_demands_have_short_expressions_and_names),
        cmocka_unit_test(an_expression_matches_what_its_automaton_accepts),
        cmocka_unit_test(a_long_expression_is_cut_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
