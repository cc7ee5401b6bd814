/* A connected graph with named nodes, and lengths on its undirected edges.
 *
 * A model is a plain value, so graphs are kept here, once each, for as long as the process lives.
 * Equal graphs have one address. Any thread may add or ask one. */
#pragma once

#include "model/space.h"
#include "support/memory.h"

#include <stdint.h>

enum { FB_MAX_NODES = 10000, FB_MAX_EDGES = 200000, FB_NODE_SLOTS = 1 << 15 };

typedef struct {
    uint32_t ends[2];
    double length;
} fb_edge;

/* An edge as seen from one end. */
typedef struct {
    uint32_t to;
    double length;
} fb_arc;

/* Finds a node by its name. A zeroed one is empty. */
typedef struct {
    const char **names; /* in the order of their first mention */
    uint16_t *slots;    /* a node's number + 1, by the hash of its name */
} fb_node_index;

struct fb_graph {
    size_t node_count, edge_count;
    fb_node_index nodes;
    const fb_edge *edges;
    const uint32_t *first_arc; /* of each node, and one more */
    const fb_arc *arcs;
    const char *text; /* the value of `space`, which reads alike in YAML and JSON */
    uint64_t digest;
    /* Every length is a whole number of so many parts of 1, and paths are added up in those. 0 if
     * the lengths have too many digits for that. */
    double parts;
    struct fb_shortest_paths *paths;
    fb_arena arena;
    const fb_graph *earlier;
};

/* Where the name is, or the empty slot where it belongs. */
uint16_t *fb_slot_of_node(const fb_node_index *index, const char *name);

FB_CHECKED bool fb_find_node(const fb_graph *graph, const char *name, double *node);

/* To each node. They are found on first use, by Dijkstra's method, and kept. */
const double *fb_distances_from(const fb_graph *graph, size_t node);
