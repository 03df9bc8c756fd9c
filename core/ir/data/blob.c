#include "core/ir/data/blob.h"

#include "core/base/utf8.h"

#include <string.h>

const char *value_text(Value value, const Interner *names) {
    if (value_has_tag(value, TAG_STRING) || value_has_tag(value, TAG_SYMBOL))
        return names->strings.items[value_number(value)].bytes;
    return value_is_string(value) || value_is_symbol(value)
               ? (const char *)value_blob(value)->contents
               : "";
}

static size_t footprint(const Blob *blob) {
    return sizeof *blob + blob->bytes + sizeof blob;
}

static void hold(Blobs *blobs, Blob *blob) {
    VEC_PUSH(blobs->list, blob);
    blob->holders++;
    blobs->bytes += footprint(blob);
}

static void release(Blob *blob) {
    if (--blob->holders == 0)
        free(blob);
}

Value blobs_add(Blobs *blobs, BlobKind kind, size_t bytes) {
    Blob *blob = memory_resize(NULL, sizeof *blob + bytes + 1, 1);
    *blob = (Blob){.kind = (uint8_t)kind, .bytes = (uint32_t)bytes};
    hold(blobs, blob);
    return (Value)(uintptr_t)blob << 2 | TAG_BLOB;
}

Value blobs_add_text(Blobs *blobs, BlobKind kind, const char *text, size_t length) {
    Value value = blobs_add(blobs, kind, length);
    char *contents = (char *)value_blob(value)->contents;
    memcpy(contents, text, length);
    contents[length] = '\0';
    value_blob(value)->size = (int32_t)utf8_count(text, length);
    return value;
}

void blobs_share(Blobs *blobs, Value value) {
    if (value_is_blob(value))
        hold(blobs, value_blob(value));
}

bool blobs_copy(Blobs *copy, const Blobs *blobs) {
    *copy = (Blobs){.bytes = blobs->bytes, .kept = blobs->kept};
    if (!VEC_TRY_COPY(copy->list, blobs->list))
        return false;
    for (size_t i = 0; i < copy->list.count; i++)
        copy->list.items[i]->holders++;
    return true;
}

void blobs_free(Blobs *blobs) {
    while (blobs->list.count > 0)
        release(VEC_POP(blobs->list));
    free(blobs->list.items);
    *blobs = (Blobs){0};
}

void blobs_sweep(Blobs *blobs) {
    size_t count = blobs->list.count;
    blobs->list.count = blobs->bytes = 0;
    for (size_t i = 0; i < count; i++) {
        Blob *blob = blobs->list.items[i];
        if (!blob->is_marked) {
            release(blob);
            continue;
        }
        blob->is_marked = false;
        blobs->list.items[blobs->list.count++] = blob;
        blobs->bytes += footprint(blob);
    }
    blobs->kept = blobs->bytes;
}
