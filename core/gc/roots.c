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
    return position == 0 ? first
                         : demand_fields(liveness->automata, first).field[node->kind == NODE_CDR];
}
