#include "viz/scene/xml.h"

#include <string.h>

enum { CONTROL_PICTURES = 0x2400, DELETE_PICTURE = 0x2421 };

// XML cannot hold most control characters, nor the last two of the basic plane.
static uint32_t printable(uint32_t c) {
    if (c < ' ')
        return CONTROL_PICTURES + c;
    if (c == 0x7F)
        return DELETE_PICTURE;
    return (c >= 0x80 && c < 0xA0) || c == 0xFFFE || c == 0xFFFF ? UNICODE_REPLACEMENT : c;
}

void xml_add_bytes(Text *xml, const char *text, size_t length) {
    for (size_t at = 0; at < length;) {
        uint32_t c;
        at += utf8_next(text + at, length - at, &c);
        if (c == '&' || c == '<' || c == '>' || c == '"' || c == ']')
            text_format(xml, "&#%u;", (unsigned)c);
        else
            text_add_code_point(xml, printable(c));
    }
}

void xml_add_text(Text *xml, const char *text) {
    xml_add_bytes(xml, text, strlen(text));
}
