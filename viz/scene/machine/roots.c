// The roots of a scene: the frames at each end of the stack, the printer, and the top-level values.
#include "viz/scene/machine/builder.h"

#include "core/ir/show.h"
#include "core/machine/inspect.h"

// A folded scene shows one top frame for every 15 of its nodes, and in one frame or cell, one slot
// for every 5.
enum { NODES_PER_FRAME = 15, NODES_PER_SLOT = 5, MIN_SLOTS = 4 };

// The stack is folded if it has more words than this for each node, because it would have too many
// rows.
enum { WORDS_PER_NODE = 6 };
// It is also folded if it has more than one frame for so many nodes, which is too tall for a slide.
enum { NODES_PER_WHOLE_FRAME = 6 };

typedef VEC(Slot) SlotList;

static Slot root_slot(SceneBuilder *b, const Variable *variable, RootArea area, size_t index) {
    Root root = {area, index};
    Demand demands[GC_COUNT] = {0};
    for (Collector c = 0; collector_next(b->scene->collectors, &c); c++)
        demands[c] = view_root(&b->views[c], root);
    Slot slot = scene_builder_slot(b, variable, root_value(b->machine, root), demands);
    slot.is_clutter = slot.role == ROLE_TEMPORARY && !slot.live;
    return slot;
}

static void add_own_slot(SceneBuilder *b, SlotList *list, const char *name, RootArea area,
                         size_t index) {
    Slot slot = root_slot(b, NULL, area, index);
    slot.role = ROLE_MACHINE;
    slot.name = name;
    VEC_PUSH(*list, slot);
}

enum { RANK_LIVE, RANK_NAMED, RANK_OTHER, RANK_COUNT };

static size_t slot_rank(const Slot *slot) {
    return slot->live ? RANK_LIVE : slot->role == ROLE_VARIABLE ? RANK_NAMED : RANK_OTHER;
}

// Cuts the list to the limit, keeping its order and the slots that matter most. Returns how many
// have gone.
static size_t limit_slots(const SceneBuilder *b, SlotList *list) {
    size_t allowed[RANK_COUNT] = {0};
    for (size_t i = 0; i < list->count; i++)
        allowed[slot_rank(&list->items[i])]++;
    size_t room = b->max_slots;
    for (size_t rank = 0; rank < RANK_COUNT; rank++) {
        allowed[rank] = MIN(allowed[rank], room);
        room -= allowed[rank];
    }
    size_t before = list->count;
    list->count = 0;
    for (size_t i = 0; i < before; i++)
        if (allowed[slot_rank(&list->items[i])] > 0) {
            allowed[slot_rank(&list->items[i])]--;
            list->items[list->count++] = list->items[i];
        }
    return before - list->count;
}

static void add_group(SceneBuilder *b, SceneFrame frame, SlotList *list, size_t omitted) {
    frame.slots = scene_builder_keep_slots(b, list->items, list->count, omitted);
    VEC_PUSH(b->scene->frames, frame);
    free(list->items);
}

// A frame grows upwards, as the stack does: what its lets have bound comes first, newest first, and
// then what it began with.
static SlotList variable_slots(SceneBuilder *b, Frame frame) {
    SlotList list = {0};
    const Variable **variables = frame_variables(frame);
    uint32_t first_let = frame.instruction->depth;
    while (!frame_is_closure(frame) && first_let > 0 && variables[first_let - 1]->binding) {
        first_let--;
        VEC_PUSH(list, root_slot(b, variables[first_let], ROOT_IN_STACK, frame.base + first_let));
    }
    for (uint32_t i = 0; i < first_let; i++)
        if (variables[i])
            VEC_PUSH(list, root_slot(b, variables[i], ROOT_IN_STACK, frame.base + i));
    free(variables);
    return list;
}

