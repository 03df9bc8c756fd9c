#include "core/lang/scheme/builder.h"

#include <string.h>

extern const char embedded_prelude_scm[];

static Builder builder_new(ProgramOptions options, Diagnostics *diagnostics) {
    Program *program = NEW(Program, 1);
    program->options = options;
    program->prelude = source_decode("prelude", embedded_prelude_scm, strlen(embedded_prelude_scm));
    return (Builder){.program = program, .arena = &program->arena, .diagnostics = diagnostics};
}

static void builder_free(Builder *builder) {
    free(builder->names.items);
    free(builder->path.items);
    free(builder->tasks.items);
}

Program *program_build(const ProgramPart *parts, size_t count, ProgramOptions options,
                       Diagnostics *diagnostics) {
    Builder builder = builder_new(options, diagnostics);
    Program *program = builder.program;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(program->sources, source_retain(parts[i].source));
    builder_read_parts(&builder, parts, count);
    program->other_false = program->is_lang ? VALUE_FALSE : value_of_integer(0);
    if (!diagnostics->failed)
        builder_link(&builder);
    if (program->nodes.count > PROGRAM_MAX_NODES)
        diagnose(diagnostics, SEVERITY_LIMIT, (Span){0},
                 "the program's normal form has more than %d parts", PROGRAM_MAX_NODES);
    builder_free(&builder);
    if (!diagnostics->failed)
        return program;
    program_free(program);
    return NULL;
}

void program_free(Program *program) {
    if (!program)
        return;
    for (size_t i = 0; i < program->sources.count; i++)
        source_release(program->sources.items[i]);
    source_release(program->prelude);
    free(program->sources.items);
    free(program->nodes.items);
    free(program->functions.items);
    free(program->variables.items);
    free(program->globals.items);
    free(program->tops.items);
    interner_free(&program->names);
    arena_free(&program->arena);
    free(program);
}

const Top *program_entry(const Program *program) {
    for (size_t i = program->tops.count; i-- > 0;)
        if (!program->tops.items[i].is_text)
            return &program->tops.items[i];
    return program->tops.count > 0 ? &VEC_LAST(program->tops) : NULL;
}

void program_builtin_names(void (*visit)(const char *name, void *context), void *context) {
    Diagnostics diagnostics = {0};
    Builder builder = builder_new((ProgramOptions){0}, &diagnostics);
    builder_read_parts(&builder, NULL, 0);
    for (size_t i = 0; i < builder.names.count; i++) {
        const Name *name = &builder.names.items[i];
        if (name->prelude || (name->builtin && name->builtin->kind < BUILTIN_FOREIGN_FORM))
            visit(builder.program->names.strings.items[i].bytes, context);
    }
    builder_free(&builder);
    program_free(builder.program);
    diagnostics_free(&diagnostics);
}

uint32_t variable_first_use(const Variable *variable, uint32_t id) {
    uint32_t low = 0;
    uint32_t high = variable->use_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (variable->uses[middle].node->id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool variable_is_free(const Variable *variable, const Node *point) {
    uint32_t first = variable_first_use(variable, point->id);
    return first < variable->use_count && variable->uses[first].node->id <= point->last;
}

bool variable_is_named(const Variable *variable, const char *name) {
    for (const Alias *alias = variable->aliases; alias; alias = alias->next)
        if (strcmp(alias->name, name) == 0)
            return true;
    return variable->name && strcmp(variable->name, name) == 0;
}
