// Types as a program would write them.
#include "core/lang/haskell/types/checker.h"

typedef enum { PLACE_ANYWHERE, PLACE_BEFORE_ARROW, PLACE_ARGUMENT } Place;

static bool is_taken(const TypeNames *names, Name name) {
    for (size_t i = 0; i < names->names.count; i++)
        if (names->names.items[i] == name)
            return true;
    return false;
}

// A variable keeps the name that the program gave it, with a number if another has it too. Any
// other takes the next free letter.
static Name name_of(Compiler *c, TypeNames *names, Type *type) {
    enum { LETTERS = 26 };
    for (size_t i = 0; i < names->types.count; i++)
        if (names->types.items[i] == type)
            return names->names.items[i];
    Name name = type->name;
    for (size_t i = 1; name && type->kind == TYPE_VARIABLE && is_taken(names, name); i++)
        name = haskell_name(c, arena_format(&c->arena, "%s%zu", type->name, i));
    for (size_t i = names->names.count < LETTERS ? 0 : names->names.count;
         !name || is_taken(names, name); i++)
        name = haskell_name(
            c, arena_format(&c->arena, "%c%.0zu", (char)('a' + i % LETTERS), i / LETTERS));
    SCRATCH_PUSH(c, names->types, type);
    SCRATCH_PUSH(c, names->names, name);
    return name;
}

static void write_type(Compiler *c, TypeNames *names, Type *type, Place place);

static void write_applied(Compiler *c, TypeNames *names, Type *type, Place place) {
    Text *out = &c->message;
    TypeList arguments = {0}; // the last comes first
    Type *head = type;
    for (; head->kind == TYPE_APPLIED; head = type_solved(head->function))
        SCRATCH_PUSH(c, arguments, head->argument);
    const char *whole = head->entity && entity_type_arity(head->entity) == arguments.count
                            ? head->entity->name
                            : "";
    bool is_arrow = *whole == '-', is_bracketed = *whole == '(' || *whole == '[';
    bool has_parentheses =
        *whole == '(' ||
        (!is_bracketed && place >= (is_arrow ? PLACE_BEFORE_ARROW : PLACE_ARGUMENT));
    text_add(out, has_parentheses ? "(" : *whole == '[' ? "[" : "");
    if (!is_arrow && !is_bracketed)
        write_type(c, names, head, PLACE_ARGUMENT);
    for (bool is_first = true; arguments.count > 0; is_first = false) {
        text_add(out, !is_arrow && !is_bracketed ? " " : is_first ? "" : is_arrow ? " -> " : ", ");
        write_type(c, names, VEC_POP(arguments),
                   is_arrow && is_first       ? PLACE_BEFORE_ARROW
                   : is_arrow || is_bracketed ? PLACE_ANYWHERE
                                              : PLACE_ARGUMENT);
    }
    text_add(out, has_parentheses ? ")" : *whole == '[' ? "]" : "");
}

static void write_type(Compiler *c, TypeNames *names, Type *type, Place place) {
    type_count_node(c);
    type = type_solved(type);
    if (type->kind == TYPE_UNKNOWN || type->kind == TYPE_VARIABLE)
        text_add(&c->message, name_of(c, names, type));
    else if (type->name)
        text_add(&c->message, type->name);
    else if (type->kind == TYPE_APPLIED)
        write_applied(c, names, type, place);
    else
        text_add(&c->message, type->entity == c->checker->arrow ? "(->)"
                              : type->entity                    ? type->entity->name
                                                                : "_");
}

static const char *text_at(Compiler *c, TypeNames *names, Type *type, Place place) {
    TypeList variables = {0};
    type_collect(c, type, TYPE_VARIABLE, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (variables.items[i]->name && !is_taken(names, variables.items[i]->name))
            name_of(c, names, variables.items[i]);
    text_truncate(&c->message, 0);
    type_begin_walk(c);
    write_type(c, names, type, place);
    return arena_string(&c->arena, c->message.bytes, c->message.length);
}

const char *type_text(Compiler *c, TypeNames *names, Type *type) {
    return text_at(c, names, type, PLACE_ANYWHERE);
}

const char *constraint_text(Compiler *c, TypeNames *names, Constraint constraint) {
    return arena_format(&c->arena, "%s %s", constraint.class->name,
                        text_at(c, names, constraint.type, PLACE_ARGUMENT));
}

const char *scheme_text(Compiler *c, const Scheme *scheme) {
    TypeNames names = {0};
    const char *type = type_text(c, &names, scheme->type), *context = "";
    size_t count = scheme->context.count;
    for (size_t i = 0; i < count; i++)
        context = arena_format(&c->arena, "%s%s%s", context, i > 0 ? ", " : "",
                               constraint_text(c, &names, scheme->context.items[i]));
    return count == 0
               ? type
               : arena_format(&c->arena, count > 1 ? "(%s) => %s" : "%s => %s", context, type);
}
