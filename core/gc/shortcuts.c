#include "core/gc/shortcuts.h"

#include "core/gc/moved.h"

#include <string.h>

static void bypass(Cell *cell, Value stand_in) {
    cell->header = header_make(CELL_BYPASSED, cell_site(cell), 0);
    cell->first = stand_in;
}

// Selectors.

// Whether it is a pair, or a record, that the selection can take apart.
static bool fits(const Shortcuts *s, const Instruction *selection, Value value) {
    if (!value_is_cell(value))
        return false;
    const Cell *cell = cell_at(s->cells, value);
    if (cell_kind(cell) == CELL_MOVED)
        cell = &s->to_cells[heap_index(moved_to(cell))];
    return selection_fits(selection->record, cell);
}

// A selector has one operand, so its second field is free. It holds the number of the step at which
// the selector was last tried. None is tried twice at one step, and that also ends every cycle.
static bool try_to_open(const Shortcuts *s, Value value) {
    if (!value_is_cell(value) || value < s->old_end ||
        !cell_is_selector(s->machine->code, cell_at(s->cells, value)))
        return false;
    Cell *selector = cell_at(s->cells, value);
    Value now = value_of_integer((int64_t)s->machine->steps);
    if (selector->second == now)
        return false;
    selector->second = now;
    s->open->items[s->open->count++] = (OpenSelector){value, false};
    return true;
}

// Both the operand and the field of a selector may be selectors in turn, to any depth. Those that
// are waiting for one of the two are *open*, and `at` is what the latest of them is looking at.
Value shortcuts_select(const Shortcuts *s, Value reference) {
    for (Value at = reference;;) {
        at = shortcuts_skip(s->cells, at);
        if (try_to_open(s, at)) {
            at = cell_at(s->cells, at)->first;
            continue;
        }
        if (s->open->count == 0)
            return at;
        OpenSelector *open = &VEC_LAST(*s->open);
        Cell *selector = cell_at(s->cells, open->selector);
        const Instruction *code = &s->machine->code->instructions[cell_site(selector)];
        if (!open->has_pair && fits(s, code, at)) {
            at = structure_field(&s->machine->heap, cell_at(s->cells, at), code->field);
            open->has_pair = true;
            continue;
        }
        if (open->has_pair && at != open->selector)
            bypass(selector, at);
        at = VEC_POP(*s->open).selector;
    }
}

// Returns.

// For a frame that is waiting: the cell whose value it will copy into its target, and then end.
// VALUE_NONE if it has more than that to do.
static Value passed_on(const Shortcuts *s, Frame frame) {
    Form form = frame.instruction->form;
    if (form != FORM_RETURN && !instruction_selects(frame.instruction))
        return VALUE_NONE;
    Value operand = frame_operand(s->machine, frame, 0);
    if (form == FORM_RETURN)
        return operand;
    if (frame.has_held)
        return frame_held_copy(s->machine, frame, 1);
    if (!fits(s, frame.instruction, operand))
        return VALUE_NONE;
    return structure_field(&s->machine->heap, cell_at(s->cells, operand), frame.instruction->field);
}

// The frame of `answer` stays, so that a run always has that cell. So does every frame while the
// printer has one of its own in the middle of the stack.
size_t shortcuts_bypass_returns(const Shortcuts *s) {
    const Machine *machine = s->machine;
    size_t count = 0;
    Frame frame = {0};
    if (machine->raising || machine->diverted || !machine_next_frame(machine, &frame))
        return 0;
    for (Value above = frame_target(machine, frame); machine_next_frame(machine, &frame);) {
        Value target = frame_target(machine, frame);
        if (passed_on(s, frame) == above && cell_site(cell_at(s->cells, target)) != SITE_ANSWER) {
            bypass(cell_at(s->cells, target), shortcuts_skip(s->cells, above));
            count++;
        }
        above = target;
    }
    return count;
}

// The stack can be walked only from the top. So the frames that stay are first moved up against the
// top one, and then all of them are moved down together.
void shortcuts_remove_frames(Machine *machine) {
    Value *stack = machine->stack;
    size_t end = machine_stack_words(machine);
    size_t lowest = end; // where the lowest frame that stays now begins
    size_t start = end;  // where the frame in hand began
    for (Frame frame = {0}; machine_next_frame(machine, &frame);) {
        size_t words = frame.instruction->frame_words;
        start = frame.base - FRAME_HEADER;
        if (cell_kind(machine_cell(machine, frame_target(machine, frame))) == CELL_BYPASSED) {
            (stack + lowest + FRAME_HEADER)[FRAME_RESUME] = (stack + frame.base)[FRAME_RESUME];
        } else {
            lowest -= words;
            memmove(stack + lowest, stack + start, words * sizeof(Value));
        }
    }
    memmove(stack + start, stack + lowest, (end - lowest) * sizeof(Value));
    machine->frame -= lowest - start;
}
