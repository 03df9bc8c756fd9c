#include "viz/scene/source/plan.h"

// The size of a box is the number of terms in it.
enum {
    MOST_IN_A_BOX = 14,
    MOST_IN_A_FIELD = 4,
    LONGEST_PERIOD = 3, // closures, after which a pile repeats itself
};

typedef struct {
    ReadBack *read;
    BoxPlan *plans;
    size_t *sizes;
    uint32_t *holders; // of each box that has only one
    bool *is_a_cdr;
    bool *is_half_a_call; // it is the `f x` of `f x y`, and is never drawn by itself
    VEC(const Term *) todo;
} Inliner;

// Where a function takes one operand at a time, an application adds nothing to the text.
static bool is_curried(const Term *term) {
    return term->kind == TERM_OPERATION && term->node->kind == NODE_APPLY &&
           term->node->origin->language->is_operator;
}

// The links come in the order of the text.
static void find_links(Inliner *n, uint32_t number) {
    const Term *value = n->read->boxes.items[number]->binding.value;
    BoxPlan *plan = &n->plans[number];
    VEC_PUSH(n->todo, value);
    for (size_t cdr_next =
             n->read->boxes.items[number]->kind == BOX_PAIR && value->kind == TERM_PAIR ? 3 : 0;
         n->todo.count > 0;) {
        const Term *term = VEC_POP(n->todo);
        n->sizes[number] += !is_curried(term);
        bool is_cdr = n->sizes[number] == cdr_next;
        plan->holds_redex |= term->is_redex;
        const TermBox *applied = is_curried(term) ? term_box(n->read, term->parts[0]) : NULL;
        if (applied && applied->binding.is_inline)
            n->is_half_a_call[applied->binding.box] = true;
        if (term_box(n->read, term)) {
            VEC_PUSH(plan->links, (BoxLink){term->binding->box, term, is_cdr});
            n->holders[term->binding->box] = number;
            n->is_a_cdr[term->binding->box] |= is_cdr;
        }
        for (uint32_t i = term->part_count; i-- > 0;)
            if (term->parts[i])
                VEC_PUSH(n->todo, term->parts[i]);
        for (uint32_t i = term->binder_count; term->kind == TERM_LET && i-- > 0;)
            VEC_PUSH(n->todo, term->binders[i]->value);
    }
}

static bool is_code(const TermBox *box) {
    return box->kind == BOX_CLOSURE || box->kind == BOX_HOLE;
}

static bool is_selection(const Term *term) {
    return term->kind == TERM_OPERATION &&
           (term->node->kind == NODE_CAR || term->node->kind == NODE_CDR) &&
           term->parts[0]->kind == TERM_NAME;
}

// Sharing a selection from an evaluated pair saves no work to speak of. It is written out for each
// of its holders, which still shows that they hold the pair.
static bool is_plain_selection(const ReadBack *read, const TermBox *box) {
    const Term *term = box->binding.value;
    if (box->is_named || !is_selection(term))
        return false;
    return term_box(read, term->parts[0]) && term_box(read, term->parts[0])->field_count > 0;
}

// So is a small lambda that has no name and holds no box.
static bool is_small_lambda(const Inliner *n, uint32_t number) {
    const TermBox *box = n->read->boxes.items[number];
    return box->kind == BOX_FUNCTION && !box->is_named && !box->is_cut &&
           n->plans[number].links.count == 0 && n->sizes[number] <= MOST_IN_A_FIELD;
}

// Closures that one piece of code has made, each inside the next, are a pile.
static void separate_pile(Inliner *n, uint32_t number) {
    TermBox **boxes = n->read->boxes.items;
    uint32_t outer = number;
    if (n->is_half_a_call[number])
        return;
    for (int i = 0; i < LONGEST_PERIOD && is_code(boxes[outer]) && boxes[outer]->binding.is_inline;
         i++) {
        do
            outer = n->holders[outer];
        while (outer != NO_BOX && n->is_half_a_call[outer]);
        if (outer == NO_BOX)
            return;
        if (is_code(boxes[outer]) && boxes[outer]->site &&
            boxes[outer]->site == boxes[number]->site) {
            n->plans[number].stands_alone = true;
            n->plans[outer].stands_alone |= i == 0;
            return;
        }
    }
}

