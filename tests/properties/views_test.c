// What the collectors would keep: how their views lie inside one another, and that each is true.
#include "tests/properties/trial.h"

#include "core/automata/stages.h"
#include "core/machine/inspect.h"
#include "core/run/why.h"

static View view_of(Run *run, Collector collector) {
    View view;
    assert_int_equal(run_view(run, collector, &view), TRACE_OK);
    return view;
}

static bool take_step(Run *run) {
    if (!run_is_ready(run) || run->machine.steps == STEP_LIMIT)
        return false;
    run_advance(run, 1);
    return run_is_ready(run);
}

static void assert_inside(const View *inner, const View *outer, const Machine *machine) {
    for (size_t i = 0; i < machine->heap.count; i++)
        if (view_keeps(inner, heap_reference(i)) && !view_keeps(outer, heap_reference(i)))
            fail_msg("at step %" PRIu64 ", %s keeps @%" PRIu64 " and %s does not", machine->steps,
                     collector_name(inner->collector), machine->heap.info[i].id,
                     collector_name(outer->collector));
}

// Every other run has a heap with ⊥ in it.
static void sometimes_collect(Trial *trial, Run *run) {
    if (trial->seed / 6 % 2 && one_in(trial, 30))
        assert_int_equal(run_collect(run, any_collector(trial, GC_PRACTICAL_COUNT)), TRACE_OK);
}

PROPERTY(each_collector_keeps_no_more_than_the_next, 24) {
    int count = run_is_ready(&trial->plain) ? GC_PRACTICAL_COUNT : GC_SOUND_COUNT;
    Run run = test_run(trial->program, trial->options);
    do {
        View views[GC_SOUND_COUNT];
        for (int i = 0; i < count; i++) {
            views[i] = view_of(&run, (Collector)i);
            Collector larger = i == GC_LGC_PLUS ? GC_TRIM : collector_policy((Collector)i)->larger;
            assert_inside(&views[i], &views[larger], &run.machine);
        }
        assert_in_range(views[GC_LGC_PLUS].kept, 0, views[GC_TRIM_PLUS].kept);
        for (int i = 0; i < count; i++)
            view_free(&views[i]);
        sometimes_collect(trial, &run);
    } while (take_step(&run));
    finish_like_plain(trial, &run);
}

// By id, one more than the last step at which a cell is touched or is a frame's target.
static uint64_t *find_last_needs(const Trial *trial) {
    uint64_t *needs = NEW(uint64_t, trial->plain.machine.allocated);
    Run run = test_run(trial->program, trial->options);
    const Machine *machine = &run.machine;
    while (run_is_ready(&run)) {
        uint64_t next = machine->steps + 1;
        for (Frame frame = {0}; machine_next_frame(machine, &frame);)
            needs[machine_id(machine, frame_target(machine, frame))] = next;
        run_advance(&run, 1);
        for (size_t i = 0; i < machine->heap.count; i++) {
            if (machine->heap.info[i].last_use > 0)
                needs[machine->heap.info[i].id] = next;
            machine->heap.info[i].last_use = 0;
        }
    }
    run_free(&run);
    return needs;
}

PROPERTY(ideal_is_what_the_rest_of_the_run_touches, 36) {
    if (run_is_ready(&trial->plain))
        return;
    uint64_t *needs = find_last_needs(trial);
    Run run = test_run(trial->program, trial->options);
    const Machine *machine = &run.machine;
    do {
        if (!one_in(trial, 8))
            continue;
        View view = view_of(&run, GC_IDEAL);
        for (size_t i = 0; i < machine->heap.count; i++)
            if (view_keeps(&view, heap_reference(i)) != (needs[i] > machine->steps))
                fail_msg("at step %" PRIu64 ", ideal is wrong about @%zu", machine->steps, i);
        view_free(&view);
    } while (take_step(&run));
    run_free(&run);
    free(needs);
}

static void assert_collected_as_viewed(const Machine *before, const View *view,
                                       const Machine *after) {
    assert_int_equal(after->heap.count, view->kept);
    for (size_t i = 0; i < after->heap.count; i++) {
        Value copy = heap_reference(i);
        Value original = machine_find_cell(before, machine_id(after, copy));
        assert_true(view_keeps(view, original));
        for (uint32_t j = 0; !view->shortcuts && j < machine_field_count(after, copy); j++) {
            Value was = machine_field(before, original, j);
            Value is = machine_field(after, copy, j);
            if (!value_is_cell(was))
                assert_int_equal(is, was);
            else if (view_field(view, before, original, j) == DFA_EMPTY)
                assert_true(value_is_dropped(is));
            else
                assert_true(value_is_cell(is) && machine_id(after, is) == machine_id(before, was));
        }
    }
}

