// All that the program does with files and folders. A function that fails appends why to `error`.
#ifndef REPL_HOST_FILE_H
#define REPL_HOST_FILE_H

#include "core/source/source.h"

typedef enum { FILE_READ, FILE_UNREADABLE, FILE_TOO_LARGE } FileStatus;

// Only FILE_UNREADABLE comes with a reason.
FileStatus file_read_source(const char *path, size_t max_bytes, Source **source, Text *error);

// Gives the file these contents, and waits until they are on the disk. If that fails, the file is
// as it was. It keeps its owner, its permissions and its other names, and a symbolic link is
// followed.
//
// A device or a pipe is simply written to. So is a file that the process was started with, such as
// /dev/stdout, where the bytes follow what has been written already.
bool file_write(const char *path, const char *bytes, size_t length, Text *error);

bool file_exists(const char *path);
// Whether the two paths name one existing file.
bool file_is_same(const char *a, const char *b);
bool file_is_standard_output(const char *path);
// The absolute path, which the caller frees. NULL after a failure.
char *file_absolute_path(const char *path, Text *error);

// Makes each folder whose name is followed by a slash in the path.
bool file_make_folders(const char *path, bool private, Text *error);
// A new folder for temporary files, whose path the caller frees. NULL after a failure.
char *file_make_temporary_folder(Text *error);
// Removes a file or an empty folder, if it can.
void file_remove(const char *path);

#endif
