// A figure is a scene cut into the parts that a page draws: boxes for cells and folds, the rows of
// the stack, and arrows. Each part has its size and its SVG, but a box has no place yet.
//
// The stack stands on y = 0, to the left of x = 0, and grows upwards, so a frame stays where it is
// while others come and go above it. A part's SVG is the same for all collectors, which differ only
// in the classes and the label that viz/page/page_reel.h gives it.
#ifndef VIZ_PAGE_PAGE_FIGURE_H
#define VIZ_PAGE_PAGE_FIGURE_H

#include "viz/page/page_geometry.h"
#include "viz/scene/scene.h"

enum {
    FIELD_HEIGHT = 36,   // an arrow arrives half of this below the top of a box
    CAPTION_HEIGHT = 18, // above a box
    STACK_RIGHT = -100,
};

// In characters: the stack's two columns.
typedef struct {
    size_t name, paths;
} Columns;

typedef struct {
    uint64_t key; // the same from step to step; a run of folded cells has that of its first
    const SceneCell *cell;
    const SceneFold *fold; // if there is no cell
    int width, height;
    const char *svg; // from its top left corner
} Box;

typedef struct {
    const char *key;
    const SceneFrame *frame;
    const Slot *slot; // NULL for a title, a count of further rows, or folded frames
    const char *kind;
    bool is_top; // of the top frame
    int y, height;
    const char *svg; // from its top right corner
} StackRow;

typedef enum { ARROW_ROOT, ARROW_CAR, ARROW_CDR, ARROW_OTHER } ArrowKind;

typedef struct {
    ArrowKind kind;
    size_t tail; // a row for ARROW_ROOT, otherwise a box
    size_t head;
    size_t number; // among the arrows of its tail
    Point port;    // where it starts, from its box's corner; for ARROW_ROOT, from the origin
    Slot slot;
} Arrow;

typedef struct {
    VEC(Box) boxes;     // cells, and then folds
    VEC(StackRow) rows; // from the bottom up
    VEC(Arrow) arrows;
    Columns needed;  // for nothing to be cut short, within reason
    Columns columns; // as drawn
    int stack_width, stack_height;
    size_t hidden_temporaries;
    Arena arena;
} Figure;

// It refers to the scene. The stack gets about one row for every three of `max_nodes`.
Figure figure_new(const Scene *scene, Columns columns, size_t max_nodes);
void figure_free(Figure *figure);

// These append the SVG that depends on the collector.
void figure_label_box(const Box *box, Collector collector, Text *svg);
void figure_label_row(const StackRow *row, Columns columns, Collector collector, Text *svg);

// Appends a <text> that shows this text, cut to `most` characters with the whole as a tooltip.
void svg_text(Text *svg, const char *class, int x, int y, const char *text, size_t most);
// The room that so many characters of code take.
int code_width(size_t characters);

// The second half of figure_new, in page_stack.c.
void figure_add_stack(Figure *figure, const Scene *scene, Columns columns, size_t max_nodes);
void figure_add_arrow(Figure *figure, const Scene *scene, Arrow arrow);
// Moves the text into the figure.
const char *figure_keep(Figure *figure, Text *text);

#endif
