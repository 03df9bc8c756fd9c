#include "core/analysis/liveness/equations_text.h"

#include "core/automata/describe.h"
#include "core/ir/show.h"

#include <string.h>

enum { NAME_WIDTH = 30 };

// The function whose demand the nonterminal is, or NULL.
static const Function *function_of(const Equations *equations, Nonterminal id) {
    const Program *program = equations->program;
    return id >= equations->first_function &&
                   id - equations->first_function < program->functions.count
               ? program->functions.items[id - equations->first_function]
               : NULL;
}

// The demand on a top-level expression is every path if it is the one that runs, and otherwise
// none. The one that runs goes by the name `main`, unless a function has that name. With no name,
// the demand is written in its place.
static bool is_nameless(const Equations *equations, Nonterminal id) {
    const Function *function = function_of(equations, id);
    return function && function->kind == FUNCTION_TOP &&
           (function != equations->entry || module_defines(equations->program->module, "main"));
}

static void write_nonterminal(const EquationWriter *w, Nonterminal id, Text *out) {
    const Equations *equations = w->equations;
    const Program *program = equations->program;
    size_t functions_end = program->variables.count + program->functions.count;
    if (is_nameless(equations, id)) {
        const char *every_path = program->module->fields.count > 0 ? "_*" : "(0|1)*";
        text_add(out, function_of(equations, id) == equations->entry ? every_path : "∅");
        return;
    }
    if (id < program->variables.count) {
        const Variable *variable = program->variables.items[id];
        text_add(out, "N[");
        if (variable->function && variable->function != w->home) {
            show_function(variable->function, NAME_WIDTH, out);
            text_add_char(out, '.');
        }
        show_variable(variable, NAME_WIDTH, out);
    } else if (id < functions_end) {
        text_add(out, "σ[");
        show_function(function_of(equations, id), NAME_WIDTH, out);
    } else if (id - functions_end < equations->operands.count) {
        Use use = equations->operands.items[id - functions_end];
        text_add(out, "U[");
        show_operand(program, use.node->operands[use.operand], NAME_WIDTH, out);
        text_add(out, " in ");
        origin_write(use.node->origin, NAME_WIDTH, out);
    } else {
        text_format(out, "L[%s", w->point);
    }
    text_add_char(out, ']');
}

static void write_terminal(const EquationWriter *w, Dfa terminal, Text *out) {
    bool has_names = w->equations->program->module->fields.count > 0;
    Text regex = {0};
    if (!has_names && (terminal == DFA_CAR || terminal == DFA_CDR))
        text_add(&regex, terminal == DFA_CAR ? "(2|0)" : "(2|1)");
    else
        dfa_regex(w->automata, terminal, &regex);
    text_format(out, has_names && strchr(regex.bytes, '|') ? "(%s)" : "%s", regex.bytes);
    text_free(&regex);
}

static void write_symbols(const EquationWriter *w, GrammarRule rule, Text *out) {
    for (size_t i = 0; i < rule.count; i++) {
        GrammarSymbol symbol = rule.symbols[i];
        text_add_char(out, ' ');
        if (!symbol.terminal)
            write_nonterminal(w, symbol.id, out);
        else
            write_terminal(w, symbol.id, out);
    }
}

static void write_rules(const EquationWriter *w, Nonterminal left, Text *out) {
    size_t count;
    const GrammarRule *rules = grammar_rules(w->equations->grammar, left, &count);
    write_nonterminal(w, left, out);
    text_add(out, count == 0 ? " -> ∅" : " ->");
    for (size_t i = 0; i < count; i++) {
        text_add(out, i > 0 ? "  | " : "");
        write_symbols(w, rules[i], out);
        text_add(out, rules[i].count == 0 ? " ε" : "");
    }
    text_add_char(out, '\n');
}

void equations_write_function(const EquationWriter *w, Text *out) {
    const Equations *equations = w->equations;
    const Function *function = w->home;
    for (uint32_t i = 0; i < function->arity + function->capture_count; i++)
        write_rules(w, equations_variable(function->variables[i]), out);
    for (uint32_t id = function->body->id; id <= function->body->last; id++) {
        const Node *node = equations->program->nodes.items[id];
        if (node->binds)
            write_rules(w, equations_variable(node->binds), out);
        for (uint32_t j = 0; j < node->operand_count; j++)
            if ((node->kind == NODE_APPLY || node->kind == NODE_LAMBDA) &&
                node->operands[j].variable)
                write_rules(w, equations->first_operand[id] + j, out);
    }
    write_rules(w, equations_function(equations, function), out);
}

void equations_write_needed(const EquationWriter *w, const Stages *stages, Text *out) {
    for (size_t i = 0; i < stages->nonterminals.count; i++)
        if (!is_nameless(w->equations, stages->nonterminals.items[i]))
            write_rules(w, stages->nonterminals.items[i], out);
}

static void write_regular_symbol(const EquationWriter *w, RegularSymbol symbol, Text *out) {
    write_nonterminal(w, symbol.nonterminal, out);
    text_add(out, symbol.is_primed ? "′" : "");
}

static bool have_one_left(const RegularRule *a, const RegularRule *b) {
    return a->left.nonterminal == b->left.nonterminal && a->left.is_primed == b->left.is_primed;
}

void equations_write_regular(const EquationWriter *w, const Stages *stages, Text *out) {
    for (size_t i = 0; i < stages->regular.count; i++) {
        const RegularRule *rule = &stages->regular.items[i];
        if (is_nameless(w->equations, rule->left.nonterminal))
            continue;
        bool is_first = i == 0 || !have_one_left(rule - 1, rule);
        if (is_first)
            write_regular_symbol(w, rule->left, out);
        text_add(out, is_first ? " ->" : "  | ");
        write_symbols(w, rule->first, out);
        if (rule->next.nonterminal != NO_NUMBER) {
            text_add_char(out, ' ');
            write_regular_symbol(w, rule->next, out);
        } else if (rule->first.count == 0) {
            text_add(out, " ε");
        }
        if (i + 1 == stages->regular.count || !have_one_left(rule, rule + 1))
            text_add_char(out, '\n');
    }
}
