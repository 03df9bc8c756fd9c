// A description in the paper's notation, as in its Figures 6 and 7.
#include "core/papers/lambda/flow.h"

enum { WIDTH = 36 };

static bool is_written_alike(const Phrase *a, const Phrase *b) {
    Text texts[2] = {{0}};
    phrase_write(a, true, WIDTH, &texts[0]);
    phrase_write(b, true, WIDTH, &texts[1]);
    bool is_alike = strcmp(texts[0].bytes, texts[1].bytes) == 0;
    text_free(&texts[0]);
    text_free(&texts[1]);
    return is_alike;
}

// Occurrences of one combination are told apart by primes, in the order in which the run comes to
// them.
void lambda_flow_write_context(const LambdaFlow *flow, uint32_t context, Text *out) {
    enum { MOST_COMPARED = 200 };
    const DescribedContext *own = &flow->contexts.items[context];
    text_add(out, own->is_in_operand ? "" : "[]");
    if (!own->combination)
        return;
    text_add_char(out, '(');
    phrase_write(own->combination, true, WIDTH, out);
    text_add_char(out, ')');
    size_t i = 1;
    for (; i < MOST_COMPARED && flow->contexts.items[i].combination != own->combination; i++)
        if (flow->contexts.items[i].is_in_operand &&
            is_written_alike(flow->contexts.items[i].combination, own->combination))
            text_add_char(out, '\'');
    if (i == MOST_COMPARED)
        text_format(out, "#%u", context);
    text_add(out, own->is_in_operand ? "[]" : "");
}

void lambda_write_constant(LambdaConstant constant, Text *out) {
    bool is_any = constant.number == ANY_NUMBER;
    if (is_any)
        text_format(out, "%s%s⊤", constant.operation ? constant.operation->name : "",
                    constant.operation ? " " : "");
    else
        phrase_write(&(Phrase){constant.operation ? PHRASE_FUNCTION : PHRASE_NUMBER,
                               .operation = constant.operation, .number = constant.number},
                     false, WIDTH, out);
}

// In a production, each variable is bound to the nonterminal for the values of its context.
static void write_closure(const LambdaFlow *flow, uint32_t number, bool in_production, Text *out) {
    const DescribedClosure *closure = lambda_flow_closure(flow, number);
    if (!closure->term) {
        lambda_write_constant(closure->constant, out);
        return;
    }
    VEC(const DescribedBinding *) bindings = {0};
    for (uint64_t e = closure->environment; e != 0; e = lambda_flow_binding(flow, e)->outer) {
        bool is_hidden = false;
        for (size_t i = 0; i < bindings.count; i++)
            is_hidden |= bindings.items[i]->name == lambda_flow_binding(flow, e)->name;
        if (!is_hidden)
            VEC_PUSH(bindings, lambda_flow_binding(flow, e));
    }
    text_add_char(out, '(');
    phrase_write(closure->term, true, WIDTH, out);
    text_add(out, ", {");
    while (bindings.count > 0) {
        const DescribedBinding *binding = VEC_POP(bindings);
        text_format(out, "%s → %s", binding->name, in_production ? "V⟨" : "");
        lambda_flow_write_context(flow, binding->context, out);
        text_format(out, "%s%s", in_production ? "⟩" : "", bindings.count > 0 ? ", " : "");
    }
    text_add(out, "})");
    free(bindings.items);
}

void lambda_flow_write_closure(const LambdaFlow *flow, uint32_t closure, Text *out) {
    write_closure(flow, closure, false, out);
}

static void write_nonterminal(const LambdaFlow *flow, char letter, uint32_t context, Text *out) {
    text_format(out, "%c⟨", letter);
    lambda_flow_write_context(flow, context, out);
    text_add(out, "⟩");
}

// S₀ gives the states, C⟨c⟩ the contexts that c describes, and V⟨c⟩ the operands that have been
// evaluated there. A context is a string of pairs from the inside out: (1, cl) for an operator that
// waits, and (2, cl) for an operand.
void lambda_flow_list_productions(const LambdaFlow *flow, ProductionVisitor *visit, void *context) {
    Text left = {0};
    Text right = {0};
    for (size_t i = 0; i < flow->states.count; i++, text_truncate(&right, 0)) {
        write_nonterminal(flow, 'C', flow->states.items[i].is.context, &right);
        text_add(&right, " [");
        write_closure(flow, flow->states.items[i].is.closure, true, &right);
        text_add_char(&right, ']');
        visit(context, "S₀", right.bytes);
    }
    visit(context, "C⟨[]⟩", "ε");
    for (uint32_t n = 2; n < 2 * flow->contexts.count; n++, text_truncate(&left, 0)) {
        const DescribedContext *described = &flow->contexts.items[n / 2];
        bool is_value = n % 2 == 1;
        write_nonterminal(flow, is_value ? 'V' : 'C', n / 2, &left);
        for (size_t i = 0;
             !(is_value && described->is_in_operand) && i < described->retrieved.count; i++) {
            text_add(&right, is_value ? "" : described->is_in_operand ? "(1, " : "(2, ");
            write_closure(flow, described->retrieved.items[i].closure, true, &right);
            text_add(&right, is_value ? "" : ") ");
            if (!is_value)
                write_nonterminal(flow, 'C', described->retrieved.items[i].context, &right);
            visit(context, left.bytes, right.bytes);
            text_truncate(&right, 0);
        }
    }
    text_free(&left);
    text_free(&right);
}
