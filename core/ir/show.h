// The parts of a program as a user knows them. No invented name is ever shown: a temporary appears
// as the expression that it stands for, and a lifted function as the one that it was lifted from.
// Each function appends to `out`, and a `width` is the most columns that it may add.
#ifndef CORE_IR_SHOW_H
#define CORE_IR_SHOW_H

#include "core/ir/program.h"

void show_constant(const Program *program, Value constant, ConstantStyle style, Text *out);
// "a pair", "a function", or for a marker "a promise" and so on.
void show_compound(const Program *program, Value atom, Text *out);
// A function as the printer writes it.
void show_procedure(const Function *function, Text *out);
// Whether it is a parameter for which the equations have only patterns. It is shown as arg1, arg2
// and so on.
bool variable_is_numbered(const Variable *variable);
void show_variable(const Variable *variable, size_t width, Text *out);
void show_operand(const Program *program, Operand operand, size_t width, Text *out);
// The title of the function's frame: its name, `main`, or `λ (x y)`.
void show_function(const Function *function, size_t width, Text *out);
// What control is about to do: `(length z)`, `let z <- (append x y)`, `if (null? l)`, `return x`.
void show_code(const Node *node, size_t width, Text *out);

// The normal form of a function, and of those lifted from it, over several lines. Here a temporary
// is its expression between ‹ and ›.
void show_normal_form(const Program *program, const Function *function, Text *out);
// Likewise for a top-level value and its temporaries.
void show_normal_form_of_value(const Program *program, const Variable *global, Text *out);
// What a case tests for, such as "_ : _".
void show_pattern(const Node *test, Text *out);

#endif
