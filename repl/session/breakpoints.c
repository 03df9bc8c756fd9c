#include "repl/session/breakpoints.h"

#include <inttypes.h>
#include <string.h>

const Breakpoint *breakpoints_add(Breakpoints *breakpoints, Breakpoint breakpoint) {
    breakpoint.number = ++breakpoints->numbered;
    VEC_PUSH(breakpoints->list, breakpoint);
    return &VEC_LAST(breakpoints->list);
}

bool breakpoints_remove(Breakpoints *breakpoints, uint64_t number) {
    size_t before = breakpoints->list.count;
    breakpoints->list.count = 0;
    for (size_t i = 0; i < before; i++) {
        Breakpoint breakpoint = breakpoints->list.items[i];
        if (breakpoint.number == number)
            free(breakpoint.name);
        else
            breakpoints->list.items[breakpoints->list.count++] = breakpoint;
    }
    return breakpoints->list.count < before;
}

void breakpoints_clear(Breakpoints *breakpoints) {
    while (breakpoints->list.count > 0)
        free(VEC_POP(breakpoints->list).name);
    free(breakpoints->list.items);
    *breakpoints = (Breakpoints){0};
}

static bool is_on_line(const Node *node, const Source *file, uint64_t line) {
    return node && file && node->origin->span.source == file &&
           source_position(file, node->origin->span.start).line == line;
}

bool line_has_code(const Program *program, const Source *file, uint64_t line) {
    for (size_t id = 0; id < program->nodes.count; id++)
        if (is_on_line(program->nodes.items[id], file, line))
            return true;
    return false;
}

static bool is_hit(const Breakpoint *breakpoint, const Machine *machine, const Source *file,
                   bool collected) {
    const StepRecord *step = &machine->last;
    const Node *next = machine->instruction->node;
    bool called = step->rule == RULE_FUNCALL || step->rule == RULE_APPLY;
    switch (breakpoint->kind) {
    case BREAK_FUNCTION:
        return called && next->function->name &&
               strcmp(next->function->name, breakpoint->name) == 0;
    case BREAK_LINE: // on coming to the line: not at each step along it, nor on a return to it
        return is_on_line(next, file, breakpoint->subject) && !rule_updates(step->rule) &&
               (called || !is_on_line(step->node, file, breakpoint->subject));
    case BREAK_RULE:
        return strcmp(rule_text(step->rule)->name, breakpoint->name) == 0;
    case BREAK_CELL:
        return rule_updates(step->rule) && step->changed == breakpoint->subject;
    case BREAK_LABEL: {
        const PointLabel *label = module_label(machine->code->program->module, breakpoint->name);
        return label && next && !rule_updates(step->rule) && node_has_label(next, label);
    }

    default:
        return collected;
    }
}

const Breakpoint *breakpoints_hit(const Breakpoints *breakpoints, const Machine *machine,
                                  const Source *file, bool collected) {
    for (size_t i = 0; i < breakpoints->list.count; i++)
        if (is_hit(&breakpoints->list.items[i], machine, file, collected))
            return &breakpoints->list.items[i];
    return NULL;
}

const Breakpoint *breakpoints_hit_on_paper(const Breakpoints *breakpoints, const Paper *paper,
                                           uint32_t line) {
    const PaperStep *step = &paper->last;
    for (size_t i = 0; i < breakpoints->list.count; i++) {
        const Breakpoint *each = &breakpoints->list.items[i];
        const char *name =
            each->kind == BREAK_RULE ? paper->machine->rules[step->rule - 1].name : step->called;
        if (each->name                 ? name && strcmp(name, each->name) == 0
            : each->kind == BREAK_LINE ? line == each->subject
            : each->kind == BREAK_CELL ? step->updated == each->subject
                                       : step->cells_before > 0)
            return each;
    }
    return NULL;
}

void breakpoint_describe(const Breakpoint *breakpoint, Text *out) {
    switch (breakpoint->kind) {
    case BREAK_FUNCTION:
        text_format(out, "a call of %s", breakpoint->name);
        break;
    case BREAK_LINE:
        text_format(out, "line %" PRIu64, breakpoint->subject);
        break;
    case BREAK_RULE:
        text_format(out, "the rule %s", breakpoint->name);
        break;
    case BREAK_CELL:
        text_format(out, "the update of @%" PRIu64, breakpoint->subject);
        break;
    case BREAK_LABEL:
        text_format(out, "the point %s", breakpoint->name);
        break;
    default:
        text_add(out, "a collection");
    }
}
