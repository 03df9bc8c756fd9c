// A finite description of every state of a run. For the flow analysis's own files and its pictures.
//
// An *activation* stands for all the calls of a function that the precision does not tell apart. A
// *point* is a node or a parameter within an activation, so it stands for the frames that are at
// that node, or for the cells that a let makes of it. Where the machine keeps a stack, a point has
// edges to the points that it waits for; where the machine keeps a heap, a pair or a function value
// is described by the point that made it. Both are what the paper calls the retrieval function.
//
// Points are numbered from 0 and never removed. Their values and edges only grow.
#ifndef CORE_ANALYSIS_FLOW_MODEL_H
#define CORE_ANALYSIS_FLOW_MODEL_H

#include "core/analysis/flow/atoms.h"
#include "core/analysis/flow/flow.h"
#include "core/base/components.h"

// The top-level values live in an activation of no function.
enum { ACTIVATION_GLOBAL = 0 };

typedef struct {
    const Function *function;
    const Node *site; // NULL if calls from every site are merged
    uint32_t context; // by chain: the activation before it in the chain; else NO_NUMBER
    uint32_t body;    // a point, which is followed by those of its parameters and captures
} FlowActivation;

typedef enum {
    POINT_CODE,       // `node`. A right-hand side also stands for the variable that it binds.
    POINT_PARAMETER,  // `variable`, a parameter or a capture
    POINT_CONSTANT,   // an operand that is a constant
    POINT_PRINT,      // the printer, writing the value of `subject`
    POINT_PRINT_PAIR, // the printer, writing the fields of the pair that `subject` makes
} FlowPointKind;

typedef struct {
    FlowPointKind kind;
    bool demanded;   // control can come here
    bool changed;    // its value has grown since its watchers were last resumed
    uint16_t faults; // the ways in which the step here can fail, besides FLOW_LOOP
    uint8_t room;    // with `only_callees`: for how many more makers, before the rest escape
    uint32_t activation, subject;
    const Node *node;
    const Variable *variable; // also of a right-hand side
    // Code within a function's body leaves its value with the body's first point. The printer has
    // the value void if it can finish.
    Atoms atoms;
    uint32_t first_maker, last_maker; // in `makers`
    uint32_t edges, watchers;         // the newest of each
} FlowPoint;

// One of the pairs and functions that a point can have as its value: a NODE_CONS, a NODE_LAMBDA or
// the constant for a top-level function.
typedef struct {
    uint32_t point, next;
} FlowMaker;

typedef enum {
    EDGE_NEXT,   // control moves on within a function, or the printer along a list
    EDGE_CALL,   // control moves on to a function's body, and the stack does not grow
    EDGE_FORCE,  // a frame waits for a value
    EDGE_NEST,   // the printer writes a car, or the operands of `error`, with more to do afterwards
    EDGE_SOURCE, // a parameter is another name for this, whether or not anything forces it
} FlowEdgeKind;

typedef struct {
    FlowEdgeKind kind;
    uint32_t to, next;
} FlowEdge;

typedef struct {
    const Program *program;
    const Function *entry;
    FlowPrecision precision;
    bool only_callees; // as in a FlowBudget; a point is then demanded if its value is wanted
    VEC(FlowActivation) activations;
    VEC(FlowPoint) points;
    VEC(FlowMaker) makers;
    VEC(FlowEdge) edges;
    Map code_points, constant_points;
    uint32_t start; // the printer, writing the answer
    // With `only_callees`, the point whose values have escaped, and the maker that stands for them.
    uint32_t escaped, unknown;
} FlowModel;

// Fills in a model of which the first four fields are set. Returns false if the budget ran out.
bool flow_model_solve(FlowModel *model, FlowBudget budget);
// Leaves only the first four fields.
void flow_model_clear(FlowModel *model);

// It has no points if the analysis gave up.
const FlowModel *flow_model(const Flow *flow);

// The variable must be in scope at some point of the activation that control can come to.
static inline uint32_t model_variable(const FlowModel *model, const Variable *variable,
                                      uint32_t activation) {
    if (!variable->binding)
        return model->activations.items[activation].body + 1 + variable->slot;
    return map_get(&model->code_points, map_key(variable->function ? activation : ACTIVATION_GLOBAL,
                                                variable->binding->id));
}

// The point for an operand of the node at `point`; NO_NUMBER for a constant that nothing has used.
static inline uint32_t model_operand(const FlowModel *model, const FlowPoint *point,
                                     uint32_t index) {
    Operand operand = point->node->operands[index];
    return operand.variable ? model_variable(model, operand.variable, point->activation)
                            : map_get(&model->constant_points, operand.constant);
}

static inline const FlowEdge *model_edge(const FlowModel *model, uint32_t edge) {
    return edge == NO_NUMBER ? NULL : &model->edges.items[edge];
}

static inline const FlowMaker *model_maker(const FlowModel *model, uint32_t maker) {
    return maker == NO_NUMBER ? NULL : &model->makers.items[maker];
}

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in parentheses
#define FOR_EDGES(edge, model, point)                                                              \
    for (const FlowEdge *edge = model_edge(model, (point)->edges); edge;                           \
         edge = model_edge(model, edge->next))
#define FOR_MAKERS(maker, model, point)                                                            \
    for (const FlowMaker *maker = model_maker(model, (point)->first_maker); maker;                 \
         maker = model_maker(model, maker->next))
// NOLINTEND(bugprone-macro-parentheses)

#endif
