// Automata as people read them: regular expressions and plain words.
#ifndef CORE_AUTOMATA_DESCRIBE_H
#define CORE_AUTOMATA_DESCRIBE_H

#include "core/automata/automata.h"
#include "core/base/text.h"

// "0", "1", "2", "0'" or "1'".
const char *letter_name(Letter letter);

// Appends a short regular expression for exactly this language, made of letters, ε, |, * and
// parentheses: `1*`, `ε|0`, `(0|1)*`, `1*2`; `∅` if it is empty. One that would be too long to read
// is cut short: some of the shortest strings are listed, and it ends in "...".
void dfa_regex(const Automata *automata, Dfa dfa, Text *out);

// Appends a few words for a common demand, such as "the spine only". Returns false, having added
// nothing, for one that has no name.
bool demand_words(Automata *automata, Demand demand, Text *out);

#endif
