// The table of languages. To add one, give it a folder beside this file, have it define a Language,
// and list that in languages.c, which is the only file that includes a language from outside.
#ifndef CORE_LANG_LANGUAGES_H
#define CORE_LANG_LANGUAGES_H

#include "core/ir/language.h"

// NULL if `index` is past the last.
const Language *language_at(size_t index);
// The language of the prompt until a file has been loaded, and of a file with an unknown extension.
const Language *language_default(void);
// The language that the file's extension names, or NULL.
const Language *language_named_by(const char *path);
// NULL if none has that name.
const Language *language_called(const char *name);
// The language that the file's extension names, or else the default.
const Language *language_of_file(const char *path);

#endif
