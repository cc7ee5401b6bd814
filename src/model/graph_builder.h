/* Puts a graph together, edge by edge. */
#pragma once

#include "model/graph.h"

/* Start from a zeroed one. */
typedef struct {
    fb_graph graph;
    fb_edge *edges;
    fb_location *mentions; /* where each node was first met */
} fb_graph_builder;

/* Finds or adds the node. */
FB_CHECKED bool fb_add_node(fb_graph_builder *builder, const char *name, fb_location where,
                            uint32_t *node);
FB_CHECKED bool fb_add_edge(fb_graph_builder *builder, const char *from, const char *to,
                            double length, fb_location where);

/* Uses the builder up, also after a failure, which `ok` tells. NULL on failure. */
FB_CHECKED const fb_graph *fb_finish_graph(fb_graph_builder *builder, bool ok);
