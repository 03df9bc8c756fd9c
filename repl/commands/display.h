// The machine as text and as JSON. Liveness is shown as `lgc` sees it.
#ifndef REPL_COMMANDS_DISPLAY_H
#define REPL_COMMANDS_DISPLAY_H

#include "repl/session/session.h"

// One line: the step's number, its rule and what it did.
void display_step(const Machine *machine, Text *out);
// The keys "step", "rule", "explanation", "next", "source", "done" and so on.
void display_position_json(const Session *session, cJSON *json);

// How much of the machine to show. Zero leaves that part out.
typedef struct {
    bool code;
    size_t frames, variables; // the latter for each frame
    size_t cells;
} Extent;

// What fits on a screen.
#define BRIEF ((Extent){true, 4, 8, 16})

// Renders into the reply's text, or into its keys "stack" and "heap".
void display_machine(Session *session, Extent extent, Reply *reply);

// A regular expression, and words for it if there are any. `dead` for the empty demand.
void display_demand(Automata *automata, Demand demand, Text *out);
// Adds the keys "paths" and "words".
void display_demand_json(Automata *automata, Demand demand, cJSON *json);

// `@5 (z)`.
void display_cell_name(const Machine *machine, Value reference, Text *out);

#endif
