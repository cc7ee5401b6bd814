#include "solvers/distance_tree.h"

#include "support/order.h"

enum { LEAF_AGENTS = 48 };

static uint32_t split(fb_distance_tree *tree, const fb_kernels *kernels, double *positions,
                      size_t count)
{
    fb_split parts = fb_partition(positions, count, kernels->move_below, tree->spare);
    tree->nodes[++tree->used] = (fb_tree_node){
        .pivot = parts.pivot,
        .spread = {kernels->spread(positions, parts.left, parts.pivot),
                   kernels->spread(positions + parts.left, count - parts.left, parts.pivot)},
        .left = (uint32_t)parts.left};
    return tree->used;
}

fb_distance_sum fb_tree_sum(fb_distance_tree *tree, const fb_kernels *kernels, double left,
                            double right)
{
    fb_distance_sum sum = {0, 0};
    double *positions = tree->positions;
    size_t count = tree->count;
    for (uint32_t *link = &tree->root; count > LEAF_AGENTS;) {
        if (*link == 0 && tree->used + 1 == tree->capacity)
            break;
        if (*link == 0)
            *link = split(tree, kernels, positions, count);
        fb_tree_node *node = &tree->nodes[*link];
        double to_left = node->pivot - left;
        double to_right = right - node->pivot;
        /* Everyone beyond the pivot has the same farther site as the pivot. */
        bool goes_left = to_left >= to_right;
        size_t ahead = goes_left ? node->left : count - node->left;
        size_t settled = node->spread[!goes_left] == 0 ? count : count - ahead;
        sum.total += node->spread[goes_left] + (double)settled * fb_larger(to_left, to_right);
        sum.on_right += goes_left ? settled : 0;
        positions += goes_left ? 0 : node->left;
        count -= settled;
        link = &node->child[!goes_left];
    }
    double rest = 0;
    for (size_t i = 0; i < count; i++) {
        double to_left = positions[i] - left;
        double to_right = right - positions[i];
        rest += fb_larger(to_left, to_right);
        sum.on_right += to_left >= to_right;
    }
    sum.total += rest;
    return sum;
}
