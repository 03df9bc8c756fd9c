// Every "yes" of the flow analysis, and every list of callees, against real runs of the machine.
#include "tests/support/unit.h"

#include "core/analysis/flow/answers.h"
#include "core/analysis/flow/unevaluated.h"
#include "core/machine/inspect.h"
#include "tests/support/generator.h"
#include "tests/support/program.h"
#include "tests/support/random.h"

#ifndef SCALE
#define SCALE 1 // -DSCALE=100 makes a longer search
#endif

enum {
    TERMS = 1100 * SCALE,
    PROGRAMS = 40 * SCALE,
    WATCHED_STEPS = 1000,
    PATIENT_STEPS = 20000000, // for a run that is said to terminate
    WATCHED_FRAMES = 4,
    DEPENDENCES = 6, // that are checked in one run
};

static const FlowBudget budgets[] = {
    {.max_states = 5000, .chains = true},
    {.max_states = FLOW_DEFAULT_STATES},
    {.max_states = 1},
    {.max_states = 1, .max_work = 20},
};

// Untyped terms, which fail and diverge about as often as they finish. In a form, E is a term, V a
// variable, W the latest V again, F a function and K a constant. X and Y are the variables that the
// form binds, and [ and ] open and close the scope of one.
static const char *const forms[] = {"(lambda (X) [E])",
                                    "(lambda (X) [(V V)])",
                                    "(lambda (X Y) [[E]])",
                                    "((lambda (X) [E]) E)",
                                    "((lambda (X) (X X)) (lambda (X) [E]))",
                                    "(E E)",
                                    "(V E)",
                                    "(V E E)",
                                    "(F E)",
                                    "(F E)",
                                    "(F V)",
                                    "(cons E E)",
                                    "(cons K V)",
                                    "(cons E (F E))",
                                    "(car E)",
                                    "(cdr (cons E E))",
                                    "(if E E E)",
                                    "(if (null? V) (car W) (cdr W))",
                                    "(if (pair? V) (F (cdr W)) E)",
                                    "(if (not (null? V)) ((lambda (X) (car W)) E) E)",
                                    "(eq? E K)",
                                    "(not E)",
                                    "(+ E E)",
                                    "(- V 1)",
                                    "(* V 4611686018427387903)",
                                    "(quotient K V)",
                                    "(%ratio V K)",
                                    "(sqrt V)",
                                    "(string-length E)",
                                    "(integer? E)",
                                    "(%record vector E)",
                                    "(%contents vector E)",
                                    "(%is? vector V)",
                                    "(%written V)",
                                    "(%output E)",
                                    "(< E K)",
                                    "(seq E E)",
                                    "(let ((X E)) [E])",
                                    "(letrec ((X [E)) E])",
                                    "(letrec ((X [(cons E E))) E])",
                                    "(letrec ((X [[E) (Y E)) E]])",
                                    "(error E E)",
                                    "(and E E)",
                                    "(cond (E E) (else (or E)))"};

static const char *const constants[] = {"0",   "1",   "1",     "2",    "#t",
                                        "#f",  "nil", "'a",    "'b",   "f0",
                                        "car", "0.5", "\"s\"", "#\\c", "4611686018427387904"};

enum { FUNCTIONS = 2 };

// NOLINTNEXTLINE(misc-no-recursion): the depth is small and ours
static void add_term(Random *random, uint32_t depth, uint32_t scope, Text *out) {
    bool is_leaf = depth == 0 || random_below(random, 6) == 0;
    const char *form = !is_leaf                  ? forms[random_below(random, COUNT_OF(forms))]
                       : random_below(random, 3) ? "V"
                                                 : "K";
    uint32_t bound = scope;
    uint32_t latest = 0;
    for (; *form; form++) {
        if (*form == 'V')
            latest = scope - 1 - random_below(random, 1 + random_below(random, scope));
        if (*form == 'E')
            add_term(random, depth - 1, scope, out);
        else if (*form == 'V' || *form == 'W')
            text_format(out, "v%u", latest);
        else if (*form == 'X' || *form == 'Y')
            text_format(out, "v%u", bound + (*form == 'Y'));
        else if (*form == 'F')
            text_format(out, "f%u", random_below(random, FUNCTIONS));
        else if (*form == 'K')
            text_add(out, constants[random_below(random, COUNT_OF(constants))]);
        else if (*form == '[' || *form == ']')
            scope = *form == '[' ? scope + 1 : scope - 1;
        else
            text_add_char(out, *form);
    }
}

