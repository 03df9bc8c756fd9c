#include "core/ir/show.h"
#include "core/lang/scheme/printing.h"
#include "core/lang/scheme/term_writing.h"

#include <string.h>

static bool is(const char *word, const char *spelling) {
    return strcmp(word, spelling) == 0;
}

static const Builtin *written_builtin(const Node *node) {
    const char *head = scheme_written_head(node->origin);
    for (size_t i = 0; i < scheme_builtin_count; i++)
        if (*head == *scheme_builtins[i].name && is(head, scheme_builtins[i].name))
            return &scheme_builtins[i];
    return NULL;
}

// The form that an `if` was rewritten from. The node has the origin of its test, and the phrase
// around a test of `cond` or `case` is a clause, which is not an expression.
static const char *test_form(const Node *node) {
    if (node_returns_its_test(node))
        return "or";
    const Origin *around = origin_as_written(node->origin)->parent;
    if (around && !around->is_expression)
        return "cond";
    const char *head = scheme_written_head(around);
    return is(head, "and") || is(head, "when") || is(head, "unless") ? head : "if";
}

static const char *sequence_form(const Node *node) {
    bool is_seq = node->is_implied || is(scheme_written_head(node->origin->parent), "seq");
    return is_seq ? "seq" : "begin";
}

static bool is_offset(const Node *node) {
    const Builtin *written = written_builtin(node);
    return node->kind == NODE_PRIM && written && written->expand == expand_offset;
}

const char *scheme_operator_name(const Node *node) {
    if (node->kind == NODE_IF || node->kind == NODE_SEQ)
        return node->kind == NODE_IF ? test_form(node) : sequence_form(node);
    if (node->record)
        return node->record == MARKER_PROMISE ? "force" : "%contents";
    const Builtin *written = written_builtin(node);
    if (written &&
        (is_offset(node) || (written->kind == BUILTIN_NODE && written->node == node->kind &&
                             written->primitive == node->primitive)))
        return written->name;
    return node->kind == NODE_PRIM  ? scheme_primitive_name(node->primitive, node->origin)
           : node->kind == NODE_CAR ? "car"
                                    : "cdr";
}

static bool is_constant(const Term *term, Value constant) {
    return term->kind == TERM_CONSTANT && term->constant == constant;
}

// What is written for this part, if that may be merged into the form around it. A redex may not be,
// since it has to be marked.
static const Term *mergeable(const Term *part, TermKind kind) {
    const Term *seen = term_seen(part);
    return seen->kind == kind && !seen->is_redex ? seen : NULL;
}

static void write_form(TermWriter *w, const char *builtin, Term *const *operands, size_t count,
                       bool all_or_none) {
    OpenForm form = scheme_open_form(w, builtin, all_or_none);
    for (size_t i = 0; i < count; i++)
        scheme_add_operand(&form, operands[i]);
    scheme_close_bracket(w);
}

// Tests.

// Whether the `if` still has the shape that this form gives it.
static bool has_form(const Term *test, const char *form) {
    if (!test || !is(test_form(test->node), form))
        return false;
    return is(form, "and")      ? is_constant(test->parts[2], VALUE_FALSE)
           : is(form, "when")   ? is_constant(test->parts[2], VALUE_VOID)
           : is(form, "unless") ? is_constant(test->parts[1], VALUE_VOID)
                                : true;
}

// (and a b ...) goes on in the first branch, and (or a b ...) in the second.
static void write_connective(TermWriter *w, const Term *test, const char *name, size_t onward) {
    OpenForm form = scheme_open_form(w, name, true);
    const Term *rest = NULL;
    for (; has_form(test, name); test = mergeable(rest, TERM_IF)) {
        scheme_add_operand(&form, test->parts[0]);
        rest = test->parts[onward];
    }
    scheme_add_operand(&form, rest);
    scheme_close_bracket(w);
}

static void add_clause(OpenForm *form, const Term *test, const Term *body) {
    scheme_next_operand(form);
    scheme_open_bracket(form->writer, false);
    if (test)
        term_add_part(form->writer, test, STYLE_CODE);
    else
        term_add_word(form->writer, scheme_is_free(form->writer, "else") ? "else" : "#t");
    term_add_space(form->writer, 1);
    term_add_part(form->writer, body, STYLE_CODE);
    scheme_close_bracket(form->writer);
}

