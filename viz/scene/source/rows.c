#include "viz/scene/source/rows.h"

enum { WIDE_ROW = 44, NARROW_ROW = 22, PAIR_COLUMNS = 8 }; // in columns of code

typedef enum { UNSEEN, ON_PATH, FINISHED } SearchState;

typedef struct {
    uint32_t upper, lower;
} Ordering;

typedef struct {
    const ShownBox *boxes;
    uint32_t count;
    BoxRows *rows;
    BoxPlace *places;
    SearchState *states;     // by row
    size_t *referrers;       // by box
    bool *is_on_top;         // by row
    bool *is_detached;       // by box: a closure that may not stand at the end of its list
    VEC(Ordering) orderings; // between rows; they have no cycle
} Arranger;

bool box_next_reference(BoxReference *r) {
    for (; r->text < 2; r->text++, r->end = 0)
        while (r->end < r->box->texts[r->text].count) {
            r->piece = &r->box->texts[r->text].items[r->end++];
            if (r->piece->is_reference)
                return true;
        }
    return false;
}

uint32_t box_held_in(const ShownBox *box, size_t text) {
    bool has_one = box->texts[text].count == 1 && box->texts[text].items[0].is_reference;
    return has_one ? box->texts[text].items[0].target : NO_PLACE;
}

static bool is_list(const ShownBox *box) {
    return box->kind == SHOWN_PAIR || box->kind == SHOWN_FOLDED_LIST;
}

bool box_refers_to_row(const ShownBox *box, const BoxRows *rows, uint32_t row) {
    for (BoxReference r = {.box = box}; box_next_reference(&r);)
        if (rows->places[r.piece->target].row == row)
            return true;
    return false;
}

static bool leads_to_row(const Arranger *a, uint32_t box, uint32_t row, bool *is_seen) {
    if (a->places[box].row == row || is_seen[box])
        return a->places[box].row == row;
    is_seen[box] = true;
    for (BoxReference r = {.box = &a->boxes[box]}; box_next_reference(&r);)
        if (leads_to_row(a, r.piece->target, row, is_seen))
            return true;
    return false;
}

// Whether the box refers to the row, or to something that does.
static bool reads_row(const Arranger *a, uint32_t box, uint32_t row) {
    bool *is_seen = NEW(bool, a->count);
    bool reads = leads_to_row(a, box, row, is_seen);
    free(is_seen);
    return reads;
}

// Rows.

// A closure does not stand at the end of its list if it reads that list, or if it is shared.
static bool may_follow(const Arranger *a, uint32_t box, uint32_t next) {
    uint32_t row = a->places[box].row;
    if (a->places[next].previous != NO_PLACE || next == row)
        return false;
    if (is_list(&a->boxes[next]) || a->boxes[box].kind == SHOWN_ROOT)
        return true;
    bool is_shared = a->referrers[next] > 1 || a->boxes[next].role;
    return !reads_row(a, next, row) && !is_shared && !a->is_detached[next] &&
           a->boxes[next].kind < SHOWN_FOLDED_PILE;
}

// Lists are joined up first, then the closures at their ends, and last the roots in front of them.
static void make_rows(Arranger *a) {
    for (int pass = 0; pass < 3; pass++)
        for (uint32_t box = 0; box < a->count; box++) {
            bool is_root = a->boxes[box].kind == SHOWN_ROOT;
            uint32_t next = is_root || is_list(&a->boxes[box])
                                ? box_held_in(&a->boxes[box], !is_root)
                                : NO_PLACE;
            if (next == NO_PLACE || pass != (is_root ? 2 : !is_list(&a->boxes[next])) ||
                !may_follow(a, box, next))
                continue;
            a->places[box].next = next;
            a->places[next].previous = box;
            for (; next != NO_PLACE; next = a->places[next].next)
                a->places[next].row = a->places[box].row;
        }
}

// Levels.

static size_t width_of_box(const ShownBox *box) {
    size_t width = 0;
    for (const BoxText *text = box->texts; text < box->texts + 2; text++)
        for (size_t i = 0; i < text->count; i++)
            width += utf8_width(text->items[i].text, strlen(text->items[i].text));
    return width + (is_list(box) ? PAIR_COLUMNS : 0);
}

