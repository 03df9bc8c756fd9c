// Calls of builtins that are rewritten into calls of simpler ones.
#include "core/lang/scheme/builder.h"

#include <string.h>

static bool has_two(const Datum *operands) {
    return datum_is_pair(operands) && datum_is_pair(operands->cdr) &&
           datum_is_nil(operands->cdr->cdr);
}

static const Datum *unit(Builder *builder, const Builtin *builtin, const Datum *at) {
    return datum_constant(builder->arena, at->span, builtin->value);
}

// (- a)  =>  (- 0 a)        (- a b c)  =>  (- (- a b) c)
const Datum *expand_fold_left(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *operands = form->cdr;
    if (has_two(operands))
        return NULL;
    if (datum_is_nil(operands))
        return unit(builder, builtin, form);
    if (datum_is_nil(operands->cdr))
        return builder_form(builder, form, builtin->name, operands, unit(builder, builtin, form),
                            NULL);
    const Datum *result = operands->car;
    for (operands = operands->cdr; datum_is_pair(operands); operands = operands->cdr)
        result = builder_form(builder, form, builtin->name, NULL, result, operands->car, NULL);
    return result;
}

// (append a b c)  =>  (append a (append b c))
const Datum *expand_fold_right(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *operands = form->cdr;
    if (has_two(operands))
        return NULL;
    if (datum_is_nil(operands))
        return unit(builder, builtin, form);
    if (datum_is_nil(operands->cdr))
        return operands->car;
    return builder_form(builder, form, builtin->name, NULL, operands->car,
                        builder_form(builder, form, builtin->name, operands->cdr, NULL), NULL);
}

// (< a b c)  =>  (let ((t b)) (and (< a t) (< t c)))
const Datum *expand_chain(Builder *builder, const Builtin *builtin, const Datum *form) {
    if (has_two(form->cdr))
        return NULL;
    const Datum *second = datum_at(form, 2);
    const Datum *name = builder_invent(builder, second);
    const Datum *binding = builder_form(builder, second, NULL, NULL, name, second, NULL);
    const Datum *both = builder_form(
        builder, form, "and", NULL,
        builder_form(builder, form, builtin->name, NULL, datum_at(form, 1), name, NULL),
        builder_form(builder, form, builtin->name, datum_drop(form, 3), name, NULL), NULL);
    return builder_form(builder, form, "let", NULL,
                        builder_form(builder, second, NULL, NULL, binding, NULL), both, NULL);
}

// (list a b ...)  =>  (cons a (list b ...)); list* ends in its last operand, not in ()
const Datum *expand_list(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *operands = form->cdr;
    if (datum_is_nil(operands))
        return datum_constant(builder->arena, form->span, VALUE_NIL);
    if (builtin->least == 1 && datum_is_nil(operands->cdr))
        return operands->car;
    return builder_form(builder, form, "cons", NULL, operands->car,
                        builder_form(builder, form, builtin->name, operands->cdr, NULL), NULL);
}

// (add1 a)  =>  (+ a 1)
const Datum *expand_offset(Builder *builder, const Builtin *builtin, const Datum *form) {
    return builder_form(builder, form, builtin->detail, NULL, datum_at(form, 1),
                        datum_constant(builder->arena, form->span, value_of_integer(1)), NULL);
}

// There are no fractions to round, so the rounding is done by the division:
// (floor (/ a b))  =>  (floor-quotient a b)        (floor a)  =>  (+ a 0)
const Datum *expand_rounding(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *operand = datum_at(form, 1);
    const Builtin *inner = builder_head(builder, operand);
    if (inner && strcmp(inner->name, "/") == 0 && has_two(operand->cdr))
        return builder_form(builder, form, builtin->detail, operand->cdr, NULL);
    return builder_form(builder, form, "+", NULL, operand,
                        datum_constant(builder->arena, form->span, value_of_integer(0)), NULL);
}

// (cadr a)  =>  (car (cdr a))
const Datum *expand_selector(Builder *builder, const Builtin *builtin, const Datum *form) {
    const Datum *result = datum_at(form, 1);
    for (size_t i = strlen(builtin->detail); i-- > 0;)
        result = builder_form(builder, form, builtin->detail[i] == 'a' ? "car" : "cdr", NULL,
                              result, NULL);
    return result;
}

