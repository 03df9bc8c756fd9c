#include "core/analysis/liveness/liveness.h"

#include "core/base/clock.h"
#include "core/ir/reach.h"

enum { MAX_CACHE_BYTES = 64 << 20 };

Liveness *liveness_new(const Program *program, const Function *entry, AnalysisLimits limits) {
    Liveness *liveness = NEW(Liveness, 1);
    liveness->program = program;
    liveness->entry = entry;
    liveness->limits = limits;
    liveness->automata = automata_new((AutomataBudget){.max_states = limits.max_dfa_states});
    liveness->nodes = NEW(NodeTables, program->nodes.count);
    liveness->bound = NEW(Demand, program->variables.count);
    liveness->prepared = NEW(bool, program->functions.count);
    return liveness;
}

void liveness_free(Liveness *liveness) {
    if (!liveness)
        return;
    equations_free(&liveness->equations);
    if (liveness->flow)
        flow_free(liveness->flow);
    automata_free(liveness->automata);
    free(liveness->nodes);
    free(liveness->reached);
    free(liveness->bound);
    free(liveness->prepared);
    arena_free(&liveness->arena);
    arena_free(&liveness->cache);
    free(liveness);
}

// A first-order program needs no flow analysis.
static void write_equations(Liveness *liveness, const Interrupt *interrupt) {
    if (liveness->reached)
        return;
    const Program *program = liveness->program;
    bool higher_order = false;
    Reach reach;
    reach_init(&reach, program);
    reach_everything(&reach, liveness->entry);
    liveness->reached = NEW(bool, program->nodes.count);
    for (size_t id = 0; id < program->nodes.count; id++) {
        liveness->reached[id] = reach_saw(&reach, program->nodes.items[id]);
        higher_order |= liveness->reached[id] && program->nodes.items[id]->kind == NODE_APPLY;
    }
    reach_free(&reach);
    if (higher_order)
        liveness->flow = flow_new(
            program, liveness->entry,
            (FlowBudget){.max_states = liveness->limits.max_flow_states, .interrupt = interrupt});
    equations_init(&liveness->equations, liveness->automata, program, liveness->entry,
                   liveness->flow, liveness->reached);
}

static Dfa solve(Liveness *liveness, Nonterminal nonterminal) {
    write_equations(liveness, NULL);
    return grammar_solve(liveness->equations.grammar, nonterminal);
}

Transformer liveness_summary(Liveness *liveness, const Variable *parameter) {
    return solve(liveness, equations_variable(parameter));
}

Demand liveness_of_global(Liveness *liveness, const Variable *global) {
    return solve(liveness, equations_variable(global));
}

Demand liveness_of_function(Liveness *liveness, const Function *function) {
    write_equations(liveness, NULL);
    return solve(liveness, equations_function(&liveness->equations, function));
}

void liveness_write_grammar(Liveness *liveness, const Function *function, Text *out) {
    write_equations(liveness, NULL);
    equations_write(&liveness->equations, liveness->automata, function, out);
}

static Transformer transformer_of(Liveness *liveness, const Node *node, uint32_t operand) {
    GrammarSymbol symbol = equations_operand(&liveness->equations, node, operand);
    return symbol.terminal ? symbol.id : solve(liveness, symbol.id);
}

static Demand ask(Liveness *liveness, const Node *node, uint32_t operand, Demand on_node) {
    if (on_node == DFA_EMPTY)
        return DFA_EMPTY;
    return demand_apply(liveness->automata, transformer_of(liveness, node, operand), on_node);
}

// The place in a let's group of the variable that an operand names; `binding_count` if it has none.
static uint32_t member_of(const Node *let, Operand operand) {
    const Variable *variable = operand.variable;
    if (!variable || !variable->binding || variable->binding->parent != let)
        return let->binding_count;
    return variable->slot - node_depth(let);
}

// `demands` holds what is asked of each variable of a recursive let from outside the group. This
// adds what they ask of each other, which may go round without end, so it takes a grammar.
static void solve_group(Liveness *liveness, const Node *let, Demand *demands) {
    Grammar *grammar = grammar_new(liveness->automata);
    for (uint32_t i = 0; i < let->binding_count; i++)
        grammar_add_nonterminal(grammar, YIELDS_DEMAND);
    for (uint32_t i = 0; i < let->binding_count; i++) {
        const Node *binding = let->bindings[i];
        GrammarSymbol outside = grammar_terminal(demands[i]);
        grammar_add_rule(grammar, i, &outside, 1);
        for (uint32_t j = 0; j < binding->operand_count; j++) {
            uint32_t member = member_of(let, binding->operands[j]);
            if (member == let->binding_count)
                continue;
            GrammarSymbol use[] = {grammar_terminal(transformer_of(liveness, binding, j)),
                                   grammar_nonterminal(i)};
            grammar_add_rule(grammar, member, use, COUNT_OF(use));
        }
    }
    for (uint32_t i = 0; i < let->binding_count; i++)
        demands[i] = grammar_solve(grammar, i);
    grammar_free(grammar);
}

