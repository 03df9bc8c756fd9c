// A picture has room for so many rows, and for so many pairs in a row. A list goes along a row, and
// every other reference goes down. So there are two kinds of fold: the middle of a pile, which is
// any long way down, and a stretch of a list that nothing else refers to.
#include "viz/scene/source/plan.h"

enum {
    ROWS_ABOVE_FOLD = 5,
    ROWS_BELOW_FOLD = 2,
    LONGEST_ROW = 6,
    LEAST_FOLDED = 2,
    MOST_UNLIKE = 5, // boxes that are not folded if they are not a repetition of those above
};

typedef struct {
    const ReadBack *read;
    BoxPlan *plans;
    uint32_t count;
    size_t *heights; // 1 + the rows below each box, or 0 if it has not been visited
    VEC(uint32_t) chain;
} Folder;

static bool is_pair(const Folder *f, uint32_t box) {
    return f->read->boxes.items[box]->kind == BOX_PAIR;
}

static uint32_t cdr_of(const Folder *f, uint32_t box) {
    const BoxPlan *plan = &f->plans[box];
    return plan->links.count > 0 && VEC_LAST(plan->links).is_cdr ? VEC_LAST(plan->links).to
                                                                 : NO_BOX;
}

// Folds the boxes of the chain from `first` up to but not including `end`.
static void fold(Folder *f, size_t first, size_t end, bool is_list) {
    if (first + LEAST_FOLDED > end)
        return;
    BoxPlan *head = &f->plans[f->chain.items[first]];
    head->fold_last = f->chain.items[end - 1];
    head->fold_size = end - first;
    head->folds_a_list = is_list;
    head->folds_the_end = f->read->boxes.items[head->fold_last]->is_cut;
    for (size_t i = first; i < end; i++) {
        f->plans[f->chain.items[i]].fold = f->chain.items[first];
        head->kept |= f->plans[f->chain.items[i]].kept;
    }
    f->plans[head->fold_last].next = end < f->chain.count ? f->chain.items[end]
                                     : is_list            ? cdr_of(f, head->fold_last)
                                                          : NO_BOX;
}

// Piles.

// Makes `next` the start of the longest way down. The depth of the recursion is bounded by the
// number of boxes that were read.
static void measure(Folder *f, uint32_t box) {
    BoxPlan *plan = &f->plans[box];
    f->heights[box] = 1;
    for (size_t i = 0; i < plan->links.count; i++) {
        BoxLink link = plan->links.items[i];
        if (f->heights[link.to] > 0)
            continue;
        measure(f, link.to);
        size_t height = f->heights[link.to] + !link.is_cdr;
        if (height > f->heights[box] || plan->next == NO_BOX) {
            f->heights[box] = height;
            plan->next = link.to;
        }
    }
}

// Whether each of these boxes of the chain was made by the same code as one that comes before them.
static bool repeats(const Folder *f, size_t first, size_t end) {
    TermBox **boxes = f->read->boxes.items;
    for (size_t i = first; i < end; i++) {
        bool is_repeated = false;
        for (size_t j = 0; j < first; j++)
            is_repeated |= boxes[f->chain.items[j]]->site == boxes[f->chain.items[i]]->site;
        if (!is_repeated)
            return false;
    }
    return true;
}

// The row of the redex is never folded, and nor is the next.
static void fold_pile(Folder *f, uint32_t top) {
    f->chain.count = 0;
    size_t redex_height = 0;
    for (uint32_t box = top; box != NO_BOX; box = f->plans[box].next) {
        VEC_PUSH(f->chain, box);
        redex_height = f->plans[box].holds_redex ? f->heights[box] : redex_height;
    }
    size_t rows_below = f->read->boxes.items[VEC_LAST(f->chain)]->is_cut ? 0 : ROWS_BELOW_FOLD;
    size_t count = f->chain.count;
    for (size_t i = 0, first = 0; i <= count; i++) {
        size_t height = i < count ? f->heights[f->chain.items[i]] : 0;
        bool is_near_redex = height == redex_height || height == redex_height + 1;
        if (height > rows_below && height + ROWS_ABOVE_FOLD <= f->heights[top] && !is_near_redex)
            continue;
        if (first < i && f->heights[f->chain.items[first]] > f->heights[f->chain.items[i - 1]] &&
            (i - first > MOST_UNLIKE || repeats(f, first, i)))
            fold(f, first, i, false);
        first = i + 1;
    }
}

static void fold_piles(Folder *f) {
    bool *is_inside = NEW(bool, f->count + 1);
    for (uint32_t box = 0; box < f->count; box++)
        if (f->plans[box].stands_alone && f->heights[box] == 0)
            measure(f, box);
    for (uint32_t box = 0; box < f->count; box++)
        if (f->plans[box].next != NO_BOX)
            is_inside[f->plans[box].next] = true;
    for (uint32_t box = 0; box < f->count; box++)
        if (f->heights[box] > ROWS_ABOVE_FOLD && !is_inside[box])
            fold_pile(f, box);
    free(is_inside);
}

