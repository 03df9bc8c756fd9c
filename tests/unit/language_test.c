// The engine serves a language that is not Scheme. This one is written in reverse Polish notation,
// and has digits, + and / on them, n for the empty list, and : to make a pair.
#include "core/ir/show.h"
#include "core/run/explain.h"
#include "core/run/failure.h"
#include "tests/support/program.h"
#include "tests/support/unit.h"

#include <inttypes.h>
#include <string.h>

static const Language polish;

static Expression *read_word(Module *module, const Source *source, uint32_t at,
                             Expression **operands) {
    char word = source->text[at];
    Expression *expression = ARENA_NEW(&module->arena, Expression, 1);
    Origin *origin = ARENA_NEW(&module->arena, Origin, 1);
    *origin = (Origin){{source, at, at + 1}, NULL, true, true, &polish, NULL};
    *expression = (Expression){.origin = origin,
                               .constant = word == 'n' ? VALUE_NIL : value_of_integer(word - '0')};
    if (operands) {
        origin->span.start = operands[0]->origin->span.start;
        expression->kind = EXPRESSION_OPERATION;
        expression->operation = word == ':' ? NODE_CONS : NODE_PRIM;
        expression->primitive = word == '+' ? PRIM_ADD : PRIM_QUOTIENT;
        expression->operand_count = 2;
        expression->operands = arena_copy(&module->arena, operands, 2, sizeof *operands);
    }
    return expression;
}

static void read_module(Module *module, const ProgramPart *parts, size_t count,
                        ReaderOptions limits, Diagnostics *diagnostics) {
    (void)count, (void)limits, (void)diagnostics;
    const Source *source = parts[0].source;
    VEC(Expression *) stack = {0};
    for (uint32_t at = 0; at < source->length; at += 2) {
        bool is_operator = strchr("+/:", source->text[at]) && stack.count >= 2;
        stack.count -= is_operator ? 2 : 0;
        Expression *expression =
            read_word(module, source, at, is_operator ? stack.items + stack.count : NULL);
        VEC_PUSH(stack, expression);
    }
    if (stack.count == 1) {
        Definition *top = ARENA_NEW(&module->arena, Definition, 1);
        *top = (Definition){
            .kind = FUNCTION_TOP, .origin = stack.items[0]->origin, .body = stack.items[0]};
        VEC_PUSH(module->contents, top);
        VEC_PUSH(module->tops, (ModuleTop){.definition = top, .source = source});
    }
    free(stack.items);
}

static void write_code(const Origin *origin, size_t width, Text *out) {
    size_t start = out->length;
    text_add_bytes(out, origin->span.source->text + origin->span.start,
                   origin->span.end - origin->span.start);
    text_shorten(out, start, width);
}

static void write_constant(Value constant, const char *text, ConstantStyle style, Text *out) {
    (void)text, (void)style;
    if (constant == VALUE_NIL)
        text_add(out, "n");
    else
        text_format(out, "#%" PRId64, value_integer(constant));
}

static const Language polish = {.name = "polish",
                                .read = read_module,
                                .write_code = write_code,
                                .write_constant = write_constant,
                                .lists = {"[", ", ", " | ", "]", .field_names = {"head", "tail"}}};

// Runs the text in a minefield. `explained` is about the first step.
static void expect(const char *text, const char *explained, const char *expected) {
    Source *source = source_decode("polish", text, strlen(text));
    Diagnostics diagnostics = {0};
    Module *module = module_read(&polish, &(ProgramPart){source, PART_WHOLE}, 1, (ReaderOptions){0},
                                 &diagnostics);
    TestProgram program = {.program = program_new(module, NULL, (ProgramOptions){0}, &diagnostics)};
    program.executable = executable_new(program.program, program_entry(program.program),
                                        DEFAULT_ANALYSIS_LIMITS, NULL);
    RunOptions options = DEFAULT_RUN_OPTIONS;
    options.minefield = true;
    Run run = test_run(&program, options);
    Text explanation = {0};
    test_run_to(&run, 1);
    explain_step(&run.machine, &explanation);
    assert_string_equal(text_string(&explanation), explained);
    test_run_to(&run, UINT64_MAX);
    char *outcome = test_outcome(&run);
    assert_string_equal(outcome, expected);
    free(outcome);
    text_free(&explanation);
    run_free(&run);
    executable_free(&program.executable);
    program_free(program.program);
    module_release(module);
    source_release(source);
}

TEST(another_language_is_normalised_run_and_shown_in_its_own_notation) {
    const char *made = "Made @1, a closure for 1 2 +, which is not evaluated yet.";
    expect("1 2 + 4 n : :", made, "[#3, #4]");
    expect("1 2 + 4 :", made, "[#3 | #4]");
    expect("1 2 + 0 /", made, "error: division by zero, in 1 2 + 0 /");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(another_language_is_normalised_run_and_shown_in_its_own_notation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
