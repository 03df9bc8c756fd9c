// What a scene holds, and above all that folding loses count of nothing.
#include "viz/scene/scene.h"

#include "tests/support/program.h"
#include "tests/support/unit.h"

#define LISTS                                                                                      \
    "(define (up a b) (if (> a b) nil (cons a (up (+ a 1) b))))"                                   \
    "(define (walk l) (if (null? l) 0 (walk (cdr l))))"                                            \
    "(define (len l) (if (null? l) 0 (+ 1 (len (cdr l)))))"

static const char *const programs[] = {
    LISTS "(let ((xs (up 1 60))) (+ (walk xs) (len xs)))",
    "(define (tree n) (if (= n 0) 7 (let ((l (tree (- n 1))) (r (tree (- n 1))))"
    "  (seq l (seq r (cons l r)))))) (tree 6)",
    "(define ones (cons 1 ones))"
    "(letrec ((a (cons 1 b)) (b (cons 2 a))) (list (take 9 a) (take 9 ones)))",
    "(define (scale k xs) (map (lambda (x) (* k x)) xs)) (scale (+ 1 2) (list 1 2 3 4 5 6 7))",
    "(define (f a b c d e g h i) (lambda () (list a b c d e g h i)))"
    "((f (+ 1 1) (+ 1 2) (+ 1 3) (+ 1 4) (+ 1 5) (+ 1 6) (+ 1 7) (+ 1 8)))",
    "(define (nest n) (if (= n 0) nil (list (nest (- n 1)) (+ n 1)))) (nest 20)",
};

static Scene scene_of(Run *run, CollectorSet collectors, size_t max_nodes) {
    Scene scene;
    SceneOptions options = scene_options(collectors);
    options.max_nodes = max_nodes;
    assert_int_equal(scene_build(&scene, run, options), TRACE_OK);
    return scene;
}

static size_t kept_at_end_of(const Scene *scene, const Slot *slot, Collector collector) {
    if (slot->contents == HOLDS_FOLD) {
        assert_true(slot->target < scene->folds.count);
        return scene->folds.items[slot->target].kept[collector];
    }
    assert_true(slot->target < scene->cells.count);
    return collector_in(scene->cells.items[slot->target].kept, collector);
}

// A live edge may lead to a cell that a shortcut bypasses.
static void check_edges(const Scene *scene, Slots slots, Collector collector) {
    for (size_t i = 0; i < slots.count && !collector_policy(collector)->takes_shortcuts; i++) {
        const Slot *slot = &slots.items[i];
        if (slot_is_edge(slot) && kept_at_end_of(scene, slot, collector) == 0)
            assert_false(collector_in(slot->live, collector));
    }
}

static void check_counts(const Scene *scene, Run *run, Collector collector) {
    size_t cells = scene->cells.count;
    size_t kept = 0;
    for (size_t i = 0; i < scene->cells.count; i++) {
        kept += collector_in(scene->cells.items[i].kept, collector);
        check_edges(scene, scene->cells.items[i].slots, collector);
    }
    for (size_t i = 0; i < scene->folds.count; i++) {
        const SceneFold *fold = &scene->folds.items[i];
        assert_in_range(fold->cells, MAX(fold->kept[collector], 1), scene->heap_cells);
        cells += fold->cells;
        kept += fold->kept[collector];
        check_edges(scene, fold->slots, collector);
    }
    for (size_t i = 0; i < scene->frames.count; i++)
        check_edges(scene, scene->frames.items[i].slots, collector);
    assert_int_equal(cells, run->machine.heap.count);
    assert_int_equal(kept, test_kept(run, collector));
}

static void check_scene(Run *run, CollectorSet collectors, size_t max_nodes) {
    Scene scene = scene_of(run, collectors, max_nodes);
    size_t nodes = scene.cells.count + scene.folds.count;
    size_t frames = 0;
    for (size_t i = 0; i < scene.frames.count; i++) {
        const SceneFrame *frame = &scene.frames.items[i];
        nodes += frame->kind <= SCENE_FOLDED_FRAMES;
        frames += scene_frame_is_real(frame) + frame->folded;
    }
    assert_true(nodes <= max_nodes);
    assert_int_equal(frames, scene.stack_depth);
    assert_int_equal(scene.reachable, test_kept(run, GC_RGC));
    if (max_nodes == SIZE_MAX)
        assert_int_equal(scene.folds.count, 0);
    for (Collector c = 0; collector_next(collectors, &c); c++)
        check_counts(&scene, run, c);
    scene_free(&scene);
}

TEST(every_cell_and_frame_is_shown_or_counted_within_the_limit) {
    static const size_t limits[] = {SCENE_MIN_NODES, 20, SCENE_DEFAULT_NODES, SIZE_MAX};
    CollectorSet all_but_ideal = (SOUND_COLLECTORS ^ collector_set(GC_IDEAL)) | 1U << GC_NAIVE;
    for (size_t variant = 0; variant < 3 * COUNT_OF(programs); variant++) {
        Strategy strategy = variant % 3 == 1 ? STRATEGY_NAME : STRATEGY_NEED;
        TestProgram *program =
            test_program(programs[variant / 3], (ProgramOptions){.strategy = strategy});
        RunOptions options = DEFAULT_RUN_OPTIONS;
        options.blackhole = variant % 3 != 2;
        Run run = test_run(program, options);
        for (uint64_t step = 0; run_is_ready(&run) && step < 2000; step += 1 + step / 20) {
            test_run_to(&run, step);
            if (step % 29 == 28)
                run_collect(&run, GC_LGC);
            for (size_t i = 0; i < COUNT_OF(limits); i++)
                check_scene(&run, step % 2 ? all_but_ideal : collector_set(GC_LGC), limits[i]);
        }
        run_free(&run);
        test_program_free(program);
    }
}

