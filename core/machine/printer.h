// What a PRINT step writes. Values print as Scheme's `write` does: (1 2 . 3), (), #t, "text".
#ifndef CORE_MACHINE_PRINTER_H
#define CORE_MACHINE_PRINTER_H

#include "core/machine/machine.h"

// An error's message stops here, so that an endless list in it does no harm.
enum { MAX_MESSAGE_BYTES = 1000 };

// Makes room on the printer's stack. Otherwise the machine has failed, and this returns false.
bool printer_reserve(Machine *machine, size_t items);

// Pops the top of the printer's stack, whose contents these are, and writes its part. For a pair it
// pushes both fields; the caller has seen to the room.
void printer_write(Machine *machine, Cell contents);

static inline bool printer_has_finished(const Machine *machine) {
    return machine->printing.count == 0 || machine->message.length > MAX_MESSAGE_BYTES;
}

#endif
