// Each row of rows.h becomes a small function, which applies its rule and then calls the function
// for the next instruction. An optimising compiler turns those calls into jumps and keeps the
// arguments in registers, and a processor predicts the many jumps far better than the single one
// of a `switch`. A chain of calls is kept short, so that it fits on the C stack even without that.
#include "core/machine/fast/loop.h"

#include "core/machine/fast/registers.h"

enum { MAX_CHAIN = 1024 };

// NOLINTBEGIN(readability-non-const-parameter): `slots` is written through the registers
#define PARAMETERS                                                                                 \
    Context *context, const Instruction *code, Value *slots, Value next_cell, uint64_t left,       \
        Cell *entered
#define REGISTERS(...)                                                                             \
    (Registers) {                                                                                  \
        {context, code, slots, next_cell}, entered, __VA_ARGS__                                    \
    }
#define OUT_OF_LINE __attribute__((noinline)) static uint64_t

INLINE uint64_t call(FastStep *next, const State *s, uint64_t left, Cell *entered) {
    return next(s->context, s->code, s->slots, s->next_cell, left, entered);
}

// In this function and the next, `entered` is NULL unless its frame has yet to be pushed.
OUT_OF_LINE stop(PARAMETERS) {
    Registers r = REGISTERS(.is_deferred = false);
    if (entered)
        push_entered_frame(&r);
    state_store(&r.state);
    return left;
}

// Whenever a quick rule does not apply, the plain one has the last word.
OUT_OF_LINE step_plainly(PARAMETERS) {
    Registers r = REGISTERS(.is_deferred = false);
    if (entered)
        push_entered_frame(&r);
    State s = r.state;
    Rule applied = step_once(&s);
    left -= applied != RULE_NONE;
    bool stops = applied == RULE_NONE || left == 0 || must_pause(&s);
    return call(stops ? stop : s.code->when_framed, &s, left, NULL);
}

INLINE uint64_t go_on(const Registers *r, Rule applied, uint64_t left) {
    const State *s = &r->state;
    if (RARELY(applied == RULE_NONE))
        return call(step_plainly, s, left, r->is_deferred ? r->entered : NULL);
    Cell *entered = rule_enters(applied) ? r->entered : NULL;
    if (RARELY(--left == 0 || (applied == RULE_PRINT && must_pause(s))))
        return call(stop, s, left, entered);
    return call(rule_enters(applied) ? closure_code(s, entered)->when_entered
                                     : s->code->when_framed,
                s, left, entered);
}

// A closure that selects or computes can read its operands from its cell, so its frame is deferred.
// Any other closure gets its frame at once.
#define DEFINE_ROW(name, shape, detail, first, second, rule)                                       \
    static uint64_t framed_##name(PARAMETERS) {                                                    \
        Registers r = REGISTERS(false, SHAPE_##shape, detail, AT_##first, AT_##second);            \
        State *s = &r.state;                                                                       \
        Rule applied = ((void)s, rule);                                                            \
        return go_on(&r, applied, left);                                                           \
    }                                                                                              \
    static uint64_t entered_##name(PARAMETERS) {                                                   \
        Registers r = REGISTERS(AT_##first == AT_OWN, SHAPE_##shape, detail, AT_ANY, AT_ANY);      \
        State *s = &r.state;                                                                       \
        if (!r.is_deferred)                                                                        \
            push_entered_frame(&r);                                                                \
        Rule applied = ((void)s, rule);                                                            \
        return go_on(&r, applied, left);                                                           \
    }
SINGLE_ROWS(DEFINE_ROW)

// The commonest sequence of rules: LET, IF-CLO, PRIM, and then IF-TRUE or IF-FALSE. With the four
// side by side, the compiler sees that each loads what the one before it has stored.
INLINE uint64_t let_and_test(Registers *r, uint64_t left) {
    State *s = &r->state;
    if (RARELY(left < 4) || RARELY(rule_let(s) == RULE_NONE))
        return go_on(r, RULE_NONE, left);
    r->first = AT_NEWEST;
    r->shape = SHAPE_IF;
    Rule applied = rule_if(s);
    if (RARELY(applied == RULE_NONE))
        return go_on(r, applied, left - 1);
    ASSUME(applied == RULE_IF_CLO);
    r->is_deferred = true;
    applied = rule_primitive(s);
    if (applied != RULE_PRIM)
        return go_on(r, applied, left - 2);
    r->shape = SHAPE_REFINING_IF;
    applied = rule_if(s);
    return go_on(r, applied, left - 3);
}

#define DEFINE_TEST_ROW(name, shape, detail, first, second, rule)                                  \
    static uint64_t framed_##name(PARAMETERS) {                                                    \
        return let_and_test(&REGISTERS(false, SHAPE_##shape, detail, AT_##first, AT_##second),     \
                            left);                                                                 \
    }
TEST_ROWS(DEFINE_TEST_ROW)
// NOLINTEND(readability-non-const-parameter)

void fast_attach(Instruction *instruction) {
#define BOTH(name, ...) {framed_##name, entered_##name},
#define FRAMED(name, ...) {framed_##name, NULL},
    static FastStep *const rows[][2] = {SINGLE_ROWS(BOTH) TEST_ROWS(FRAMED)};
    unsigned row = fast_choose_row(instruction);
    instruction->when_framed = rows[row][0];
    instruction->when_entered = rows[row][1];
}

uint64_t fast_steps(Context *context, uint64_t steps) {
    State s = state_load(context);
    steps = MIN(steps, MAX_CHAIN);
    return steps - call(s.code->when_framed, &s, steps, NULL);
}
