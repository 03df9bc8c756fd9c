// Whatever Haskell writes as a function and its operands: calls, primitives, constructors,
// selectors, `seq`, && and ||.
//
// The machine applies a function value to one operand at a time, and makes a partial application
// into a chain of lambdas. This undoes both, so that (+) applied to 1 and then to 2 reads 1 + 2 at
// every step on the way.
#include "core/lang/haskell/text/operators.h"
#include "core/lang/haskell/text/term_writing.h"

#include <string.h>

// The parameter of a partial application, and the operand that it gets; NULL if it gets none.
typedef struct {
    const TermBinding *parameter;
    const Term *operand;
} Substitution;

typedef struct {
    Mention name;
    const Term *function; // if it has no `name`
    Fixity fixity;
    bool is_infix;
    bool is_statement; // the >> or >>= of a `do` block
    const RecordType *constructor;
    VEC(const Term *) operands; // the last comes first; NULL for one that a section leaves out
    VEC(Substitution) substitutions;
    size_t substituted;
} Call;

static bool is(const char *word, const char *spelling) {
    return word && strcmp(word, spelling) == 0;
}

static const Term *operand_at(const Call *call, size_t i) {
    return call->operands.items[call->operands.count - 1 - i];
}

// Taking a call apart.

static const Term *substitute(Call *call, const Term *term) {
    for (size_t i = 0; term->kind == TERM_NAME && i < call->substitutions.count; i++) {
        if (call->substitutions.items[i].parameter == term->binding) {
            call->substituted++;
            return call->substitutions.items[i].operand;
        }
    }
    return term;
}

static void prepend_operand(Call *call, const Term *term) {
    const Term *operand = substitute(call, term);
    VEC_PUSH(call->operands, operand);
}

static void prepend_parts(Call *call, const Term *term, uint32_t first) {
    for (uint32_t i = term->part_count; i-- > first;)
        prepend_operand(call, term->parts[i]);
}

static void name_by_phrase(Call *call, const char *name, const Origin *use,
                           const Origin *definition) {
    const Phrase *phrase = origin_phrase(use);
    name = origin_in_library(use) ? haskell_unqualified(name) : name;
    call->name = (Mention){name, definition, .is_users = phrase->head && !origin_in_library(use)};
    call->fixity = phrase->fixity;
    call->is_infix = phrase->is_infix;
    call->is_statement =
        (is(name, ">>") || is(name, ">>=")) && (!use->is_written || origin_in_library(use));
}

static void name_by_definition(Call *call, Mention name) {
    call->name = name;
    call->fixity = name.definition ? origin_phrase(name.definition)->fixity : DEFAULT_FIXITY;
}

static void name_built_in(Call *call, const char *name, Fixity fixity) {
    call->name = (Mention){.text = name};
    call->fixity = fixity;
    call->is_infix = true;
}

static bool take_test(Call *call, const Term *test) {
    const char *name = test->parts[1] ? haskell_operator_name(test->node) : "||";
    if (!is(name, "&&") && !is(name, "||"))
        return false;
    name_built_in(call, name, (Fixity){ASSOCIATES_RIGHT, is(name, "&&") ? 3 : 2});
    prepend_operand(call, test->parts[is(name, "&&") ? 1 : 2]);
    prepend_operand(call, test->parts[0]);
    return true;
}

// A selection for a lazy pattern has a function only if its field has a label.
static bool take_selection(Call *call, const Module *module, const Node *node) {
    const char *name = haskell_operator_name(node);
    const RecordType *type = node->record ? module_record(module, node->record) : NULL;
    if (type && is(name, HASKELL_LAZY_PATTERN)) {
        call->name = haskell_mention_constructor(type);
        call->name.text = module->fields.items[type->first_field + node->field - 1];
        return type->has_labels || is(call->name.text, "fst") || is(call->name.text, "snd");
    }
    name_by_phrase(call, name, node->origin, type ? type->origin : NULL);
    return true;
}

// Where a type has several constructors, a field's selector is a case that ends in an error.
static bool take_partial_selection(Call *call, const Module *module, const Term *test) {
    static const char message[] = "No match in record selector ";
    const Node *last = test->node;
    while (last->otherwise)
        last = last->otherwise;
    if (last->kind != NODE_ERROR || last->operands[0].variable || !test->parts[0] ||
        !value_is_marker(test->node->pattern))
        return false;
    const char *text = value_text(last->operands[0].constant, &module->names);
    if (!strstr(text, message) || test->parts[1]->kind != TERM_NAME)
        return false;
    call->name = haskell_mention_constructor(module_record(module, test->node->pattern));
    call->name.text = strstr(text, message) + strlen(message);
    prepend_operand(call, test->parts[0]);
    return true;
}

