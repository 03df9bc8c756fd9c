// The normal form, laid out for the machine: one instruction for each node, at the node's number.
// So the right-hand sides of a let follow it, and then its body; a first branch follows its `if`.
//
// A right-hand side has two lives. When its let runs, its operands are *captured* from the
// creator's frame into a cell. When that closure is entered, they become the slots of a new frame,
// in order, and the instruction reads them by position.
#ifndef CORE_MACHINE_CODE_H
#define CORE_MACHINE_CODE_H

#include "core/ir/program.h"
#include "core/machine/fast/opcodes.h"
#include "core/machine/heap.h"

// Where an operand is. It is written like a value: a constant is itself, what looks like a
// reference is a byte offset into the frame's slots, and what looks like ⊥ is a top-level value.
typedef Value Locator;

typedef struct Instruction Instruction;
struct Context;

// One row of opcodes.h, compiled. Returns how many of the `left` steps were not taken.
typedef uint64_t Row(struct Context *context, const Instruction *code, Value *slots,
                     Value next_cell, uint64_t left, Cell *entered);

struct Instruction {
    // What a full-speed step reads comes first.
    Row *when_framed;        // for when this instruction's frame is on top
    Row *when_entered;       // for when its closure has just been chosen
    Locator first, second;   // the first two operands; VALUE_NONE where there is none
    uint32_t depth;          // slots that are filled here
    uint32_t count;          // operands; of a group, its bindings
    size_t frame_words;      // from this frame's slots to those of a frame pushed on it
    uint64_t header;         // of the cell that a let or a right-hand side allocates
    const Instruction *jump; // the second branch, or the callee's body
    const Locator *operands; // all of them

    // The closures of this activation that may still be unevaluated, newest first: a point of a
    // body names the right-hand side of the first, and that the next.
    const Instruction *pending;
    Action action;
    Primitive primitive;
    uint32_t id;
    uint32_t slot;           // of a right-hand side: where its creator keeps it
    const Locator *captured; // of a right-hand side: its operands in the creator's frame
    const Node *node;        // NULL for the printer
    bool is_closure;         // a right-hand side
    char padding[15];        // to a power of two, so that a site becomes an address by a shift
};

// A frame is [the instruction to resume below it] [its update target] [its slots ...]. By name, two
// more words follow the slots, and hold the copies that the frame's instruction has had evaluated.
enum { FRAME_RESUME = -2, FRAME_TARGET = -1, FRAME_HEADER = 2, FRAME_HELD = 2 };

typedef struct {
    const Program *program;
    Instruction *instructions;
    Instruction print;
    const Instruction **bodies; // by function
    size_t frame_room;          // words that any one frame can need, scratch included
    Arena arena;
} Code;

// The program must outlive the code.
Code *code_new(const Program *program);
void code_free(Code *code);

static inline uint32_t code_field_count(const Code *code, const Cell *cell) {
    switch (cell_kind(cell)) {
    case CELL_ATOM:
        return 1;
    case CELL_PAIR:
        return 2;
    case CELL_FUNCTION:
        return code->program->functions.items[cell_extra(cell)]->capture_count;
    default:
        return cell_site(cell) == SITE_ANSWER ? 0 : code->instructions[cell_site(cell)].count;
    }
}

#endif
