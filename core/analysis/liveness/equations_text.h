// The equations as a user reads them, one nonterminal to a line. The variables of `home` go by
// their plain names.
#ifndef CORE_ANALYSIS_LIVENESS_EQUATIONS_TEXT_H
#define CORE_ANALYSIS_LIVENESS_EQUATIONS_TEXT_H

#include "core/analysis/liveness/equations.h"
#include "core/automata/stages.h"

typedef struct {
    const Equations *equations;
    const Automata *automata;
    const Function *home;
    const char *point; // the name for a nonterminal from equations_at_point
} EquationWriter;

// The rules for the variables of `home`, and for its demand.
void equations_write_function(const EquationWriter *writer, Text *out);
// The rules that the stages start from, and the strongly regular ones.
void equations_write_needed(const EquationWriter *writer, const Stages *stages, Text *out);
void equations_write_regular(const EquationWriter *writer, const Stages *stages, Text *out);

#endif
