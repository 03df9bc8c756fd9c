#include "core/gc/collector.h"

#include <string.h>

static const Policy policies[GC_COUNT] = {
    [GC_RGC] = {"rgc", "all that is reachable from any variable", ROOTS_ALL, OPERANDS_ALL,
                .holes_can_hold = true},
    [GC_TRIM] = {"trim", "all that is reachable from the variables in the remaining code",
                 ROOTS_FREE, OPERANDS_ALL, .holes_can_hold = true},
    [GC_MIXED] = {"mixed", "the live paths through pairs, and all under a closure", ROOTS_LIVE,
                  OPERANDS_ALL, .holes_can_hold = false},
    [GC_LGC] = {"lgc", "the live paths, through pairs and closures alike", ROOTS_LIVE,
                OPERANDS_LIVE, .holes_can_hold = false},
    [GC_IDEAL] = {"ideal", "the cells that the rest of this run really touches", ROOTS_FREE,
                  OPERANDS_ALL, .needs_future = true},
    [GC_NAIVE] = {"naive", "what trim does, without looking inside closures, which is unsound",
                  ROOTS_FREE, OPERANDS_NONE, .holes_can_hold = false},
};

const Policy *collector_policy(Collector collector) {
    return &policies[collector];
}

bool collector_named(const char *name, Collector *collector) {
    for (Collector each = GC_RGC; each <= GC_NAIVE; each++) {
        if (strcmp(name, policies[each].name) == 0) {
            *collector = each;
            return true;
        }
    }
    return false;
}
