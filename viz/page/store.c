#include "viz/page/store.h"

int64_t store_word(Store *store, const char *text) {
    return text && *text ? interner_add(&store->words, text, strlen(text)) + 1 : 0;
}

int64_t store_record(Store *store, const int64_t *numbers, size_t count) {
    return interner_add(&store->records, numbers, count * sizeof *numbers) + 1;
}

void store_add(Store *store, int64_t number) {
    VEC_PUSH(store->open, number);
}

int64_t store_end(Store *store, size_t begun) {
    VEC_RESERVE(store->open, begun + 1);
    int64_t record = store_record(store, store->open.items + begun, store->open.count - begun);
    store->open.count = begun;
    return record;
}

// The lowest bit is the sign. Each digit has five bits, lowest first, and a sixth if more follow.
static void add_number(Text *out, int64_t number) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint64_t rest = number < 0 ? -(uint64_t)number << 1 | 1 : (uint64_t)number << 1;
    for (; rest >= 32; rest >>= 5)
        text_add_char(out, digits[32 + rest % 32]);
    text_add_char(out, digits[rest]);
}

cJSON *json_valid_text(const char *text) {
    Text valid = {0};
    text_add_valid(&valid, text ? text : "");
    cJSON *string = cJSON_CreateString(text_string(&valid));
    text_free(&valid);
    return string;
}

void store_write(const Store *store, cJSON *object) {
    cJSON *words = cJSON_AddArrayToObject(object, "words");
    for (size_t i = 0; i < store->words.strings.count; i++)
        cJSON_AddItemToArray(words, json_valid_text(store->words.strings.items[i].bytes));
    Text records = {0};
    for (size_t i = 0; i < store->records.strings.count; i++) {
        Interned record = store->records.strings.items[i];
        size_t count = record.length / sizeof(int64_t);
        add_number(&records, (int64_t)count);
        for (size_t j = 0; j < count; j++)
            add_number(&records, ((const int64_t *)(const void *)record.bytes)[j]);
    }
    cJSON_AddStringToObject(object, "records", text_string(&records));
    text_free(&records);
}

void store_free(Store *store) {
    interner_free(&store->words);
    interner_free(&store->records);
    free(store->open.items);
    *store = (Store){0};
}
