#include "repl/host/samples.h"

#include "core/base/text.h"
#include "repl/host/file.h"

#include <dirent.h>
#include <string.h>
#include <unistd.h>

static bool holds_samples(const char *folder) {
    Text path = {0};
    text_format(&path, "%s/append.scm", folder);
    bool found = access(path.bytes, R_OK) == 0;
    text_free(&path);
    return found;
}

static char *find_folder(void) {
    static const char *const places[] = {"../share/lazyheap/samples", "../samples",
                                         "../../samples"};
    char *program = realpath("/proc/self/exe", NULL);
    char *folder = NULL;
    for (size_t i = 0; program && !folder && i < COUNT_OF(places); i++) {
        Text path = {0};
        text_format(&path, "%.*s/%s", (int)(strrchr(program, '/') - program), program, places[i]);
        if (holds_samples(path.bytes))
            folder = realpath(path.bytes, NULL);
        text_free(&path);
    }
    free(program);
    return folder ? folder : memory_copy_string("samples");
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

// Adds the folder's programs to `names`, and its other entries to `others` if that is given.
static void list_folder(const char *top, const char *prefix, Names *names, Names *others) {
    Text path = {0};
    text_format(&path, "%s/%s", top, prefix);
    DIR *folder = opendir(path.bytes);
    text_free(&path);
    if (!folder)
        return;
    size_t first = names->count;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (file_has_extension(name, "scm")) {
            text_format(&path, "%s%.*s", prefix, (int)(strlen(name) - strlen(".scm")), name);
            VEC_PUSH(*names, text_take(&path));
        } else if (others && name[0] != '.') {
            text_format(&path, "%s/", name);
            VEC_PUSH(*others, text_take(&path));
        }
    }
    closedir(folder);
    if (names->count > first)
        qsort(names->items + first, names->count - first, sizeof(char *), by_name);
}

Names samples_list(void) {
    Names names = {0};
    Names folders = {0};
    char *top = find_folder();
    list_folder(top, "", &names, &folders);
    if (folders.count > 0)
        qsort(folders.items, folders.count, sizeof(char *), by_name);
    for (size_t i = 0; i < folders.count; i++)
        list_folder(top, folders.items[i], &names, NULL);
    names_free(&folders);
    free(top);
    return names;
}

void names_free(Names *names) {
    while (names->count > 0)
        free(VEC_POP(*names));
    free(names->items);
    *names = (Names){0};
}

// The name may also be written as in the source tree: samples/append.scm.
char *samples_find(const char *name) {
    const char *prefix = "samples/";
    char *folder = find_folder();
    Text path = {0};
    text_format(&path, "%s/%s%s", folder,
                strncmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : name,
                file_has_extension(name, "scm") ? "" : ".scm");
    free(folder);
    if (access(path.bytes, R_OK) == 0)
        return text_take(&path);
    text_free(&path);
    return NULL;
}
