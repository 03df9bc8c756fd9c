#include "viz/scene/source/boxes.h"

#include "core/ir/show.h"
#include "core/ir/term_text.h"
#include "core/run/terms/redex.h"
#include "viz/scene/source/plan.h"

enum {
    BOXES_READ_PER_NODE =
        10, // many more are read than are shown, to find the ends of lists and piles
    MOST_BOXES_READ = 4000,
    BOX_COLUMNS = 64,
    MOST_BOX_LINES = 6,
    MOST_WORD_COLUMNS = 28,
    MOST_FOLD_LINKS = 3,
    MOST_ARROWS_TO_A_NAME = 2,
};

#define DOT "●"

typedef struct {
    SourceScene *scene;
    SourceOptions options;
    Arena *arena;
    ReadBack read;
    TermDemands demands[GC_COUNT], reach;
    BoxPlan *plans;
    uint32_t *places; // by box of the term: its index in the scene, if it is shown
    VEC(BoxPiece) pieces;
} Builder;

static uint32_t place_of(const Builder *b, uint32_t box) {
    box = b->plans[box].fold == NO_BOX ? box : b->plans[box].fold;
    return b->plans[box].is_shown ? b->places[box] : NO_BOX;
}

static BoxPiece piece_through(const Builder *b, uint32_t reference) {
    BoxPiece piece = {0};
    for (Collector c = 0; reference && collector_next(b->options.collectors, &c); c++) {
        piece.demands[c] = b->demands[c].references[reference];
        piece.dead |= piece.demands[c] == DFA_EMPTY ? collector_set(c) : 0;
    }
    return piece;
}

static const char *name_of(const Builder *b, const TermBox *box) {
    Text name = {0};
    text_add(&name, box->name);
    text_shorten(&name, 0, MOST_WORD_COLUMNS);
    const char *copy = arena_string(b->arena, name.bytes, name.length);
    text_free(&name);
    return copy;
}

static BoxPiece reference_piece(const Builder *b, const Term *name) {
    BoxPiece piece = piece_through(b, name->reference);
    piece.target = place_of(b, name->binding->box);
    piece.is_reference = piece.target != NO_BOX;
    piece.text = piece.is_reference ? DOT : "…";
    return piece;
}

// Code calls a function by its name. A local function needs no arrow besides, and nor does a
// closure or function that the user has named, if so much refers to it that the arrows would be a
// tangle.
static BoxPiece mention_piece(const Builder *b, const Term *name, bool is_in_code) {
    const TermBox *box = term_box(&b->read, name);
    BoxPiece piece = reference_piece(b, name);
    if (box->is_cut || box->field_count > 0)
        return piece;
    bool needs_no_arrow = (box->kind == BOX_FUNCTION && box->binding.value->function->name) ||
                          (box->is_named && box->mentions > MOST_ARROWS_TO_A_NAME);
    piece.is_reference &= !needs_no_arrow;
    piece.text =
        needs_no_arrow || (box->kind == BOX_FUNCTION && is_in_code) ? name_of(b, box) : piece.text;
    piece.is_name = needs_no_arrow;
    return piece;
}

static BoxText take_pieces(Builder *b) {
    BoxText text = {.count = b->pieces.count};
    text.items =
        text.count ? arena_copy(b->arena, b->pieces.items, text.count, sizeof(BoxPiece)) : NULL;
    b->pieces.count = 0;
    return text;
}

static void add_piece(Builder *b, BoxPiece piece) {
    BoxPiece *last = b->pieces.count > 0 ? &VEC_LAST(b->pieces) : NULL;
    if (last && !last->is_reference && !piece.is_reference && !last->is_name && !piece.is_name &&
        !piece.starts_line && !piece.is_dropped && !last->is_dropped &&
        last->in_redex == piece.in_redex && last->dead == piece.dead)
        last->text = arena_format(b->arena, "%s%s", last->text, piece.text);
    else
        VEC_PUSH(b->pieces, piece);
}

// Past the last line that there is room for, only the references are kept.
static BoxText text_of(Builder *b, const Term *term) {
    TermText laid_out = {0};
    Text word = {0};
    size_t lines = 1;
    term_lay_out(&b->read.whole, term, (TermRoom){.width = BOX_COLUMNS}, &laid_out);
    for (size_t i = 0; i < laid_out.pieces.count; i++) {
        const TermPiece *from = &laid_out.pieces.items[i];
        BoxPiece piece = from->name ? mention_piece(b, from->name, from->name != term)
                                    : piece_through(b, from->reference);
        lines += from->is_line_break;
        if (!from->name) {
            text_truncate(&word, 0);
            text_add(&word, from->text + from->is_line_break);
            text_shorten(&word, 0, MOST_WORD_COLUMNS);
            piece.text = arena_string(b->arena, text_string(&word), word.length);
            piece.is_dropped = strcmp(piece.text, "⊥") == 0;
        }
        piece.in_redex = from->in_redex && !from->is_line_break;
        piece.starts_line = from->is_line_break;
        if (lines <= MOST_BOX_LINES || (from->name && b->pieces.count < (size_t)BOX_COLUMNS))
            add_piece(b, piece);
        else if (from->is_line_break && lines == MOST_BOX_LINES + 1)
            add_piece(b, (BoxPiece){" … ", .starts_line = true});
    }
    text_free(&word);
    term_text_free(&laid_out);
    BoxText text = take_pieces(b);
    text.is_delayed =
        term->kind == TERM_NAME && term->binding->is_inline && term_seen(term)->kind != TERM_LAMBDA;
    return text;
}

