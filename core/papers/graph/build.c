// Building graphs.
#include "core/papers/graph/reducer.h"

#include <inttypes.h>

bool graph_builds_value(const Node *code) {
    return code->kind == NODE_CONST || code->kind == NODE_CONS || code->kind == NODE_LAMBDA;
}

size_t graph_spine_length(const Node *code) {
    uint32_t arguments = code->operand_count - (code->kind == NODE_APPLY);
    return code->kind == NODE_LAMBDA  ? arguments
           : graph_builds_value(code) ? 0
                                      : MAX(arguments, 1) - 1;
}

PaperContents graph_build(Paper *paper, const Node *code) {
    uint32_t count = code->operand_count;
    uint32_t first = code->kind == NODE_APPLY;
    if (code->kind == NODE_CONST || code->kind == NODE_CONS)
        return (PaperContents){count == 1 ? GRAPH_ATOM : GRAPH_PAIR, code, operand(paper, code, 0),
                               count == 1 ? VALUE_NONE : operand(paper, code, 1)};
    Value callee = code->callee ? value_numbered(TAG_FUNCTION, code->callee->id) : VALUE_NONE;
    Value spine = first ? operand(paper, code, 0) : callee;
    for (uint32_t i = 0; i < graph_spine_length(code); i++)
        spine = paper_heap_allocate(&paper->heap, (PaperContents){GRAPH_PARTIAL, code, spine,
                                                                  operand(paper, code, first + i)});
    if (code->kind == NODE_LAMBDA)
        return (PaperContents){GRAPH_FUNCTION, code, spine, callee};
    return (PaperContents){GRAPH_CALL, code, spine,
                           count > first ? operand(paper, code, count - 1) : VALUE_NONE};
}

void graph_overwrite(Paper *paper, Value node, PaperContents contents) {
    paper_cell(&paper->heap, node)->is = contents;
}

Value graph_new_hole(Paper *paper) {
    return paper_heap_allocate(&paper->heap,
                               (PaperContents){GRAPH_HOLE, NULL, VALUE_NONE, VALUE_NONE});
}

// BUILD. All the roots of a let are there before any is filled, so that they can refer to each
// other.
void graph_build_let(Paper *paper, const Node *let) {
    GraphState *s = state_of(paper);
    size_t cells = let->binding_count;
    for (uint32_t i = 0; i < let->binding_count; i++)
        cells += graph_spine_length(let->bindings[i]);
    if (!paper_make_room(paper, cells))
        return;
    size_t first = s->stack.count;
    for (uint32_t i = 0; i < let->binding_count; i++) {
        Value root = graph_new_hole(paper);
        VEC_PUSH(s->stack, root);
    }
    for (uint32_t i = 0; i < let->binding_count; i++)
        graph_overwrite(paper, s->stack.items[first + i], graph_build(paper, let->bindings[i]));
    top_frame(paper)->code = let->body;
    paper_took(paper, GRAPH_BUILD, "Builds the graph @%" PRIu64 ", of %zu node%s, and pushes it.",
               id_of(paper, VEC_LAST(s->stack)), cells, plural(cells));
}
