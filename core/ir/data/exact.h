// Exact numbers as GMP takes and gives them. Private to this folder.
#ifndef CORE_IR_DATA_EXACT_H
#define CORE_IR_DATA_EXACT_H

#include "core/ir/data/numbers.h"

#include <gmp.h>

// Room for a number that is only read. It points into the number's blob, and needs no clearing.
typedef struct {
    mpq_t ratio;
    mp_limb_t small[sizeof(uint64_t) / sizeof(mp_limb_t)], one;
} ExactView;

mpq_srcptr exact_view(ExactView *view, Value exact);

// A result starts as 0. Taking it clears it, and fails if it is too large.
void exact_begin(mpq_ptr result);
Computed exact_take(Blobs *blobs, mpq_ptr result);

#endif
