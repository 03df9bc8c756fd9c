// What each collector keeps and drops, and how a run uses its collector.
#include "tests/support/program.h"
#include "tests/support/unit.h"

// Under every sound collector and every strategy, with a collection before each step.
static void assert_survives(const char *text, const char *expected) {
    for (int strategy = STRATEGY_NEED; strategy <= STRATEGY_VALUE; strategy++) {
        TestProgram *program = test_program(text, (ProgramOptions){.strategy = (Strategy)strategy});
        for (int collector = 0; collector < GC_SOUND_COUNT; collector++) {
            RunOptions options = DEFAULT_RUN_OPTIONS;
            options.collector = (Collector)collector;
            options.minefield = true;
            options.max_heap = 1000;
            Run run = test_run(program, options);
            test_run_to(&run, UINT64_MAX);
            char *outcome = test_outcome(&run);
            assert_string_equal(outcome, expected);
            free(outcome);
            run_free(&run);
        }
        test_program_free(program);
    }
}

TEST(copies_of_a_wide_cell_are_kept_apart) {
    assert_survives("(define (make a b c d e) (lambda () (+ a b c d e)))"
                    "(define (same x) x)"
                    "(let* ((f (make 1 2 3 4 5)) (g (same f)) (h (car (cons g g))))"
                    "  (+ (h) (g) (f) (h) (g)))",
                    "75");
}

TEST(the_parts_of_a_top_level_value_are_kept_until_they_are_forced) {
    assert_survives("(define n (+ (* 2 3) (* 4 5))) n", "26");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_of_a_wide_cell_are_kept_apart),
        cmocka_unit_test(the_parts_of_a_top_level_value_are_kept_until_they_are_forced),
    };
    return cmocka_run_group_tests_name("collector", tests, NULL, NULL);
}
