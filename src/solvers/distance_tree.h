/* Sums of distances from many agents, in logarithmic time a query, without sorting them.
 *
 * A node splits its agents at a pivot and knows each side's total distance to that pivot. A query
 * walks one path and adds up the sides it leaves behind. Every term is non-negative, so nothing
 * cancels as prefix sums would. Nodes are split on first visit: the few hundred queries of a
 * search for the optimum cost a handful of passes over the agents. */
#pragma once

#include "kernels/kernels.h"

#include <stdint.h>

typedef struct {
    double pivot;
    double spread[2];  /* total distance to the pivot, left and right */
    uint32_t left;     /* agents on the left */
    uint32_t child[2]; /* 0 until split */
} fb_tree_node;

typedef struct {
    double *positions; /* reordered as nodes are split */
    double *spare;     /* room for as many */
    size_t count;
    fb_tree_node *nodes;
    uint32_t root, used, capacity;
} fb_distance_tree;

typedef struct {
    double total;
    size_t on_right; /* agents whose farther site is the left one */
} fb_distance_sum;

static inline size_t fb_tree_nodes_for(size_t agents)
{
    return agents / 8 + 8;
}

/* The total over all agents of the distance to the farther of two sites, left <= right. */
fb_distance_sum fb_tree_sum(fb_distance_tree *tree, const fb_kernels *kernels, double left,
                            double right);
