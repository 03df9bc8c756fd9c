// A value is one word: a constant, or a reference to a cell. The low bits say which.
//
//     .....1   an integer of 63 bits
//     ...000   a reference: the cell's byte offset in the heap
//     ...010   (), #f, #t or void
//     .00100   a string   } by its number among the program's names, so that equal
//     .01100   a symbol   } contents are equal words
//     .10100   a top-level function, by its number in the program
//     ...110   ⊥, a reference that a collector dropped (see core/machine/heap.h)
#ifndef CORE_IR_VALUE_H
#define CORE_IR_VALUE_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t Value;

enum { TAG_MASK = 7, TAG_CELL = 0, TAG_SPECIAL = 2, TAG_DROPPED = 6 };
typedef enum { TAG_STRING = 4, TAG_SYMBOL = 12, TAG_FUNCTION = 20 } NumberedTag;

#define VALUE_NIL ((Value)0 << 3 | TAG_SPECIAL)
#define VALUE_FALSE ((Value)1 << 3 | TAG_SPECIAL)
#define VALUE_TRUE ((Value)2 << 3 | TAG_SPECIAL)
#define VALUE_VOID ((Value)3 << 3 | TAG_SPECIAL)
// Fills a place that holds nothing. No program can see it.
#define VALUE_NONE ((Value)4 << 3 | TAG_SPECIAL)

#define INTEGER_MAX (INT64_MAX / 2)
#define INTEGER_MIN (INT64_MIN / 2)

static inline bool value_is_cell(Value value) {
    return (value & TAG_MASK) == TAG_CELL;
}

static inline bool value_is_dropped(Value value) {
    return (value & TAG_MASK) == TAG_DROPPED;
}

static inline bool value_is_integer(Value value) {
    return value & 1;
}

static inline Value value_of_integer(int64_t integer) {
    return (Value)integer << 1 | 1;
}

static inline int64_t value_integer(Value value) {
    return (int64_t)value >> 1;
}

static inline Value value_of_boolean(bool truth) {
    return truth ? VALUE_TRUE : VALUE_FALSE;
}

static inline bool value_has_tag(Value value, NumberedTag tag) {
    return (value & 31) == (Value)tag;
}

static inline Value value_numbered(NumberedTag tag, uint32_t number) {
    return (Value)number << 5 | (Value)tag;
}

static inline uint32_t value_number(Value value) {
    return (uint32_t)(value >> 5);
}

#endif
