// Putting a user's text into XML, so that it stays text.
#ifndef VIZ_SCENE_XML_H
#define VIZ_SCENE_XML_H

#include "core/base/text.h"

// A control character appears as its symbol, like ␊, and a byte that is not UTF-8 as U+FFFD.
void xml_add_bytes(Text *xml, const char *text, size_t length);
void xml_add_text(Text *xml, const char *text);

#endif
