// The normal form of a language that has layout, as equations whose indentation shows their
// structure. show.h has the functions to call.
#ifndef CORE_IR_NORMAL_FORM_LAYOUT_H
#define CORE_IR_NORMAL_FORM_LAYOUT_H

#include "core/ir/program.h"

void layout_function(const Program *program, const Function *function, Text *out);
// The top-level values in the slots from `first` to `last`.
void layout_values(const Program *program, uint32_t first, uint32_t last, Text *out);

#endif
