// From the normal form back to the text that the user wrote, for the flow analysis's answers.
#ifndef CORE_ANALYSIS_FLOW_UNEVALUATED_H
#define CORE_ANALYSIS_FLOW_UNEVALUATED_H

#include "core/analysis/flow/model.h"

typedef VEC(const Datum *) Datums;

// Appends the user's function definitions and top-level values, and the expression that is run.
void flow_user_forms(const FlowModel *model, Datums *forms);
// Appends the largest parts of those forms that are never evaluated.
void flow_find_unevaluated(const FlowModel *model, Datums *found);

// Whether running the node evaluates some of the text at its `source`. A let does not, and a
// wrapper only borrows the place where its primitive was first named.
static inline bool node_is_written(const Node *node) {
    return node->kind != NODE_LET && !(node->function && node->function->kind == FUNCTION_WRAPPER);
}

static inline bool span_has_offset(Span span, const Source *source, uint32_t offset) {
    return span.source == source && span.start <= offset && offset < span.end;
}

static inline bool datum_is_within(const Datum *inner, const Datum *outer) {
    return span_has_offset(outer->span, inner->span.source, inner->span.start) &&
           inner->span.end <= outer->span.end;
}

#endif
