#include "viz/page/page_reel.h"

#include "viz/scene/scene.h"

#include <inttypes.h>
#include <string.h>

enum { TAG_ROOM = 124 }; // for a caption with its tag

static Word word(Reel *reel, const char *text) {
    return interner_add(&reel->words, text ? text : "", text ? strlen(text) : 0);
}

static uint32_t demand_number(Reel *reel, Demand demand) {
    uint32_t number = map_get(&reel->demand_numbers, demand);
    if (number != MAP_ABSENT)
        return number;
    map_put(&reel->demand_numbers, demand, (uint32_t)reel->originals.count);
    VEC_PUSH(reel->originals, demand);
    return (uint32_t)reel->originals.count - 1;
}

// Gives every demand so far its fields, which may be new demands.
static void complete_demands(Reel *reel, Automata *automata) {
    while (reel->demands.count < reel->originals.count) {
        DemandFields fields = demand_fields(automata, reel->originals.items[reel->demands.count]);
        for (size_t i = 0; i < 2; i++)
            fields.field[i] = demand_number(reel, fields.field[i]);
        VEC_PUSH(reel->demands, fields);
    }
}

Reel reel_new(Shape shapes) {
    Reel reel = {.shapes = shapes};
    word(&reel, "");
    demand_number(&reel, DFA_EMPTY);
    demand_number(&reel, DFA_ALL);
    return reel;
}

static void courses_free(Courses *courses) {
    free(courses->items);
    map_free(&courses->by_id);
}

void reel_free(Reel *reel) {
    for (Shape shape = SHAPE_WIDE; shape < SHAPE_COUNT; shape++) {
        for (size_t i = 0; i < reel->shots.count; i++)
            free(reel->shots.items[i].framings[shape].pieces.items);
        courses_free(&reel->courses[shape]);
    }
    free(reel->shots.items);
    free(reel->sources.items);
    free(reel->demands.items);
    free(reel->originals.items);
    interner_free(&reel->words);
    interner_free(&reel->pieces);
    map_free(&reel->demand_numbers);
}

// The making of one shot.
typedef struct {
    Reel *reel;
    const Scene *scene;
    const Figure *figure;
    Shot shot;
    Framing *framing; // the one in hand
    Courses *courses;
    Rect *rects; // by box
    Word *ids;   // by box
    Text text;   // scratch
} Take;

static Word take_word(Take *t) {
    Word taken = word(t->reel, text_string(&t->text));
    text_truncate(&t->text, 0);
    return taken;
}

static void add_piece(Take *t, const Piece *piece, Rect rect, bool is_in_focus) {
    uint32_t number = interner_add(&t->reel->pieces, piece, sizeof *piece);
    VEC_PUSH(t->framing->pieces, number);
    t->framing->bounds = rect_union(t->framing->bounds, rect);
    bool has_focus = t->framing->focus.left < t->framing->focus.right;
    if (is_in_focus)
        t->framing->focus = has_focus ? rect_union(t->framing->focus, rect) : rect;
}

static Fate box_fate(const Box *box, Collector collector) {
    return box->cell ? cell_fate(box->cell, collector) : fold_fate(box->fold, collector);
}

static void add_box(Take *t, size_t index, Point at) {
    static const char *const fates[] = {"kept", "reclaimed", "unreachable"};
    static const char *const kinds[] = {"atom", "pair", "function", "closure", "hole"};
    const Box *box = &t->figure->boxes.items[index];
    const char *mark = box->cell ? mark_name(box->cell->mark) : NULL;
    if (box->cell || box->fold->kind == FOLD_RUN)
        text_format(&t->text, "%s-%" PRIu64, box->cell ? "cell" : "fold", box->key);
    else
        text_add(&t->text, box->fold->kind == FOLD_REST ? "fold-other" : "fold-unreachable");
    t->ids[index] = take_word(t);
    Piece piece = {LAYER_BOX, t->ids[index], word(t->reel, box->svg), .at = at};
    for (Collector c = 0; collector_next(t->scene->collectors, &c); c++) {
        text_format(&t->text, "node %s %s%s%s", box->cell ? kinds[box->cell->kind] : "fold",
                    fates[box_fate(box, c)], mark ? " marked " : "", mark ? mark : "");
        piece.classes[c] = take_word(t);
        figure_label_box(box, c, &t->text);
        piece.labels[c] = take_word(t);
    }
    t->rects[index] = (Rect){at.x, at.y, at.x + box->width, at.y + box->height};
    add_piece(
        t, &piece,
        (Rect){at.x, at.y - CAPTION_HEIGHT, at.x + MAX(box->width, TAG_ROOM), at.y + box->height},
        mark);
}

static void add_row(Take *t, const StackRow *row) {
    Piece piece = {.layer = LAYER_ROW, .id = word(t->reel, row->key), .at = {STACK_RIGHT, row->y}};
    piece.svg = word(t->reel, row->svg);
    for (Collector c = 0; collector_next(t->scene->collectors, &c); c++) {
        text_format(&t->text, "row %s%s%s", row->kind, row->is_top ? " top" : "",
                    row->slot && !collector_in(row->slot->live, c) ? " unused" : "");
        piece.classes[c] = take_word(t);
        figure_label_row(row, t->figure->columns, c, &t->text);
        piece.labels[c] = take_word(t);
    }
    add_piece(
        t, &piece,
        (Rect){STACK_RIGHT - t->figure->stack_width, row->y, STACK_RIGHT, row->y + row->height},
        row->is_top);
}

