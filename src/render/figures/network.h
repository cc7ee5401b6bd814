/* Where a graph's nodes are drawn. */
#pragma once

#include "model/graph.h"

/* Distances on paper follow those in the graph as well as they can: by stress majorisation, against
 * each node's neighbours and up to a hundred nodes that lie far apart. The wider way is across. */
FB_CHECKED fb_position *fb_draw_network(fb_arena *arena, const fb_graph *graph);