static char *generate_term(uint64_t seed) {
    Random random = {seed};
    Text text = {0};
    for (int i = 0; i < FUNCTIONS; i++) {
        text_format(&text, "(define (f%d v1) ", i);
        add_term(&random, 1 + random_below(&random, 3), 2, &text);
        text_add(&text, ")\n");
    }
    text_add(&text, "(define v0 ");
    add_term(&random, random_below(&random, 3), 1, &text);
    text_add(&text, ")\n");
    add_term(&random, 1 + random_below(&random, 4), 1, &text);
    return text_take(&text);
}

typedef struct {
    const Node *from, *to;
} Pair;

// What one run did.
typedef struct {
    const char *text;
    TestProgram *test;
    Run run;
    bool *executed;        // by node
    Atoms *values;         // by variable
    VEC(Pair) calls;       // from a NODE_APPLY to a function's body
    VEC(Pair) dependences; // from a closure to code that ran while it was being evaluated
} Observed;

// How often each answer was "yes", so that the tests are known to test something.
typedef struct {
    size_t terminates, diverges, endless_but_finite, error_free, faults, loops;
    size_t unevaluated, constants, calls, open_calls, dependences, independent;
    size_t by_precision[FLOW_GAVE_UP + 1];
} Tally;

static void require(const Observed *observed, bool holds, const char *claim) {
    const ProgramOptions *options = &observed->test->program->options;
    if (!holds)
        fail_msg("%s, strategy %d, all_thunks %d:\n%s", claim, options->strategy,
                 options->all_thunks, observed->text);
}

static void observe_variables(Observed *observed) {
    const Machine *machine = &observed->run.machine;
    const Node *node = machine->instruction->node;
    for (const Variable *variable = node->binds ? NULL : node->scope; variable;
         variable = variable->previous) {
        Value value = machine->stack[machine->frame + variable->slot];
        if (value_is_cell(value)) {
            const Cell *cell = machine_cell(machine, value);
            if (!cell_is_value(cell))
                continue;
            value = cell_kind(cell) == CELL_ATOM ? cell->first : VALUE_SOME_PAIR;
        }
        Atoms atoms = atoms_of(value);
        atoms_join(&observed->values[variable->id], &atoms);
    }
}

// A function that a struct or a macro defines is all at one place, so no question can name a part
// of it.
static bool has_own_place(const Node *node) {
    const Function *function = node->function ? function_outermost(node->function) : NULL;
    return !function || function->kind != FUNCTION_DEFINED ||
           !origin_is_within(function->origin, node->origin);
}

// The printer's frames are passed over, which is right: `error` prints as part of its closure.
static void observe_stack(Observed *observed) {
    const Machine *machine = &observed->run.machine;
    const Node *node = machine->instruction->node;
    Frame frame = {0};
    for (int i = 0; i < WATCHED_FRAMES && machine_next_frame(machine, &frame); i++) {
        const Node *closure = machine_site(machine, frame_target(machine, frame));
        if (closure && flow_node_is_written(closure) && has_own_place(closure) &&
            flow_node_is_written(node))
            VEC_PUSH(observed->dependences, (Pair){closure, node});
    }
}

static Run start_run(const TestProgram *test) {
    RunOptions options = DEFAULT_RUN_OPTIONS;
    options.collector = GC_RGC; // which owes nothing to the analysis
    return test_run(test, options);
}

static void observe(Observed *observed) {
    const Program *program = observed->test->program;
    const Machine *machine = &observed->run.machine;
    observed->run = start_run(observed->test);
    observed->executed = NEW(bool, program->nodes.count);
    observed->values = NEW(Atoms, program->variables.count);
    while (run_is_ready(&observed->run) && machine->steps < WATCHED_STEPS) {
        const Node *node = machine->instruction->node;
        if (node) {
            observed->executed[node->id] = true;
            observe_variables(observed);
            observe_stack(observed);
        }
        test_run_to(&observed->run, machine->steps + 1);
        if (run_is_ready(&observed->run) && machine->last.rule == RULE_APPLY)
            VEC_PUSH(observed->calls, (Pair){node, machine->instruction->node});
    }
}

static void check_callees(const Observed *observed, const Flow *flow, Tally *tally) {
    for (size_t i = 0; i < observed->calls.count; i++, tally->calls++) {
        Pair call = observed->calls.items[i];
        size_t count;
        const Function *const *callees = flow_callees(flow, call.from, &count);
        bool listed =
            flow_call_is_open(flow, call.from) && flow_has_escaped(flow, call.to->function);
        tally->open_calls += listed;
        for (size_t j = 0; j < count; j++) {
            listed |= callees[j] == call.to->function;
            require(observed,
                    callees[j]->is_padded || callees[j]->arity + 1 == call.from->operand_count,
                    "a callee fits");
        }
        require(observed, listed, "the callee is listed");
    }
}

