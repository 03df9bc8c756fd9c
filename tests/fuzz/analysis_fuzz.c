// The analyses are sound for any program: a collection by lgc before every step changes nothing,
// and the run does not contradict what the flow analysis has proved.
#include "core/analysis/flow/answers.h"
#include "tests/fuzz/target.h"
#include "tests/support/program.h"

#include <string.h>

enum { STEPS = 300, FLOW_STATES = 1000, FLOW_WORK = 10000 };

static Run run_briefly(const TestProgram *program, bool minefield, bool refine) {
    RunOptions options = DEFAULT_RUN_OPTIONS;
    options.heap = 8192; // more than these steps can fill
    options.minefield = minefield;
    options.refine = refine;
    Run run = test_run(program, options);
    run.machine.pause_at = STEPS;
    while (run_is_ready(&run) && run.machine.steps < STEPS && run.machine.printed < STEPS)
        run_advance(&run, STEPS - run.machine.steps);
    return run;
}

static void check_minefield(const TestProgram *program, const Run *plain, bool refine) {
    Run mined = run_briefly(program, true, refine);
    char *expected = test_outcome(plain);
    char *outcome = test_outcome(&mined);
    REQUIRE(strcmp(outcome, expected) == 0);
    REQUIRE(mined.machine.steps == plain->machine.steps);
    free(expected);
    free(outcome);
    run_free(&mined);
}

static void check_flow(const Executable *executable, const Run *plain, bool chains) {
    Flow *flow =
        flow_new(executable->program, executable->top->function,
                 (FlowBudget){.max_states = FLOW_STATES, .max_work = FLOW_WORK, .chains = chains});
    FlowAnswers answers = flow_answer(flow);
    REQUIRE(!(answers.terminates && answers.diverges));
    REQUIRE(!answers.diverges || run_is_ready(plain));
    REQUIRE(!answers.error_free || plain->machine.status != MACHINE_FAILED);
    flow_answers_free(&answers);
    flow_free(flow);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Program *program = build_input(data, size);
    if (!program || !program_entry(program)) {
        program_free(program);
        return INPUT_REJECTED;
    }
    uint8_t choice = data[size - 1] ^ '\n'; // build_input has used the low three bits
    AnalysisLimits limits = {choice & 8 ? 4 : 100, choice & 16 ? 10 : FLOW_STATES, true};
    TestProgram test = {program, executable_new(program, program_entry(program), limits, NULL)};
    Run plain = run_briefly(&test, false, true);
    if (!machine_hit_limit(&plain.machine)) {
        check_minefield(&test, &plain, !(choice & 32));
        check_flow(&test.executable, &plain, !(choice & 64));
    }
    run_free(&plain);
    executable_free(&test.executable);
    program_free(program);
    return 0;
}
