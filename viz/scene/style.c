#include "viz/scene/style.h"

Palette style_of_cell(CellKind kind, Fate fate) {
    static const Palette kept[] = {
        [CELL_ATOM] = {COLOUR_INK, COLOUR_LIVE_FILL, "black", COLOUR_NOTE},
        [CELL_PAIR] = {COLOUR_INK, COLOUR_LIVE_FILL, "black", COLOUR_NOTE},
        [CELL_DATA] = {COLOUR_INK, COLOUR_LIVE_FILL, "black", COLOUR_NOTE},
        [CELL_FUNCTION] = {"#1d6b3a", "#e2f4e6", "black", COLOUR_NOTE},
        [CELL_CLOSURE] = {"#a87c00", "#fff3d1", "black", COLOUR_NOTE},
        [CELL_HOLE] = {"black", COLOUR_INK, "white", "#d0d0d0"},
    };
    if (fate == FATE_KEPT)
        return kept[kind];
    if (kind == CELL_HOLE)
        return (Palette){"#aaaaaa", "#aaaaaa", "white", "white"};
    return fate == FATE_RECLAIMED ? (Palette){"#a0a0a0", "white", COLOUR_GREYED, COLOUR_GREYED}
                                  : (Palette){"#d6d6d6", "white", "#b0b0b0", "#b0b0b0"};
}

Palette style_of_evaluation(Fate fate) {
    return fate == FATE_KEPT ? (Palette){COLOUR_INK, "#f1f1ee", "black", COLOUR_NOTE}
                             : style_of_cell(CELL_CLOSURE, fate);
}

const char *fate_name(Fate fate) {
    static const char *const names[] = {"kept", "reclaimed", "unreachable"};
    return names[fate];
}

ArrowStyle style_of_arrow(bool is_live, Fate fate) {
    static const ArrowStyle dead[] = {[FATE_KEPT] = {COLOUR_DEAD, COLOUR_ALARM, 1},
                                      [FATE_RECLAIMED] = {"#a0a0a0", "#a0a0a0", 1},
                                      [FATE_UNREACHABLE] = {"#d0d0d0", "#d0d0d0", 1}};
    return is_live ? (ArrowStyle){COLOUR_LIVE, NULL, 2.8} : dead[fate];
}
