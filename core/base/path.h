// The names of files, as text. Nothing here looks at the files themselves.
#ifndef CORE_BASE_PATH_H
#define CORE_BASE_PATH_H

#include <stdbool.h>
#include <string.h>
#include <strings.h>

// What follows the last slash. All that comes before it is the file's folder.
static inline const char *path_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

// Whether what follows the last dot is `extension`, in any letter case.
static inline bool path_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, extension) == 0;
}

#endif
