// What a user can point at: a variable, a cell such as `@5`, or a box that the source view names.
#ifndef REPL_SESSION_SUBJECT_H
#define REPL_SESSION_SUBJECT_H

#include "repl/session/session.h"

typedef struct {
    bool is_variable;
    Binding binding; // if it is one
    bool is_box;
    Value value; // ⊥ for a cell that has been reclaimed; of a box, a cell that it stands for
} Subject;

// If a variable and a box have the same name, it means the one that the present view shows.
bool session_find_subject(Session *session, const char *word, Subject *subject, Reply *reply);
// What the view asks of it.
Demand subject_demand(const Session *session, const Subject *subject, const View *view);

// Calls `visit` with each name that the source view may show.
void session_list_boxes(const Session *session, void (*visit)(const char *name, void *context),
                        void *context);

#endif
