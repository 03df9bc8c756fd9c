#include "repl/host/samples.h"

#include "core/base/path.h"
#include "core/base/text.h"
#include "core/lang/languages.h"
#include "core/papers/machines.h"

#include <dirent.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *program_name = "";

void samples_set_program(const char *name) {
    program_name = name;
}

static bool holds_samples(const char *folder) {
    Text path = {0};
    text_format(&path, "%s/append.%s", folder, language_default()->extension);
    bool found = access(path.bytes, R_OK) == 0;
    text_free(&path);
    return found;
}

// The real path of the running program, found as the shell found it. NULL if that fails.
static char *find_program(void) {
    if (strchr(program_name, '/'))
        return realpath(program_name, NULL);
    char *program = NULL;
    for (const char *folders = getenv("PATH"); folders && !program;) {
        int length = (int)strcspn(folders, ":");
        Text path = {0};
        struct stat status;
        text_format(&path, "%.*s/%s", MAX(length, 1), length > 0 ? folders : ".", program_name);
        if (stat(path.bytes, &status) == 0 && S_ISREG(status.st_mode) &&
            access(path.bytes, X_OK) == 0)
            program = realpath(path.bytes, NULL);
        text_free(&path);
        folders = folders[length] ? folders + length + 1 : NULL;
    }
    return program;
}

static char *find_folder(void) {
    static const char *const places[] = {"../share/lazyheap/samples", "../samples",
                                         "../../samples"};
    char *program = find_program();
    char *folder = NULL;
    for (size_t i = 0; program && !folder && i < COUNT_OF(places); i++) {
        Text path = {0};
        text_format(&path, "%.*s%s", (int)(path_base_name(program) - program), program, places[i]);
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

static bool is_program(const char *name) {
    return language_named_by(name) || paper_machine_of_file(name);
}

// Adds the folder's programs to `names`, and its other entries to `others`.
static void list_folder(const char *top, const char *prefix, Names *names, Names *others) {
    Text path = {0};
    text_format(&path, "%s/%s", top, prefix);
    DIR *folder = opendir(path.bytes);
    text_free(&path);
    if (!folder)
        return;
    size_t first = names->count, first_other = others->count;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (is_program(name)) {
            text_format(&path, "%s%.*s", prefix, (int)(strrchr(name, '.') - name), name);
            VEC_PUSH(*names, text_take(&path));
        } else if (name[0] != '.') {
            text_format(&path, "%s%s/", prefix, name);
            VEC_PUSH(*others, text_take(&path));
        }
    }
    closedir(folder);
    if (names->count > first)
        qsort(names->items + first, names->count - first, sizeof(char *), by_name);
    if (others->count > first_other)
        qsort(others->items + first_other, others->count - first_other, sizeof(char *), by_name);
}

Names samples_list(void) {
    enum { MOST_FOLDERS = 200 }; // links may lead in a circle
    Names names = {0};
    Names folders = {0};
    char *top = find_folder();
    list_folder(top, "", &names, &folders);
    for (size_t i = 0; i < folders.count && i < MOST_FOLDERS; i++)
        list_folder(top, folders.items[i], &names, &folders);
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

// Leaves `path` empty unless the file is there.
static void try_sample(const char *folder, const char *name, const char *extension, Text *path) {
    text_format(path, "%s/%s", folder, name);
    if (!is_program(name))
        text_format(path, ".%s", extension);
    if (access(path->bytes, R_OK) != 0)
        text_free(path);
}

// The name may also be written as in the source tree: samples/append.scm. The folder that is named
// after a language may be left out.
char *samples_find(const char *name) {
    const char *prefix = "samples/";
    char *folder = find_folder();
    name += strncmp(name, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
    Text path = {0};
    for (size_t i = 0; language_at(i) && !path.length; i++)
        try_sample(folder, name, language_at(i)->extension, &path);
    for (size_t i = 0; paper_machine_at(i) && !path.length; i++)
        if (paper_machine_at(i)->extension)
            try_sample(folder, name, paper_machine_at(i)->extension, &path);
    for (size_t i = 0; language_at(i) && !path.length; i++) {
        Text own = {0};
        text_format(&own, "%s/%s", folder, language_at(i)->name);
        try_sample(own.bytes, name, language_at(i)->extension, &path);
        text_free(&own);
    }
    free(folder);
    return path.length ? text_take(&path) : NULL;
}