static void mark_live(const Scene *scene, Slots slots, Collector collector, bool *alive) {
    for (size_t i = 0; i < slots.count; i++) {
        const Slot *slot = &slots.items[i];
        if (slot_is_edge(slot) && collector_in(slot->live, collector) && !alive[slot->target]) {
            alive[slot->target] = true;
            mark_live(scene, scene->cells.items[slot->target].slots, collector, alive);
        }
    }
}

TEST(live_edges_lead_to_exactly_the_kept_cells) {
    TestProgram *program = test_program_from_file("samples/append.scm", (ProgramOptions){0});
    Run run = test_run(program, DEFAULT_RUN_OPTIONS);
    for (; run_is_ready(&run); run_advance(&run, 1)) {
        Scene scene = scene_of(&run, SOUND_COLLECTORS, SIZE_MAX);
        for (Collector c = 0; collector_next(SOUND_COLLECTORS, &c); c++) {
            bool *alive = NEW(bool, scene.cells.count);
            for (size_t f = 0; f < scene.frames.count; f++)
                mark_live(&scene, scene.frames.items[f].slots, c, alive);
            for (size_t i = 0; i < scene.cells.count; i++)
                if (collector_in(scene.cells.items[i].kept, c) ||
                    !collector_policy(c)->takes_shortcuts)
                    assert_int_equal(alive[i], collector_in(scene.cells.items[i].kept, c));
            free(alive);
        }
        scene_free(&scene);
    }
    run_free(&run);
    test_program_free(program);
}

TEST(a_folded_scene_keeps_the_ends_of_the_stack_and_what_has_changed) {
    TestProgram *program = test_program(LISTS "(len (up 1 100000))", (ProgramOptions){0});
    Run run = test_run(program, DEFAULT_RUN_OPTIONS);
    for (test_run_to(&run, 100000); run.machine.steps < 100025; run_advance(&run, 1)) {
        Scene scene = scene_of(&run, collector_set(GC_LGC), SCENE_DEFAULT_NODES);
        const SceneFrame *frames = scene.frames.items;
        assert_int_equal(frames[0].depth, scene.stack_depth - 1);
        assert_int_equal(frames[4].folded, scene.stack_depth - 5);
        assert_int_equal(frames[5].depth, 0);
        size_t marked = 0;
        for (size_t i = 0; i < scene.cells.count; i++)
            marked += scene.cells.items[i].mark != MARK_NONE;
        const StepRecord *last = &run.machine.last;
        assert_int_equal(marked, last->rule == RULE_LET || last->changed != NO_CELL);
        scene_free(&scene);
    }
    run_free(&run);
    test_program_free(program);
}

TEST(ideal_is_left_out_when_it_cannot_see_the_future) {
    TestProgram *program = test_program("(define (f) (f)) (f)", (ProgramOptions){0});
    RunOptions options = DEFAULT_RUN_OPTIONS;
    options.max_lookahead = 100;
    Run run = test_run(program, options);
    Scene scene = scene_of(&run, SOUND_COLLECTORS, SCENE_DEFAULT_NODES);
    assert_int_equal(scene.collectors, SOUND_COLLECTORS ^ collector_set(GC_IDEAL));
    scene_free(&scene);
    assert_int_equal(scene_build(&scene, &run, scene_options(collector_set(GC_IDEAL))),
                     TRACE_FUTURE_UNKNOWN);
    run_free(&run);
    test_program_free(program);
}

TEST(a_scene_leaves_the_machine_as_it_was) {
    TestProgram *program = test_program(programs[0], (ProgramOptions){0});
    Run run = test_run(program, DEFAULT_RUN_OPTIONS);
    test_run_to(&run, 1400);
    const Machine *after = &run.machine;
    Machine before;
    assert_true(machine_copy(&before, after));
    for (Collector c = 0; c <= GC_NAIVE; c++) {
        Scene scene = scene_of(&run, collector_set(c), SCENE_DEFAULT_NODES);
        scene_free(&scene);
    }
    assert_int_equal(after->steps, before.steps);
    assert_int_equal(after->heap.count, before.heap.count);
    assert_int_equal(run.stats.collections, 0);
    assert_memory_equal(after->heap.cells, before.heap.cells, before.heap.count * sizeof(Cell));
    assert_memory_equal(after->heap.info, before.heap.info, before.heap.count * sizeof(CellInfo));
    assert_memory_equal(after->stack, before.stack, machine_stack_words(after) * sizeof(Value));
    machine_free(&before);
    run_free(&run);
    test_program_free(program);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cell_and_frame_is_shown_or_counted_within_the_limit),
        cmocka_unit_test(live_edges_lead_to_exactly_the_kept_cells),
        cmocka_unit_test(a_folded_scene_keeps_the_ends_of_the_stack_and_what_has_changed),
        cmocka_unit_test(ideal_is_left_out_when_it_cannot_see_the_future),
        cmocka_unit_test(a_scene_leaves_the_machine_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
