#include "core/analysis/liveness/equations.h"

// The transformer that takes a field, or that puts a value into one. A field's path may have
// several letters.
static GrammarSymbol through_field(const Equations *equations, Value first, uint32_t i,
                                   bool builds) {
    static const Transformer letters[2][2] = {{DFA_CAR, DFA_CDR}, {DFA_UNCAR, DFA_UNCDR}};
    const Module *module = equations->program->module;
    FieldPath path = module_field_path(module, module_field_index(module, first, i));
    Transformer whole = letters[builds][path.bits & 1];
    for (uint32_t at = 1; at < path.length; at++) {
        Transformer letter = letters[builds][path.bits >> at & 1];
        whole = transformer_concat(equations->automata, builds ? whole : letter,
                                   builds ? letter : whole);
    }
    return grammar_terminal(whole);
}

GrammarSymbol equations_operand(const Equations *equations, const Node *node, uint32_t operand) {
    switch (node->kind) {
    case NODE_CONS:
        if (node_makes_data(node) && operand == 0)
            return grammar_terminal(DFA_EMPTY);
        return through_field(equations,
                             node_makes_record(node) ? node->operands[0].constant : VALUE_NIL,
                             operand, true);
    case NODE_CAR:
    case NODE_CDR:
        return through_field(equations, node->record, node_field(node), false);
    case NODE_RETURN:
    case NODE_CONST:
        return grammar_terminal(DFA_EPSILON);
    case NODE_ERROR:
        return grammar_terminal(DFA_ANY);
    case NODE_FAIL:
        return grammar_terminal(DFA_EMPTY);
    case NODE_CALL:
        return grammar_nonterminal(equations_variable(node->callee->variables[operand]));
    case NODE_LAMBDA:
    case NODE_APPLY:
        return grammar_nonterminal(equations->first_operand[node->id] + operand);
    default:
        return grammar_terminal(node->kind == NODE_PRIM && primitive_reads_whole(node->primitive)
                                    ? DFA_ANY
                                    : DFA_GUARD);
    }
}

typedef struct {
    Equations *equations;
    const Flow *flow;
    bool is_coarse;
    bool reached; // the node in hand; only such rules are counted
    Map given_up; // the keys whose callees have been given every path
} Writer;

static void add_rule(Writer *writer, Nonterminal left, const GrammarSymbol *symbols, size_t count) {
    grammar_add_rule(writer->equations->grammar, left, symbols, count);
    writer->equations->rules += writer->reached;
}

static GrammarSymbol demand_on(const Writer *writer, const Function *function) {
    return grammar_nonterminal(equations_function(writer->equations, function));
}

// Adds  left -> first N(y) σ(f),  for a node that is bound to y in f. Each part may be absent:
// `first` if it is NULL, y if the node is in tail position, and σ(f) unless a demand is wanted.
static void add_in_context(Writer *writer, Nonterminal left, const GrammarSymbol *first,
                           const Node *node, Yield yield) {
    GrammarSymbol symbols[3];
    size_t count = 0;
    if (first)
        symbols[count++] = *first;
    if (node->binds)
        symbols[count++] = grammar_nonterminal(equations_variable(node->binds));
    if (yield == YIELDS_DEMAND && node->function)
        symbols[count++] = demand_on(writer, node->function);
    add_rule(writer, left, symbols, count);
}

static void add_call(Writer *writer, const Node *node, const Function *callee) {
    add_in_context(writer, equations_function(writer->equations, callee), NULL, node,
                   YIELDS_DEMAND);
}

// Where the flow analysis has given up, all calls with one number of operands have the same
// callees, and a rule for each call and callee would be too many. Everything is kept instead, once
// for each `key`. The same goes for an open call, which has a key of its own.
static void demand_everything(Writer *writer, uint32_t key, const Function *const *callees,
                              size_t count) {
    GrammarSymbol everything = grammar_terminal(DFA_ALL);
    if (count == 0 || map_get(&writer->given_up, key) != MAP_ABSENT)
        return;
    map_put(&writer->given_up, key, 0);
    for (size_t i = 0; i < count; i++)
        add_rule(writer, equations_function(writer->equations, callees[i]), &everything, 1);
}

