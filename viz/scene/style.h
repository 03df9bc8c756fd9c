// The look that all pictures share. Each colour also differs from the others in lightness, so that
// nothing is told by hue alone.
#ifndef VIZ_SCENE_STYLE_H
#define VIZ_SCENE_STYLE_H

#include "core/machine/heap.h"

#define FONT_PLAIN "Arial,Helvetica,sans-serif"
#define FONT_CODE "DejaVu Sans Mono,Menlo,Consolas,monospace"

#define COLOUR_INK "#222222"
#define COLOUR_NOTE "#555555"
#define COLOUR_FRAME "#444444"
#define COLOUR_GREYED "#6f6f6f"
#define COLOUR_LIVE "#0b5cad"
#define COLOUR_LIVE_FILL "#e3eefb"
#define COLOUR_DEAD "#8c8c8c"
#define COLOUR_ALARM "#c62828"
#define COLOUR_MARK "#c2410c"
#define COLOUR_REDEX "#ffd54a"

// What a collector would do with a cell.
typedef enum { FATE_KEPT, FATE_RECLAIMED, FATE_UNREACHABLE } Fate;

typedef struct {
    const char *line, *fill, *ink, *note;
} Palette;

Palette style_of_cell(CellKind kind, Fate fate);
// A closure that is being evaluated, in the source view, where its code has to stay easy to read.
Palette style_of_evaluation(Fate fate);
// "kept", "reclaimed" or "unreachable".
const char *fate_name(Fate fate);

// A dead reference is thin and dashed, with a hollow head and a cross where a collector would cut
// it.
typedef struct {
    const char *line;
    const char *cross; // NULL for a live reference
    double width;
} ArrowStyle;

// `fate` is that of the cell that holds the reference.
ArrowStyle style_of_arrow(bool is_live, Fate fate);

#endif
