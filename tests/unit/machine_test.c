// Each rule, by the state before and after it, and each way in which a run can fail.
#include "core/ir/show.h"
#include "core/machine/inspect.h"
#include "tests/support/program.h"
#include "tests/support/unit.h"

#include <string.h>

enum { WIDTH = 80 };

// From the top down, each frame as `code [slots] target;` and then each cell, in order of id.
static void write_state(const Machine *machine, Text *out) {
    for (Frame frame = {0}; machine_next_frame(machine, &frame);) {
        show_code(frame.instruction->node, WIDTH, out);
        text_add(out, " [");
        for (uint32_t slot = 0; slot < frame.instruction->depth; slot++) {
            text_add(out, slot > 0 ? " " : "");
            describe_field(machine, machine->stack[frame.base + slot], out);
        }
        text_add(out, "] ");
        describe_field(machine, frame_target(machine, frame), out);
        text_add(out, "; ");
    }
    text_add(out, "heap");
    for (size_t i = 0; i < machine->heap.count; i++) {
        CellKind kind = cell_kind(&machine->heap.cells[i]);
        text_add(out, kind == CELL_HOLE ? " ●" : kind == CELL_CLOSURE ? " ⟨" : " ");
        if (kind != CELL_HOLE)
            describe_contents(machine, heap_reference(i), WIDTH, out);
        text_add(out, kind == CELL_CLOSURE ? "⟩" : "");
    }
    if (machine->printed > 0)
        text_format(out, "; printed %s", text_string(&machine->output));
}

