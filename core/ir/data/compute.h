// The primitives in full: what primitive_apply leaves, because it needs a blob or the text of a
// string. Those that need a machine's heap or output are the machine's own.
#ifndef CORE_IR_DATA_COMPUTE_H
#define CORE_IR_DATA_COMPUTE_H

#include "core/ir/data/numbers.h"
#include "core/ir/module.h"

// A primitive of one operand takes it as both. No two pairs or functions are the same here.
Computed primitive_compute(Blobs *blobs, const Module *module, Primitive primitive, Value a,
                           Value b);

// Whether a primitive that has succeeded has done what a user of ordinary Scheme would not expect:
// dropped a remainder, taken 0 as false, or told a pair from itself.
bool primitive_is_surprising(Blobs *blobs, Primitive primitive, Value a, Value b);

#endif