static void add_frame(SceneBuilder *b, Frame frame, size_t depth) {
    SceneFrame shown = {.kind = frame_is_closure(frame) ? SCENE_CLOSURE : SCENE_CALL,
                        .depth = depth};
    describe_frame(frame, b->options.width, &b->text);
    shown.title = scene_builder_take_text(b);
    if (shown.kind == SCENE_CALL) {
        show_code(frame.instruction->node, b->options.width, &b->text);
        shown.code = scene_builder_take_text(b);
    }
    SlotList list = variable_slots(b, frame);
    size_t held = frame.base + frame.instruction->depth;
    size_t omitted = limit_slots(b, &list);
    for (size_t i = 0; frame.has_held && i < FRAME_HELD; i++)
        if (b->machine->stack[held + i] != VALUE_NONE)
            add_own_slot(b, &list, "evaluated", ROOT_IN_STACK, held + i);
    add_own_slot(b, &list, "updates", ROOT_IN_STACK, frame.base - 1);
    VEC_LAST(list).role = ROLE_TARGET;
    add_group(b, shown, &list, omitted);
}

static void add_folded_frames(SceneBuilder *b, size_t count) {
    text_add_count(&b->text, count);
    text_add(&b->text, " more frames");
    SceneFrame fold = {
        .kind = SCENE_FOLDED_FRAMES, .title = scene_builder_take_text(b), .folded = count};
    VEC_PUSH(b->scene->frames, fold);
}

static void add_stack(SceneBuilder *b, Frame bottom) {
    size_t depth = b->scene->stack_depth;
    size_t top = MAX(b->options.max_nodes / NODES_PER_FRAME, 1);
    if (b->fits || depth <= top + 2)
        top = depth;
    Frame frame = {0};
    for (size_t i = 0; i < top && machine_next_frame(b->machine, &frame); i++)
        add_frame(b, frame, depth - 1 - i);
    if (top < depth) {
        add_folded_frames(b, depth - top - 1);
        add_frame(b, bottom, 0);
    }
}

// As long as the printer is only waiting for `answer`, it is hidden. The bottom frame's target
// already points to that cell.
static void add_printer(SceneBuilder *b, Frame bottom) {
    static const char *const names[] = {"to print", "then the rest", "message"};
    const Machine *machine = b->machine;
    size_t count = machine->printing.count;
    size_t shown = MIN(count, b->max_slots);
    SlotList list = {0};
    for (size_t i = count; i-- > count - shown;)
        add_own_slot(b, &list, names[machine->printing.items[i].role], ROOT_IN_PRINTER, i);
    add_own_slot(b, &list, "answer", ROOT_IN_ANSWER, 0);
    bool waits = bottom.instruction && frame_target(machine, bottom) == machine->answer;
    for (size_t i = 0; i < list.count; i++)
        list.items[i].is_clutter = waits && list.items[i].value == machine->answer;
    add_group(b, (SceneFrame){.kind = SCENE_PRINTER, .title = "printer"}, &list, count - shown);
}

static void add_globals(SceneBuilder *b) {
    const Program *program = b->machine->code->program;
    SlotList list = {0};
    for (size_t i = 0; i < program->globals.count; i++)
        if (root_is_global(program, i) && b->machine->globals[i] != VALUE_NONE)
            VEC_PUSH(list, root_slot(b, program->globals.items[i], ROOT_IN_GLOBALS, i));
    if (list.count > 0)
        add_group(b, (SceneFrame){.kind = SCENE_GLOBALS, .title = "top level"}, &list,
                  limit_slots(b, &list));
}

void scene_builder_add_roots(SceneBuilder *b) {
    Scene *scene = b->scene;
    Frame bottom = {0};
    size_t depth = 0;
    for (Frame frame = {0}; machine_next_frame(b->machine, &frame); depth++)
        bottom = frame;
    scene->stack_depth = depth;
    size_t limit = b->options.max_nodes;
    b->fits = depth + scene->reachable + (scene->reachable < scene->heap_cells) <= limit &&
              depth <= MAX(limit / NODES_PER_WHOLE_FRAME, 3) &&
              machine_stack_words(b->machine) / WORDS_PER_NODE <= limit;
    b->max_slots = b->fits ? limit : MAX(limit / NODES_PER_SLOT, MIN_SLOTS);
    add_stack(b, bottom);
    add_printer(b, bottom);
    add_globals(b);
}