static void write_cond(TermWriter *w, const Term *test) {
    OpenForm form = scheme_open_form(w, "cond", true);
    const Term *rest = test;
    for (; has_form(test, "cond"); test = mergeable(rest, TERM_IF)) {
        add_clause(&form, test->parts[0], test->parts[1]);
        rest = test->parts[2];
    }
    if (!is_constant(rest, VALUE_VOID))
        add_clause(&form, NULL, rest);
    scheme_close_bracket(w);
}

static void write_test(TermWriter *w, const Term *test) {
    const char *form = test_form(test->node);
    if (!has_form(test, form) || is(form, "if"))
        write_form(w, "if", test->parts, 3, true);
    else if (is(form, "cond"))
        write_cond(w, test);
    else if (is(form, "and") || is(form, "or"))
        write_connective(w, test, form, is(form, "and") ? 1 : 2);
    else
        write_form(w, form, (Term *[]){test->parts[0], test->parts[is(form, "when") ? 1 : 2]}, 2,
                   true);
}

// Binding forms.

// A lambda is printed under the name that a let gives it. So in a closed term, one that has no name
// must not be given one by its binding.
static void add_bound_value(TermWriter *w, const TermBinding *binding) {
    const Term *value = term_seen(binding->value);
    const char *own = value->kind == TERM_LAMBDA ? value->function->name : "";
    if (!own && term_writer_is_closed(w))
        scheme_add_disguised(w, binding->value);
    else
        term_add_part(w, binding->value, own && is(own, binding->name) ? STYLE_BOUND : STYLE_CODE);
}

static void add_binding(TermWriter *w, const TermBinding *binding) {
    scheme_open_bracket(w, false);
    term_add_word(w, binding->name);
    term_add_space(w, 1);
    add_bound_value(w, binding);
    scheme_close_bracket(w);
}

static void add_body(TermWriter *w, const Term *body) {
    term_add_space(w, 2);
    term_add_part(w, body, STYLE_CODE);
    scheme_close_bracket(w);
}

// The plain let that is the body of this plain let, or NULL.
static const Term *inner_let(const Term *let) {
    const Term *inner = mergeable(let->parts[0], TERM_LET);
    return inner && !let->node->recursive && !inner->node->recursive ? inner : NULL;
}

static void write_let(TermWriter *w, const Term *let) {
    scheme_open_form(w, let->node->recursive ? "letrec" : inner_let(let) ? "let*" : "let", true);
    term_add_word(w, " ");
    scheme_open_bracket(w, true);
    for (;; let = inner_let(let)) {
        for (uint32_t i = 0; i < let->binder_count; i++) {
            add_binding(w, let->binders[i]);
            if (i + 1 < let->binder_count || inner_let(let))
                term_add_space(w, 1);
        }
        if (!inner_let(let))
            break;
    }
    scheme_close_bracket(w);
    add_body(w, let->parts[0]);
}

static void write_lambda(TermWriter *w, const Term *lambda) {
    bool is_short = is(scheme_written_head(lambda->function->origin), "λ");
    scheme_open_form(w,
                     lambda->function->is_padded ? "%padded-lambda"
                     : is_short                  ? "λ"
                                                 : "lambda",
                     false);
    term_add_word(w, " (");
    for (uint32_t i = 0; i < lambda->binder_count; i++) {
        term_add_word(w, i > 0 ? " " : "");
        term_add_word(w, lambda->binders[i]->name);
    }
    term_add_word(w, ")");
    add_body(w, lambda->parts[0]);
}

// In a closed term, a lambda keeps its name by bringing a let of its own.
static void write_named_lambda(TermWriter *w, const Term *lambda) {
    scheme_open_form(w, "let", false);
    term_add_word(w, " ((");
    term_add_word(w, lambda->function->name);
    term_add_word(w, " ");
    term_add_part(w, lambda, STYLE_BOUND);
    term_add_word(w, ")) ");
    term_add_word(w, lambda->function->name);
    scheme_close_bracket(w);
}

// Operations.