// A field holds a small closure. The closure at the end of a list is a box of its own, in line with
// the pairs, unless it only selects, or the list has just one pair and the closure does not read
// it.
static bool fits_in_field(const Inliner *n, uint32_t pair, BoxLink link) {
    const BoxPlan *part = &n->plans[link.to];
    if (!link.is_cdr)
        return n->sizes[link.to] <= MOST_IN_A_FIELD;
    if (n->sizes[link.to] == 2 && is_selection(n->read->boxes.items[link.to]->binding.value))
        return true;
    for (size_t i = 0; i < part->links.count; i++)
        if (part->links.items[i].to == pair)
            return false;
    return !n->is_a_cdr[pair] && part->links.count > 0;
}

// What is inside the box has been decided. If it is too large, its largest parts move out.
static void fill(Inliner *n, uint32_t number) {
    BoxPlan *plan = &n->plans[number];
    bool is_pair = n->read->boxes.items[number]->field_count > 0;
    for (size_t own = n->sizes[number];;) {
        uint32_t largest = NO_BOX;
        n->sizes[number] = own;
        for (size_t i = 0; i < plan->links.count; i++) {
            uint32_t part = plan->links.items[i].to;
            n->plans[part].stands_alone |=
                is_pair && !fits_in_field(n, number, plan->links.items[i]);
            if (n->plans[part].stands_alone)
                continue;
            n->sizes[number] += n->sizes[part] - 1;
            if (!n->is_half_a_call[part] &&
                (largest == NO_BOX || n->sizes[part] > n->sizes[largest]))
                largest = part;
        }
        if (is_pair || n->sizes[number] <= MOST_IN_A_BOX || largest == NO_BOX ||
            n->sizes[largest] <= MOST_IN_A_FIELD)
            return;
        n->plans[largest].stands_alone = true;
    }
}

static void take_over_links(Inliner *n, uint32_t number) {
    BoxPlan *plan = &n->plans[number];
    BoxPlan own = *plan;
    plan->links.items = NULL;
    plan->links.count = plan->links.capacity = 0;
    for (size_t i = 0; i < own.links.count; i++) {
        const BoxPlan *part = &n->plans[own.links.items[i].to];
        if (part->stands_alone)
            VEC_PUSH(plan->links, own.links.items[i]);
        for (size_t j = 0; !part->stands_alone && j < part->links.count; j++)
            VEC_PUSH(plan->links, part->links.items[j]);
        plan->holds_redex |= !part->stands_alone && part->holds_redex;
    }
    free(own.links.items);
}

// A box that has only one holder comes after that holder, so going backwards meets the parts first.
void plan_inlining(ReadBack *read, BoxPlan *plans) {
    uint32_t count = (uint32_t)read->boxes.count;
    Inliner n = {read,
                 plans,
                 NEW(size_t, count + 1),
                 .holders = NEW(uint32_t, count + 1),
                 .is_a_cdr = NEW(bool, count + 1),
                 .is_half_a_call = NEW(bool, count + 1)};
    for (uint32_t i = 0; i < count; i++)
        n.holders[i] = NO_BOX;
    for (uint32_t i = 0; i < count; i++) {
        const TermBox *box = read->boxes.items[i];
        find_links(&n, i);
        plans[i].stands_alone =
            box->field_count > 0 || box->is_cut ||
            !(box->binding.is_inline || is_plain_selection(read, box) || is_small_lambda(&n, i));
    }
    for (size_t i = 0; i < read->roots.count; i++)
        if (term_box(read, read->roots.items[i].term))
            plans[read->roots.items[i].term->binding->box].stands_alone = true;

    for (uint32_t i = 0; i < count; i++)
        separate_pile(&n, i);
    for (uint32_t i = count; i-- > 0;) {
        fill(&n, i);
        take_over_links(&n, i);
    }
    for (uint32_t i = 0; i < count; i++)
        read->boxes.items[i]->binding.is_inline = !plans[i].stands_alone;
    free(n.sizes);
    free(n.holders);
    free(n.is_a_cdr);
    free(n.is_half_a_call);
    free(n.todo.items);
}