static bool take_operation(Call *call, const Module *module, const Node *node) {
    const char *head = origin_phrase(node->origin)->head;
    if (node->kind == NODE_CAR || node->kind == NODE_CDR)
        return take_selection(call, module, node);
    if (node->kind == NODE_PRIM) {
        name_by_phrase(call, haskell_operator_name(node), node->origin, NULL);
        if (!head && primitive_is_equality(node->primitive))
            call->fixity = (Fixity){ASSOCIATES_NEITHER, 4};
    } else if (node->kind == NODE_ERROR) {
        call->name = (Mention){.text = "error"};
    } else if (node->kind == NODE_CALL && head) {
        name_by_phrase(call, head, node->origin, node->callee->origin);
        call->name.is_users |= !origin_in_library(node->callee->origin);
    } else if (node->kind == NODE_CALL) {
        name_by_definition(call, haskell_mention_function(node->callee));
    }
    return call->name.text;
}

// Takes the name and the operands of a term that has a name at its head.
static bool take_named(Call *call, const Program *program, const Term *term) {
    Value constructor = haskell_constructor_of(term);
    if (term->kind == TERM_CONSTANT) {
        const Function *function = program_function(program, term->constant);
        if (function && function->name)
            name_by_definition(call, haskell_mention_function(function));
        return call->name.text;
    }
    if (term->kind == TERM_IF)
        return take_test(call, term);
    if (term->kind == TERM_CASE)
        return take_partial_selection(call, program->module, term);
    if (constructor) {
        call->constructor = module_record(program->module, constructor);
        name_by_definition(call, haskell_mention_constructor(call->constructor));
    } else if (haskell_is_cons(term)) {
        name_built_in(call, ":", (Fixity){ASSOCIATES_RIGHT, 5});
    } else if (term->kind == TERM_SEQ) {
        name_built_in(call, "seq", (Fixity){ASSOCIATES_RIGHT, 0});
        const Phrase *form = term->node->form ? origin_phrase(term->node->form) : NULL;
        call->is_infix = !form || !form->head || form->is_infix;
    } else if (term->kind != TERM_OPERATION || !take_operation(call, program->module, term->node)) {
        call->name.text = NULL;
        return false;
    }
    prepend_parts(call, term, constructor != 0);
    return true;
}

static bool is_partial(const Term *term) {
    return term->kind == TERM_LAMBDA && term->function->is_partial;
}

// Follows the applications down to their function. A redex stays whole, since it has to be marked.
static const Term *take_applications(Call *call, const Term *term, bool opens_partials) {
    for (const Term *whole = term; term;) {
        const Term *seen = term_seen(term);
        if (seen->is_redex && term != whole)
            break;
        if (haskell_is_operation(seen, NODE_APPLY)) {
            prepend_parts(call, seen, 1);
            term = substitute(call, seen->parts[0]);
        } else if (is_partial(seen) && opens_partials) {
            const Term *operand = call->operands.count > 0 ? VEC_POP(call->operands) : NULL;
            VEC_PUSH(call->substitutions, (Substitution){seen->binders[0], operand});
            term = seen->parts[0];
        } else {
            break;
        }
    }
    return term;
}

// Only a tuple and a right section can be written with an operand left out.
static bool close_gaps(Call *call) {
    if (call->constructor && haskell_is_tuple(call->constructor))
        return true;
    size_t missing = 0;
    while (missing < call->operands.count && !call->operands.items[missing])
        missing++;
    if (missing > 0) {
        call->operands.count -= missing;
        memmove(call->operands.items, call->operands.items + missing,
                call->operands.count * sizeof(const Term *));
        call->constructor = NULL;
    }
    for (size_t i = 0; i < call->operands.count; i++)
        if (!operand_at(call, i))
            return call->operands.count == 2 && !is(call->name.text, "-") &&
                   (call->name.text || term_seen(call->function)->kind == TERM_NAME);
    return true;
}

