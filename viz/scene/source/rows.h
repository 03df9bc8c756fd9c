// Where the boxes of the source view go. Each list lies along a row. The rows are put on levels, so
// that most other references go down, and those that close a cycle go up.
#ifndef VIZ_SCENE_SOURCE_ROWS_H
#define VIZ_SCENE_SOURCE_ROWS_H

#include "viz/scene/source/boxes.h"

#define NO_PLACE UINT32_MAX

// A row goes by the index of its first box.
typedef struct {
    uint32_t next, previous; // in its row, or NO_PLACE
    uint32_t row;

    // These are set for the first box of a row.
    uint32_t level;
    uint32_t aligned_with; // a row above it, under whose left end it starts; or NO_PLACE
} BoxPlace;

typedef struct {
    BoxPlace *places;   // by box
    VEC(uint32_t) rows; // those of one level are in their order from left to right
} BoxRows;

BoxRows box_rows_new(const SourceScene *scene);
void box_rows_free(BoxRows *rows);

// for (BoxReference r = {box}; box_next_reference(&r);) visits them in the order of the text.
typedef struct {
    const ShownBox *box;
    size_t text, end; // `end` is one past its index in that text
    const BoxPiece *piece;
} BoxReference;

bool box_next_reference(BoxReference *reference);
bool box_refers_to_row(const ShownBox *box, const BoxRows *rows, uint32_t row);
// The box that is all of one of the texts, such as the car of a pair; or NO_PLACE.
uint32_t box_held_in(const ShownBox *box, size_t text);

#endif
