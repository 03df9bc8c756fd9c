// The analyses are sound for any program: a collection by lgc before every step changes nothing,
// and the run does not contradict what the flow analysis has proved.
#include "core/analysis/flow/answers.h"
#include "tests/fuzz/target.h"
#include "tests/support/program.h"

enum { FLOW_STATES = 1000, FLOW_WORK = 10000 };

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
