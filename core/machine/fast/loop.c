// Each row of opcodes.h becomes a small function that applies its rule and then calls the function
// for the next instruction. An optimising compiler turns those calls into jumps and keeps the
// arguments in registers, and a processor predicts the many jumps far better than the single one
// of a `switch`. A chain is kept short, so it fits on the C stack even if they remain calls.
#include "core/machine/fast/loop.h"

#include "core/machine/rules.h"

enum { MAX_CHAIN = 1024 };

// NOLINTBEGIN(readability-non-const-parameter): `slots` is written through the registers
#define PARAMETERS                                                                                 \
    Context *context, const Instruction *code, Value *slots, Value next_cell, uint64_t left,       \
        Cell *entered
#define REGISTERS(...)                                                                             \
    (Registers) {                                                                                  \
        context, code, slots, next_cell, entered, __VA_ARGS__                                      \
    }
#define APART __attribute__((noinline)) static uint64_t

INLINE uint64_t call(Row *row, const Registers *r, uint64_t left, Cell *entered) {
    return row(r->context, r->code, r->slots, r->next_cell, left, entered);
}

// In the next two, `entered` is NULL unless that closure's frame is still to be opened.
APART stop(PARAMETERS) {
    Registers r = REGISTERS(.hasty = false);
    if (entered)
        open_frame(&r);
    registers_store(&r);
    return left;
}

static Row carefully;

INLINE uint64_t go_on(const Registers *r, Rule applied, uint64_t left) {
    if (RARELY(applied == RULE_NONE))
        return call(r->hasty ? carefully : stop, r, left, r->frameless ? r->entered : NULL);
    Cell *entered = rule_enters(applied) ? r->entered : NULL;
    if (RARELY(--left == 0 || printer_wants_pause(r, applied)))
        return call(stop, r, left, entered);
    return call(rule_enters(applied) ? entered_code(r)->when_entered : r->code->when_framed, r,
                left, entered);
}

APART carefully(PARAMETERS) {
    Registers r = REGISTERS(.hasty = false);
    if (entered)
        open_frame(&r);
    Rule applied = step(&r);
    return go_on(&r, applied, left);
}

#define APPLY(rule, ...)                                                                           \
    Registers *r = &REGISTERS(__VA_ARGS__);                                                        \
    Rule applied = rule;                                                                           \
    return go_on(r, applied, left)

// A closure that selects or computes reads its operands where they are, and needs a frame only if
// it must enter another.
#define DEFINE(name, action, detail, first, second, rule)                                          \
    static uint64_t framed_##name(PARAMETERS) {                                                    \
        APPLY(rule, .hasty = true, .first_at = AT_##first, .second_at = AT_##second);              \
    }                                                                                              \
    static uint64_t entered_##name(PARAMETERS) {                                                   \
        if (AT_##first == AT_OWN) {                                                                \
            APPLY(rule, .hasty = true, .frameless = true);                                         \
        }                                                                                          \
        APPLY((open_frame(r), rule), .hasty = true);                                               \
    }
OPCODE_ROWS(DEFINE)

// The commonest run of rules: LET, IF-CLO, PRIM, and IF-TRUE or IF-FALSE. With the four side by
// side, the compiler sees what each stores and the next loads.
INLINE uint64_t let_and_test(Registers *r, Primitive primitive, uint64_t left) {
    if (RARELY(left < 4) || RARELY(step_let(r) == RULE_NONE))
        return go_on(r, RULE_NONE, left);
    r->first_at = AT_NEWEST;
    Rule applied = step_if(r, false);
    if (RARELY(applied == RULE_NONE))
        return go_on(r, applied, left - 1);
    ASSUME(applied == RULE_IF_CLO);
    r->frameless = true;
    applied = step_primitive(r, primitive);
    if (applied != RULE_PRIM)
        return go_on(r, applied, left - 2);
    applied = step_if(r, true);
    return go_on(r, applied, left - 3);
}

#define DEFINE_TEST(name, action, detail, first, second, primitive)                                \
    static uint64_t framed_##name(PARAMETERS) {                                                    \
        Registers *r =                                                                             \
            &REGISTERS(.hasty = true, .first_at = AT_##first, .second_at = AT_##second);           \
        return let_and_test(r, primitive, left);                                                   \
    }
OPCODE_TEST_ROWS(DEFINE_TEST)
// NOLINTEND(readability-non-const-parameter)

void full_speed_attach(Instruction *instruction, Opcode opcode) {
#define BOTH(name, ...) {framed_##name, entered_##name},
#define FRAMED(name, ...) {framed_##name, NULL},
    static Row *const rows[][2] = {OPCODE_ROWS(BOTH) OPCODE_TEST_ROWS(FRAMED)};
    instruction->when_framed = rows[opcode][0];
    instruction->when_entered = rows[opcode][1];
}

uint64_t full_speed_steps(Context *context, uint64_t steps) {
    Registers r = registers_load(context, false);
    steps = MIN(steps, MAX_CHAIN);
    return steps - call(r.code->when_framed, &r, steps, NULL);
}
