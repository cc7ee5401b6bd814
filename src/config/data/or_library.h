/* Beasley's p-median files: a line with the numbers of nodes and edges, and then the edges. Nodes
 * count from 1, and a repeated edge replaces the earlier. */
#pragma once

#include "model/graph_builder.h"

FB_CHECKED bool fb_read_or_library(const char *path, const char *content,
                                   fb_graph_builder *builder);
