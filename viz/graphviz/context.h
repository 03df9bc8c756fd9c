// What an engine is, for the files of this folder that use libgvc.
#ifndef VIZ_GRAPHVIZ_CONTEXT_H
#define VIZ_GRAPHVIZ_CONTEXT_H

#include <gvc.h>

struct GraphvizEngine {
    GVC_t *context;
};

#endif
