// Laying a graph out with libgvc.
//
// That happens in a forked copy of this process, the worker, and never in another program. So
// Ctrl-C can end a long layout, a crash in Graphviz loses only the picture, its leaks go when the
// worker does, and its plug-ins and fonts are not loaded until a picture needs them.
#ifndef REPL_HOST_RENDER_H
#define REPL_HOST_RENDER_H

#include "core/base/interrupt.h"
#include "viz/graphviz/engine.h"

#include <sys/types.h>

// Loading the fonts costs more than a small layout, so a renderer keeps its worker from one picture
// to the next. `{0}` is a fresh one.
typedef struct {
    pid_t worker; // 0 if there is none
    int socket;
    unsigned pictures; // by this worker
} Renderer;

void renderer_free(Renderer *renderer);

// Appends the picture's bytes to `out`, or returns false and appends the reason to `error`.
// `renderer` may be NULL for a single picture. DOT needs no layout.
bool render(Renderer *renderer, const Text *dot, Format format, const Interrupt *interrupt,
            Text *out, Text *error);

#endif
