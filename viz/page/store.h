// The data of a part of a page: strings, and *records*, which are lists of whole numbers. Each
// distinct one is stored once and goes by its number, so what many frames have in common takes
// little room. data.js reads them, and says what the numbers of each kind of record mean.
//
// The records are written as one string, each as its length and then its numbers, in the Base64
// VLQ encoding of source maps.
#ifndef VIZ_PAGE_STORE_H
#define VIZ_PAGE_STORE_H

#include "core/base/table.h"
#include "core/base/text.h"

#include <cJSON.h>

// `{0}` is empty.
typedef struct {
    Interner words, records;
    VEC(int64_t) open; // the numbers of the records that are being made, innermost last
} Store;

// Both kinds are numbered from 1. NULL and "" are word 0.
int64_t store_word(Store *store, const char *text);
int64_t store_record(Store *store, const int64_t *numbers, size_t count);
#define STORE_RECORD(store, ...)                                                                   \
    store_record(store, (const int64_t[]){__VA_ARGS__},                                            \
                 sizeof(int64_t[]){__VA_ARGS__} / sizeof(int64_t))

// A record of any length is begun, added to, and ended. Others may be made in between.
static inline size_t store_begin(const Store *store) {
    return store->open.count;
}
void store_add(Store *store, int64_t number);
int64_t store_end(Store *store, size_t begun);

// Adds the keys "words" and "records".
void store_write(const Store *store, cJSON *object);
void store_free(Store *store);

// A string for JSON, in which any bytes that are not UTF-8 have been replaced.
cJSON *json_valid_text(const char *text);

#endif