// (cadr x), as long as all its selections are still to be done.
static void write_selection(TermWriter *w, const Term *selection) {
    const Builtin *written = written_builtin(selection->node);
    const char *path = written && written->expand == expand_selector ? written->detail : "?";
    Term *operand = NULL;
    for (const Term *inner = selection;
         *path && inner && !inner->node->record &&
         inner->node->kind == (*path == 'a' ? NODE_CAR : NODE_CDR) && *path != '?';
         path++) {
        operand = inner->parts[0];
        inner = mergeable(operand, TERM_OPERATION);
    }
    if (written && !*path)
        write_form(w, written->name, &operand, 1, false);
    else
        write_form(w, scheme_operator_name(selection->node), selection->parts, 1, false);
}

// (+ a b c) was rewritten to (+ (+ a b) c). This gives the inner call, or NULL if there is none.
static const Term *earlier_operands(const Term *call) {
    const Term *inner = mergeable(call->parts[0], TERM_OPERATION);
    const Node *node = call->node;
    return inner && node->primitive >= PRIM_ADD && node->primitive <= PRIM_DIVIDE &&
                   inner->node->kind == NODE_PRIM && inner->node->primitive == node->primitive &&
                   !inner->node->origin->is_written &&
                   inner->node->origin->parent == origin_as_written(node->origin) &&
                   inner->node != node
               ? inner
               : NULL;
}

// Written out, this would be read as another division. See expand_rounding.
static bool rounds_a_quotient(const Term *call) {
    const Term *operand = term_seen(call->parts[0]);
    return call->node->primitive >= PRIM_FLOOR && call->node->primitive <= PRIM_TRUNCATE &&
           operand->kind == TERM_OPERATION && operand->node->kind == NODE_PRIM &&
           operand->node->primitive == PRIM_DIVIDE;
}

static void write_primitive(TermWriter *w, const Term *call) {
    const Node *node = call->node;
    const char *name = scheme_operator_name(node);
    bool is_negation = is(name, "-") && is(scheme_written_head(node->origin), "-") &&
                       datum_length(node->origin->syntax) == 2;
    if (is_offset(node) || is_negation) {
        write_form(w, name, call->parts + is_negation, 1, false);
        return;
    }
    if (rounds_a_quotient(call) && term_writer_is_closed(w)) {
        scheme_open_form(w, name, false);
        term_add_word(w, " ");
        scheme_add_disguised(w, call->parts[0]);
        scheme_close_bracket(w);
        return;
    }
    VEC(Term *) later = {0};
    for (; earlier_operands(call); call = earlier_operands(call))
        VEC_PUSH(later, call->parts[1]);
    OpenForm form = scheme_open_form(w, name, false);
    for (uint32_t i = 0; i < call->part_count; i++)
        scheme_add_operand(&form, call->parts[i]);
    while (later.count > 0)
        scheme_add_operand(&form, VEC_POP(later));
    scheme_close_bracket(w);
    free(later.items);
}

// The list for a rest parameter is one that the call itself has made. So its end is known, unless
// a collector has dropped a part that the function will not look at.
static void add_rest_operands(OpenForm *form, const Term *rest) {
    for (;; rest = rest->parts[1]) {
        while (rest->kind == TERM_NAME && rest->binding->value)
            rest = rest->binding->value;
        if (rest->kind == TERM_CUT)
            scheme_add_operand(form, rest);
        if (!scheme_is_cons(rest))
            return;
        scheme_add_operand(form, rest->parts[0]);
    }
}

static void write_call(TermWriter *w, const Term *call) {
    const Function *callee = call->node->callee;
    if (callee->is_silent && !term_writer_is_closed(w)) {
        term_add_part(w, call->parts[0], STYLE_CODE);
        return;
    }
    scheme_open_bracket(w, false);
    OpenForm form = scheme_begin_operands(w, scheme_add_function(w, callee));
    for (uint32_t i = 0; i + callee->has_rest < call->part_count; i++)
        scheme_add_operand(&form, call->parts[i]);
    if (callee->has_rest)
        add_rest_operands(&form, call->parts[call->part_count - 1]);
    scheme_close_bracket(w);
}

