#include "core/papers/paper.h"

#include <inttypes.h>
#include <strings.h>

void paper_set_options(Paper *paper, PaperOptions options) {
    paper->options = options;
    paper->heap_size = options.run.heap
                           ? options.run.heap
                           : MIN(MAX(paper->heap_size, INITIAL_HEAP_CELLS), options.run.max_heap);
    if (paper->status >= PAPER_OUT_OF_HEAP)
        paper->status = PAPER_READY;
}

void paper_init(Paper *paper, const PaperMachine *machine, const void *program,
                PaperOptions options) {
    *paper = (Paper){.machine = machine, .program = program};
    paper_set_options(paper, options);
    machine->start(paper);
    paper->last = (PaperStep){.first_made = paper->heap.allocated, .updated = NO_CELL};
    text_add(&paper->explanation, "No step has been taken.");
}

void paper_free(Paper *paper) {
    if (paper->state)
        paper->machine->free(paper);
    paper_heap_free(&paper->heap);
    text_free(&paper->explanation);
    text_free(&paper->failure);
    text_free(&paper->output);
    paper->state = NULL;
}

unsigned paper_choices(const Paper *paper) {
    return paper->machine->choices ? paper->machine->choices(paper) : 0;
}

Collector paper_collector(const PaperMachine *machine, Collector collector) {
    return collector_in(machine->collectors, collector) ? collector
           : collector_in(machine->collectors, GC_TRIM) ? GC_TRIM
                                                        : GC_RGC;
}

static void collect_by_itself(Paper *paper) {
    paper->machine->collect(paper, paper_collector(paper->machine, paper->options.run.collector));
}

void paper_step(Paper *paper, unsigned rule) {
    PaperStep before = paper->last;
    paper->status = PAPER_READY;
    paper->last = (PaperStep){.first_made = paper->heap.allocated, .updated = NO_CELL};
    if (paper->options.run.minefield)
        collect_by_itself(paper);
    paper->machine->step(paper, rule);
    if (paper->last.rule == 0)
        paper->last = before;
}

unsigned paper_rule_named(const PaperMachine *machine, const char *name) {
    char *end;
    unsigned long number = strtoul(name, &end, 10);
    for (unsigned rule = 1; rule <= machine->rule_count; rule++)
        if ((*end == '\0' && number == rule) ||
            strcasecmp(name, machine->rules[rule - 1].name) == 0)
            return rule;
    return 0;
}

Sketch paper_sketch(const Paper *paper, size_t width) {
    Sketch sketch = {.collectors = paper->machine->collectors, .width = width};
    paper->machine->sketch(paper, &sketch);
    sketch_finish(&sketch);
    return sketch;
}

static bool fail_at_heap_limit(Paper *paper) {
    Text counts = {0};
    text_add_count(&counts, paper->heap.count);
    text_add(&counts, " of ");
    text_add_count(&counts, paper->heap_size);
    paper_fail(paper, PAPER_OUT_OF_HEAP, "out of heap: %s cells are in use (the setting %s)",
               counts.bytes, paper->options.run.heap ? "heap" : "max-heap");
    text_free(&counts);
    return false;
}

// A heap that may grow is kept at three times what is in use, so that collections are rare.
bool paper_make_room(Paper *paper, size_t cells) {
    if (paper->heap.count + cells > paper->heap_size) {
        paper->last.cells_before = paper->machine->has_collector ? paper->heap.count : 0;
        collect_by_itself(paper);
        paper->last.cells_kept = paper->heap.count;
        size_t needed = paper->heap.count + cells;
        if (paper->collected)
            paper->collected(paper->context, paper, needed);
        const RunOptions *options = &paper->options.run;
        if (options->heap == 0)
            paper->heap_size = MIN(MAX(paper->heap_size, 3 * needed), options->max_heap);
        if (needed > paper->heap_size - (options->heap ? 0 : paper->heap_size / 16))
            return fail_at_heap_limit(paper);
    }
    return paper_heap_reserve(&paper->heap, cells) || paper_out_of_memory(paper);
}

bool paper_allow_stack(Paper *paper, size_t bytes) {
    uint64_t most = paper->options.run.max_stack;
    return bytes <= most << 20 ||
           paper_fail(paper, PAPER_OTHER_LIMIT,
                      "out of stack: it needs more than %" PRIu64 " MB (the setting max-stack)",
                      most);
}

void paper_took(Paper *paper, unsigned rule, const char *format, ...) {
    paper->steps++;
    paper->last.rule = rule;
    if (paper->is_quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_truncate(&paper->explanation, 0);
    text_vformat(&paper->explanation, format, arguments);
    va_end(arguments);
}

bool paper_fail(Paper *paper, PaperStatus status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    paper->status = status;
    text_truncate(&paper->failure, 0);
    text_vformat(&paper->failure, format, arguments);
    va_end(arguments);
    return false;
}

bool paper_out_of_memory(Paper *paper) {
    return paper_fail(
        paper, PAPER_OTHER_LIMIT,
        "out of memory: the system allows less than the settings max-heap and max-stack do");
}