static void add_fold_link(Builder *b, BoxPiece piece) {
    for (size_t i = 0; i < b->pieces.count; i++) {
        BoxPiece *known = &b->pieces.items[i];
        if (known->target == piece.target) {
            known->dead &= piece.dead;
            for (size_t c = 0; c < GC_COUNT; c++)
                known->demands[c] =
                    known->demands[c] == DFA_EMPTY ? piece.demands[c] : known->demands[c];
            return;
        }
    }
    if (b->pieces.count < MOST_FOLD_LINKS)
        VEC_PUSH(b->pieces, piece);
}

// With `onward`, the link to the rest of the list or pile; otherwise those to other boxes.
static BoxText links_of_fold(Builder *b, uint32_t first, bool onward) {
    uint32_t next = b->plans[b->plans[first].fold_last].next;
    for (uint32_t box = 0; box < b->read.boxes.count; box++) {
        const BoxPlan *plan = &b->plans[box];
        for (size_t i = 0; plan->fold == first && i < plan->links.count; i++) {
            BoxPiece piece = reference_piece(b, plan->links.items[i].name);
            if (piece.is_reference && piece.target != b->places[first] &&
                (plan->links.items[i].to == next) == onward)
                add_fold_link(b, piece);
        }
    }
    return take_pieces(b);
}

static ShownBox fold_box(Builder *b, uint32_t first) {
    const BoxPlan *plan = &b->plans[first];
    unsigned kinds = 0;
    for (size_t box = 0; box < b->read.boxes.count; box++)
        kinds |= b->plans[box].fold == first ? 1U << b->read.boxes.items[box]->kind : 0;
    bool is_stack = kinds == 1U << BOX_HOLE;
    bool is_infix = program_language(b->read.whole.program)->lists.is_infix;
    Text words = {0};
    text_add(&words, plan->folds_the_end ? "over " : "");
    text_add_count(&words, plan->fold_size - plan->folds_the_end);
    text_format(&words, " more %s",
                plan->folds_a_list           ? (is_infix ? "list cells" : "pairs")
                : is_stack                   ? "frames"
                : kinds == 1U << BOX_CLOSURE ? "closures"
                                             : "boxes");
    ShownBox shown = {plan->folds_a_list ? SHOWN_FOLDED_LIST
                      : is_stack         ? SHOWN_FOLDED_STACK
                                         : SHOWN_FOLDED_PILE,
                      .name = arena_string(b->arena, words.bytes, words.length)};
    shown.texts[0] = links_of_fold(b, first, false);
    shown.texts[1] = links_of_fold(b, first, true);
    text_free(&words);
    return shown;
}

static ShownBox show_box(Builder *b, uint32_t number, bool has_name) {
    const TermBox *box = b->read.boxes.items[number];
    const Term *value = box->binding.value;
    ShownBox shown = {SHOWN_FOLDED_PILE, .name = "more"};
    if (b->plans[number].fold != NO_BOX) {
        shown = fold_box(b, number);
    } else if (!box->is_cut) {
        static const ShownKind kinds[] = {[BOX_PAIR] = SHOWN_PAIR,
                                          [BOX_DATA] = SHOWN_DATA,
                                          [BOX_FUNCTION] = SHOWN_FUNCTION,
                                          [BOX_CLOSURE] = SHOWN_CLOSURE,
                                          [BOX_HOLE] = SHOWN_HOLE};
        shown = (ShownBox){kinds[box->kind], .is_redex = value->is_redex};
        shown.name = has_name ? name_of(b, box) : NULL;
        for (uint32_t i = 0; i < (box->kind == BOX_PAIR ? 2 : 1); i++)
            shown.texts[i] = text_of(b, box->kind == BOX_PAIR ? value->parts[i] : value);
    }
    shown.id = box->identity;
    shown.kept = b->plans[number].kept;
    shown.reachable = shown.kept || !b->options.reach || b->reach.boxes[number] != DFA_EMPTY;
    return shown;
}

static bool shows_root(const Builder *b, size_t index) {
    const TermRoot *root = &b->read.roots.items[index];
    for (size_t i = 0; i < index; i++)
        if (b->read.roots.items[i].variable == root->variable)
            return false;
    const TermBox *box = term_box(&b->read, root->term);
    return root->variable && root->variable->name && box && place_of(b, box->binding.box) != NO_BOX;
}

