// Opening a file in the user's browser.
#ifndef REPL_HOST_BROWSER_H
#define REPL_HOST_BROWSER_H

#include <stdbool.h>

// Tries each command in $BROWSER, and then the desktop's opener if there is a display. Returns
// whether one of them started. The path must be absolute, so that it cannot pass for an option. No
// shell sees it, and the browser has neither our terminal nor us for its parent.
bool browser_open(const char *path);

#endif
