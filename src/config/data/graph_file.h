/* A graph from a table of edges, or from a file of OR-Library. */
#pragma once

#include "notation/read_space.h"

/* An fb_graph_reader. */
FB_CHECKED const fb_graph *fb_read_graph_file(const fb_node *mapping);
