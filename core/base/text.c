#include "core/base/text.h"

#include "core/base/memory.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static char *extend(Text *text, size_t length) {
    if (!text->bytes || text->length + length + 1 > text->capacity)
        text->bytes = memory_reserve(text->bytes, &text->capacity, text->length + length + 1, 1);
    char *end = text->bytes + text->length;
    text->length += length;
    end[length] = '\0';
    return end;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (length > 0)
        memcpy(extend(text, length), bytes, length);
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char c) {
    *extend(text, 1) = c;
}

void text_add_code_point(Text *text, uint32_t code_point) {
    static const uint32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    text_add_char(text, (char)(lead[more] | code_point >> 6 * more));
    while (more-- > 0)
        text_add_char(text, (char)(0x80 | (code_point >> 6 * more & 0x3F)));
}

void text_add_valid(Text *text, const char *string) {
    for (size_t at = 0, end = strlen(string); at < end;) {
        uint32_t code_point = 0xFFFD;
        size_t size = utf8_decode(string + at, end - at, &code_point);
        text_add_code_point(text, code_point);
        at += MAX(size, 1);
    }
}

void text_repeat(Text *text, const char *string, size_t times) {
    while (times-- > 0)
        text_add(text, string);
}

void text_add_count(Text *text, uint64_t count) {
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            text_add_char(text, ',');
        text_add_char(text, digits[i]);
    }
}

void text_add_mean(Text *text, double mean) {
    uint64_t tenths = (uint64_t)(20 * mean + 1) / 2;
    text_add_count(text, tenths / 10);
    text_format(text, ".%u", (unsigned)(tenths % 10));
}

void text_vformat(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length > 0)
        vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, arguments);
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, format, arguments);
    va_end(arguments);
}

void text_truncate(Text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

static bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

void text_shorten(Text *text, size_t start, size_t width) {
    size_t characters = 0;
    size_t cut = start;
    for (size_t i = start; i < text->length; i++) {
        if (continues_character(text->bytes[i]))
            continue;
        if (characters + 3 == width)
            cut = i;
        if (++characters > width) {
            text_truncate(text, cut);
            text_add(text, "...");
            return;
        }
    }
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

char *text_take(Text *text) {
    char *string = text->bytes ? text->bytes : memory_copy_string("");
    *text = (Text){0};
    return string;
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}

size_t utf8_width(const char *bytes, size_t length) {
    size_t width = 0;
    for (size_t i = 0; i < length; i++)
        width += !continues_character(bytes[i]);
    return width;
}

size_t utf8_decode(const char *bytes, size_t length, uint32_t *code_point) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (length == 0)
        return 0;
    uint32_t c = (unsigned char)bytes[0];
    size_t size = c < 0x80 ? 1 : c < 0xC0 ? 0 : c < 0xE0 ? 2 : c < 0xF0 ? 3 : c < 0xF8 ? 4 : 0;
    if (size == 0 || size > length)
        return 0;
    if (size > 1)
        c &= 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if (!continues_character(bytes[i]))
            return 0;
        c = c << 6 | ((unsigned char)bytes[i] & 0x3F);
    }
    if (c < least[size] || c > 0x10FFFF || (c >= 0xD800 && c < 0xE000))
        return 0;
    *code_point = c;
    return size;
}
