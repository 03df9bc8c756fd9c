#include "core/machine/printer.h"

#include "core/ir/show.h"

static void write_atom(const Machine *machine, Cell contents, PrintRole role, Text *out) {
    const Program *program = machine->code->program;
    bool bare = machine->raising ? role == PRINT_MESSAGE
                                 : !machine->diverted && machine->top->written->displays;
    if (cell_kind(&contents) == CELL_FUNCTION)
        show_procedure(code_lambda(machine->code, &contents), out);
    else
        show_constant(program, contents.first, bare ? CONSTANT_DISPLAYED : CONSTANT_PRINTED, out);
}

void printer_write(Machine *machine, Cell contents) {
    Text *out = machine->raising ? &machine->message : &machine->output;
    const ListNotation *lists = &program_language(machine->code->program)->lists;
    size_t before = machine->output.length;
    PrintRole role = VEC_POP(machine->printing).role;
    bool is_bare_list = machine->top->written->after_each && !machine->raising &&
                        !machine->diverted && machine->printing.count == 0;
    if (is_bare_list && role == PRINT_REST)
        text_add(out, machine->top->written->after_each);
    if (cell_kind(&contents) == CELL_PAIR) {
        if (!is_bare_list)
            text_add(out, role == PRINT_REST ? lists->between : lists->open);
        VEC_PUSH(machine->printing, (PrintItem){contents.second, PRINT_REST});
        VEC_PUSH(machine->printing, (PrintItem){contents.first, PRINT_VALUE});
    } else if (!is_bare_list && role != PRINT_REST) {
        write_atom(machine, contents, role, out);
    } else if (!is_bare_list) {
        if (cell_kind(&contents) != CELL_ATOM || contents.first != VALUE_NIL) {
            text_add(out, lists->before_tail);
            write_atom(machine, contents, role, out);
        }
        text_add(out, lists->close);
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
