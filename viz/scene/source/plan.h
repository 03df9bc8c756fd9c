// Which boxes of a term a picture draws. inlining.c chooses those that stand alone, and folding.c
// which of these are shown.
#ifndef VIZ_SCENE_SOURCE_PLAN_H
#define VIZ_SCENE_SOURCE_PLAN_H

#include "core/gc/collector_set.h"
#include "core/run/terms/read_back.h"

#define NO_BOX UINT32_MAX

typedef struct {
    uint32_t to;
    const Term *name;
    bool is_cdr;
} BoxLink;

typedef struct {
    VEC(BoxLink) links; // to the boxes that stand alone, through those that are written inside it
    bool stands_alone;
    bool holds_redex;
    CollectorSet kept;

    bool is_shown;
    uint32_t fold; // the first box of the fold that it is in, or NO_BOX
    // These are set in the first box of a fold.
    uint32_t fold_last;
    size_t fold_size;
    bool folds_a_list, folds_the_end; // the latter if the boxes go on beyond those that were read
    uint32_t next;                    // the box after it in its list or pile, or NO_BOX
} BoxPlan;

// Each takes an array with a plan for each of the term's boxes. The first also sets `is_inline` in
// their bindings.
void plan_inlining(ReadBack *read, BoxPlan *plans);
void plan_folding(const ReadBack *read, BoxPlan *plans, size_t most_shown);

#endif