// The printer's references are always live, so they need no arrows.
static void add_roles(Builder *b, bool has_printed) {
    for (size_t i = b->read.roots.count; i-- > 0;) {
        const TermRoot *root = &b->read.roots.items[i];
        uint32_t place =
            term_box(&b->read, root->term) ? place_of(b, root->term->binding->box) : NO_BOX;
        if (!root->variable && place != NO_BOX)
            b->scene->boxes.items[place].role = !has_printed                ? "answer"
                                                : root->role == PRINT_VALUE ? "printing"
                                                                            : "then";
    }
}

static ShownBox show_root(Builder *b, const TermRoot *root) {
    Text name = {0};
    show_variable(root->variable, MOST_WORD_COLUMNS, &name);
    ShownBox shown = {SHOWN_ROOT, root->variable->id,
                      arena_string(b->arena, name.bytes, name.length), .reachable = true,
                      .kept = b->options.collectors};
    text_free(&name);
    BoxPiece piece = reference_piece(b, root->term);
    VEC_PUSH(b->pieces, piece);
    shown.texts[0] = take_pieces(b);
    return shown;
}

// A box shows its name if the term above the picture uses it, or if the user has given it, unless a
// root with that name points to it.
static bool has_name(const Builder *b, const TermBox *box) {
    for (size_t i = 0; i < b->read.roots.count; i++) {
        const TermRoot *root = &b->read.roots.items[i];
        if (root->variable && root->variable->name && term_box(&b->read, root->term) == box &&
            strcmp(root->variable->name, box->name) == 0)
            return false;
    }
    return box->name && (box->is_named || box->kind == BOX_FUNCTION ||
                         map_get(&b->scene->term.named, box->identity) != MAP_ABSENT);
}

static void add_boxes(Builder *b) {
    uint32_t count = 0;
    size_t most_roots = b->options.max_nodes / 4;
    for (size_t i = 0; i < b->read.roots.count && count < most_roots; i++)
        count += shows_root(b, i);
    for (size_t i = 0, roots = count; i < b->read.boxes.count; i++) {
        b->places[i] = (uint32_t)roots;
        roots += b->plans[i].is_shown;
        b->read.boxes.items[i]->binding.name = DOT;
    }
    for (size_t i = 0; b->scene->boxes.count < count; i++)
        if (shows_root(b, i)) {
            ShownBox root = show_root(b, &b->read.roots.items[i]);
            VEC_PUSH(b->scene->boxes, root);
        }
    for (uint32_t i = 0; i < b->read.boxes.count; i++)
        if (b->plans[i].is_shown) {
            ShownBox box = show_box(b, i, has_name(b, b->read.boxes.items[i]));
            VEC_PUSH(b->scene->boxes, box);
        }
}

static void add_position(SourceScene *scene, const Reductions *reductions, Arena *arena) {
    Text reason = {0};
    scene->reductions = reductions->count + reductions->has_begun;
    if (scene->reductions > 0) {
        reduction_write_reason(&reductions->latest, &reason);
        text_shorten(&reason, 0, reductions->latest.equation ? BOX_COLUMNS : MOST_WORD_COLUMNS);
        scene->reason = arena_string(arena, reason.bytes, reason.length);
    }
    text_free(&reason);
}

SourceScene source_scene_new(const Run *run, SourceOptions options, Arena *arena) {
    Redex redex = redex_find(run);
    SourceScene scene = {.term =
                             equation_new(run, redex,
                                          (EquationOptions){READ_FOR_A_LINE, options.term_width,
                                                            options.collectors, options.views})};
    Builder b = {&scene, options, .arena = arena};
    size_t most =
        MIN(options.max_nodes, MOST_BOXES_READ / BOXES_READ_PER_NODE) * BOXES_READ_PER_NODE;
    add_position(&scene, run->reductions, arena);
    read_back(run,
              (ReadOptions){most, most, .from_all_roots = true,
                            .selections = SELECTIONS_NOT_ENTERED, .shortens_functions = true},
              &b.read);
    redex_mark(&b.read, redex);
    size_t count = b.read.boxes.count;
    b.plans = NEW(BoxPlan, count + 1);
    b.places = NEW(uint32_t, count + 1);
    for (Collector c = 0; collector_next(options.collectors, &c); c++) {
        b.demands[c] = term_demands(&b.read, run, &options.views[c]);
        for (size_t i = 0; i < count; i++)
            b.plans[i].kept |= b.demands[c].boxes[i] != DFA_EMPTY ? collector_set(c) : 0;
    }
    if (options.reach)
        b.reach = term_demands(&b.read, run, options.reach);
    plan_inlining(&b.read, b.plans);
    plan_folding(&b.read, b.plans, options.max_nodes / 2);
    add_boxes(&b);
    add_roles(&b, run->reductions->printed.open.count > 0);
    for (size_t c = 0; c < GC_COUNT; c++)
        term_demands_free(&b.demands[c]);
    term_demands_free(&b.reach);
    for (size_t i = 0; i < count; i++)
        free(b.plans[i].links.items);
    free(b.plans);
    free(b.places);
    free(b.pieces.items);
    read_back_free(&b.read);
    return scene;
}

void source_scene_free(SourceScene *scene) {
    equation_free(&scene->term);
    free(scene->boxes.items);
    *scene = (SourceScene){0};
}