static void check_fault(const Observed *observed, const FlowAnswers *answers, Tally *tally) {
    static const FlowFault same[] = {[FAULT_NOT_A_PAIR] = FLOW_NOT_A_PAIR,
                                     [FAULT_NOT_AN_INTEGER] = FLOW_NOT_AN_INTEGER,
                                     [FAULT_NOT_A_FUNCTION] = FLOW_NOT_A_FUNCTION,
                                     [FAULT_ARITY] = FLOW_ARITY,
                                     [FAULT_DIVISION_BY_ZERO] = FLOW_DIVISION_BY_ZERO,
                                     [FAULT_OVERFLOW] = FLOW_OVERFLOW,
                                     [FAULT_NOT_WHOLE] = FLOW_UNFIT,
                                     [FAULT_NOT_A_STRING] = FLOW_UNFIT,
                                     [FAULT_NOT_A_CHARACTER] = FLOW_UNFIT,
                                     [FAULT_OUT_OF_RANGE] = FLOW_UNFIT,
                                     [FAULT_LOOP] = FLOW_LOOP,
                                     [FAULT_STATIC] = FLOW_STATIC,
                                     [FAULT_RAISED] = FLOW_RAISED};
    const Machine *machine = &observed->run.machine;
    FlowFault fault =
        machine->fault.kind < COUNT_OF(same) ? same[machine->fault.kind] : FLOW_FAULTS;
    // The machine meets these two elsewhere than at the closure or the `error` that is listed.
    bool anywhere = fault == FLOW_LOOP || fault == FLOW_RAISED;
    bool listed = false;
    for (size_t i = 0; i < answers->errors.count; i++) {
        const FlowFinding *error = &answers->errors.items[i];
        listed |= error->fault == fault &&
                  (anywhere ||
                   error->origin->span.start == machine->instruction->node->origin->span.start);
    }
    require(observed, listed && !answers->error_free, "the error is listed");
    tally->faults++;
    tally->loops += fault == FLOW_LOOP;
}

// The largest state among the next so many, in words and cells.
static size_t largest_state(Run *run, int steps) {
    size_t largest = 0;
    for (; steps > 0 && run_is_ready(run); steps--) {
        size_t size = machine_stack_words(&run->machine) + run->machine.printing.count +
                      test_kept(run, GC_RGC);
        largest = MAX(largest, size);
        test_run_to(run, run->machine.steps + 1);
    }
    return largest;
}

// The endless runs of small terms that have finitely many states soon begin to repeat them.
static bool stays_small(const TestProgram *test) {
    Run run = start_run(test);
    size_t early = largest_state(&run, WATCHED_STEPS / 2);
    test_run_to(&run, (uint64_t)WATCHED_STEPS * 10);
    size_t late = largest_state(&run, 1);
    run_free(&run);
    return late <= early;
}

static void check_ending(Observed *observed, const FlowAnswers *answers, Tally *tally) {
    Run *run = &observed->run;
    if (answers->terminates) {
        run_quietly(run, PATIENT_STEPS, NULL);
        require(observed, !run_is_ready(run) && !machine_hit_limit(&run->machine), "terminates");
    }
    require(observed, !answers->diverges || run_is_ready(run), "diverges");
    if (answers->finite && run_is_ready(run)) {
        require(observed, stays_small(observed->test), "finite");
        tally->endless_but_finite++;
    }
    if (run->machine.status == MACHINE_FAILED)
        check_fault(observed, answers, tally);
    tally->terminates += answers->terminates;
    tally->diverges += answers->diverges;
    tally->error_free += answers->error_free;
}

static void check_lists(const Observed *observed, const FlowAnswers *answers, Tally *tally) {
    const Program *program = observed->test->program;
    for (size_t id = 0; id < program->nodes.count; id++) {
        const Node *node = program->nodes.items[id];
        for (size_t i = 0; observed->executed[id] && i < answers->unevaluated.count; i++)
            require(observed,
                    !flow_node_is_written(node) ||
                        !origin_is_within(node->origin, answers->unevaluated.items[i].origin),
                    "never evaluated");
    }
    for (size_t i = 0; i < answers->constants.count; i++) {
        const FlowFinding *found = &answers->constants.items[i];
        const Atoms *values = &observed->values[found->variable->id];
        require(observed, !values->types || atoms_constant(values) == found->constant, "constant");
        tally->constants += values->types != 0;
    }
    tally->unevaluated += answers->unevaluated.count;
}

