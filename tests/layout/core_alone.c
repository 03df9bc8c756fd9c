// Runs the program on standard input. It is linked with every object of core/ and nothing else, to
// show that the core needs neither the rest of lazyheap nor any library but C's and GMP.
#include "core/lang/languages.h"
#include "core/run/failure.h"

#include <stdio.h>

static void run_and_describe(const Program *program, Text *out) {
    Executable executable =
        executable_new(program, program_entry(program), DEFAULT_ANALYSIS_LIMITS, NULL);
    Run run;
    if (!run_init(&run, &executable, DEFAULT_RUN_OPTIONS, false))
        memory_exhausted();
    while (run_is_ready(&run))
        run_advance(&run, RUN_SLICE);
    text_add(out, text_string(&run.machine.output));
    if (run.machine.status == MACHINE_FAILED) {
        Text message = {0};
        Span span = run_failure(&run, &message);
        diagnostic_write(SEVERITY_ERROR, span, text_string(&message), out);
        text_free(&message);
    }
    run_free(&run);
    executable_free(&executable);
}

int main(void) {
    Text text = {0};
    for (int c; (c = getchar()) != EOF;)
        text_add_char(&text, (char)c);
    Source *source = source_decode("input", text_string(&text), text.length);
    text_truncate(&text, 0);
    Diagnostics diagnostics = {0};
    Module *module = module_read(
        language_default(), &(ProgramPart){source, PART_WHOLE}, 1,
        (ReaderOptions){.max_nesting = UINT32_MAX, .max_tokens = UINT32_MAX}, &diagnostics);
    Program *program = module ? program_new(module, NULL, (ProgramOptions){0}, &diagnostics) : NULL;
    bool runs = program && program_entry(program);
    if (runs)
        run_and_describe(program, &text);
    puts(text_string(&text));
    program_free(program);
    module_release(module);
    diagnostics_free(&diagnostics);
    source_release(source);
    text_free(&text);
    return runs ? 0 : 1;
}
