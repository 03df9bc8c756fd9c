// What the parts of read_back share: read_roots.c reads the roots, read_back.c the cells and
// read_code.c code, and read_names.c decides what is inline and what everything is called.
#ifndef CORE_RUN_TERMS_READER_H
#define CORE_RUN_TERMS_READER_H

#include "core/run/terms/read_back.h"

typedef enum {
    SCOPE_FRAME, // the variables are slots of `frame`
    SCOPE_CELL,  // the operands of a closure, or what a function has captured, are fields of `cell`
    SCOPE_CALL,  // the operands are those of the hidden call with the number `call`
    SCOPE_INNER, // the variables are operands of the function's creator, which is in `outer`
} ScopeKind;

// Says where the variables of some code have their values.
typedef struct CodeScope {
    ScopeKind kind;
    uint32_t number;
    const Node *by_position; // its operands are found by their positions, and not by their slots
    Frame frame;
    Value cell;
    uint32_t call;
    const struct CodeScope *outer;
    bool in_lambda;
} CodeScope;

typedef struct {
    const CodeScope *scope;
    const Node *node;
    Term **hole;
} CodeTask;

// A field of a pair that was ⊥ in the first copy that was met, and is not in a later one.
typedef struct {
    TermBox *box;
    uint32_t field;
} LateField;

typedef struct {
    const Machine *machine;
    const Reductions *reductions;
    ReadOptions options;
    ReadBack *read;

    size_t terms_left, printed_left;
    size_t boxes_read, holes_read;
    uint32_t depth; // of the box that is being read
    VEC(LateField) late_fields;
    VEC(CodeTask) tasks;
    VEC(TermBinding *) locals;
    Map local_of; // by the numbers of a scope and a variable
    uint32_t scopes;

    size_t after_gap; // the index of the lowest frame above the gap, or 0 if there is no gap
    bool has_shown_gap;

    Map dropped_parts; // as cell_part gives them
    bool has_met_dropped;
    VEC(uint32_t) calls_read;
    const Map *lost_calls; // by number: those that can no longer be read as calls
} Reader;

Term *reader_new_term(Reader *reader, TermKind kind, uint32_t parts);
Term *reader_constant(Reader *reader, Value constant);
Term *reader_gap(Reader *reader, Term *inside);
// `dropped` may be VALUE_NONE.
Term *reader_dropped(Reader *reader, Value dropped);
// Returns a TERM_CUT if the term has become too large, and otherwise NULL.
Term *reader_cut_if_full(Reader *reader);
// The term for a value. `from` says where it is held, apart from its `to`.
Term *reader_value(Reader *reader, Value value, TermReference from, bool in_lambda);
// Reads the code that remains at the node.
Term *reader_code(Reader *reader, CodeScope scope, const Node *node);
// Reads the function that a cell holds.
Term *reader_function(Reader *reader, Value cell);
Term *reader_body(Reader *reader);
void reader_globals(Reader *reader);
// Sets the `output` and the `type` of the whole term, once all of it has been read.
void reader_find_output(Reader *reader);
void reader_give_names(Reader *reader);

#endif
