#include "core/source/encoding.h"

#include "core/base/memory.h"

#include <errno.h>
#include <iconv.h>

// The name of the kind of UTF-16, or NULL. Without a byte-order mark, UTF-16 shows in the zero byte
// of its first character, which in a program is ASCII.
static const char *detect_utf16(const char *text, size_t length) {
    const unsigned char *bytes = (const unsigned char *)text;
    if (length < 2)
        return NULL;
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] != 0 && bytes[1] == 0))
        return "UTF-16LE";
    if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (bytes[0] == 0 && bytes[1] != 0))
        return "UTF-16BE";
    return NULL;
}

bool encoding_is_utf16(const char *bytes, size_t length) {
    return detect_utf16(bytes, length);
}

static bool is_open(iconv_t converter) {
    return (intptr_t)converter != -1;
}

// Where the input is not valid, one `unit` of it becomes U+FFFD. So does all of it on a system that
// lacks the encoding.
static void convert(iconv_t converter, size_t unit, const char *bytes, size_t length, Text *out) {
    char *input = (char *)bytes; // iconv only reads it
    while (length > 0) {
        char block[4096];
        char *output = block;
        size_t room = sizeof block;
        bool invalid =
            !is_open(converter) ||
            (iconv(converter, &input, &length, &output, &room) == (size_t)-1 && errno != E2BIG);
        text_add_bytes(out, block, sizeof block - room);
        if (invalid) {
            text_add_code_point(out, UNICODE_REPLACEMENT);
            input += MIN(unit, length);
            length -= MIN(unit, length);
        }
    }
}

static size_t valid_prefix(const char *bytes, size_t length) {
    size_t at = 0;
    uint32_t code_point;
    for (size_t size; (size = utf8_decode(bytes + at, length - at, &code_point)) > 0;)
        at += size;
    return at;
}

static void convert_mixed(iconv_t windows, const char *bytes, size_t length, Text *out) {
    for (size_t at = 0; at < length;) {
        size_t valid = valid_prefix(bytes + at, length - at);
        if (valid > 0)
            text_add_bytes(out, bytes + at, valid);
        else
            convert(windows, 1, bytes + at, 1, out);
        at += MAX(valid, 1);
    }
}

bool encoding_convert(const char *bytes, size_t length, Text *out) {
    const char *utf16 = detect_utf16(bytes, length);
    if (!utf16 && valid_prefix(bytes, length) == length) {
        text_add_bytes(out, bytes, length);
        return true;
    }
    iconv_t converter = iconv_open("UTF-8", utf16 ? utf16 : "WINDOWS-1252");
    if (utf16)
        convert(converter, 2, bytes, length, out);
    else
        convert_mixed(converter, bytes, length, out);
    if (is_open(converter))
        iconv_close(converter);
    return utf16;
}