static bool take_call(Call *call, const Program *program, const Term *term, bool opens_partials) {
    const Term *function = take_applications(call, term, opens_partials);
    if (!function)
        return false;
    const Term *seen = term_seen(function);
    bool is_silent = haskell_is_operation(seen, NODE_CALL) && seen->node->callee->is_silent;
    bool is_opaque = function != term && (seen->is_redex || is_silent);
    // An operator that has its operands already is not given more of them.
    bool is_saturated =
        seen->kind != TERM_CONSTANT && call->substitutions.count == 0 && call->operands.count > 0;
    if (is_opaque || is_saturated || !take_named(call, program, seen))
        call->function = function;
    return call->function != term && call->substituted == call->substitutions.count &&
           close_gaps(call);
}

// Writing it.

static void add_operator(TermWriter *w, const Call *call) {
    if (call->name.text) {
        haskell_add_infix(w, call->name);
        return;
    }
    const char *quote = haskell_is_operator(term_seen(call->function)->binding->name) ? "" : "`";
    term_add_word(w, quote);
    term_add_part(w, call->function, 0);
    term_add_word(w, quote);
}

static void write_infix(TermWriter *w, const Call *call, Place place) {
    const Term *left = operand_at(call, 0), *right = operand_at(call, 1);
    OpenPhrase phrase = haskell_open_phrase(w, call->fixity, place);
    haskell_add_part(w, left,
                     call->is_statement ? haskell_as_statement(left, true)
                                        : haskell_left_of(call->fixity));
    term_add_space(w, call->is_statement ? 0 : 2);
    add_operator(w, call);
    term_add_word(w, " ");
    haskell_add_part(w, right,
                     call->is_statement && is(call->name.text, ">>")
                         ? haskell_as_statement(right, phrase.is_followed)
                         : haskell_right_of(call->fixity, phrase));
    haskell_close_phrase(phrase);
}

static void write_section(TermWriter *w, const Call *call) {
    OpenPhrase phrase = haskell_open_block(w, true, false);
    if (operand_at(call, 0)) {
        haskell_add_part(w, operand_at(call, 0), haskell_left_of(call->fixity));
        term_add_word(w, " ");
        add_operator(w, call);
    } else {
        add_operator(w, call);
        term_add_word(w, " ");
        haskell_add_part(w, operand_at(call, 1), haskell_right_of(call->fixity, phrase));
    }
    haskell_close_phrase(phrase);
}

// An operator with more than two operands is written as (f . g) x.
static void write_prefix(TermWriter *w, const Call *call, bool starts_infix, Place place) {
    OpenPhrase phrase = haskell_open_phrase(w, APPLICATION, place);
    if (starts_infix)
        write_infix(w, call, AS_OPERAND);
    else if (call->name.text)
        haskell_add_prefix(w, call->name);
    else
        haskell_add_part(w, call->function, haskell_left_of(APPLICATION));
    for (size_t i = starts_infix ? 2 : 0; i < call->operands.count; i++) {
        (i == 0 ? term_add_optional_space : term_add_space)(w, 2);
        haskell_add_part(w, operand_at(call, i), AS_OPERAND);
    }
    haskell_close_phrase(phrase);
}

static void write_tuple(TermWriter *w, const Call *call) {
    OpenPhrase phrase = haskell_open_block(w, true, false);
    for (size_t i = 0; i < call->operands.count; i++) {
        term_add_word(w, i > 0 ? "," : "");
        if (i > 0 && operand_at(call, i))
            term_add_space(w, 0);
        if (operand_at(call, i))
            haskell_add_part(w, operand_at(call, i), ANYWHERE);
    }
    haskell_close_phrase(phrase);
}

static void write_record(TermWriter *w, const Call *call, Place place) {
    const char *const *labels = haskell_module_of(w)->fields.items + call->constructor->first_field;
    OpenPhrase phrase = haskell_open_phrase(w, APPLICATION, place);
    haskell_add_prefix(w, call->name);
    term_add_word(w, " {");
    term_open_group(w, true);
    for (size_t i = 0; i < call->operands.count; i++) {
        if (i > 0) {
            term_add_word(w, ",");
            term_add_space(w, 0);
        }
        TermPiece marks = term_marks(w);
        TermPiece of_field = marks; // the label of a dead field is marked too
        of_field.reference =
            operand_at(call, i)->reference ? operand_at(call, i)->reference : marks.reference;
        term_set_marks(w, of_field);
        haskell_add_prefix(
            w, (Mention){labels[i], call->name.definition, .is_users = call->name.is_users});
        term_add_word(w, " = ");
        term_set_marks(w, marks);
        haskell_add_part(w, operand_at(call, i), ANYWHERE);
    }
    term_close_group(w);
    term_add_word(w, "}");
    haskell_close_phrase(phrase);
}

