// A slide is a picture on a canvas of 16:9, so that all the slides of a run have one size.
#ifndef VIZ_PAGE_SLIDE_H
#define VIZ_PAGE_SLIDE_H

#include "core/base/text.h"

// Appends the slide for a picture that Graphviz has written as SVG.
void slide_of_picture(const char *svg, Text *out);

#endif