PROPERTY(a_view_is_what_the_collection_keeps, 48) {
    Run run = test_run(trial->program, trial->options);
    do {
        sometimes_collect(trial, &run);
        Collector collector = any_collector(trial, GC_COUNT);
        if (!one_in(trial, 6) || (collector == GC_IDEAL && run_is_ready(&trial->plain)))
            continue;
        View view = view_of(&run, collector);
        Run copy;
        assert_true(run_copy(&copy, &run));
        assert_int_equal(run_collect(&copy, collector), TRACE_OK);
        assert_collected_as_viewed(&run.machine, &view, &copy.machine);
        run_free(&copy);
        view_free(&view);
    } while (take_step(&run));
    finish_like_plain(trial, &run);
}

// It may keep fewer cells, since an early ⊥ can cut an edge that a coarser demand would follow.
PROPERTY(collecting_loses_no_refinement, 48) {
    Run whole = test_run(trial->program, trial->options);
    Run mined = test_run(trial->program, trial->options);
    do {
        assert_int_equal(run_collect(&mined, GC_LGC), TRACE_OK);
        View view = view_of(&whole, GC_LGC);
        for (size_t i = 0; i < mined.machine.heap.count; i++) {
            uint64_t id = mined.machine.heap.info[i].id;
            if (!view_keeps(&view, heap_reference(id)))
                fail_msg("at step %" PRIu64 ", only the collected heap keeps @%" PRIu64,
                         whole.machine.steps, id);
            const Cell *cell = &mined.machine.heap.cells[i];
            if (cell_kind(cell) == CELL_CLOSURE)
                assert_int_equal(cell_extra(cell), cell_extra(&whole.machine.heap.cells[id]));
        }
        view_free(&view);
        take_step(&mined);
    } while (take_step(&whole));
    finish_like_plain(trial, &whole);
    finish_like_plain(trial, &mined);
}

static struct {
    uint64_t steps, finished, raised, widened;
    uint64_t lgc_gains, closures_gain, refinement_gains; // programs in which it shows at some step
    uint64_t shortcuts[SHORTCUT_RETURN + 1];             // likewise
} census;

static void add_to_census(Trial *trial) {
    const Machine *plain = &trial->plain.machine;
    census.steps += plain->steps;
    census.finished += plain->status == MACHINE_DONE;
    census.raised += plain->status == MACHINE_FAILED;
    bool lgc_gains = false, closures_gain = false, refinement_gains = false;
    bool is_taken[COUNT_OF(census.shortcuts)] = {0};
    Run run = test_run(trial->program, trial->options);
    while (take_step(&run)) {
        run.options.refine = false;
        size_t unrefined = test_kept(&run, GC_LGC);
        run.options.refine = true;
        size_t kept = test_kept(&run, GC_LGC);
        lgc_gains |= kept < test_kept(&run, GC_TRIM);
        closures_gain |= kept < test_kept(&run, GC_MIXED);
        refinement_gains |= kept < unrefined;
        View view = view_of(&run, GC_LGC_PLUS);
        for (size_t i = 0; i < run.machine.heap.count; i++)
            is_taken[view_shortcut(&view, heap_reference(i))] = true;
        view_free(&view);
    }
    run_free(&run);
    for (size_t i = 0; i < COUNT_OF(is_taken); i++)
        census.shortcuts[i] += is_taken[i];
    census.lgc_gains += lgc_gains;
    census.closures_gain += closures_gain;
    census.refinement_gains += refinement_gains;
    census.widened += liveness_was_widened(trial->program->executable.liveness);
}

// The other properties would hold of programs that do nothing.
static void programs_are_not_trivial(void **state) {
    uint64_t trials = for_each_trial(state, 60, add_to_census);
    print_message("%" PRIu64 " programs, %" PRIu64 " steps; %" PRIu64 " finish, %" PRIu64
                  " raise an error, %" PRIu64 " are widened\n",
                  trials, census.steps, census.finished, census.raised, census.widened);
    print_message("lgc keeps less than trim in %" PRIu64 ", than mixed in %" PRIu64
                  ", than with refine=off in %" PRIu64 "\n",
                  census.lgc_gains, census.closures_gain, census.refinement_gains);
    if (trials < 50)
        return;
    assert_true(census.steps > 200 * trials);
    assert_true(census.finished > trials * 3 / 4);
    assert_true(census.lgc_gains > trials * 3 / 4);
    assert_true(census.closures_gain > trials / 2);
    assert_true(census.refinement_gains > trials / 20);
    assert_true(census.widened > 0);
    for (size_t i = SHORTCUT_SELECTOR; i < COUNT_OF(census.shortcuts); i++)
        assert_true(census.shortcuts[i] > trials / 2);
}

