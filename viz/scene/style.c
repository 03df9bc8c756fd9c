#include "viz/scene/style.h"

Palette style_of_cell(CellKind kind, Fate fate) {
    static const Palette kept[] = {
        [CELL_ATOM] = {COLOUR_INK, COLOUR_LIVE_FILL, "black", COLOUR_NOTE},
        [CELL_PAIR] = {COLOUR_INK, COLOUR_LIVE_FILL, "black", COLOUR_NOTE},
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
