// A flow model written out as Jones's context-free grammar, which derives every state of the run.
//
//     S → K [code, E]       a state: a stack, and the code that is running in its environment
//     K → K (code, E)       a stack: the frame that waits, on top of the rest
//     E → {x ↦ V, ...}      an environment
//     V → 1 | (V . V) | ⟨code, V, ...⟩    a cell; a closure has one V for each variable operand
#ifndef CORE_ANALYSIS_FLOW_GRAMMAR_H
#define CORE_ANALYSIS_FLOW_GRAMMAR_H

#include "core/analysis/flow/model.h"

typedef struct {
    const char *left, *right;
} FlowProduction;

typedef struct {
    VEC(FlowProduction) productions; // those of one nonterminal are adjacent
    bool complete;
    Arena arena;
} FlowGrammar;

// Stops at `max_productions`. It is empty and not complete if the analysis gave up.
FlowGrammar flow_grammar(const Flow *flow, size_t max_productions);
void flow_grammar_free(FlowGrammar *grammar);

// As in "f, called at 3:5".
void flow_describe_activation(const FlowModel *model, uint32_t activation, size_t width, Text *out);

#endif