// The prelude's `apply` takes short lists only, so a list of any length goes to a fold instead:
// (apply + xs)  =>  (foldr + 0 xs)        (apply f a xs)  =>  (apply f (list* a xs))
const Datum *expand_apply(Builder *builder, const Builtin *builtin, const Datum *form) {
    (void)builtin;
    const Datum *function = datum_at(form, 1);
    if (!has_two(form->cdr))
        return builder_form(builder, form, "apply", NULL, function,
                            builder_form(builder, form, "list*", datum_drop(form, 2), NULL), NULL);
    const Builtin *applied = builder_head(builder, form->cdr);
    const Datum *list = datum_at(form, 2);
    if (!applied || applied->kind > BUILTIN_CALL ||
        (applied->expand != expand_fold_left && applied->expand != expand_fold_right))
        return NULL;
    if (applied->least == 0)
        return builder_form(builder, form, "foldr", NULL, function, unit(builder, applied, form),
                            list, NULL);
    return builder_form(builder, form, "foldl1", NULL, function, list, NULL);
}

static const Datum *string(Builder *builder, const Datum *at, const char *text, size_t length) {
    return datum_named(builder->arena, &builder->program->names, TAG_STRING, at->span, text,
                       length);
}

static void add_piece(Builder *builder, DatumList *pieces, const char *style, const Datum *piece) {
    datum_list_add(builder->arena, pieces, builder_form(builder, piece, style, NULL, piece, NULL));
}

const Datum *builder_format(Builder *builder, const Datum *format, const Datum *arguments) {
    DatumList pieces = {0};
    for (const char *at = format->text; *at;) {
        size_t length = strcspn(at, "~");
        if (length > 0) {
            add_piece(builder, &pieces, "display", string(builder, format, at, length));
        } else if (at[1] && strchr("n%~", at[1])) {
            add_piece(builder, &pieces, "display",
                      string(builder, format, at[1] == '~' ? "~" : "\n", 1));
        } else if (at[1] && strchr("aAsSvVeE", at[1]) && datum_is_pair(arguments)) {
            add_piece(builder, &pieces, strchr("aA", at[1]) ? "display" : "write", arguments->car);
            arguments = arguments->cdr;
        } else {
            return NULL;
        }
        at += length > 0 ? length : 2;
    }
    return datum_is_nil(arguments) ? datum_list_end(builder->arena, &pieces, NULL, format->span)
                                   : NULL;
}

// The machine prints an error's operands with nothing between them, so the spaces go in here:
// (error "no" x)  =>  (error "no" " " x)        (error 'f "no ~a" x)  =>  (error 'f ": " "no " x)
const Datum *expand_error(Builder *builder, const Builtin *builtin, const Datum *form) {
    if (form->car->builtin)
        return NULL;
    DatumList operands = {0};
    const Datum *rest = form->cdr;
    const Datum *pieces = NULL;
    if (datum_is_pair(rest) && datum_is_pair(rest->car) && datum_is(rest->car->car, "quote") &&
        datum_is_pair(rest->cdr) && datum_is_string(rest->cdr->car)) {
        datum_list_add(builder->arena, &operands, rest->car);
        datum_list_add(builder->arena, &operands, string(builder, form, ": ", 2));
        rest = rest->cdr;
        pieces = builder_format(builder, rest->car, rest->cdr);
    }
    for (const Datum *piece = pieces; piece && datum_is_pair(piece); piece = piece->cdr)
        datum_list_add(builder->arena, &operands, datum_at(piece->car, 1));
    for (; !pieces && datum_is_pair(rest); rest = rest->cdr) {
        datum_list_add(builder->arena, &operands, rest->car);
        if (datum_is_pair(rest->cdr))
            datum_list_add(builder->arena, &operands, string(builder, form, " ", 1));
    }
    return builder_form(builder, form, builtin->name,
                        datum_list_end(builder->arena, &operands, NULL, form->span), NULL);
}
