#include "core/lang/languages.h"

#include "core/base/path.h"
#include "core/lang/haskell/haskell.h"
#include "core/lang/scheme/scheme.h"

static const Language *const languages[] = {&scheme_language, &haskell_language};

const Language *language_at(size_t index) {
    return index < COUNT_OF(languages) ? languages[index] : NULL;
}

const Language *language_default(void) {
    return &scheme_language;
}

const Language *language_named_by(const char *path) {
    for (size_t i = 0; i < COUNT_OF(languages); i++)
        if (path_has_extension(path, languages[i]->extension) ||
            (languages[i]->other_extension &&
             path_has_extension(path, languages[i]->other_extension)))
            return languages[i];
    return NULL;
}

const Language *language_called(const char *name) {
    for (size_t i = 0; i < COUNT_OF(languages); i++)
        if (strcmp(name, languages[i]->name) == 0)
            return languages[i];
    return NULL;
}

const Language *language_of_file(const char *path) {
    const Language *language = language_named_by(path);
    return language ? language : language_default();
}