// Each closure of a pile may refer to a list before it refers to the next closure, as those of
// foldl do. If the list were below the pile, each of those arrows would cross the next.
static bool is_read_by_pile(const Arranger *a, uint32_t row) {
    for (uint32_t box = 0; box < a->count; box++) {
        bool has_read = false;
        for (BoxReference r = {.box = &a->boxes[box]}; !is_list(r.box) && box_next_reference(&r);) {
            const ShownBox *next = &a->boxes[r.piece->target];
            if (has_read && !is_list(next) && box_refers_to_row(next, a->rows, row))
                return true;
            has_read |= a->places[r.piece->target].row == row;
        }
    }
    return false;
}

// A row that is above everything that refers to it. Besides such a list, that may be what is being
// printed, if that refers to nothing.
static bool belongs_on_top(const Arranger *a, uint32_t box) {

    BoxReference r = {.box = &a->boxes[box]};
    if (is_list(r.box))
        return is_read_by_pile(a, a->places[box].row);
    return r.box->role && !box_next_reference(&r);
}

// The closure that makes the rest of a list may read that list through other boxes. Those are
// clearest between it and the list, with their arrows going down. This gives the row of such a
// closure, or else the row itself.
static uint32_t maker_of(const Arranger *a, uint32_t row) {
    uint32_t last = row;
    while (a->places[last].next != NO_PLACE)
        last = a->places[last].next;
    uint32_t rest = is_list(&a->boxes[last]) ? box_held_in(&a->boxes[last], 1) : NO_PLACE;
    if (rest == NO_PLACE || is_list(&a->boxes[rest]) || a->states[a->places[rest].row] != UNSEEN)
        return row;
    for (BoxReference r = {.box = &a->boxes[rest]}; box_next_reference(&r);)
        if (a->places[r.piece->target].row != row && reads_row(a, r.piece->target, row))
            return a->places[rest].row;
    return row;
}

// Depth first, and no deeper than the picture has boxes. A reference to a row that the search has
// come through goes up. If each wide row began under the reference to it, a pile of them would run
// off to the right. So what follows a wide row starts under its left end, like the next line of a
// text.
static void visit_row(Arranger *a, uint32_t row, uint32_t *wide_above) {
    a->states[row] = ON_PATH;
    VEC_PUSH(a->rows->rows, row);
    size_t width = 0;
    bool is_wide = false;
    for (uint32_t box = row; box != NO_PLACE; box = a->places[box].next) {
        width += width_of_box(&a->boxes[box]);
        is_wide |= width_of_box(&a->boxes[box]) >= WIDE_ROW;
    }
    a->places[row].aligned_with = width > NARROW_ROW ? *wide_above : NO_PLACE;
    if (width > NARROW_ROW)
        *wide_above = NO_PLACE; // there is room for only one under it
    uint32_t own = row;
    wide_above = is_wide ? &own : wide_above;
    for (uint32_t box = row; box != NO_PLACE; box = a->places[box].next)
        for (BoxReference r = {.box = &a->boxes[box]}; box_next_reference(&r);) {
            uint32_t other = a->places[r.piece->target].row;
            while (a->states[other] == UNSEEN)
                visit_row(a, maker_of(a, other), wide_above);
            bool goes_up = a->states[other] == ON_PATH || a->is_on_top[other];
            if (other != row)
                VEC_PUSH(a->orderings, goes_up ? (Ordering){other, row} : (Ordering){row, other});
        }
    a->states[row] = FINISHED;
}

static void start_from(Arranger *a, uint32_t box) {
    if (a->states[a->places[box].row] == UNSEEN)
        visit_row(a, a->places[box].row, &(uint32_t){NO_PLACE});
}

