// An automaton as people read it. Where fields have names, that is with one edge for each field, in
// place of one for each letter of its spelling.
#ifndef CORE_AUTOMATA_NAMED_H
#define CORE_AUTOMATA_NAMED_H

#include "core/automata/plain.h"
#include "core/base/text.h"

// Further labels of a PlainAutomaton. Field i has LABEL_FIELD + 2i, and the next label strips it.
enum { LABEL_ANY_FIELD = NFA_EPSILON + 1, LABEL_FIELD };

bool automata_have_names(const Automata *automata);
// It is deterministic and minimal.
PlainAutomaton named_of_dfa(const Automata *automata, Dfa dfa);
uint32_t named_field_count(const Automata *automata);
const NamedField *named_field(const Automata *automata, uint32_t number);
// Appends "0", "head", "head'" and so on. Any field is "_".
void named_write_label(const Automata *automata, uint32_t label, Text *out);

#endif
