// Writing a file whole or not at all.
#ifndef REPL_HOST_FILE_H
#define REPL_HOST_FILE_H

#include "core/base/text.h"

#include <stdbool.h>

// Replaces the file with these bytes. If that fails, the old file is as it was, and the reason is
// appended to `error`. A symbolic link is followed, and a device or a pipe is simply written to.
bool file_write(const char *path, const char *bytes, size_t length, Text *error);

// Whether the two paths name one existing file.
bool file_is_same(const char *a, const char *b);

// What follows the last dot of the file's name, in any case, is `extension`.
bool file_has_extension(const char *path, const char *extension);

#endif
