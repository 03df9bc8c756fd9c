#include "repl/host/file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

FileStatus file_read_source(const char *path, size_t max_bytes, Source **source, Text *error) {
    FILE *file = fopen(path, "rb");
    Text bytes = {0};
    char block[16 * 1024];
    while (file && bytes.length <= max_bytes && !feof(file) && !ferror(file))
        text_add_bytes(&bytes, block, fread(block, 1, sizeof block, file));
    FileStatus status = !file || ferror(file)      ? FILE_UNREADABLE
                        : bytes.length > max_bytes ? FILE_TOO_LARGE
                                                   : FILE_READ;
    if (status == FILE_UNREADABLE)
        text_format(error, "cannot read %s: %s", path, strerror(errno));
    if (file)
        fclose(file);
    if (status == FILE_READ)
        *source = source_decode(path, text_string(&bytes), bytes.length);
    text_free(&bytes);
    return status;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

char *file_absolute_path(const char *path, Text *error) {
    char *absolute = realpath(path, NULL);
    if (!absolute)
        text_format(error, "cannot open %s: %s", path, strerror(errno));
    return absolute;
}

bool file_make_folders(const char *path, bool private, Text *error) {
    char *part = memory_copy_string(path);
    bool ok = true;
    for (char *slash = part; ok && *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        ok = mkdir(part, private ? 0700 : 0777) == 0 || errno == EEXIST;
        if (!ok)
            text_format(error, "cannot make the folder %s: %s", part, strerror(errno));
        *slash = '/';
    }
    free(part);
    return ok;
}

char *file_make_temporary_folder(Text *error) {
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    Text path = {0};
    text_format(&path, "%s/lazyheap-XXXXXX", parent);
    if (mkdtemp(path.bytes))
        return text_take(&path);
    text_format(error, "cannot make a folder in %s: %s", parent, strerror(errno));
    text_free(&path);
    return NULL;
}

void file_remove(const char *path) {
    (void)remove(path);
}
