// The papers' memory graph, as SVG.
//
// Four saw-teeth on one pair of axes would hide each other, so each collector has a panel, and all
// panels have the same scales. Marks differ in lightness and dashes, and need no colour.
#ifndef VIZ_PLOT_PLOT_H
#define VIZ_PLOT_PLOT_H

#include "core/measure/profile.h"

// Appends a whole document: the graph, and beneath it the table of the sites that drag most.
void plot_profile(const Profile *profile, const char *title, Text *out);

#endif
