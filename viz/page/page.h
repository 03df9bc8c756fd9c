// Writing a reel as a web page, or as slides.
//
// A page is page.html with the style sheets, the scripts and the reel's JSON inside it, so it needs
// no other file. A program's text is escaped once for SVG, where it is drawn, and the JSON then
// holds no `</` or `<!`, so nothing in it can end its <script>.
#ifndef VIZ_PAGE_PAGE_H
#define VIZ_PAGE_PAGE_H

#include "viz/page/page_reel.h"

typedef struct {
    const char *title;
    const char *notice; // something that the reader should know, or NULL
    const char
        *companion;       // the name of a script beside the page, which it keeps reloading; or NULL
    const Source *source; // to show where no code is running, or NULL
    Collector collector;  // whose view comes first
} PageOptions;

// Appends the data of a page. The reel may have no shots.
void page_add_data(const Reel *reel, PageOptions options, Text *data);
void page_write(const char *data, Text *html);
// The script that gives new data to an open page.
void page_write_companion(const char *data, Text *script);

// The room that the slides of a reel need. They all have that one size.
Rect slides_canvas(const Reel *reel);
void slide_write(const Reel *reel, size_t number, Collector collector, Rect canvas, Text *svg);

#endif
