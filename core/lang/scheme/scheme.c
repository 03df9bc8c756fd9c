#include "core/lang/scheme/scheme.h"

#include "core/lang/scheme/printing.h"
#include "core/lang/scheme/reader.h"
#include "core/lang/scheme/terms.h"
#include "core/lang/scheme/translator.h"

#include <string.h>

static Translator translator_new(Module *module, Diagnostics *diagnostics) {
    Translator t = {.module = module, .arena = &module->arena, .diagnostics = diagnostics};
    scheme_declare_prelude(&t);
    return t;
}

static void translator_free(Translator *t) {
    free(t->names.items);
    free(t->path.items);
    free(t->tasks.items);
    free(t->needed.items);
}

static void read_module(Module *module, const ProgramPart *parts, size_t count, ReaderLimits limits,
                        Diagnostics *diagnostics) {
    Translator t = translator_new(module, diagnostics);
    scheme_translate_parts(&t, parts, count, limits);
    module->other_false = t.is_lang ? VALUE_FALSE : value_of_integer(0);
    module->may_be_empty = t.is_lang;
    translator_free(&t);
}

static void list_names(void (*visit)(const char *name, void *context), void *context) {
    Diagnostics diagnostics = {0};
    Module *module = NEW(Module, 1);
    module->references = 1;
    Translator t = translator_new(module, &diagnostics);
    for (size_t i = 0; i < t.names.count; i++) {
        const Name *name = &t.names.items[i];
        if (name->prelude || (name->builtin && name->builtin->kind < BUILTIN_FOREIGN_FORM))
            visit(module->names.strings.items[i].bytes, context);
    }
    translator_free(&t);
    module_release(module);
    diagnostics_free(&diagnostics);
}

static bool is_compound(const char *word) {
    return word[0] == '(';
}

// A #lang line may come before the comment.
static void write_opening_comment(const Source *source, size_t most, Text *out) {
    const char *line = source->text;
    if (strncmp(line, "#lang", 5) == 0)
        line += strcspn(line, "\n") + (strchr(line, '\n') != NULL);
    for (; *line == ';' && most > 0; most--) {
        line += strspn(line, ";");
        line += *line == ' ';
        for (; *line && *line != '\n'; line++)
            text_add_bytes(out, (unsigned char)*line < ' ' ? " " : line, 1);
        text_add_char(out, '\n');
        line += *line == '\n';
    }
}

static void write_mention(const char *name, Text *out) {
    text_format(out, "%s 0", name);
}

const Language scheme_language = {
    .name = "scheme",
    .extension = "scm",
    .read = read_module,
    .is_unfinished = reader_is_unfinished,
    .count_brackets = reader_count_brackets,
    .list_names = list_names,
    .is_compound = is_compound,
    .write_opening_comment = write_opening_comment,
    .write_mention = write_mention,
    .write_code = scheme_write_code,
    .write_parameters = scheme_write_parameters,
    .primitive_name = scheme_primitive_name,
    .operator_name = scheme_operator_name,
    .write_term = scheme_write_term,
    .write_constant = scheme_write_constant,
    .write_function = scheme_write_function,
    .lists = {"(", " ", " . ", ")", {"car", "cdr"}},
    .false_values = "#f is false, and so is 0 except in a #lang file.",
};
