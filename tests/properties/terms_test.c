// The term that a state is read back as is a program that does what the whole run does.
#include "core/ir/term_text.h"
#include "core/run/terms/demands.h"
#include "core/run/terms/redex.h"
#include "tests/properties/trial.h"

// By name, a term may redo much that the run has done only once.
enum { TERM_STEP_LIMIT = 100 * STEP_LIMIT };

// Each term is loaded as a program, with the prelude, and under the sanitizers that is slow.
#ifdef __SANITIZE_ADDRESS__
enum { STEPS_FOR_EACH_TERM = 7 };
#else
enum { STEPS_FOR_EACH_TERM = 1 };
#endif

static Run followed_run(Trial *trial, RunOptions options) {
    Run run = test_run(trial->program, options);
    assert_true(run_follow_reductions(&run, (Detail){one_in(trial, 4), one_in(trial, 3)}));
    return run;
}

static char *closed_term(const Run *run, ReadOptions options) {
    ReadBack read;
    Text term = {0};
    read_back(run, options, &read);
    term_write_closed(&read.whole, &term);
    read_back_free(&read);
    return text_take(&term);
}

// A message may mention the code at fault, which the term spells differently. But generated
// programs fail only by calling `error`.
static void assert_term_is_right(Trial *trial, const Run *run, ProgramOptions options) {
    if (run->machine.steps % STEPS_FOR_EACH_TERM != 0)
        return;
    ReadOptions everything = READ_EVERYTHING;
    if (options.strategy != STRATEGY_VALUE && one_in(trial, 4))
        everything.selections = SELECTIONS_NONE;
    char *term = closed_term(run, everything);
    Text text = {0};
    text_format(&text, "%s\n%s\n", trial->text, term);
    TestProgram *program = test_program(text.bytes, options);
    RunOptions plainly = DEFAULT_RUN_OPTIONS;
    plainly.collector = GC_RGC;
    Run rerun = test_run(program, plainly);
    test_run_to(&rerun, TERM_STEP_LIMIT);
    char *outcomes[] = {test_outcome(&rerun), test_outcome(&trial->plain)};
    if (strcmp(outcomes[0], outcomes[1]) != 0)
        fprintf(stderr, "At step %" PRIu64 " the term is %s\n", run->machine.steps, term);
    assert_string_equal(outcomes[0], outcomes[1]);
    free(outcomes[0]);
    free(outcomes[1]);
    run_free(&rerun);
    test_program_free(program);
    text_free(&text);
    free(term);
}

PROPERTY(the_term_prints_what_the_program_prints, 9) {
    Run run = followed_run(trial, trial->options);
    for (bool goes_on = !run_is_ready(&trial->plain); goes_on; run_advance(&run, 1)) {
        assert_term_is_right(trial, &run, trial->program_options);
        goes_on = run_is_ready(&run);
    }
    run_free(&run);
}

// A dropped reference is written as an error, so the term is run lazily. While the message of an
// error is being written, the parts that have been written may be dropped too.
PROPERTY(collections_leave_the_term_right, 9) {
    RunOptions options = trial->options;
    options.collector = one_in(trial, 3)   ? any_collector(trial, GC_PRACTICAL_COUNT)
                        : one_in(trial, 2) ? GC_LGC
                                           : GC_LGC_PLUS;
    options.minefield = one_in(trial, 2);
    Run run = followed_run(trial, options);
    while (!run_is_ready(&trial->plain) && run_is_ready(&run) && !run.machine.raising) {
        if (one_in(trial, 8))
            assert_int_equal(run_collect(&run, any_collector(trial, GC_SOUND_COUNT)), TRACE_OK);
        assert_term_is_right(trial, &run, (ProgramOptions){0});
        run_advance(&run, 1);
    }
    run_free(&run);
}

PROPERTY(collections_and_copies_do_not_move_the_reductions, 60) {
    Run plain = followed_run(trial, trial->options);
    Run collected = trial_minefield(trial, GC_LGC);
    assert_true(run_follow_reductions(&collected, plain.reductions->detail));
    while (run_is_ready(&plain) && plain.machine.steps < STEP_LIMIT) {
        Run copy;
        assert_true(run_copy(&copy, &collected));
        run_free(&collected);
        collected = copy;
        run_advance(&plain, 1);
        run_advance(&collected, 1);
        assert_int_equal(collected.reductions->count, plain.reductions->count);
    }
    assert_int_equal(plain.machine.steps, trial->plain.machine.steps);
    run_free(&plain);
    run_free(&collected);
}

// Whatever the limits, the term can be laid out, and a live reference leads to a box that is kept.
PROPERTY(a_part_of_the_term_agrees_with_the_view, 60) {
    Run run = followed_run(trial, trial->options);
    for (; run_is_ready(&run) && run.machine.steps < STEP_LIMIT; run_advance(&run, 3)) {
        ReadOptions options = {1 + random_below(&trial->random, 30),
                               2 + random_below(&trial->random, 8),
                               one_in(trial, 2),
                               (SelectionsShown)random_below(&trial->random, 3),
                               one_in(trial, 2),
                               one_in(trial, 2)};
        ReadBack read;
        View view;
        TermText text = {0};
        read_back(&run, options, &read);
        redex_mark(&read, redex_find(&run));
        term_lay_out(&read.whole, read.whole.body, (TermRoom){.width = 40}, &text);
        for (size_t i = 0; i < read.whole.where.count; i++)
            term_lay_out(&read.whole, read.whole.where.items[i]->value, (TermRoom){.width = 40},
                         &text);
        assert_int_equal(run_view(&run, any_collector(trial, GC_PLAIN_COUNT), &view), TRACE_OK);
        TermDemands demands = term_demands(&read, &run, &view);
        for (size_t i = 0; i < text.pieces.count; i++) {
            const Term *name = text.pieces.items[i].name;
            if (name && demands.references[name->reference] != DFA_EMPTY)
                assert_int_not_equal(demands.boxes[name->binding->box], DFA_EMPTY);
        }
        term_demands_free(&demands);
        view_free(&view);
        term_text_free(&text);
        read_back_free(&read);
    }
    run_free(&run);
}

int main(int count, char **operands) {
    const struct CMUnitTest tests[] = {
        PROPERTY_TEST(the_term_prints_what_the_program_prints),
        PROPERTY_TEST(collections_leave_the_term_right),
        PROPERTY_TEST(collections_and_copies_do_not_move_the_reductions),
        PROPERTY_TEST(a_part_of_the_term_agrees_with_the_view),
    };
    trials_may_print = false; // a term does not print again what has been printed
    if (count > 1)
        cmocka_set_test_filter(operands[1]);
    return run_properties("terms", tests);
}
