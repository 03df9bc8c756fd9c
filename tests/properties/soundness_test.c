// However and whenever a heap is collected, the program does what it would have done.
#include "tests/properties/trial.h"

PROPERTY(minefield_changes_nothing, 60) {
    for (int collector = 0; collector < GC_PRACTICAL_COUNT; collector++) {
        Run run = trial_minefield(trial, (Collector)collector);
        finish_like_plain(trial, &run);
    }
}

// A fault in the analysis may show in few programs, so `lgc` alone gets more of them.
PROPERTY(lgc_survives_more_minefields, 300) {
    Run run = trial_minefield(trial, GC_LGC);
    finish_like_plain(trial, &run);
}

// Most of these are not tracked, so that the full-speed rules meet what the shortcuts leave.
PROPERTY(shortcuts_survive_more_minefields, 300) {
    RunOptions options = trial->options;
    options.collector = one_in(trial, 4) ? GC_TRIM_PLUS : GC_LGC_PLUS;
    Run run;
    assert_true(run_init(&run, &trial->program->executable, options, one_in(trial, 4)));
    run.large_frame = one_in(trial, 2) ? 1 : run.large_frame;
    run.checks = true;
    uint32_t longest_gap = one_in(trial, 2) ? 1 : 40;
    while (run_is_ready(&run) && run.machine.steps < STEP_LIMIT) {
        assert_int_equal(run_collect(&run, options.collector), TRACE_OK);
        uint64_t next = run.machine.steps + 1 + random_below(&trial->random, longest_gap);
        test_run_to(&run, MIN(next, STEP_LIMIT));
    }
    finish_like_plain(trial, &run);
}

// Generated programs all end, but a few take very long. The gap between collections grows with the
// heap and the stack, so that those can be run to their ends too. By name, a few take billions of
// steps, and those are run by need.
PROPERTY(whole_runs_survive_collections, 120) {
    enum { MOST_STEPS_BY_NAME = 20000000 };
    TestProgram *by_need = NULL;
    const Executable *executable = &trial->program->executable;
    RunOptions options = trial->options;
    options.max_heap = DEFAULT_RUN_OPTIONS.max_heap;
    options.collector = GC_RGC;
    Run plain, run;
    assert_true(run_init(&plain, executable, options, false));
    test_run_to(&plain, MOST_STEPS_BY_NAME);
    if (run_is_ready(&plain) && trial->program_options.strategy == STRATEGY_NAME) {
        by_need = test_program(trial->text, (ProgramOptions){0});
        executable = &by_need->executable;
        run_free(&plain);
        assert_true(run_init(&plain, executable, options, false));
    }
    test_run_to(&plain, UINT64_MAX);
    if (machine_hit_limit(&plain.machine)) {
        print_message("seed %" PRIu64 " is left out: it needs more than max-heap\n", trial->seed);
        run_free(&plain);
        if (by_need)
            test_program_free(by_need);
        return;
    }
    options.collector = one_in(trial, 4) ? GC_TRIM_PLUS : one_in(trial, 3) ? GC_LGC : GC_LGC_PLUS;
    assert_true(run_init(&run, executable, options, one_in(trial, 4)));
    bool has_generations = one_in(trial, 3);
    while (run_is_ready(&run)) {
        bool is_young = has_generations && !run.machine.tracked && !one_in(trial, 10);
        assert_int_equal((is_young ? run_collect_young : run_collect)(&run, options.collector),
                         TRACE_OK);
        uint64_t gap =
            run.machine.steps < STEP_LIMIT ? 8 : 40 + run.machine.heap.count + run.machine.frame;
        test_run_to(&run, run.machine.steps + 1 + random_below(&trial->random, (uint32_t)gap));
    }
    assert_no_later(&run, &plain);
    run_free(&run);
    run_free(&plain);
    if (by_need)
        test_program_free(by_need);
}

