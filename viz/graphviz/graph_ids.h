// Keeps the clusters of a graph in the order in which they were made or read.
//
// Graphviz writes and lays out subgraphs in the order of their ids. By default an id is the address
// of the name, so that the panels of a picture would change places from one call to the next.
#ifndef VIZ_GRAPHVIZ_GRAPH_IDS_H
#define VIZ_GRAPHVIZ_GRAPH_IDS_H

#include <cgraph.h>

// For agopen and agread.
Agdisc_t *graph_ids_in_order(void);

#endif