static bool is_short(const Term *term) {
    term = term_seen(term);
    return term->kind == TERM_NAME ||
           (term->kind == TERM_CONSTANT &&
            (value_is_character(term->constant) ||
             (value_is_integer(term->constant) && value_integer(term->constant) >= 0)));
}

// [a..], [a, b..], [a..z] or [a, b..z]. Returns false if the call is no range.
static bool write_range(TermWriter *w, const Call *call) {
    const char *name = call->name.text;
    bool has_step = is(name, "enumFromThen") || is(name, "enumFromThenTo");
    bool has_end = is(name, "enumFromTo") || is(name, "enumFromThenTo");
    if (!(has_step || has_end || is(name, "enumFrom")) ||
        call->operands.count != 1U + has_step + has_end || !operand_at(call, 0))
        return false;
    bool is_tight =
        is_short(operand_at(call, has_step)) && (!has_end || is_short(call->operands.items[0]));
    term_add_word(w, "[");
    haskell_add_part(w, operand_at(call, 0), ANYWHERE);
    if (has_step) {
        term_add_word(w, ", ");
        haskell_add_part(w, operand_at(call, 1), ANYWHERE);
    }
    term_add_word(w, is_tight ? ".." : has_end ? " .. " : " ..");
    if (has_end)
        haskell_add_part(w, call->operands.items[0], ANYWHERE);
    term_add_word(w, "]");
    return true;
}

static void write_negation(TermWriter *w, const Call *call, Place place) {
    OpenPhrase phrase = haskell_open_phrase(w, NEGATION, place);
    term_add_word(w, "-");
    haskell_add_part(w, operand_at(call, 0), haskell_left_of(APPLICATION));
    haskell_close_phrase(phrase);
}

// The function that stands for a tuple's constructor is called (,) or (,,) and so on.
static bool is_whole_tuple(const Call *call) {
    const char *name = call->name.text;
    return call->constructor ? haskell_is_tuple(call->constructor)
                             : name && *name == '(' && strlen(name) == call->operands.count + 1;
}

static void write_taken(TermWriter *w, const Call *call, Place place) {
    size_t count = call->operands.count;
    bool is_operator = call->name.text && haskell_is_operator(call->name.text);
    if (is_whole_tuple(call))
        write_tuple(w, call);
    else if (count == 0 && call->name.text)
        haskell_add_prefix(w, call->name);
    else if (count == 0)
        haskell_add_part(w, call->function, place);
    else if (!operand_at(call, 0) || (count == 1 && (is_operator || call->is_infix)))
        write_section(w, call);
    else if (call->constructor && call->constructor->has_labels)
        write_record(w, call, place);
    else if (count == 2 && (is_operator || call->is_infix))
        write_infix(w, call, place);
    else if (count == 1 && is(call->name.text, "negate"))
        write_negation(w, call, place);
    else if (!write_range(w, call))
        write_prefix(w, call, is_operator, place);
}

// An operator that is a variable has its fixity only in the phrase that applies it.
static void find_local_operator(Call *call, const Term *term) {
    const Term *function = call->function ? term_seen(call->function) : NULL;
    if (!function)
        return;
    call->fixity = DEFAULT_FIXITY;
    const Phrase *phrase = term->node ? origin_phrase(term->node->origin) : NULL;
    if (function->kind == TERM_NAME && phrase && phrase->is_infix &&
        is(phrase->head, function->binding->name)) {
        call->fixity = phrase->fixity;
        call->is_infix = true;
    }
}

static bool try_writing(TermWriter *w, const Term *term, Place place, bool opens_partials) {
    Call call = {0};
    bool is_call = take_call(&call, term_writer_whole(w)->program, term, opens_partials);
    if (is_call) {
        find_local_operator(&call, term);
        write_taken(w, &call, place);
    }
    free(call.operands.items);
    free(call.substitutions.items);
    return is_call;
}

bool haskell_write_call(TermWriter *w, const Term *term, Place place) {
    return try_writing(w, term, place, true) || try_writing(w, term, place, false);
}