// A minor collection comes before every step, or every few, and now and then a whole one.
PROPERTY(generations_survive_the_minefield, 400) {
    RunOptions options = trial->options;
    options.collector = one_in(trial, 4) ? any_collector(trial, GC_PRACTICAL_COUNT) : GC_LGC_PLUS;
    if (trial->program_options.strategy == STRATEGY_NAME)
        return; // such a machine is always tracked
    Run run;
    assert_true(run_init(&run, &trial->program->executable, options, false));
    run.large_frame = one_in(trial, 2) ? 1 : run.large_frame;
    run.checks = true;
    uint32_t longest_gap = one_in(trial, 2) ? 1 : 40;
    while (run_is_ready(&run) && run.machine.steps < STEP_LIMIT) {
        if (one_in(trial, 20))
            assert_int_equal(run_collect(&run, options.collector), TRACE_OK);
        assert_int_equal(run_collect_young(&run, options.collector), TRACE_OK);
        uint64_t next = run.machine.steps + 1 + random_below(&trial->random, longest_gap);
        test_run_to(&run, MIN(next, STEP_LIMIT));
    }
    finish_like_plain(trial, &run);
}

// They change no step and no cell, and `lgc` never keeps more with them.
PROPERTY(contexts_only_narrow_what_is_kept, 120) {
    TestProgram *programs[2];
    Run runs[2];
    for (int i = 0; i < 2; i++) {
        AnalysisLimits limits = DEFAULT_ANALYSIS_LIMITS;
        limits.contexts = i;
        programs[i] = test_program_with_limits(trial->text, trial->program_options, limits);
        runs[i] = test_run(programs[i], trial->options);
    }
    // The copies can make a typed program too large for the exact analysis.
    bool is_fair =
        programs[0]->executable.liveness->is_coarse == programs[1]->executable.liveness->is_coarse;
    for (uint64_t step = 0; is_fair && step < trial->plain.machine.steps;
         step += 1 + random_below(&trial->random, 40)) {
        View views[2];
        for (int i = 0; i < 2; i++) {
            test_run_to(&runs[i], step);
            assert_int_equal(run_view(&runs[i], GC_LGC, &views[i]), TRACE_OK);
        }
        assert_int_equal(runs[0].machine.heap.count, runs[1].machine.heap.count);
        for (size_t i = 0; i < runs[0].machine.heap.count; i++)
            assert_true(view_keeps(&views[0], heap_reference(i)) ||
                        !view_keeps(&views[1], heap_reference(i)));
        view_free(&views[0]);
        view_free(&views[1]);
    }
    for (int i = 0; i < 2; i++) {
        finish_like_plain(trial, &runs[i]);
        test_program_free(programs[i]);
    }
}

static uint64_t naive_bangs;

static void count_naive_bangs(Trial *trial) {
    Run run = trial_minefield(trial, GC_NAIVE);
    test_run_to(&run, STEP_LIMIT);
    if (run.machine.status == MACHINE_FAILED && run.machine.fault.kind == FAULT_BANG) {
        assert_int_equal(dropped_collector(run.machine.fault.value), GC_NAIVE);
        naive_bangs++;
        run_free(&run);
    } else {
        finish_like_plain(trial, &run);
    }
}

static void minefield_catches_naive(void **state) {
    uint64_t trials = for_each_trial(state, 30, count_naive_bangs);
    assert_true(naive_bangs >= trials / 2);
}

PROPERTY(collectors_and_settings_can_be_mixed, 60) {
    Run run = test_run(trial->program, trial->options);
    uint32_t longest_gap = 1 + (uint32_t)trial->plain.machine.steps / 10;
    while (run_is_ready(&run) && run.machine.steps < STEP_LIMIT) {
        RunOptions options = run.options;
        options.refine = one_in(trial, 2);
        options.blackhole = one_in(trial, 2);
        run_set_options(&run, options);
        TraceStatus status = run_collect(&run, any_collector(trial, GC_SOUND_COUNT));
        machine_check(&run.machine);
        assert_true(status == TRACE_OK || run_is_ready(&trial->plain));
        uint64_t next = run.machine.steps + random_below(&trial->random, longest_gap + 1);
        test_run_to(&run, MIN(next, STEP_LIMIT));
    }
    finish_like_plain(trial, &run);
}

// The heap starts too small, and is made just larger whenever the run stops for want of room.
PROPERTY(a_tight_heap_changes_nothing, 60) {
    RunOptions options = trial->options;
    options.collector = any_collector(trial, GC_PRACTICAL_COUNT);
    options.heap = 1;
    Run run;
    assert_true(run_init(&run, &trial->program->executable, options, one_in(trial, 2)));
    size_t at_start = run.machine.heap.count;
    for (test_run_to(&run, STEP_LIMIT); machine_hit_limit(&run.machine);
         test_run_to(&run, STEP_LIMIT)) {
        assert_int_equal(run.machine.fault.kind, FAULT_HEAP_LIMIT);
        assert_true(run.machine.heap.count + run.machine.cells_needed > options.heap);
        options.heap += 1 + options.heap / 16;
        run_set_options(&run, options);
    }
    assert_in_range(run_stats(&run).peak_heap, 1, MAX(options.heap, at_start));
    finish_like_plain(trial, &run);
}

