// The collectors. They share one tracer, and differ only in the policy that this table gives it.
//
// At any one state,  ideal ⊆ lgc ⊆ mixed ⊆ trim ⊆ rgc.  For the two that take shortcuts
// (shortcuts.h), lgc+ ⊆ trim+ ⊆ trim,  except that they may keep different copies of a pair. They
// may keep less than `ideal`.
#ifndef CORE_GC_COLLECTOR_H
#define CORE_GC_COLLECTOR_H

#include <stdbool.h>

typedef enum {
    GC_RGC,
    GC_TRIM,
    GC_MIXED,
    GC_LGC,
    GC_TRIM_PLUS,
    GC_LGC_PLUS,
    GC_IDEAL,
    GC_NAIVE
} Collector;

enum {
    GC_PLAIN_COUNT = GC_LGC + 1,          // the practical ones that take no shortcuts
    GC_PRACTICAL_COUNT = GC_LGC_PLUS + 1, // the sound ones that need not know the future
    GC_SOUND_COUNT = GC_IDEAL + 1,
    GC_COUNT = GC_NAIVE + 1,
};

// Which variables of a frame are roots, and how much of each.
typedef enum { ROOTS_ALL, ROOTS_FREE, ROOTS_LIVE } RootPolicy;
// How much is kept of the operands of a closure, and of what a function has captured.
typedef enum { OPERANDS_ALL, OPERANDS_LIVE, OPERANDS_NONE } OperandPolicy;

typedef struct {
    const char *name;
    const char *keeps; // completes "It keeps ..."
    RootPolicy roots;
    OperandPolicy operands;
    Collector larger; // the one that :compare sets it against
    bool takes_shortcuts;
    bool holes_can_hold; // with blackhole=off, an entered closure holds on to its operands
    bool needs_future;   // keeps only the cells that the rest of the run touches
} Policy;

const Policy *collector_policy(Collector collector);
bool collector_named(const char *name, Collector *collector);

static inline const char *collector_name(Collector collector) {
    return collector_policy(collector)->name;
}

#endif