// A closure in a car that reads its own list goes above the list, out of the way of the closure
// that makes the rest. For that, the search only has to start from it.
static void visit_rows(Arranger *a) {
    for (uint32_t box = 0; box < a->count; box++)
        if (a->states[a->places[box].row] == UNSEEN && belongs_on_top(a, box)) {
            a->is_on_top[a->places[box].row] = true;
            start_from(a, box);
        }
    for (uint32_t box = 0; box < a->count; box++) {
        uint32_t car = a->boxes[box].kind == SHOWN_PAIR ? box_held_in(&a->boxes[box], 0) : NO_PLACE;
        if (car != NO_PLACE && !is_list(&a->boxes[car]) &&
            box_refers_to_row(&a->boxes[car], a->rows, a->places[box].row))
            start_from(a, car);
    }
    for (uint32_t box = 0; box < a->count; box++)
        if (a->boxes[box].role && a->referrers[box] == 0)
            start_from(a, box);
    for (uint32_t box = 0; box < a->count; box++)
        start_from(a, box);
}

// Each row goes as high as it can. Then one that has nothing above it comes down as far as it can.
static void find_levels(Arranger *a) {
    BoxPlace *places = a->places;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = a->orderings.count; i-- > 0;) {
            Ordering o = a->orderings.items[i];
            has_changed |= places[o.lower].level <= places[o.upper].level;
            places[o.lower].level = MAX(places[o.lower].level, places[o.upper].level + 1);
        }
    }
    for (uint32_t row = 0; row < a->count; row++) {
        uint32_t highest_below = NO_PLACE;
        for (size_t i = 0; places[row].level == 0 && i < a->orderings.count; i++)
            if (a->orderings.items[i].upper == row)
                highest_below = MIN(highest_below, places[a->orderings.items[i].lower].level);
        places[row].level = highest_below == NO_PLACE ? places[row].level : highest_below - 1;
    }
}

static bool has_level_to_itself(const Arranger *a, uint32_t row) {
    uint32_t level = a->places[row].level;
    for (size_t i = 0; i < a->orderings.count; i++) {
        Ordering o = a->orderings.items[i];
        if (o.upper != row && o.lower != row && a->places[o.upper].level <= level &&
            level <= a->places[o.lower].level)
            return false;
    }
    return true;
}

// Rows side by side make a picture wide, and Graphviz may shuffle them. So on a level that is
// shared, the closure at the end of a list moves below it. Returns whether any has.
static bool detach_closures(Arranger *a) {
    bool has_detached = false;
    for (uint32_t box = 0; box < a->count; box++) {
        uint32_t previous = a->places[box].previous;
        if (previous != NO_PLACE && is_list(&a->boxes[previous]) && !is_list(&a->boxes[box]) &&
            !has_level_to_itself(a, a->places[box].row))
            has_detached = a->is_detached[box] = true;
    }
    return has_detached;
}

BoxRows box_rows_new(const SourceScene *scene) {
    uint32_t count = (uint32_t)scene->boxes.count;
    BoxRows rows = {.places = NEW(BoxPlace, count + 1)};
    Arranger a = {scene->boxes.items,
                  count,
                  &rows,
                  rows.places,
                  NEW(SearchState, count + 1),
                  .referrers = NEW(size_t, count + 1),
                  .is_on_top = NEW(bool, count + 1),
                  .is_detached = NEW(bool, count + 1)};
    for (uint32_t box = 0; box < count; box++)
        for (BoxReference r = {.box = &a.boxes[box]}; box_next_reference(&r);)
            a.referrers[r.piece->target]++;
    do {
        rows.rows.count = a.orderings.count = 0;
        for (uint32_t box = 0; box < count; box++) {
            rows.places[box] = (BoxPlace){NO_PLACE, NO_PLACE, box, 0, NO_PLACE};
            a.states[box] = UNSEEN;
            a.is_on_top[box] = false;
        }
        make_rows(&a);
        visit_rows(&a);
        find_levels(&a);
    } while (detach_closures(&a));
    free(a.states);
    free(a.referrers);
    free(a.is_on_top);
    free(a.is_detached);
    free(a.orderings.items);
    return rows;
}

void box_rows_free(BoxRows *rows) {
    free(rows->places);
    free(rows->rows.items);
    *rows = (BoxRows){0};
}
