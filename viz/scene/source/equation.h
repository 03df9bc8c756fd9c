// One line of a derivation: a term and the boxes that it names, as text with marks.
//
//     (+ x x)   where x = (* 6 7)
#ifndef VIZ_SCENE_SOURCE_EQUATION_H
#define VIZ_SCENE_SOURCE_EQUATION_H

#include "core/gc/collector_set.h"
#include "core/run/terms/demands.h"
#include "core/run/terms/redex.h"

typedef struct {
    const char *text;
    bool in_redex;
    bool starts_line;

    CollectorSet dead; // the collectors that would not keep this part
} EquationPiece;

typedef struct {
    VEC(EquationPiece) pieces; // neighbours differ in their marks
    bool is_all_redex;         // the redex is the whole term, apart from its bindings
    bool is_cut;
    Map named; // the identities of the boxes that it names
    Arena arena;
} Equation;

// How much of a term one line of a derivation shows.
#define READ_FOR_A_LINE                                                                            \
    ((ReadOptions){40, 12, .selections = SELECTIONS_NONE, .shortens_functions = true})

typedef struct {
    ReadOptions read;
    size_t width;
    CollectorSet collectors; // whose dead parts are marked; it may be empty
    const View *views;       // by collector
} EquationOptions;

// The run's present term, with the redex marked. The run must be followed by reductions.
Equation equation_new(const Run *run, Redex next, EquationOptions options);
void equation_free(Equation *equation);

#endif
