// Labels in Graphviz's HTML-like markup. Each function appends.
#ifndef VIZ_GRAPHVIZ_MARKUP_H
#define VIZ_GRAPHVIZ_MARKUP_H

#include "viz/scene/label.h"

void markup_of_label(Label *label, Text *out);

#endif
