// The atoms that do not fit into a word: large integers, fractions, floats, and the strings and
// symbols that a run makes.
//
// A blob never changes and refers to nothing, so it lies outside the heap, and copies of a machine
// share it. It lasts while some set of blobs holds it. A module's set has the constants of its
// text. A machine's has what its primitives have made, and each whole collection sweeps that.
#ifndef CORE_IR_DATA_BLOB_H
#define CORE_IR_DATA_BLOB_H

#include "core/base/table.h"
#include "core/ir/value.h"

enum { BLOB_MAX_BITS = 1 << 24, BLOB_MAX_TEXT = 1 << 24 };

typedef enum { BLOB_INTEGER, BLOB_RATIO, BLOB_FLOAT, BLOB_STRING, BLOB_SYMBOL } BlobKind;

typedef struct {
    uint8_t kind;
    bool is_marked;
    uint32_t holders;
    uint32_t bytes; // of its contents; text is followed by a NUL
    // Of an exact number: the limbs of its numerator, negated if that is negative. The other limbs
    // are the denominator. Of text: its characters.
    int32_t size;
    uint64_t contents[];
} Blob;

static inline Blob *value_blob(Value value) {
    return (Blob *)(uintptr_t)((value - TAG_BLOB) >> 2); // NOLINT(performance-no-int-to-ptr)
}

static inline bool value_is_blob_of(Value value, BlobKind kind) {
    return value_is_blob(value) && value_blob(value)->kind == kind;
}

static inline bool value_is_number(Value value) {
    return value_is_integer(value) ||
           (value_is_blob(value) && value_blob(value)->kind <= BLOB_FLOAT);
}

static inline bool value_is_exact_integer(Value value) {
    return value_is_integer(value) || value_is_blob_of(value, BLOB_INTEGER);
}

static inline bool value_is_string(Value value) {
    return value_has_tag(value, TAG_STRING) || value_is_blob_of(value, BLOB_STRING);
}

static inline bool value_is_symbol(Value value) {
    return value_has_tag(value, TAG_SYMBOL) || value_is_blob_of(value, BLOB_SYMBOL);
}

// The contents of a string or a symbol, and otherwise "". `names` are those of the module.
const char *value_text(Value value, const Interner *names);

// `{0}` is an empty set.
typedef struct {
    VEC(Blob *) list;
    size_t bytes; // that they take
    size_t kept;  // the bytes that the last sweep left
} Blobs;

// Its contents are for the caller to fill in.
Value blobs_add(Blobs *blobs, BlobKind kind, size_t bytes);
Value blobs_add_text(Blobs *blobs, BlobKind kind, const char *text, size_t length);
// Makes the set hold the value too, if that is a blob.
void blobs_share(Blobs *blobs, Value value);
// Returns false if there is no memory.
bool blobs_copy(Blobs *copy, const Blobs *blobs);
void blobs_free(Blobs *blobs);

static inline void blob_mark(Value value) {
    if (value_is_blob(value))
        value_blob(value)->is_marked = true;
}

// Lets go of those that have not been marked.
void blobs_sweep(Blobs *blobs);

// Whether so many have been made since the last sweep that it is time for another. `other_bytes` is
// the size of what must be gone through to mark them.
static inline bool blobs_are_due(const Blobs *blobs, size_t other_bytes) {
    return blobs->bytes > 2 * blobs->kept + other_bytes + (1 << 20);
}

#endif
