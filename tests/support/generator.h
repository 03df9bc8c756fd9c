// Random programs for property tests. A seed gives the same text on every machine.
//
// A program is some definitions and one expression. It builds, shares, selects and partly consumes
// nested lists, trees and endless lists. It is well typed, and its recursion is structural, so it
// ends: nearly always within a few thousand steps, but a test must still set a limit, above all by
// name. Its value is finite and holds no function. Now and then it ends in `error`.
#ifndef TESTS_SUPPORT_GENERATOR_H
#define TESTS_SUPPORT_GENERATOR_H

#include <stdbool.h>
#include <stdint.h>

// Outside the paper's dialect, a program also has big integers, fractions, floats, characters,
// strings, vectors, records, macros and tests of identity, and by value promises and streams. It is
// then one that the real system runs unchanged.
typedef enum { GENERATE_PAPER, GENERATE_LAZY, GENERATE_RACKET, GENERATE_SICP } GeneratedDialect;

// `{0}` gives first-order programs for call by need or by name.
typedef struct {
    bool higher_order; // functions are values too
    bool strict;       // for call by value: no binding fails or is endless
    bool never_fails;  // no `error` is evaluated
    // Only top-level functions, `if`, plain `let` of one variable, and the paper's primitives.
    // It overrides `higher_order` and `strict`.
    bool minimal;
    GeneratedDialect dialect; // any but the paper's overrides `strict` and `minimal`
    bool prints; // in such a dialect, functions print, and the value is printed by `write`
} GeneratorOptions;

// The caller frees the text.
char *generate_program(uint64_t seed, GeneratorOptions options);

#endif
