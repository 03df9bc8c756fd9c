// Writing a derivation: one equation after another, each with the reason that led to it.
//
//       (double (* 6 7))
//     = (+ x x)   where x = (* 6 7)      by double
#ifndef VIZ_SCENE_SOURCE_DERIVATION_H
#define VIZ_SCENE_SOURCE_DERIVATION_H

#include "viz/scene/source/equation.h"

typedef enum { DERIVATION_TEXT, DERIVATION_MARKDOWN, DERIVATION_LATEX } DerivationFormat;

// By the path's extension. Returns false if that is none of .txt, .md and .tex.
bool derivation_format_of_path(const char *path, DerivationFormat *format);

// What to put around marked text. Where `redex` is empty, carets are put under the redex.
typedef struct {
    const char *redex, *dead, *reason, *end;
} DerivationInk;

#define NO_DERIVATION_INK ((DerivationInk){"", "", "", ""})

typedef struct {
    DerivationFormat format;
    DerivationInk ink;    // for DERIVATION_TEXT
    size_t columns;       // of a whole line
    bool names_equations; // its reasons are then longer
} DerivationStyle;

// The width to give to the equations.
size_t derivation_term_width(DerivationStyle style);
// Appends the lines of one equation. `reason` is NULL for the first, and may be empty.
void derivation_add(DerivationStyle style, const Equation *equation, const char *reason,
                    Text *lines);
// Appends a whole file that holds these lines.
void derivation_write_file(DerivationStyle style, const Text *lines, Text *out);

#endif
