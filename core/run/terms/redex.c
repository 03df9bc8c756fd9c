#include "core/run/terms/redex.h"

enum { MOST_STEPS = 20000, MOST_BYTES = 4 << 20 };

// The highest frame that is not private, and whose target is older than the id `newer`.
static uint64_t innermost_cell(const Run *run, uint64_t newer) {
    const Reductions *r = run->reductions;
    for (size_t index = r->frames.count; index-- > 0;) {
        uint32_t call = r->frames.items[index].hidden_by;
        index = call ? r->calls.items[call - 1].frame : index;
        Value target = frame_target(&run->machine, reductions_frame(r, &run->machine, index));
        if (target != VALUE_NONE && machine_id(&run->machine, target) < newer)
            return machine_id(&run->machine, target);
    }
    return NO_CELL;
}

// Returns false if no reduction begins soon.
static bool look_ahead(Run *copy) {
    const Reductions *r = copy->reductions;
    uint64_t count = r->count + r->has_begun;
    uint64_t last_step = copy->machine.steps + MOST_STEPS;
    RunOptions options = copy->options;
    options.minefield = false;
    options.collector = GC_RGC;
    options.heap = 0;
    run_set_options(copy, options);
    while (r->count + r->has_begun == count && run_is_ready(copy) &&
           copy->machine.steps < last_step && !interrupted(copy->interrupt))
        run_advance(copy, 1);
    return r->count + r->has_begun > count && !r->has_failed;
}

Redex redex_find(const Run *run) {
    uint64_t allocated = run->machine.allocated;
    Redex redex = {innermost_cell(run, allocated), NULL};
    Run copy;
    if (!run_is_ready(run) || run_bytes(run) > MOST_BYTES || !run_copy(&copy, run))
        return redex;
    if (look_ahead(&copy)) {
        Reduction next = copy.reductions->latest;
        redex = next.cell < allocated || next.cell == NO_CELL
                    ? (Redex){next.cell, NULL}
                    : (Redex){innermost_cell(&copy, allocated), next.site};
    } else if (!copy.reductions->has_failed && !run_is_ready(&copy)) {
        redex.cell = innermost_cell(&copy, allocated); // where it fails, or nothing if it ends
    }
    run_free(&copy);
    return redex;
}

// A lifted function is read as the first of its nodes that is not the let of a temporary.
static bool was_read_from(const Term *term, const Node *code) {
    const Node *node = term->node;
    if (!node || code->kind != NODE_CALL || code->callee->kind != FUNCTION_LIFTED)
        return node == code;
    return node->function == code->callee;
}

// Breadth first, and through the names of boxes too.
static Term *find_code(const ReadBack *read, Term *start, const Node *code) {
    VEC(Term *) queue = {0};
    bool *is_seen = NEW(bool, read->boxes.count + 1);
    Term *found = NULL;
    VEC_PUSH(queue, start);
    for (size_t next = 0; next < queue.count && !found; next++) {
        Term *term = queue.items[next];
        const TermBox *box = term_box(read, term);
        found = was_read_from(term, code) ? term : NULL;
        if (box && !is_seen[box->binding.box]) {
            is_seen[box->binding.box] = true;
            VEC_PUSH(queue, box->binding.value);
        }
        for (uint32_t i = 0; term->kind == TERM_LET && i < term->binder_count; i++)
            VEC_PUSH(queue, term->binders[i]->value);
        for (uint32_t i = 0; term->kind != TERM_LAMBDA && i < term->part_count; i++)
            if (term->parts[i])
                VEC_PUSH(queue, term->parts[i]);
    }
    free(queue.items);
    free(is_seen);
    return found;
}

const Term *redex_mark(ReadBack *read, Redex redex) {
    const TermBox *box = read_back_box(read, redex.cell);
    Term *term = box ? box->binding.value : NULL;
    Term *inside = redex.code ? find_code(read, term ? term : read->whole.body, redex.code) : NULL;
    term = inside ? inside : term;
    while (term && term->kind == TERM_LET)
        term = term->parts[0];
    if (term)
        term->is_redex = true;
    return term;
}