PROPERTY(full_speed_agrees_with_tracking, 60) {
    RunOptions options = trial->options;
    options.collector = any_collector(trial, GC_PRACTICAL_COUNT);
    options.minefield = one_in(trial, 2);
    Run fast;
    assert_true(run_init(&fast, &trial->program->executable, options, false));
    Run tracked = test_run(trial->program, options);
    while (run_is_ready(&fast) && fast.machine.steps < STEP_LIMIT) {
        uint64_t next = fast.machine.steps + 1 + random_below(&trial->random, 40);
        test_run_to(&fast, MIN(next, STEP_LIMIT));
        test_run_to(&tracked, MIN(next, STEP_LIMIT));
        assert_int_equal(fast.machine.steps, tracked.machine.steps);
        assert_int_equal(fast.machine.frame, tracked.machine.frame);
        assert_int_equal(fast.machine.heap.count, tracked.machine.heap.count);
    }
    assert_int_equal(run_stats(&fast).peak_stack, run_stats(&tracked).peak_stack);
    finish_like_plain(trial, &fast);
    finish_like_plain(trial, &tracked);
}

// The original is freed before the copy goes on, so that they can share nothing.
PROPERTY(a_copy_goes_on_like_its_original, 48) {
    Run original = one_in(trial, 2) ? trial_minefield(trial, GC_LGC)
                                    : test_run(trial->program, trial->options);
    test_run_to(&original, random_below(&trial->random, (uint32_t)trial->plain.machine.steps + 1));
    Run copy;
    assert_true(run_copy(&copy, &original));
    test_run_to(&original, STEP_LIMIT);
    RunStats expected = run_stats(&original);
    finish_like_plain(trial, &original);
    test_run_to(&copy, STEP_LIMIT);
    RunStats stats = run_stats(&copy);
    assert_int_equal(stats.collections, expected.collections);
    assert_int_equal(stats.reclaimed, expected.reclaimed);
    assert_int_equal(stats.dragged, expected.dragged);
    assert_int_equal(stats.peak_stack, expected.peak_stack);
    finish_like_plain(trial, &copy);
}

// By value a program may fail in a binding that it does not need.
PROPERTY(strategies_agree_on_values, 60) {
    const Machine *plain = &trial->plain.machine;
    if (plain->status == MACHINE_FAILED)
        assert_int_equal(plain->fault.kind, FAULT_RAISED);
    if (plain->status == MACHINE_READY || trial_is_in_dialect(trial) ||
        (plain->status == MACHINE_FAILED && trial->program_options.strategy == STRATEGY_VALUE))
        return;
    TestProgram *by_need = test_program(trial->text, (ProgramOptions){0});
    Run run = test_run(by_need, trial->options);
    test_run_to(&run, (uint64_t)10 * STEP_LIMIT);
    assert_same_outcome(&run, &trial->plain);
    run_free(&run);
    test_program_free(by_need);
}

int main(int count, char **operands) {
    const struct CMUnitTest tests[] = {
        PROPERTY_TEST(minefield_changes_nothing),
        PROPERTY_TEST(lgc_survives_more_minefields),
        PROPERTY_TEST(shortcuts_survive_more_minefields),
        PROPERTY_TEST(whole_runs_survive_collections),
        PROPERTY_TEST(contexts_only_narrow_what_is_kept),
        PROPERTY_TEST(generations_survive_the_minefield),
        PROPERTY_TEST(minefield_catches_naive),
        PROPERTY_TEST(collectors_and_settings_can_be_mixed),
        PROPERTY_TEST(a_tight_heap_changes_nothing),
        PROPERTY_TEST(full_speed_agrees_with_tracking),
        PROPERTY_TEST(a_copy_goes_on_like_its_original),
        PROPERTY_TEST(strategies_agree_on_values),
    };
    if (count > 1)
        cmocka_set_test_filter(operands[1]);
    return run_properties("soundness", tests);
}