static Course add_arrow(Take *t, const Arrow *arrow, Map *course_of) {
    Reel *reel = t->reel;
    const Box *tail = arrow->kind == ARROW_ROOT ? NULL : &t->figure->boxes.items[arrow->tail];
    Piece piece = {.layer = LAYER_ARROW, .head = t->ids[arrow->head]};
    piece.tail = tail ? t->ids[arrow->tail] : word(reel, t->figure->rows.items[arrow->tail].key);
    piece.field = arrow->kind == ARROW_CAR ? 1 : arrow->kind == ARROW_CDR ? 2 : 0;
    text_format(&t->text, "%s-arrow-%zu", reel_word(reel, piece.tail), arrow->number);
    piece.id = take_word(t);
    uint32_t before = map_get(&t->courses->by_id, piece.id);
    Course course = course_find(arrow, t->rects, t->figure->boxes.count,
                                before == MAP_ABSENT ? NULL : &t->courses->items[before]);
    map_put(course_of, piece.id, (uint32_t)(arrow - t->figure->arrows.items));
    course_draw(&course, piece.field > 0, &t->text);
    piece.svg = take_word(t);
    for (Collector c = 0; collector_next(t->scene->collectors, &c); c++) {
        bool is_waiting = !tail && !t->figure->rows.items[arrow->tail].is_top;
        static const char *const dead[] = {"arrow dead cut", "arrow dead", "arrow dead faint"};
        bool live = collector_in(arrow->slot.live, c);
        piece.classes[c] = word(reel, !live        ? dead[tail ? box_fate(tail, c) : FATE_KEPT]
                                      : is_waiting ? "arrow live waiting"
                                                   : "arrow live");
        bool is_whole = piece.field > 0 || arrow->slot.role == ROLE_FOLDED;
        if (live)
            piece.demands[c] = demand_number(reel, is_whole ? DFA_ALL : arrow->slot.demands[c]);
    }
    add_piece(t, &piece, course_bounds(&course), false);
    return course;
}

static void add_arrows(Take *t) {
    size_t count = t->figure->arrows.count;
    Course *courses = NEW(Course, count + 1);
    Map course_of = {0};
    for (size_t i = 0; i < count; i++)
        courses[i] = add_arrow(t, &t->figure->arrows.items[i], &course_of);
    courses_free(t->courses);
    *t->courses = (Courses){courses, course_of};
}

static uint32_t source_number(Reel *reel, const Source *source) {
    size_t i = 0;
    while (i < reel->sources.count && reel->sources.items[i] != source)
        i++;
    if (source && i == reel->sources.count)
        VEC_PUSH(reel->sources, source);
    return source ? (uint32_t)i + 1 : 0;
}

static void add_words(Take *t, Caption caption) {
    Shot *shot = &t->shot;
    shot->rule = word(t->reel, t->scene->rule);
    shot->next = word(t->reel, t->scene->next);
    shot->explanation = word(t->reel, caption.explanation);
    shot->collection = word(t->reel, caption.collection);
    shot->output = word(t->reel, caption.output);
    shot->failure = word(t->reel, caption.failure);
    shot->is_collection = caption.is_collection;
    shot->source = source_number(t->reel, caption.span.source);
    shot->start = caption.span.start;
    shot->end = caption.span.end;
}

static int increasing(const void *a, const void *b) {
    uint32_t first = *(const uint32_t *)a;
    uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

static void add_framing(Take *t, Shape shape, const Pin *places) {
    Framing *framing = t->framing = &t->shot.framings[shape];
    t->courses = &t->reel->courses[shape];
    for (size_t i = 0; i < t->figure->boxes.count; i++)
        add_box(t, i, places[i].places[shape]);
    for (size_t i = 0; i < t->figure->rows.count; i++)
        add_row(t, &t->figure->rows.items[i]);
    add_arrows(t);
    if (framing->focus.left == framing->focus.right)
        framing->focus = framing->bounds;
    if (framing->pieces.count > 1)
        qsort(framing->pieces.items, framing->pieces.count, sizeof(uint32_t), increasing);
}

void reel_add(Reel *reel, const Scene *scene, const Figure *figure, const Pin *places,
              Automata *automata, Caption caption) {
    Take t = {.reel = reel,
              .scene = scene,
              .figure = figure,
              .shot = {.step = scene->step,
                       .is_done = scene->is_done,
                       .collectors = scene->collectors,
                       .reachable = scene->reachable,
                       .heap_cells = scene->heap_cells,
                       .hidden_temporaries = figure->hidden_temporaries},
              .rects = NEW(Rect, figure->boxes.count + 1),
              .ids = NEW(Word, figure->boxes.count + 1)};
    memcpy(t.shot.kept, scene->kept, sizeof scene->kept);
    add_words(&t, caption);
    for (Shape shape = SHAPE_WIDE; shape < reel->shapes; shape++)
        add_framing(&t, shape, places);
    complete_demands(reel, automata);
    VEC_PUSH(reel->shots, t.shot);
    free(t.rects);
    free(t.ids);
    text_free(&t.text);
}
