#include "core/machine/printer.h"

#include "core/ir/show.h"

void printer_write_item(const Program *program, const ModuleTop *style, PrintRole role,
                        bool is_last, Value atom, Text *out) {
    const ListNotation *lists = &program_language(program)->lists;
    bool is_displayed = style ? style->displays : role == PRINT_MESSAGE;
    if (style && style->after_each && is_last) { // a list without its brackets
        text_add(out, role == PRINT_REST ? style->after_each : "");
    } else if (atom == VALUE_SOME_PAIR) {
        text_add(out, role == PRINT_REST ? lists->between : lists->open);
    } else if (role == PRINT_REST && atom == VALUE_NIL) {
        text_add(out, lists->close);
    } else {
        text_add(out, role == PRINT_REST ? lists->before_tail : "");
        show_constant(program, atom, is_displayed ? CONSTANT_DISPLAYED : CONSTANT_PRINTED, out);
        text_add(out, role == PRINT_REST ? lists->close : "");
    }
}

void printer_write(Machine *machine, Cell contents) {
    size_t before = machine->output.length;
    PrintRole role = VEC_POP(machine->printing).role;
    Value atom = cell_kind(&contents) == CELL_ATOM ? contents.first
                 : cell_kind(&contents) == CELL_PAIR
                     ? VALUE_SOME_PAIR
                     : value_numbered(TAG_FUNCTION, code_lambda(machine->code, &contents)->id);
    printer_write_item(machine->code->program,
                       machine->raising || machine->diverted ? NULL : machine->top->written, role,
                       machine->printing.count == 0, atom,
                       machine->raising ? &machine->message : &machine->output);
    if (atom == VALUE_SOME_PAIR) {
        VEC_PUSH(machine->printing, (PrintItem){contents.second, PRINT_REST});
        VEC_PUSH(machine->printing, (PrintItem){contents.first, PRINT_VALUE});
    }
    machine->printed += machine->output.length - before;
}

bool printer_reserve(Machine *machine, size_t items) {
    size_t needed = machine->printing.count + items;
    if (needed * sizeof(PrintItem) > machine->max_stack_words * sizeof(Value))
        return machine_stop(machine, FAULT_STACK_LIMIT);
    if (needed <= machine->printing.capacity)
        return true;
    PrintItem *grown = realloc(machine->printing.items, 2 * needed * sizeof(PrintItem));
    if (!grown)
        return machine_stop(machine, FAULT_NO_MEMORY);
    machine->printing.items = grown;
    machine->printing.capacity = 2 * needed;
    return true;
}
