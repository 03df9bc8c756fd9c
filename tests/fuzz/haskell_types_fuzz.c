// A program is typed, or gives an error at a place. One that is typed does not go wrong: it is
// never given a value of the wrong kind, and a collection by lgc before every step changes nothing.
#include "tests/fuzz/haskell_target.h"

static bool has_gone_wrong(const Machine *machine) {
    FaultKind kind = machine->fault.kind;
    return machine->status == MACHINE_FAILED &&
           (kind == FAULT_NOT_A_PAIR || kind == FAULT_NOT_AN_INTEGER ||
            kind == FAULT_NOT_A_FUNCTION || kind == FAULT_ARITY || kind == FAULT_NOT_A_STRING ||
            kind == FAULT_NOT_A_CHARACTER || kind == FAULT_BANG);
}

static void check_run(Program *program) {
    AnalysisLimits limits = {.max_dfa_states = 100, .max_flow_states = 10000, .contexts = true};
    TestProgram test = {program, executable_new(program, program_entry(program), limits, NULL)};
    Run plain = run_briefly(&test, false, true);
    REQUIRE(!has_gone_wrong(&plain.machine));
    if (!machine_hit_limit(&plain.machine))
        check_minefield(&test, &plain, true);
    run_free(&plain);
    executable_free(&test.executable);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Source *source = haskell_source(data, size);
    // The library takes longer to read than all the rest, so text that does not parse stops here.
    bool parses = passes_stage(HASKELL_PARSED, source);
    if (parses && passes_stage(HASKELL_TYPED, source)) {
        Diagnostics diagnostics = {0};
        Program *program =
            test_build(source, (ProgramOptions){0}, HASKELL_FUZZ_OPTIONS, &diagnostics);
        REQUIRE(!program == diagnostics.failed);
        check_diagnostics(&diagnostics);
        if (program && program_entry(program))
            check_run(program);
        program_free(program);
    }
    source_release(source);
    return parses ? 0 : INPUT_REJECTED;
}
