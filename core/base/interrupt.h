// Long work polls a flag that its caller owns, and that a signal handler may set. NULL means that
// the work cannot be interrupted.
#ifndef CORE_BASE_INTERRUPT_H
#define CORE_BASE_INTERRUPT_H

#include <stdatomic.h>
#include <stdbool.h>

typedef atomic_bool Interrupt;
_Static_assert(ATOMIC_BOOL_LOCK_FREE == 2, "a signal handler may set only a lock-free atomic");

static inline bool interrupted(const Interrupt *flag) {
    return flag && atomic_load_explicit(flag, memory_order_relaxed);
}

#endif