static void set_operands(Liveness *liveness, const Node *node, Demand on_node) {
    Demand *operands = ARENA_NEW(&liveness->arena, Demand, node->operand_count);
    for (uint32_t j = 0; j < node->operand_count; j++)
        operands[j] = ask(liveness, node, j, on_node);
    liveness->nodes[node->id].operands = operands;
}

// The union of the variable's uses in the code that remains at `point`.
static Demand uses_from(Liveness *liveness, const Variable *variable, const Node *point) {
    Demand demand = DFA_EMPTY;
    for (uint32_t i = variable_first_use(variable, point->id);
         i < variable->use_count && variable->uses[i].node->id <= point->last; i++) {
        Use use = variable->uses[i];
        demand = demand_union(liveness->automata, demand,
                              liveness->nodes[use.node->id].operands[use.operand]);
    }
    return demand;
}

static void prepare_let(Liveness *liveness, const Node *let) {
    Demand *demands = NEW(Demand, let->binding_count);
    for (uint32_t i = 0; i < let->binding_count; i++)
        demands[i] = uses_from(liveness, let->bindings[i]->binds, let->body);
    if (let->recursive)
        solve_group(liveness, let, demands);
    for (uint32_t i = 0; i < let->binding_count; i++) {
        liveness->bound[let->bindings[i]->binds->id] = demands[i];
        set_operands(liveness, let->bindings[i], demands[i]);
    }
    free(demands);
}

// Demand flows backwards, from the body of a let to its right-hand sides.
static void prepare_function(Liveness *liveness, const Function *function) {
    if (liveness->prepared[function->id])
        return;
    liveness->prepared[function->id] = true;
    Demand demand = liveness_of_function(liveness, function);
    for (uint32_t id = function->body->last + 1; id-- > function->body->id;) {
        const Node *node = liveness->program->nodes.items[id];
        if (node->kind == NODE_LET)
            prepare_let(liveness, node);
        else if (!node->binds)
            set_operands(liveness, node, demand);
    }
}

static void prepare(Liveness *liveness, const Node *node) {
    if (node->function) {
        prepare_function(liveness, node->function);
    } else if (!liveness->nodes[node->id].operands) {
        liveness->bound[node->binds->id] = liveness_of_global(liveness, node->binds);
        set_operands(liveness, node, liveness->bound[node->binds->id]);
    }
}

Demand liveness_of_use(Liveness *liveness, Use use) {
    prepare(liveness, use.node);
    return liveness->nodes[use.node->id].operands[use.operand];
}

// On entry to a lambda's body, its captures have just the liveness that any call can give them.
const Demand *liveness_of_captures(Liveness *liveness, const Function *lambda) {
    return liveness_at(liveness, lambda->body->id) + lambda->arity;
}

static void *cache_new(Liveness *liveness, size_t bytes) {
    liveness->cache_bytes += bytes;
    return arena_new(&liveness->cache, 1, bytes);
}

void liveness_tidy(Liveness *liveness) {
    if (liveness->cache_bytes <= MAX_CACHE_BYTES)
        return;
    arena_free(&liveness->cache);
    liveness->cache_bytes = 0;
    for (size_t id = 0; id < liveness->program->nodes.count; id++)
        liveness->nodes[id] = (NodeTables){.operands = liveness->nodes[id].operands};
}

static Demand *slot_table(Liveness *liveness, const Node *point) {
    return cache_new(liveness, node_depth(point) * sizeof(Demand));
}

const Demand *liveness_make_live(Liveness *liveness, uint32_t point) {
    const Node *node = liveness->program->nodes.items[point];
    Demand *table = slot_table(liveness, node);
    prepare(liveness, node);
    for (const Variable *variable = node->scope; variable; variable = variable->previous)
        table[variable->slot] = uses_from(liveness, variable, node);
    return liveness->nodes[point].live = table;
}

