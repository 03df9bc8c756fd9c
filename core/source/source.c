#include "core/source/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { REPLACEMENT = 0xFFFD, BYTE_ORDER_MARK = 0xFEFF };

typedef enum { UTF_8, UTF_16_LITTLE, UTF_16_BIG } Encoding;

// Without a mark, UTF-16 shows in the zero byte of its first character, which in a program is
// ASCII.
static Encoding detect_encoding(const unsigned char *bytes, size_t length) {
    if (length < 2)
        return UTF_8;
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] != 0 && bytes[1] == 0))
        return UTF_16_LITTLE;
    if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (bytes[0] == 0 && bytes[1] != 0))
        return UTF_16_BIG;
    return UTF_8;
}

static uint32_t utf16_unit(const unsigned char *bytes, Encoding encoding) {
    return encoding == UTF_16_BIG ? (uint32_t)(bytes[0] << 8 | bytes[1])
                                  : (uint32_t)(bytes[1] << 8 | bytes[0]);
}

static size_t utf16_decode(const unsigned char *bytes, size_t length, Encoding encoding,
                           uint32_t *code_point) {
    *code_point = REPLACEMENT;
    if (length < 2)
        return length;
    uint32_t high = utf16_unit(bytes, encoding);
    uint32_t low = length >= 4 ? utf16_unit(bytes + 2, encoding) : 0;
    if (high >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10) {
        *code_point = 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
        return 4;
    }
    if (high < 0xD800 || high >= 0xE000)
        *code_point = high;
    return 2;
}

// Windows-1252 is Latin-1 but for these 32 bytes.
static uint32_t windows_1252(unsigned char byte) {
    static const uint16_t differing[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? differing[byte - 0x80] : byte;
}

Source *source_decode(const char *name, const char *bytes, size_t length) {
    const unsigned char *raw = (const unsigned char *)bytes;
    Encoding encoding = detect_encoding(raw, length);
    Source *source = NEW(Source, 1);
    Text text = {0};
    uint32_t previous = 0;
    VEC_PUSH(source->line_starts, 0);
    for (size_t at = 0; at < length;) {
        uint32_t c = raw[at];
        size_t size = encoding != UTF_8 ? utf16_decode(raw + at, length - at, encoding, &c)
                      : c < 0x80        ? 1
                                        : utf8_decode(bytes + at, length - at, &c);
        if (size == 0) {
            c = windows_1252(raw[at]);
            source->guessed_encoding = true;
        }
        if (c == '\r' || (c == '\n' && previous != '\r')) {
            text_add_char(&text, '\n');
            VEC_PUSH(source->line_starts, (uint32_t)text.length);
        } else if (c != '\n' && (c != BYTE_ORDER_MARK || text.length > 0)) {
            text_add_code_point(&text, c);
        }
        previous = c;
        at += MAX(size, 1);
    }
    // A file's name is shown in JSON and pictures, so it too must be valid UTF-8.
    Text shown = {0};
    text_add_valid(&shown, name);
    source->name = text_take(&shown);
    source->length = (uint32_t)text.length;
    source->text = text_take(&text);
    source->references = 1;
    return source;
}

SourceStatus source_read(const char *path, size_t max_bytes, Source **source) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return SOURCE_UNREADABLE;
    Text bytes = {0};
    char block[16 * 1024];
    while (bytes.length <= max_bytes && !feof(file) && !ferror(file))
        text_add_bytes(&bytes, block, fread(block, 1, sizeof block, file));
    SourceStatus status = ferror(file)               ? SOURCE_UNREADABLE
                          : bytes.length > max_bytes ? SOURCE_TOO_LARGE
                                                     : SOURCE_READ;
    int reason = errno;
    fclose(file);
    if (status == SOURCE_READ)
        *source = source_decode(path, text_string(&bytes), bytes.length);
    text_free(&bytes);
    errno = reason;
    return status;
}

Source *source_retain(Source *source) {
    source->references++;
    return source;
}

void source_release(Source *source) {
    if (!source || --source->references > 0)
        return;
    free(source->name);
    free(source->text);
    free(source->line_starts.items);
    free(source);
}

Position source_position(const Source *source, uint32_t offset) {
    size_t low = 0;
    size_t high = source->line_starts.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (source->line_starts.items[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    uint32_t start = source->line_starts.items[low];
    return (Position){(uint32_t)low + 1,
                      (uint32_t)utf8_width(source->text + start, offset - start) + 1};
}

Span source_line(const Source *source, uint32_t line) {
    const uint32_t *starts = source->line_starts.items;
    return (Span){source, starts[line - 1],
                  line < source->line_starts.count ? starts[line] - 1 : source->length};
}

void span_locate(Span span, Text *out) {
    Position position = source_position(span.source, span.start);
    text_format(out, "%s:%u:%u", span.source->name, position.line, position.column);
}

static uint32_t character_start(const char *text, uint32_t offset) {
    while ((text[offset] & 0xC0) == 0x80)
        offset--;
    return offset;
}

void span_underline(Span span, Text *out) {
    enum { BEFORE = 90, AFTER = 100 };
    const char *text = span.source->text;
    uint32_t number = source_position(span.source, span.start).line;
    Span line = source_line(span.source, number);
    bool cut_left = span.start - line.start > BEFORE;
    bool cut_right = line.end - span.start > AFTER;
    uint32_t from = cut_left ? character_start(text, span.start - BEFORE / 3) : line.start;
    uint32_t to = cut_right ? character_start(text, span.start + AFTER / 2) : line.end;

    size_t start = out->length;
    text_format(out, "%4u", number);
    size_t margin = out->length - start;
    text_add(out, cut_left ? " | ..." : " | ");
    // A tab becomes one space so that the carets line up, and no control reaches the terminal.
    for (uint32_t at = from; at < to; at++)
        text_add_bytes(out, (unsigned char)text[at] < ' ' ? " " : text + at, 1);
    text_add(out, cut_right ? "...\n" : "\n");

    text_repeat(out, " ", margin);
    text_add(out, cut_left ? " |    " : " | ");
    text_repeat(out, " ", utf8_width(text + from, span.start - from));
    size_t carets = utf8_width(text + span.start, MIN(span.end, to) - span.start);
    text_repeat(out, "^", MAX(carets, 1));
    text_add_char(out, '\n');
}
