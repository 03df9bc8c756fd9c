#include "core/gc/collector.h"

#include <string.h>

static const Policy policies[GC_COUNT] = {
    [GC_RGC] = {"rgc", "all that is reachable from any variable", ROOTS_ALL, OPERANDS_ALL, GC_RGC,
                .holes_can_hold = true},
    [GC_TRIM] = {"trim", "all that is reachable from the variables in the remaining code",
                 ROOTS_FREE, OPERANDS_ALL, GC_RGC, .holes_can_hold = true},
    [GC_MIXED] = {"mixed", "the live paths through pairs, and all under a closure", ROOTS_LIVE,
                  OPERANDS_ALL, GC_TRIM, .holes_can_hold = false},
    [GC_LGC] = {"lgc", "the live paths, through pairs and closures alike", ROOTS_LIVE,
                OPERANDS_LIVE, GC_MIXED, .holes_can_hold = false},
    [GC_TRIM_PLUS] = {"trim+", "what trim does, without needless selectors, copies and frames",
                      ROOTS_FREE, OPERANDS_ALL, GC_TRIM, .takes_shortcuts = true,
                      .holes_can_hold = true},
    [GC_LGC_PLUS] = {"lgc+", "what lgc does, without needless selectors, copies and frames",
                     ROOTS_LIVE, OPERANDS_LIVE, GC_LGC, .takes_shortcuts = true},
    [GC_IDEAL] = {"ideal", "the cells that the rest of this run really touches", ROOTS_FREE,
                  OPERANDS_ALL, GC_LGC, .needs_future = true},
    [GC_NAIVE] = {"naive", "what trim does, without looking inside closures, which is unsound",
                  ROOTS_FREE, OPERANDS_NONE, GC_TRIM, .holes_can_hold = false},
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