// A written call of these is rewritten according to the text of its operands. A call that reaches
// them through a variable is not.
static bool reads_its_operands(const Function *function) {
    return function->kind == FUNCTION_WRAPPER &&
           (is(function->name, "floor") || is(function->name, "ceiling") ||
            is(function->name, "round") || is(function->name, "truncate") ||
            is(function->name, "error"));
}

static void write_application(TermWriter *w, const Term *call) {
    const Term *applied = term_seen(call->parts[0]);
    const Function *function =
        applied->kind == TERM_CONSTANT
            ? program_function(term_writer_whole(w)->program, applied->constant)
            : NULL;
    const char *name = function                     ? function->name
                       : applied->kind == TERM_NAME ? applied->binding->name
                                                    : NULL;
    scheme_open_bracket(w, false);
    if (function && reads_its_operands(function) && term_writer_is_closed(w))
        scheme_add_disguised(w, applied);
    else
        term_add_part(w, call->parts[0], STYLE_CODE);
    OpenForm form =
        name ? scheme_begin_operands(w, utf8_width(name, strlen(name))) : (OpenForm){w, 1, 1};
    for (uint32_t i = 1; i < call->part_count; i++)
        scheme_add_operand(&form, call->parts[i]);
    scheme_close_bracket(w);
}

static void write_operation(TermWriter *w, const Term *term) {
    if (term->node->record ||
        (term->node->kind == NODE_PRIM && term->node->primitive == PRIM_IS_RECORD)) {
        scheme_write_record_use(w, term);
        return;
    }
    switch (term->node->kind) {
    case NODE_CAR:
    case NODE_CDR:
        write_selection(w, term);
        break;
    case NODE_PRIM:
        write_primitive(w, term);
        break;
    case NODE_CALL:
        write_call(w, term);
        break;
    case NODE_APPLY:
        write_application(w, term);
        break;
    case NODE_ERROR:
        scheme_write_error(w, term);
        break;
    default:
        scheme_write_mistake(w, term->node);
    }
}

// A closed term has `seq` for `begin` too, because at the top level the parts of that would each be
// printed.
static void write_sequence(TermWriter *w, const Term *seq) {
    if (term_writer_is_closed(w) || !seq->node || is(sequence_form(seq->node), "seq")) {
        write_form(w, "seq", seq->parts, 2, false);
        return;
    }
    OpenForm form = scheme_open_form(w, "begin", false);
    for (; mergeable(seq->parts[1], TERM_SEQ); seq = mergeable(seq->parts[1], TERM_SEQ))
        scheme_add_operand(&form, seq->parts[0]);
    scheme_add_operand(&form, seq->parts[0]);
    scheme_add_operand(&form, seq->parts[1]);
    scheme_close_bracket(w);
}

static void write_gap(TermWriter *w, const Term *gap) {
    term_open_group(w, false);
    term_add_word(w, "…");
    for (uint32_t i = 0; i < gap->part_count; i++) {
        term_add_space(w, 0);
        term_add_part(w, gap->parts[i], STYLE_CODE);
        term_add_word(w, " …");
    }
    term_close_group(w);
}

void scheme_write_term(TermWriter *w, const Term *term, int style) {
    if (scheme_record_of(term))
        scheme_write_record(w, term);
    else if (scheme_is_cons(term))
        scheme_write_cons(w, term, style);
    else if (term->kind == TERM_CONSTANT)
        scheme_write_constant_term(w, term->constant, style);
    else if (term->kind == TERM_OPERATION)
        write_operation(w, term);
    else if (term->kind == TERM_LAMBDA && term->function->name && style != STYLE_BOUND &&
             term_writer_is_closed(w))
        write_named_lambda(w, term);
    else if (term->kind == TERM_LAMBDA)
        write_lambda(w, term);
    else if (term->kind == TERM_LET)
        write_let(w, term);
    else if (term->kind == TERM_IF)
        write_test(w, term);
    else if (term->kind == TERM_SEQ)
        write_sequence(w, term);
    else if (term->kind == TERM_DROPPED)
        scheme_write_dropped(w, term);
    else if (term->kind == TERM_GAP)
        write_gap(w, term);
    else
        term_add_word(w, "…");
}