// What is shown.

static void show(Folder *f, uint32_t box, size_t *room) {
    if (box == NO_BOX)
        return;
    box = f->plans[box].fold == NO_BOX ? box : f->plans[box].fold;
    if (f->plans[box].is_shown || *room == 0)
        return;
    --*room;
    f->plans[box].is_shown = true;
    VEC_PUSH(f->chain, box);
}

// Breadth first, from the roots and the redex. Only the way onward leads out of a fold.
static void choose_shown(Folder *f, size_t room) {
    f->chain.count = 0;
    for (uint32_t box = 0; box < f->count; box++)
        f->plans[box].is_shown = false;
    for (uint32_t box = 0; box < f->count; box++)
        if (f->plans[box].stands_alone && f->plans[box].holds_redex)
            show(f, box, &room);
    for (size_t i = 0, next = 0, most_roots = room / 3 + 1; i <= f->read->roots.count; i++) {
        const TermRoot *root = i < f->read->roots.count ? &f->read->roots.items[i] : NULL;
        if (root && term_box(f->read, root->term) && (i < most_roots || root->variable))
            show(f, root->term->binding->box, &room);
        for (; (!root || root->variable) && next < f->chain.count; next++) {
            const BoxPlan *plan = &f->plans[f->chain.items[next]];
            if (plan->fold != NO_BOX)
                show(f, f->plans[plan->fold_last].next, &room);
            for (size_t j = 0; plan->fold == NO_BOX && j < plan->links.count; j++)
                show(f, plan->links.items[j].to, &room);
        }
    }
}

// Lists.

static bool is_plain_pair(const Folder *f, uint32_t box) {
    return box != NO_BOX && is_pair(f, box) && f->plans[box].is_shown &&
           f->plans[box].fold == NO_BOX;
}

// A pair stays if it is the first or the last, if something else refers to it, or if a
// collector would keep it and not the one before.
static void fold_list(Folder *f, uint32_t first, const size_t *referrers, bool *is_taken) {
    f->chain.count = 0;
    for (uint32_t box = first; is_plain_pair(f, box) && !is_taken[box]; box = cdr_of(f, box)) {
        is_taken[box] = true;
        VEC_PUSH(f->chain, box);
    }
    size_t count = f->chain.count;
    for (size_t i = 1, start = 1; count > LONGEST_ROW && i <= count; i++) {
        uint32_t box = i < count ? f->chain.items[i] : NO_BOX;
        bool is_end = i == count || (i == count - 1 && !f->read->boxes.items[box]->is_cut);
        if (!is_end && referrers[box] == 1 && !f->plans[box].holds_redex &&
            f->plans[box].kept == f->plans[f->chain.items[i - 1]].kept)
            continue;
        fold(f, start, i, true);
        start = i + 1;
    }
}

static void fold_lists(Folder *f) {
    size_t *referrers = NEW(size_t, f->count + 1);
    bool *is_cdr = NEW(bool, f->count + 1);
    bool *is_taken = NEW(bool, f->count + 1);
    for (size_t i = 0; i < f->read->roots.count; i++)
        if (term_box(f->read, f->read->roots.items[i].term))
            referrers[f->read->roots.items[i].term->binding->box]++;
    for (uint32_t box = 0; box < f->count; box++) {
        const BoxPlan *plan = &f->plans[box];
        for (size_t i = 0; plan->is_shown && plan->fold == NO_BOX && i < plan->links.count; i++) {
            referrers[plan->links.items[i].to]++;
            is_cdr[plan->links.items[i].to] |= plan->links.items[i].is_cdr;
        }
    }
    for (int is_cycle = 0; is_cycle < 2; is_cycle++) // a cycle has no first pair
        for (uint32_t box = 0; box < f->count; box++)
            if (is_cycle || !is_cdr[box])
                fold_list(f, box, referrers, is_taken);
    free(referrers);
    free(is_cdr);
    free(is_taken);
}

void plan_folding(const ReadBack *read, BoxPlan *plans, size_t most_shown) {
    Folder f = {read, plans, (uint32_t)read->boxes.count,
                .heights = NEW(size_t, read->boxes.count + 1)};
    for (uint32_t box = 0; box < f.count; box++)
        plans[box].fold = plans[box].next = NO_BOX;
    fold_piles(&f);
    choose_shown(&f, SIZE_MAX);
    fold_lists(&f);
    choose_shown(&f, most_shown);
    free(f.heights);
    free(f.chain.items);
}
