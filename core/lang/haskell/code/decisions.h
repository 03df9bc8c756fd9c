// From rows of patterns to a decision tree.
//
// The tree always makes the next test of the first row that can still match. That is the order of
// the Report, so it forces just what Haskell does, and it never makes a test twice.
#ifndef CORE_LANG_HASKELL_CODE_DECISIONS_H
#define CORE_LANG_HASKELL_CODE_DECISIONS_H

#include "core/lang/haskell/code/generator.h"

// A pattern that must look at its subject. If `pattern` is NULL, the row is known to fail here.
typedef struct Test {
    const Binder *subject;
    Syntax *pattern;
    const struct Test *next;
} Test;

// A variable, a lazy pattern or an n+k pattern, with the subject that it has met.
typedef Test Bound;

typedef struct {
    const Test *tests;
    const Bound *bound;
    Syntax *clause; // NULL for the only row of a guard or a selection
} Row;

typedef struct {
    Row *items;
    size_t count;
} Rows;

typedef enum {
    DECISION_FAIL,
    DECISION_ROW,   // `row` has matched; `otherwise` is set if its guards can fail
    DECISION_FORCE, // evaluates the subject, and goes on with `then`
    DECISION_CASE,  // tests for a constructor or a constant; `otherwise` is NULL if it cannot fail
    DECISION_COMPARE, // tests by calling (==) or (>=)
} DecisionKind;

typedef struct Decision {
    DecisionKind kind;
    Row row;
    const Test *test;
    const Binder *fields;
    const struct Decision *then, *otherwise;
} Decision;

// The row for these patterns, each with the subject beside it.
Row row_new(Compiler *c, const Binder *subjects, Syntax *const *patterns, uint32_t count,
            Syntax *clause);
// A tree may repeat a row. This gives NULL if it would repeat too much, which one row never does.
const Decision *decision_for(Compiler *c, Rows rows);

// A binder for what these patterns all match, with the first name that any of them gives it.
Binder binder_for(Compiler *c, SyntaxList patterns);
// Whether the statement is `otherwise`, or some other guard that always holds.
bool guard_always_holds(Compiler *c, const Syntax *guard);
// The pattern without the signatures and newtypes around it.
Syntax *pattern_core(Syntax *pattern);

#endif
