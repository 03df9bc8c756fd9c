// Each row of opcodes.h becomes a small function that applies its rule and then calls the function
// for the next instruction. An optimising compiler turns those calls into jumps and keeps the
// arguments in registers, and a processor predicts the many jumps far better than the single one
// of a `switch`. A chain is kept short, so it fits on the C stack even if they remain calls.
#include "core/machine/full_speed.h"

#include "core/machine/rules.h"

enum { MAX_CHAIN = 1024 };

// Returns how many of the `left` steps were not taken.
#define PARAMETERS                                                                                 \
    Context *context, const Instruction *code, Value *slots, Value next_cell, Cell *entered,       \
        uint64_t left
typedef uint64_t Row(PARAMETERS);

// A row has two functions: for when its frame is on top, and for a closure that was just chosen.
#define DECLARE(name, ...) static Row framed_##name, entered_##name;
#define FRAMED(name, ...) framed_##name,
#define ENTERED(name, ...) entered_##name,
OPCODE_ROWS(DECLARE)
static Row *const when_framed[] = {OPCODE_ROWS(FRAMED)};
static Row *const when_entered[] = {OPCODE_ROWS(ENTERED)};

// `entered` is NULL unless that closure's frame is still to be opened.
__attribute__((noinline)) static uint64_t stop(PARAMETERS) {
    Registers r = {context, code, slots, next_cell, .entered = entered};
    if (entered)
        open_frame(&r);
    registers_store(&r);
    return left;
}

INLINE uint64_t call(Row *row, const Registers *r, Cell *entered, uint64_t left) {
    return row(r->context, r->code, r->slots, r->next_cell, entered, left);
}

INLINE uint64_t go_on(const Registers *r, Rule applied, uint64_t left) {
    if (RARELY(applied == RULE_NONE))
        return call(stop, r, r->frameless ? r->entered : NULL, left);
    if (rule_enters(applied))
        return RARELY(--left == 0)
                   ? call(stop, r, r->entered, 0)
                   : call(when_entered[entered_code(r)->opcode], r, r->entered, left);
    if (RARELY(--left == 0 || printer_wants_pause(r, applied)))
        return call(stop, r, NULL, left);
    return call(when_framed[r->code->opcode], r, r->entered, left);
}

#define BEGIN(is_frameless)                                                                        \
    Registers *r = &(Registers) {                                                                  \
        context, code, slots, next_cell, entered, .frameless = (is_frameless)                      \
    }

// A closure that selects or computes reads its operands where they are, and needs a frame only if
// it must enter another.
#define DEFINE(name, action, detail, first, second, rule)                                          \
    static uint64_t framed_##name(PARAMETERS) {                                                    \
        BEGIN(false);                                                                              \
        return go_on(r, APPLY_ROW(first, second, rule), left);                                     \
    }                                                                                              \
    static uint64_t entered_##name(PARAMETERS) {                                                   \
        BEGIN(true);                                                                               \
        if (AT_##first == AT_OWN)                                                                  \
            return go_on(r, APPLY_ROW(first, second, rule), left);                                 \
        open_frame(r);                                                                             \
        return call(framed_##name, r, entered, left);                                              \
    }
OPCODE_ROWS(DEFINE)

uint64_t full_speed_steps(Context *context, uint64_t steps) {
    Registers r = registers_load(context, false);
    steps = MIN(steps, MAX_CHAIN);
    return steps - call(when_framed[r.code->opcode], &r, NULL, steps);
}
