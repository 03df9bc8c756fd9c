// What can be told from a program's code about how its calls are shown. It is worked out once for
// a program, and reductions.h uses it at each step.
#ifndef CORE_RUN_TERMS_CODE_FACTS_H
#define CORE_RUN_TERMS_CODE_FACTS_H

#include "core/ir/program.h"

// What a cell is called if the first thing to hold it is a field of a pair.
enum { NAME_OF_CAR, NAME_OF_CDR };

typedef struct {
    bool *is_choosing; // by node: its function has still to choose a branch
    bool *has_result;  // by node: all that is left is to make a value or to hand one on
    bool *repeats; // by node: all that is left is a call of its own function, which has equations

    Interner names;        // that cells can be given, starting with the two below
    uint32_t *name_number; // by variable, for those that have a name
    bool *is_let_name;     // by name: the user binds it with a let somewhere
} CodeFacts;

CodeFacts *code_facts_new(const Program *program);
void code_facts_free(CodeFacts *facts);

// False for a library's own variable if the language hides those, and for a `main` that is an
// action, which stands for the whole run. The variable has a name.
bool variable_is_shown_by_name(const Variable *variable);
// Whether the node is a `seq` that the text does not have: one for call by value, or for a strict
// field.
bool node_is_unwritten(const Node *node);
// Whether all that the function does is to make a lambda, and that reads as the call again.
bool function_only_packs(const Function *function);
// Whether all that it does is to run actions in their order.
bool function_only_orders(const Module *module, const Function *function);
// The silent function through which the expression prints by itself, or NULL if it leaves that to
// the machine's printer.
const Function *top_printer(const Module *module, const Top *top);

#endif
