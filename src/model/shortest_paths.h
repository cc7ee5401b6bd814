/* What a graph needs for fb_distances_from. */
#pragma once

#include "model/graph.h"

/* In the graph's arena. A row takes memory only once it is filled. NULL on failure. */
FB_CHECKED struct fb_shortest_paths *fb_reserve_paths(fb_graph *graph);
