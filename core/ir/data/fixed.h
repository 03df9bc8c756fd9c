// The arithmetic of a typed language: integers that wrap at 64 bits, and IEEE floats of two widths,
// which give NaN where Scheme has an error. Characters can only be compared.
#ifndef CORE_IR_DATA_FIXED_H
#define CORE_IR_DATA_FIXED_H

#include "core/ir/data/numbers.h"

// Gives PRIM_UNDECIDED for a primitive that is the same in every arithmetic. PRIM_INEXACT converts
// an exact number to a float, and PRIM_EXACT wraps an integer. With integers, PRIM_CHARACTER_OF
// takes any code point.
Computed fixed_apply(Blobs *blobs, Arithmetic arithmetic, Primitive primitive, Value a, Value b);

#endif
