#include "core/gc/roots.h"

Demand root_demand_of_held(Liveness *liveness, Frame frame, const Demand *operands,
                           uint32_t position) {
    const Node *node = liveness->program->nodes.items[frame.instruction->id];
    if (position == 1 && node->kind != NODE_CAR && node->kind != NODE_CDR)
        return DFA_EPSILON; // the second operand of a primitive
    if (node->operand_count == 0)
        return DFA_EMPTY;
    Demand first =
        frame_is_closure(frame) ? operands[0] : liveness_of_use(liveness, (Use){node, 0});
    const Node *unpacking = node_unpacking(node);
    for (uint32_t i = 0; unpacking && i < unpacking->binding_count; i++)
        first = demand_union(liveness->automata, first,
                             liveness_of_use(liveness, (Use){unpacking->bindings[i], 0}));
    return position == 0 ? first
                         : liveness_of_field(liveness, first, node->record, node_field(node));
}
