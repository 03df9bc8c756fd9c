// Long work polls a flag that its caller owns, and that a signal handler may set. NULL means that
// the work cannot be interrupted.
#ifndef CORE_BASE_INTERRUPT_H
#define CORE_BASE_INTERRUPT_H

#include <signal.h>
#include <stdbool.h>

typedef volatile sig_atomic_t Interrupt;

static inline bool interrupted(const Interrupt *flag) {
    return flag && *flag;
}

#endif
