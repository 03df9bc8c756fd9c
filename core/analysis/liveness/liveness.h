// Liveness tables for the run of one top-level expression: which paths from each variable, operand
// and top-level value the program can still use.
//
// The equations give each function a summary and a demand. From those two, everything inside a
// function follows by applying transformers to demands, so no automaton is built for a program
// point. Each table is made when it is first asked for and then kept; a run that never collects
// pays for none.
//
// With contexts, the tables are those of a copy of the program (see contexts.h), and that copy is
// what the machine must run. Nodes, sites and points below are then those of the copy.
#ifndef CORE_ANALYSIS_LIVENESS_LIVENESS_H
#define CORE_ANALYSIS_LIVENESS_LIVENESS_H

#include "core/analysis/liveness/contexts.h"

typedef struct {
    uint32_t max_dfa_states;
    uint64_t max_flow_states;
    bool contexts; // if not, each function has one demand, as in the paper
} AnalysisLimits;

#define DEFAULT_ANALYSIS_LIMITS ((AnalysisLimits){2000, FLOW_DEFAULT_STATES, true})

// The liveness that a closure carries once its creator has come to `point`.
typedef struct {
    uint32_t point;
    Demand demand;     // on the closure's value, from all who share it
    Demand operands[]; // by position
} ClosureTable;

// What is asked of the variables of a frame at some point.
typedef enum {
    SLOTS_FREE, // every path from each that the remaining code mentions; this needs no analysis
    SLOTS_LIVE, // the paths that their remaining uses can follow
    // The paths of each let's value that the rest of the run can follow, by way of any variable. In
    // (let ys <- (copy xs) in (sum ys)), xs has no use left after the let, but ys still needs it.
    SLOTS_VALUES,
    SLOTS_KINDS,
} SlotsKind;

// What is known of one node. It is here, and not private, so that a collector's look-ups are
// inlined.
typedef struct {
    const Demand *slots[SLOTS_KINDS];
    const ClosureTable *closure; // the one that was last asked for
    Demand *operands;            // with no branch yet taken
    Trie maps[SLOTS_KINDS];      // `slots` without its dead entries; see tables.c
} NodeTables;

// What tables.c has made. It can all be made again, so it is forgotten if it grows large.
typedef struct {
    TrieStore maps;
    Map mapped;          // the functions whose nodes have their maps, with the kind of those
    Map followed;        // the results of follow_lets
    Map closure_numbers; // by site and point
    VEC(const ClosureTable *) closures;
    Arena arena;
    size_t table_bytes;
    size_t function_nodes; // the part of `maps` that was made for whole functions
} TableCache;

typedef struct {
    const Program *program; // `copies`, or the original if that is NULL
    Program *copies;
    DemandContexts contexts;
    const Function *entry;
    AnalysisLimits limits;
    bool is_coarse; // see equations_init
    Automata *automata;
    NodeTables *nodes;

    bool *reached; // by node; NULL until the equations have been written
    Flow *flow;
    Equations equations;
    Demand *bound;  // by variable: the demand on a let's value, with no branch yet taken
    bool *prepared; // by function: `bound` and `operands` are filled in
    Arena arena;
    TableCache cache;
    double seconds;
} Liveness;

// The program must outlive the result. Choosing the contexts means solving the equations, which the
// interrupt cuts short, as it does liveness_solve.
Liveness *liveness_new(const Program *program, const Function *entry, AnalysisLimits limits,
                       const Interrupt *interrupt);
void liveness_free(Liveness *liveness);

// Solves the equations for all that the top expression can reach, now rather than when they are
// needed. Returns false if it was interrupted; the tables are then sound but poor.
bool liveness_solve(Liveness *liveness, const Interrupt *interrupt);
// Whether the budget has run out anywhere, so that some answers are larger than they need be.
bool liveness_was_widened(const Liveness *liveness);

typedef struct {
    size_t nonterminals, rules;
    size_t states, transitions; // of the distinct minimal automata, with every table made
    double seconds;
} AnalysisStats;

// Finds every demand that a table can hold, and counts. Returns false if it was interrupted.
bool liveness_measure(Liveness *liveness, const Interrupt *interrupt, AnalysisStats *stats);

// The paper's summary of a parameter: what a demand on the call asks of it. There must be no
// contexts, since those may give one parameter several summaries.
Transformer liveness_summary(Liveness *liveness, const Variable *parameter);
Demand liveness_of_function(Liveness *liveness, const Function *function);
Demand liveness_of_global(Liveness *liveness, const Variable *global);
// What one use asks of its operand, with no branch yet taken.
Demand liveness_of_use(Liveness *liveness, Use use);
// By position, what a cell of the lambda with this number needs of the variables that it captured.
const Demand *liveness_of_captures(Liveness *liveness, uint32_t number);
// The equations of the program as it was written. There must be no contexts.
Equations *liveness_equations(Liveness *liveness);

// The arrays that the functions below return last until liveness_tidy, which forgets them if they
// have come to take much memory.
void liveness_tidy(Liveness *liveness);

// The slow paths of the two inline functions below.
const Demand *liveness_make_slots(Liveness *liveness, uint32_t point, SlotsKind kind);
const ClosureTable *liveness_find_closure(Liveness *liveness, uint32_t site, uint32_t point);

// By slot, what the code that remains at a point of a function's body asks of each variable.
static inline const Demand *liveness_of_slots(Liveness *liveness, uint32_t point, SlotsKind kind) {
    const Demand *table = liveness->nodes[point].slots[kind];
    return table ? table : liveness_make_slots(liveness, point, kind);
}

// One entry of that table, without making the rest. It is for frames with very many slots.
Demand liveness_of_slot(Liveness *liveness, uint32_t point, SlotsKind kind, uint32_t slot);

// `point` is the first node of the last branch that the creator took, or `site` itself if none.
static inline const ClosureTable *liveness_of_closure(Liveness *liveness, uint32_t site,
                                                      uint32_t point) {
    const ClosureTable *table = liveness->nodes[site].closure;
    return table && table->point == point ? table : liveness_find_closure(liveness, site, point);
}

// What is asked of field `i` of a pair or of a constructor's cell, whose first field is `first`.
static inline Demand liveness_of_field(const Liveness *liveness, Demand demand, Value first,
                                       uint32_t i) {
    const Module *module = liveness->program->module;
    if (demand == DFA_ALL || (i == 0 && value_is_marker(first) && marker_fields(first) > 0))
        return demand;
    FieldPath path = module_field_path(module, module_field_index(module, first, i));
    while (path.length-- > 0 && demand != DFA_EMPTY)
        demand = demand_fields(liveness->automata, demand).field[path.bits >> path.length & 1];
    return demand;
}

#endif
