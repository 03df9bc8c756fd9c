// describe_value: a printer that forces nothing.
#include "core/machine/inspect.h"

#include "core/ir/show.h"

enum { MET_ONCE, MET_AGAIN, FIRST_LABEL };

typedef struct {
    const Machine *machine;
    Map pairs; // by reference: MET_ONCE, MET_AGAIN, or FIRST_LABEL plus its label once written
    uint32_t labels;
    VEC(PrintItem) todo;
} Peek;

static const Cell *pair_at(const Machine *machine, Value value) {
    const Cell *cell = value_is_cell(value) ? machine_cell(machine, value) : NULL;
    return cell && cell_kind(cell) == CELL_PAIR ? cell : NULL;
}

// Finds the pairs that are met twice. It goes in the order of writing, and each pair takes at least
// one column, so it can stop after `width` pairs.
static void find_shared(Peek *peek, Value root, size_t width) {
    VEC_PUSH(peek->todo, (PrintItem){root, PRINT_VALUE});
    while (peek->todo.count > 0 && peek->pairs.count <= width) {
        Value value = VEC_POP(peek->todo).value;
        const Cell *pair = pair_at(peek->machine, value);
        if (!pair)
            continue;
        bool again = map_get(&peek->pairs, value) != MAP_ABSENT;
        map_put(&peek->pairs, value, again ? MET_AGAIN : MET_ONCE);
        if (!again) {
            VEC_PUSH(peek->todo, (PrintItem){pair->second, PRINT_REST});
            VEC_PUSH(peek->todo, (PrintItem){pair->first, PRINT_VALUE});
        }
    }
    peek->todo.count = 0;
}

static Value without_box(const Machine *machine, Value value) {
    bool boxed = value_is_cell(value) && cell_kind(machine_cell(machine, value)) == CELL_ATOM;
    return boxed ? machine_cell(machine, value)->first : value;
}

static void write_leaf(const Machine *machine, Value value, Text *out) {
    const Program *program = machine->code->program;
    if (value_is_dropped(value) || value == VALUE_NONE)
        text_add(out, "⊥");
    else if (!value_is_cell(value))
        show_constant(program, value, CONSTANT_PRINTED, out);
    else if (cell_kind(machine_cell(machine, value)) == CELL_FUNCTION)
        show_procedure(code_lambda(machine->code, machine_cell(machine, value)), out);
    else
        text_add(out, cell_kind(machine_cell(machine, value)) == CELL_HOLE ? "●" : "_");
}

static void write_item(Peek *peek, PrintItem item, Text *out) {
    const ListNotation *lists = &program_language(peek->machine->code->program)->lists;
    Value value = without_box(peek->machine, item.value);
    const Cell *pair = pair_at(peek->machine, value);
    uint32_t state = pair ? map_get(&peek->pairs, value) : MAP_ABSENT;
    bool labelled = state != MAP_ABSENT && state != MET_ONCE;
    if (item.role == PRINT_REST && value == VALUE_NIL) {
        text_add(out, lists->close);
    } else if (item.role == PRINT_REST && (!pair || labelled)) {
        text_add(out, lists->before_tail);
        VEC_PUSH(peek->todo, (PrintItem){VALUE_NIL, PRINT_REST});
        VEC_PUSH(peek->todo, (PrintItem){value, PRINT_VALUE});
    } else if (!pair) {
        write_leaf(peek->machine, value, out);
    } else if (labelled && state >= FIRST_LABEL) {
        text_format(out, "#%u#", state - FIRST_LABEL);
    } else {
        if (labelled) {
            text_format(out, "#%u=", peek->labels);
            map_put(&peek->pairs, value, FIRST_LABEL + peek->labels++);
        }
        text_add(out, item.role == PRINT_REST ? lists->between : lists->open);
        VEC_PUSH(peek->todo, (PrintItem){pair->second, PRINT_REST});
        VEC_PUSH(peek->todo, (PrintItem){pair->first, PRINT_VALUE});
    }
}

void describe_value(const Machine *machine, Value value, size_t width, Text *out) {
    Peek peek = {.machine = machine};
    size_t start = out->length;
    find_shared(&peek, value, width);
    VEC_PUSH(peek.todo, (PrintItem){value, PRINT_VALUE});
    while (peek.todo.count > 0 && out->length - start <= 4 * width)
        write_item(&peek, VEC_POP(peek.todo), out);
    text_shorten(out, start, width);
    map_free(&peek.pairs);
    free(peek.todo.items);
}
