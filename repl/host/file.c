#include "repl/host/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

// Closes the descriptor. On failure errno says why.
static bool write_and_close(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t written = write(descriptor, bytes, length);
        if (written < 0) {
            int reason = errno;
            close(descriptor);
            errno = reason;
            return false;
        }
        bytes += written;
        length -= (size_t)written;
    }
    return close(descriptor) == 0;
}

// The new file is written beside the old one and then takes its name, which cannot fail halfway.
static bool replace(const char *path, mode_t mode, const char *bytes, size_t length) {
    const char *slash = strrchr(path, '/');
    Text temporary = {0};
    text_add_bytes(&temporary, path, slash ? (size_t)(slash - path) + 1 : 0);
    text_add(&temporary, ".lazyheap-XXXXXX");
    int descriptor = mkstemp(temporary.bytes);
    bool ok = descriptor >= 0;
    if (ok) {
        (void)fchmod(descriptor, mode); // some file systems have no modes
        ok = write_and_close(descriptor, bytes, length) && rename(temporary.bytes, path) == 0;
    }
    int reason = errno;
    if (!ok && descriptor >= 0)
        unlink(temporary.bytes);
    text_free(&temporary);
    errno = reason;
    return ok;
}

static bool write_to(const char *path, const char *bytes, size_t length) {
    struct stat status;
    if (stat(path, &status) != 0) {
        mode_t mask = umask(0);
        umask(mask);
        return replace(path, 0666 & ~mask, bytes, length);
    }
    if (!S_ISREG(status.st_mode) || strcmp(path, "/dev/stdout") == 0) {
        int descriptor = open(path, O_WRONLY | O_APPEND);
        return descriptor >= 0 && write_and_close(descriptor, bytes, length);
    }
    char *target = access(path, W_OK) == 0 ? realpath(path, NULL) : NULL;
    bool ok = target && replace(target, status.st_mode & 0777, bytes, length);
    int reason = errno;
    free(target);
    errno = reason;
    return ok;
}

bool file_write(const char *path, const char *bytes, size_t length, Text *error) {
    bool ok = write_to(path, bytes, length);
    if (!ok)
        text_format(error, "cannot write %s: %s", path, strerror(errno));
    return ok;
}

bool file_is_same(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool file_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, extension) == 0;
}