static void add_application(Writer *writer, const Node *node) {
    Nonterminal first = writer->equations->first_operand[node->id];
    GrammarSymbol guard = grammar_terminal(DFA_GUARD);
    GrammarSymbol any = grammar_terminal(DFA_ANY);
    add_rule(writer, first, &guard, 1);
    size_t count = 0;
    bool flows = writer->reached && writer->flow;
    const Function *const *callees = flows ? flow_callees(writer->flow, node, &count) : NULL;
    // If the run never comes to this call, nothing is known of its callees. Its function's summary
    // can still be asked for, and must then hold for any callee.
    bool is_open = flows && flow_call_is_open(writer->flow, node);
    if (!flows || is_open || flow_precision(writer->flow) == FLOW_GAVE_UP) {
        for (uint32_t j = 1; j < node->operand_count; j++)
            add_rule(writer, first + j, &any, 1);
        demand_everything(writer, is_open ? node->id : node->operand_count, callees, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        add_call(writer, node, callees[i]);
        for (uint32_t j = 1; j < node->operand_count; j++) {
            GrammarSymbol summary =
                grammar_nonterminal(equations_variable(callees[i]->variables[j - 1]));
            add_rule(writer, first + j, &summary, 1);
        }
    }
}

static void add_lambda(Writer *writer, const Node *node) {
    const Function *lambda = node->callee;
    for (uint32_t j = 0; j < node->operand_count; j++) {
        GrammarSymbol symbols[] = {
            grammar_nonterminal(equations_variable(lambda->variables[lambda->arity + j])),
            writer->is_coarse ? grammar_terminal(DFA_ALL) : demand_on(writer, lambda),
            grammar_terminal(DFA_GUARD)};
        add_rule(writer, writer->equations->first_operand[node->id] + j, symbols,
                 COUNT_OF(symbols));
    }
}

static void add_node(Writer *writer, const Node *node) {
    Equations *equations = writer->equations;
    if (node->kind == NODE_APPLY || node->kind == NODE_LAMBDA) {
        for (uint32_t j = 0; j < node->operand_count; j++) {
            equations->first_operand[node->id] =
                grammar_add_nonterminal(equations->grammar, YIELDS_TRANSFORMER) - j;
            VEC_PUSH(equations->operands, (Use){node, j});
        }
        equations->nonterminals += writer->reached ? node->operand_count : 0;
        (node->kind == NODE_APPLY ? add_application : add_lambda)(writer, node);
    } else if (node->kind == NODE_CALL) {
        add_call(writer, node, node->callee);
    }
    for (uint32_t j = 0; j < node->operand_count; j++) {
        const Variable *variable = node->operands[j].variable;
        if (!variable)
            continue;
        GrammarSymbol use = equations_operand(equations, node, j);
        add_in_context(writer, equations_variable(variable), &use, node,
                       variable->function ? YIELDS_TRANSFORMER : YIELDS_DEMAND);
    }
}

void equations_init(Equations *equations, Automata *automata, const Program *program,
                    const Function *entry, const Flow *flow, const bool *reached, bool is_coarse) {
    *equations = (Equations){.program = program,
                             .entry = entry,
                             .automata = automata,
                             .grammar = grammar_new(automata),
                             .first_function = (Nonterminal)program->variables.count,
                             .first_operand = NEW(Nonterminal, program->nodes.count)};
    for (size_t i = 0; i < program->variables.count; i++) {
        const Variable *variable = program->variables.items[i];
        grammar_add_nonterminal(equations->grammar,
                                variable->function ? YIELDS_TRANSFORMER : YIELDS_DEMAND);
        equations->nonterminals +=
            reached[(variable->function ? variable->function->body : variable->binding)->id];
    }
    for (size_t i = 0; i < program->functions.count; i++) {
        grammar_add_nonterminal(equations->grammar, YIELDS_DEMAND);
        equations->nonterminals += reached[program->functions.items[i]->body->id];
    }
    Writer writer = {.equations = equations, .flow = flow, .is_coarse = is_coarse, .reached = true};
    GrammarSymbol everything = grammar_terminal(DFA_ALL);
    for (size_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function->id == entry->id || (flow && flow_has_escaped(flow, function)))
            add_rule(&writer, equations_function(equations, function), &everything, 1);
    }
    for (size_t id = 0; id < program->nodes.count; id++) {
        writer.reached = reached[id];
        add_node(&writer, program->nodes.items[id]);
    }
    map_free(&writer.given_up);
}

void equations_free(Equations *equations) {
    if (equations->grammar)
        grammar_free(equations->grammar);
    free(equations->first_operand);
    free(equations->operands.items);
}

Nonterminal equations_at_point(Equations *equations, const Variable *variable, const Node *point) {
    Writer writer = {.equations = equations};
    Nonterminal asked = grammar_add_nonterminal(equations->grammar, YIELDS_DEMAND);
    for (uint32_t i = variable_first_use(variable, point->id);
         i < variable->use_count && variable->uses[i].node->id <= point->last; i++) {
        Use use = variable->uses[i];
        GrammarSymbol symbol = equations_operand(equations, use.node, use.operand);
        add_in_context(&writer, asked, &symbol, use.node, YIELDS_DEMAND);
    }
    return asked;
}