static void assert_state(const Machine *machine, const char *expected) {
    Text text = {0};
    write_state(machine, &text);
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

typedef struct {
    const char *rule;
    uint64_t step; // the one that applies it
    const char *program, *before, *after;
} Transition;

// clang-format off
static const Transition transitions[] = {
    {"LET", 1, "(let ((x (+ 1 2))) x)",
     "let x <- (+ 1 2) [] @0; heap ●",
     "return x [@1] @0; heap ● ⟨(+ 1 2)⟩"},
    {"LET", 2, "(let* ((x 1) (p (cons x 2))) p)",
     "let p <- (cons x 2) [@1] @0; heap ● 1",
     "return p [@1 @2] @0; heap ● 1 (@1 . 2)"},
    {"CONST", 1, "7",
     "7 [] @0; heap ●",
     "heap 7"},
    {"CONS", 2, "(let ((x (+ 1 2))) (cons x 4))",
     "(cons x 4) [@1] @0; heap ● ⟨(+ 1 2)⟩",
     "heap (@1 . 4) ⟨(+ 1 2)⟩"},
    {"FUNCALL", 3, "(define (f a b c) b) (let ((x 1) (y (+ 1 2))) (f y x 5))",
     "(f y x 5) [@1 @2] @0; heap ● 1 ⟨(+ 1 2)⟩",
     "return b [@2 @1 5] @0; heap ● 1 ⟨(+ 1 2)⟩"},
    {"IF-CLO", 2, "(let ((x (< 1 2))) (if x 3 4))",
     "if x [@1] @0; heap ● ⟨(< 1 2)⟩",
     "(< 1 2) [1 2] @1; if x [@1] @0; heap ● ●"},
    {"IF-TRUE", 2, "(let ((x nil)) (if x 3 4))",
     "if x [@1] @0; heap ● nil",
     "3 [@1] @0; heap ● nil"},
    {"IF-FALSE", 2, "(let ((x #f)) (if x 3 4))",
     "if x [@1] @0; heap ● #f",
     "4 [@1] @0; heap ● #f"},
    {"IF-FALSE", 2, "(let ((x 0)) (if x 3 4))",
     "if x [@1] @0; heap ● 0",
     "4 [@1] @0; heap ● 0"},
    {"RETURN-CLO", 2, "(let ((x (+ 1 2))) x)",
     "return x [@1] @0; heap ● ⟨(+ 1 2)⟩",
     "(+ 1 2) [1 2] @1; return x [@1] @0; heap ● ●"},
    {"RETURN-WHNF", 2, "(let ((p (cons 1 2))) p)",
     "return p [@1] @0; heap ● (1 . 2)",
     "heap (1 . 2) (1 . 2)"},
    {"CAR-CLO", 2, "(define (f) (cons 1 2)) (let ((p (f))) (car p))",
     "(car p) [@1] @0; heap ● ⟨(f)⟩",
     "(f) [] @1; (car p) [@1] @0; heap ● ●"},
    {"CAR-1-CLO", 3, "(let ((p (cons (+ 1 2) 4))) (car p))",
     "(car p) [@1 @2] @0; heap ● ⟨(+ 1 2)⟩ (@1 . 4)",
     "(+ 1 2) [1 2] @1; (car p) [@1 @2] @0; heap ● ● (@1 . 4)"},
    {"CAR-SELECT", 3, "(let ((p (cons 4 (+ 1 2)))) (car p))",
     "(car p) [@1 @2] @0; heap ● ⟨(+ 1 2)⟩ (4 . @1)",
     "heap 4 ⟨(+ 1 2)⟩ (4 . @1)"},
    {"CDR-CLO", 2, "(define (f) (cons 1 2)) (let ((p (f))) (cdr p))",
     "(cdr p) [@1] @0; heap ● ⟨(f)⟩",
     "(f) [] @1; (cdr p) [@1] @0; heap ● ●"},
    {"CDR-1-CLO", 3, "(let ((p (cons 4 (+ 1 2)))) (cdr p))",
     "(cdr p) [@1 @2] @0; heap ● ⟨(+ 1 2)⟩ (4 . @1)",
     "(+ 1 2) [1 2] @1; (cdr p) [@1 @2] @0; heap ● ● (4 . @1)"},
    {"CDR-SELECT", 3, "(let ((p (cons (+ 1 2) 4))) (cdr p))",
     "(cdr p) [@1 @2] @0; heap ● ⟨(+ 1 2)⟩ (@1 . 4)",
     "heap 4 ⟨(+ 1 2)⟩ (@1 . 4)"},
    {"PRIM-1-CLO", 3, "(let ((x (+ 1 2)) (y (* 3 4))) (- x y))",
     "(- x y) [@1 @2] @0; heap ● ⟨(+ 1 2)⟩ ⟨(* 3 4)⟩",
     "(+ 1 2) [1 2] @1; (- x y) [@1 @2] @0; heap ● ● ⟨(* 3 4)⟩"},
    {"PRIM-2-CLO", 5, "(let ((x (+ 1 2)) (y (* 3 4))) (- x y))",
     "(- x y) [@1 @2] @0; heap ● 3 ⟨(* 3 4)⟩",
     "(* 3 4) [3 4] @2; (- x y) [@1 @2] @0; heap ● 3 ●"},
    {"PRIM", 6, "(let ((x (+ 1 2)) (y (* 3 4))) (- x y))",
     "(* 3 4) [3 4] @2; (- x y) [@1 @2] @0; heap ● 3 ●",
     "(- x y) [@1 @2] @0; heap ● 3 12"},
    {"PRINT", 3, "(cons (+ 1 2) 4)",
     "heap (@1 . 4) ⟨(+ 1 2)⟩",
     "heap (@1 . 4) ⟨(+ 1 2)⟩; printed ("},
    {"PRINT-CLO", 4, "(cons (+ 1 2) 4)",
     "heap (@1 . 4) ⟨(+ 1 2)⟩; printed (",
     "(+ 1 2) [1 2] @1; heap (@1 . 4) ●; printed ("},
    {"SEQ-CLO", 2, "(let ((x (+ 1 2))) (seq x 4))",
     "seq x [@1] @0; heap ● ⟨(+ 1 2)⟩",
     "(+ 1 2) [1 2] @1; seq x [@1] @0; heap ● ●"},
    {"SEQ", 4, "(let ((x (+ 1 2))) (seq x 4))",
     "seq x [@1] @0; heap ● 3",
     "4 [@1] @0; heap ● 3"},
    {"LAMBDA", 2, "(let ((x 1)) (lambda (y) x))",
     "(lambda (y) x) [@1] @0; heap ● 1",
     "heap (lambda (y) x) 1"},
    {"APPLY-CLO", 2, "(define (f) car) (let ((g (f))) (g 5))",
     "(g 5) [@1] @0; heap ● ⟨(f)⟩",
     "(f) [] @1; (g 5) [@1] @0; heap ● ●"},
    {"APPLY", 3, "(let* ((x 1) (g (lambda (y) (+ x y)))) (g 5))",
     "(g 5) [@1 @2] @0; heap ● 1 (lambda (y) (+ x y))",
     "(+ x y) [5 @1] @0; heap ● 1 (lambda (y) (+ x y))"},
    {"ERROR", 2, "(let ((x (+ 1 2))) (error x))",
     "(error x) [@1] @0; heap ● ⟨(+ 1 2)⟩",
     "(error x) [@1] @0; heap ● ⟨(+ 1 2)⟩"},
};

static const Transition haskell_transitions[] = {
    {"CASE-CLO", 2, "case id [] of { x : _ -> x; [] -> False }",
     "case id [] of x : _ [@1] @0; heap ● ⟨id []⟩",
     "id [] [[]] @1; case id [] of x : _ [@1] @0; heap ● ●"},
    {"CASE", 3, "let p = (1 < 2, False) in case p of (a, b) -> a",
     "case p of (a, b) [@1 @2] @0; heap ● ⟨1 < 2⟩ (@1, False)",
     "return a [@1 @2 @1 False] @0; heap ● ⟨1 < 2⟩ (@1, False)"},
    {"FIELD-CLO", 3, "fst (id (True, False))",
     "fst (id (True, False)) [@1 @2] @0; heap ● (True, False) ⟨id (True, False)⟩",
     "id (True, False) [@1] @2; fst (id (True, False)) [@1 @2] @0; heap ● (True, False) ●"},
    {"FIELD-1-CLO", 3, "fst (1 < 2, False)",
     "fst (1 < 2, False) [@1 @2] @0; heap ● ⟨1 < 2⟩ (@1, False)",
     "1 < 2 [1 2] @1; fst (1 < 2, False) [@1 @2] @0; heap ● ● (@1, False)"},
    {"FIELD-SELECT", 3, "snd (1 < 2, False)",
     "snd (1 < 2, False) [@1 @2] @0; heap ● ⟨1 < 2⟩ (@1, False)",
     "heap False ⟨1 < 2⟩ (@1, False)"},
};
// clang-format on

static void check_transition(const Transition *t, TestProgram *program, bool *seen) {
    Run run = test_run(program, DEFAULT_RUN_OPTIONS);
    test_run_to(&run, t->step - 1);
    assert_state(&run.machine, t->before);
    test_run_to(&run, t->step);
    assert_string_equal(rule_text(run.machine.last.rule)->name, t->rule);
    assert_state(&run.machine, t->after);
    seen[rule_named(t->rule)] = true;
    run_free(&run);
    test_program_free(program);
}

TEST(each_rule_makes_its_transition) {
    bool seen[RULE_COUNT] = {false};
    for (const Transition *t = transitions; t < transitions + COUNT_OF(transitions); t++)
        check_transition(t, test_program(t->program, (ProgramOptions){0}), seen);
    for (const Transition *t = haskell_transitions;
         t < haskell_transitions + COUNT_OF(haskell_transitions); t++)
        check_transition(t, test_haskell_expression(t->program), seen);
    for (int rule = RULE_LET; rule < RULE_COUNT; rule++)
        assert_true(seen[rule]);
}

static void assert_rules(const char *text, ProgramOptions options, const char *expected) {
    TestProgram *program = test_program(text, options);
    Run run = test_run(program, DEFAULT_RUN_OPTIONS);
    Text rules = {0};
    while (run_is_ready(&run)) {
        uint64_t steps = run.machine.steps;
        run_advance(&run, 1);
        if (run.machine.steps > steps)
            text_format(&rules, "%s%s", steps ? " " : "", rule_text(run.machine.last.rule)->name);
    }
    assert_string_equal(text_string(&rules), expected);
    text_free(&rules);
    run_free(&run);
    test_program_free(program);
}

static const ProgramOptions by_need = {.strategy = STRATEGY_NEED};
static const ProgramOptions by_name = {.strategy = STRATEGY_NAME};
static const ProgramOptions by_value = {.strategy = STRATEGY_VALUE};

TEST(printing_takes_a_step_for_each_cell_or_field) {
    assert_rules("(cons 1 nil)", by_need, "CONS PRINT PRINT PRINT");
}

TEST(a_recursive_group_is_allocated_in_one_step) {
    assert_rules("(letrec ((a (cons 1 b)) (b (cons 2 a))) (car a))", by_need,
                 "LET CAR-SELECT PRINT");
}

TEST(with_all_thunks_constants_and_pairs_are_closures) {
    assert_rules("(let* ((x 1) (p (cons x x))) (car p))", (ProgramOptions){.all_thunks = true},
                 "LET LET CAR-CLO CONS CAR-1-CLO CONST CAR-SELECT PRINT");
}

TEST(by_name_a_closure_is_evaluated_at_each_use) {
    const char *text = "(let ((x (+ 1 2))) (* x x))";
    assert_rules(text, by_need, "LET PRIM-1-CLO PRIM PRIM PRINT");
    assert_rules(text, by_name, "LET PRIM-1-CLO PRIM PRIM-2-CLO PRIM PRIM PRINT");
}

TEST(by_value_an_unused_binding_is_evaluated) {
    const char *text = "(let ((x (+ 1 2))) 5)";
    assert_rules(text, by_need, "LET CONST PRINT");
    assert_rules(text, by_value, "LET SEQ-CLO PRIM SEQ CONST PRINT");
}

typedef struct {
    FaultKind kind;
    const char *program, *outcome;
} Failure;

static const Failure failures[] = {
    {FAULT_NOT_A_PAIR, "(car nil)", "error: () is not a pair, in (car nil)"},
    {FAULT_NOT_A_PAIR, "(cons 1 (cdr 5))", "(1error: 5 is not a pair, in (cdr 5)"},
    {FAULT_NOT_AN_INTEGER, "(+ 1 #t)", "error: #t is not a number, in (+ 1 #t)"},
    {FAULT_NOT_AN_INTEGER, "(< (cons 1 2) 3)",
     "error: a pair is not a number, in (< (cons 1 2) 3)"},
    {FAULT_NOT_A_FUNCTION, "(let ((f 5)) (f 1))", "error: 5 is not a function, in (f 1)"},
    {FAULT_ARITY, "(define (one x) x) (define (call f) (f 1 2)) (call one)",
     "error: one takes 1 operand, not 2, in (f 1 2)"},
    {FAULT_DIVISION_BY_ZERO, "(/ 1 0)", "error: division by zero, in (/ 1 0)"},
    {FAULT_DIVISION_BY_ZERO, "(mod 1 0)", "error: division by zero, in (mod 1 0)"},
    {FAULT_OVERFLOW, "(expt 2 100000000)", "error: overflow"},
    {FAULT_LOOP, "(letrec ((x (+ x 1))) x)", "error: <<loop>>"},
    {FAULT_LOOP, "(define a (car b)) (define b (cons a a)) a", "error: <<loop>>"},
    {FAULT_STATIC, "(if #t (missing 1) 2)", "error: "},
    {FAULT_STATIC, "(define (f x) x) (f 1 2)", "error: f takes 1 operand, not 2"},
    {FAULT_RAISED, "(error \"bad:\" (list 1 (+ 1 1)))", "error: bad: (1 2)"},
    {FAULT_STACK_LIMIT, "(define (f) (+ 1 (f))) (f)", "error: out of stack"},
    {FAULT_HEAP_LIMIT, "(define (f x) (f (cons x x))) (f 1)", "error: out of heap"},
};

// The outcome begins as the table says, and a failed machine takes no further step.
TEST(each_failure_is_reported) {
    RunOptions options = DEFAULT_RUN_OPTIONS;
    options.collector = GC_TRIM;
    options.max_stack = 1;
    options.max_heap = 100000;
    for (size_t i = 0; i < 2 * COUNT_OF(failures); i++) {
        const Failure *failure = &failures[i / 2];
        TestProgram *program = test_program(failure->program, by_need);
        Run run;
        assert_true(run_init(&run, &program->executable, options, i % 2));
        test_run_to(&run, UINT64_MAX);
        assert_int_equal(run.machine.status, MACHINE_FAILED);
        assert_int_equal(run.machine.fault.kind, failure->kind);
        char *outcome = test_outcome(&run);
        outcome[MIN(strlen(outcome), strlen(failure->outcome))] = '\0';
        assert_string_equal(outcome, failure->outcome);
        uint64_t steps = run.machine.steps;
        run_advance(&run, 1);
        assert_int_equal(run.machine.steps, steps);
        free(outcome);
        run_free(&run);
        test_program_free(program);
    }
}

TEST(a_step_that_fails_changes_nothing) {
    TestProgram *program = test_program("(let ((x (car 5))) (+ x 1))", by_need);
    Run run = test_run(program, DEFAULT_RUN_OPTIONS);
    test_run_to(&run, UINT64_MAX);
    assert_int_equal(run.machine.steps, 2);
    assert_int_equal(run.machine.last.rule, RULE_PRIM_1_CLO);
    assert_state(&run.machine, "(car 5) [5] @1; (+ x 1) [@1] @0; heap ● ●");
    run_free(&run);
    test_program_free(program);
}

TEST(tail_calls_take_no_stack) {
    TestProgram *program =
        test_program("(define (loop n) (if (= n 0) 0 (loop (- n 1)))) (loop 10000)", by_need);
    Run run = test_run(program, DEFAULT_RUN_OPTIONS);
    test_run_to(&run, 100);
    uint64_t early = run_stats(&run).peak_stack;
    test_run_to(&run, UINT64_MAX);
    assert_int_equal(run.machine.status, MACHINE_DONE);
    assert_int_equal(run_stats(&run).peak_stack, early);
    run_free(&run);
    test_program_free(program);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_makes_its_transition),
        cmocka_unit_test(printing_takes_a_step_for_each_cell_or_field),
        cmocka_unit_test(a_recursive_group_is_allocated_in_one_step),
        cmocka_unit_test(with_all_thunks_constants_and_pairs_are_closures),
        cmocka_unit_test(by_name_a_closure_is_evaluated_at_each_use),
        cmocka_unit_test(by_value_an_unused_binding_is_evaluated),
        cmocka_unit_test(each_failure_is_reported),
        cmocka_unit_test(a_step_that_fails_changes_nothing),
        cmocka_unit_test(tail_calls_take_no_stack),
    };
    return cmocka_run_group_tests_name("machine", tests, NULL, NULL);
}
