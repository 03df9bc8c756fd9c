// A value is one word: a constant, or a reference to a cell. The low bits say which.
//
//     .....1   an integer of 63 bits
//     ...000   a reference: the cell's byte offset in the heap
//     ...010   (), #f, #t, void, a character or a marker
//     .00100   a string   } by its number among the program's names, so that equal
//     .01100   a symbol   } contents are equal words
//     .10100   a top-level function, by its number in the program
//     .11100   a blob: a number or text that needs more than a word (see data/blob.h)
//     ...110   ⊥, a reference that a collector dropped (see core/machine/heap.h)
#ifndef CORE_IR_VALUE_H
#define CORE_IR_VALUE_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t Value;

enum { TAG_MASK = 7, TAG_CELL = 0, TAG_SPECIAL = 2, TAG_DROPPED = 6 };
typedef enum { TAG_STRING = 4, TAG_SYMBOL = 12, TAG_FUNCTION = 20, TAG_BLOB = 28 } NumberedTag;

#define VALUE_NIL ((Value)0 << 3 | TAG_SPECIAL)
#define VALUE_FALSE ((Value)1 << 3 | TAG_SPECIAL)
#define VALUE_TRUE ((Value)2 << 3 | TAG_SPECIAL)
#define VALUE_VOID ((Value)3 << 3 | TAG_SPECIAL)
// Fills a place that holds nothing. No program can see it.
#define VALUE_NONE ((Value)4 << 3 | TAG_SPECIAL)

// These two fill the low byte. The rest is a code point, or the number of a type of record.
enum { TAG_CHARACTER = 7 << 3 | TAG_SPECIAL, TAG_MARKER = 8 << 3 | TAG_SPECIAL };

// A *record* is a pair whose car is a marker, and whose cdr is its contents. To a program it is no
// pair, but it is one to the analysis and the collectors. A promise is the record of a closure that
// has not been forced.
#define MARKER(number) ((Value)(number) << 8 | TAG_MARKER)
#define MARKER_ANY MARKER(0)    // what a selection may ask for; no record has it
#define MARKER_FORCED MARKER(1) // what a picture shows for a promise that has its value
#define MARKER_PROMISE MARKER(2)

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

static inline bool value_is_blob(Value value) {
    return value_has_tag(value, TAG_BLOB);
}

static inline bool value_is_character(Value value) {
    return (value & 0xFF) == TAG_CHARACTER;
}

static inline Value value_of_character(uint32_t code_point) {
    return (Value)code_point << 8 | TAG_CHARACTER;
}

static inline bool value_is_marker(Value value) {
    return (value & 0xFF) == TAG_MARKER;
}

// Of a character or a marker.
static inline uint32_t value_detail(Value value) {
    return (uint32_t)(value >> 8);
}

// A *constructor* is a marker that also says how many fields follow it in its cell. One with no
// fields is a symbol instead.
enum { CONSTRUCTOR_SHIFT = 40, CONSTRUCTOR_MOST_FIELDS = 1000 };

static inline Value value_of_constructor(uint32_t number, uint32_t fields) {
    return MARKER(number) | (Value)fields << CONSTRUCTOR_SHIFT;
}

// 0 for the marker of a record.
static inline uint32_t marker_fields(Value marker) {
    return (uint32_t)(marker >> CONSTRUCTOR_SHIFT);
}

// Whether a selection that wants this marker, or 0 for a plain pair, can take apart a pair with
// that car.
static inline bool record_fits(Value wanted, Value car) {
    return !wanted                ? !value_is_marker(car)
           : wanted == MARKER_ANY ? value_is_marker(car)
                                  : car == wanted;
}

static inline Value value_numbered(NumberedTag tag, uint32_t number) {
    return (Value)number << 5 | (Value)tag;
}

static inline uint32_t value_number(Value value) {
    return (uint32_t)(value >> 5);
}

#endif