PROPERTY(each_kept_cell_has_a_path_from_a_root, 48) {
    Run run = test_run(trial->program, trial->options);
    do {
        sometimes_collect(trial, &run);
        if (run.machine.steps > 3 && !one_in(trial, 40))
            continue;
        View view = view_of(&run, any_collector(trial, GC_PLAIN_COUNT));
        for (size_t i = 0; i < run.machine.heap.count; i++) {
            References path = {0};
            if (view_keeps(&view, heap_reference(i))) {
                why_live(trial->program->executable.liveness, &run.machine, &view,
                         heap_reference(i), &path);
                assert_int_not_equal(path.items[0].kind, REFERENCE_FIELD);
                assert_int_equal(VEC_LAST(path).to, heap_reference(i));
            }
            free(path.items);
        }
        view_free(&view);
    } while (take_step(&run));
    run_free(&run);
}

PROPERTY(skipping_dropped_slots_changes_no_collection, 60) {
    Run runs[] = {test_run(trial->program, trial->options),
                  test_run(trial->program, trial->options)};
    runs[1].large_frame = 0;
    const Machine *plain = &runs[0].machine, *skipping = &runs[1].machine;
    do {
        Collector collector = any_collector(trial, GC_PRACTICAL_COUNT);
        for (size_t i = one_in(trial, 3) ? 0 : COUNT_OF(runs); i < COUNT_OF(runs); i++)
            assert_int_equal(run_collect(&runs[i], collector), TRACE_OK);
        assert_int_equal(skipping->heap.count, plain->heap.count);
        assert_int_equal(machine_stack_words(skipping), machine_stack_words(plain));
        for (Frame frame = {0}; machine_next_frame(plain, &frame);)
            for (size_t i = frame.base; i < frame.base + frame.instruction->depth; i++)
                assert_int_equal(skipping->stack[i], plain->stack[i]);
        take_step(&runs[1]);
    } while (take_step(&runs[0]));
    finish_like_plain(trial, &runs[0]);
    finish_like_plain(trial, &runs[1]);
}

// Whether some string of the automaton has the path as a prefix, once each 2 has ended it.
static bool allows(const PlainAutomaton *plain, uint32_t path, uint32_t length) {
    size_t count = plain->is_final.count;
    bool *now = NEW(bool, count + 1), *next = NEW(bool, count + 1);
    bool any = now[0] = count > 0;
    for (uint32_t i = 0; i < length && any; i++) {
        for (size_t round = 0; round < count; round++)
            for (size_t e = 0; e < plain->edges.count; e++)
                if (plain->edges.items[e].label == NFA_EPSILON)
                    now[plain->edges.items[e].to] |= now[plain->edges.items[e].from];
        any = false;
        for (size_t e = 0; e < plain->edges.count; e++)
            if (plain->edges.items[e].label == (path >> i & 1) && now[plain->edges.items[e].from])
                any = next[plain->edges.items[e].to] = true;
        memcpy(now, next, count);
        memset(next, 0, count);
    }
    free(now);
    free(next);
    return any;
}

// The stages are built apart from the solver, and the tables apart from both.
PROPERTY(the_stages_end_in_what_the_tables_hold, 40) {
    const Program *program = trial->program->program;
    AnalysisLimits limits = DEFAULT_ANALYSIS_LIMITS;
    limits.contexts = false;
    Liveness *liveness = liveness_new(program, program_entry(program)->function, limits, NULL);
    Equations *equations = liveness_equations(liveness);
    for (int i = 0; i < 20; i++) {
        const Node *point =
            program->nodes.items[random_below(&trial->random, (uint32_t)program->nodes.count)];
        if (point->binds || !point->scope)
            continue;
        Stages stages;
        bool fits = stages_make(equations->grammar, liveness->automata,
                                equations_at_point(equations, point->scope, point), &stages);
        Demand in_table = liveness_of_slot(liveness, point->id, SLOTS_LIVE, point->scope->slot);
        assert_int_equal(demand_union(liveness->automata, in_table, stages.solution),
                         stages.solution);
        PlainAutomaton minimal = plain_of_dfa(liveness->automata, stages.solution);
        for (uint32_t path = 1; fits && !liveness_was_widened(liveness) && path < 32; path++) {
            uint32_t length = 31U - (uint32_t)__builtin_clz(path);
            assert_int_equal(allows(&stages.after, path, length), allows(&minimal, path, length));
        }
        plain_free(&minimal);
        stages_free(&stages);
    }
    liveness_free(liveness);
}

int main(int count, char **operands) {
    const struct CMUnitTest tests[] = {
        PROPERTY_TEST(the_stages_end_in_what_the_tables_hold),
        PROPERTY_TEST(each_collector_keeps_no_more_than_the_next),
        PROPERTY_TEST(ideal_is_what_the_rest_of_the_run_touches),
        PROPERTY_TEST(a_view_is_what_the_collection_keeps),
        PROPERTY_TEST(collecting_loses_no_refinement),
        PROPERTY_TEST(programs_are_not_trivial),
        PROPERTY_TEST(each_kept_cell_has_a_path_from_a_root),
        PROPERTY_TEST(skipping_dropped_slots_changes_no_collection),
    };
    if (count > 1)
        cmocka_set_test_filter(operands[1]);
    return run_properties("views", tests);
}