const Demand *liveness_make_free(Liveness *liveness, uint32_t point) {
    const Node *node = liveness->program->nodes.items[point];
    Demand *table = slot_table(liveness, node);
    for (const Variable *variable = node->scope; variable; variable = variable->previous)
        table[variable->slot] = variable_is_free(variable, node) ? DFA_ALL : DFA_EMPTY;
    return liveness->nodes[point].free = table;
}

// By slot, the demand on each variable's value at a point: its uses from there on, and what the
// lets between it and the point, being demanded in their turn, ask of it.
static const Demand *pending_at(Liveness *liveness, uint32_t point) {
    if (liveness->nodes[point].pending)
        return liveness->nodes[point].pending;
    const Node *node = liveness->program->nodes.items[point];
    const Demand *live = liveness_at(liveness, point);
    Demand *table = slot_table(liveness, node);
    for (uint32_t slot = 0; slot < node_depth(node); slot++)
        table[slot] = live[slot];
    for (const Node *let = node->parent; let; let = let->parent) {
        uint32_t first = node_depth(let);
        if (let->recursive)
            solve_group(liveness, let, table + first);
        for (uint32_t i = 0; i < let->binding_count; i++) {
            const Node *binding = let->bindings[i];
            for (uint32_t j = 0; j < binding->operand_count; j++) {
                const Variable *used = binding->operands[j].variable;
                if (used && used->function && used->slot < first)
                    table[used->slot] = demand_union(liveness->automata, table[used->slot],
                                                     ask(liveness, binding, j, table[first + i]));
            }
        }
    }
    return liveness->nodes[point].pending = table;
}

static ClosureTable *make_closure_table(Liveness *liveness, uint32_t site, uint32_t point) {
    const Node *binding = liveness->program->nodes.items[site];
    ClosureTable *table =
        cache_new(liveness, sizeof *table + binding->operand_count * sizeof(Demand));
    prepare(liveness, binding);
    table->point = point;
    table->demand = point == site ? liveness->bound[binding->binds->id]
                                  : pending_at(liveness, point)[binding->binds->slot];
    for (uint32_t j = 0; j < binding->operand_count; j++)
        table->operands[j] = ask(liveness, binding, j, table->demand);
    return table;
}

// The table goes to the front of its site's list, since the next closure is likely to want it too.
const ClosureTable *liveness_find_closure(Liveness *liveness, uint32_t site, uint32_t point) {
    ClosureTable **first = &liveness->nodes[site].closures;
    ClosureTable **link = first;
    while (*link && (*link)->point != point)
        link = &(*link)->next;
    ClosureTable *table = *link;
    if (table)
        *link = table->next;
    else
        table = make_closure_table(liveness, site, point);
    table->next = *first;
    return *first = table;
}

bool liveness_solve(Liveness *liveness, const Interrupt *interrupt) {
    double began = clock_seconds();
    automata_set_interrupt(liveness->automata, interrupt);
    write_equations(liveness, interrupt);
    for (size_t id = 0; id < liveness->program->nodes.count; id++)
        if (liveness->reached[id])
            prepare(liveness, liveness->program->nodes.items[id]);
    automata_set_interrupt(liveness->automata, NULL);
    liveness->seconds += clock_seconds() - began;
    return !interrupted(interrupt);
}

bool liveness_was_widened(const Liveness *liveness) {
    return automata_stats(liveness->automata).widenings > 0 ||
           (liveness->flow && flow_was_merged(liveness->flow));
}

static void make_tables(Liveness *liveness, const Node *node) {
    if (node->binds) {
        liveness_of_closure(liveness, node->id, node->id);
        return;
    }
    liveness_at(liveness, node->id);
    if (!node->parent || node->parent->kind != NODE_IF)
        return;
    for (const Variable *own = node->scope; own && own->binding; own = own->previous)
        if (own->binding->delayed)
            liveness_of_closure(liveness, own->binding->id, node->id);
}

AnalysisStats liveness_stats(Liveness *liveness) {
    liveness_solve(liveness, NULL);
    double began = clock_seconds();
    for (size_t id = 0; id < liveness->program->nodes.count; id++) {
        liveness_tidy(liveness);
        if (liveness->reached[id])
            make_tables(liveness, liveness->program->nodes.items[id]);
    }
    liveness->seconds += clock_seconds() - began;
    AutomataStats automata = automata_stats(liveness->automata);
    return (AnalysisStats){liveness->equations.nonterminals, liveness->equations.rules,
                           automata.states, automata.transitions, liveness->seconds};
}
