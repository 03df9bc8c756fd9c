// From the bytes of a file to UTF-8, by iconv.
//
// A file is taken to be UTF-16 if it starts like it, and otherwise UTF-8. In a file that should be
// UTF-8, each byte that is not valid is read as Windows-1252, which is Latin-1 with curly quotes.
// So a file that has been edited on two systems is still read whole.
#ifndef CORE_SOURCE_ENCODING_H
#define CORE_SOURCE_ENCODING_H

#include "core/base/text.h"

// Appends the text. Returns false if it had to guess, because some bytes were not valid UTF-8.
bool encoding_convert(const char *bytes, size_t length, Text *out);

// Whether a file that starts with these bytes is UTF-16. It takes two to tell.
bool encoding_is_utf16(const char *bytes, size_t length);

#endif