static bool is_independent(const Flow *flow, const Node *a, const Node *b) {
    return flow_is_independent(flow, (FlowSubject){.expression = a->origin},
                               (FlowSubject){.expression = b->origin});
}

static void check_independence(const Observed *observed, const Flow *flow, Tally *tally) {
    Random random = {observed->dependences.count};
    for (int i = 0; i < DEPENDENCES && observed->dependences.count > 0; i++) {
        Pair pair = observed->dependences
                        .items[random_below(&random, (uint32_t)observed->dependences.count)];

        require(observed, !is_independent(flow, pair.from, pair.to), "independent");
        tally->dependences++;
        tally->independent += i == 0 && is_independent(flow, pair.to, pair.from);
    }
}

static void check(const char *text, ProgramOptions options, Tally *tally) {
    Observed observed = {.text = text, .test = test_program(text, options)};
    const Program *program = observed.test->program;
    observe(&observed);
    for (size_t i = 0; i < COUNT_OF(budgets); i++) {
        Flow *flow = flow_new(program, program_entry(program)->function, budgets[i]);
        FlowAnswers answers = flow_answer(flow);
        tally->by_precision[flow_precision(flow)]++;
        check_callees(&observed, flow, tally);
        if (flow_precision(flow) != FLOW_GAVE_UP) {
            check_ending(&observed, &answers, tally);
            check_lists(&observed, &answers, tally);
            check_independence(&observed, flow, tally);
        }
        flow_answers_free(&answers);
        flow_free(flow);
    }
    for (uint64_t makers = 1; makers <= 16; makers *= 4) {
        Flow *flow = flow_new(program, program_entry(program)->function,
                              (FlowBudget){.max_states = makers, .only_callees = true});
        check_callees(&observed, flow, tally);
        flow_free(flow);
    }
    free(observed.executed);
    free(observed.values);
    free(observed.calls.items);
    free(observed.dependences.items);
    run_free(&observed.run);
    test_program_free(observed.test);
}

static void assert_common_answers_seen(const Tally *tally) {
    const size_t counts[] = {tally->terminates, tally->error_free,  tally->unevaluated,
                             tally->constants,  tally->dependences, tally->independent,
                             tally->calls};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        assert_true(counts[i] >= 10);
    for (size_t i = 0; i < COUNT_OF(tally->by_precision); i++)
        assert_true(tally->by_precision[i] >= 10);
}

TEST(answers_hold_for_untyped_terms) {
    for (Strategy strategy = STRATEGY_NEED; strategy <= STRATEGY_VALUE; strategy++) {
        Tally tally = {0};
        for (uint64_t seed = 0; seed < TERMS; seed++) {
            char *text = generate_term(seed * 3 + strategy);
            check(text, (ProgramOptions){.strategy = strategy, .all_thunks = seed % 4 == 0},
                  &tally);
            free(text);
        }
        assert_common_answers_seen(&tally);
        assert_true(tally.diverges >= 10 && tally.endless_but_finite >= 10 && tally.faults >= 10);
        assert_true(strategy == STRATEGY_NAME || tally.loops >= 10);
    }
}

TEST(answers_hold_for_typed_programs) {
    Tally tally = {0};
    for (uint64_t seed = 0; seed < (uint64_t)PROGRAMS * 3; seed++) {
        Strategy strategy = (Strategy)(seed % 3);
        char *text = generate_program(
            seed, (GeneratorOptions){.higher_order = true, .strict = strategy == STRATEGY_VALUE});
        check(text, (ProgramOptions){.strategy = strategy, .all_thunks = seed % 4 == 0}, &tally);
        free(text);
    }
    assert_common_answers_seen(&tally);
    assert_true(tally.open_calls >= 10);
}

TEST(answers_hold_in_the_dialects) {
    Tally tally = {0};
    for (uint64_t seed = 0; seed < (uint64_t)PROGRAMS * 3; seed++) {
        char *text = generate_program(seed, (GeneratorOptions){.higher_order = true,
                                                               .dialect = GENERATE_LAZY + seed % 3,
                                                               .prints = seed % 2});
        check(text, (ProgramOptions){.all_thunks = seed % 4 == 0}, &tally);
        free(text);
    }
    assert_true(tally.calls >= 10 && tally.dependences >= 10 && tally.unevaluated >= 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(answers_hold_for_untyped_terms),
        cmocka_unit_test(answers_hold_for_typed_programs),
        cmocka_unit_test(answers_hold_in_the_dialects),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
