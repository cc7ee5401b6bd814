/* The inner loops, compiled once for each kind of processor and chosen at run time.
 *
 * Lanes run across sites, or through operations whose order cannot matter, or as eight fixed
 * partial sums. So every path gives the same bits, and shards from unlike machines merge. */
#pragma once

#include "support/error.h"
#include "support/order.h"

enum {
    FB_KERNEL_PADDING = 16, /* values that a kernel may read past the end of its input */
    FB_TABLE_SITES = 32,
    FB_TABLE_AGENTS = 1024,
    FB_TABLE_ROW = FB_TABLE_SITES + FB_KERNEL_PADDING,
    FB_TABLE_PAIRS = FB_TABLE_SITES * FB_TABLE_SITES / 2 + FB_KERNEL_PADDING,
    FB_RANKED_BY_COUNTING = 256,
    FB_SORTED_BY_COUNTING = 96
};

/* An empty class has left = +infinity and right = -infinity. */
typedef struct {
    double left, right;
} fb_extremes;

/* From these, the social and max cost of any outcome is two or three look-ups. */
typedef struct {
    double total[FB_CLASS_COUNT][FB_TABLE_ROW];    /* distances from a class to a site, summed */
    double farthest[FB_CLASS_COUNT][FB_TABLE_ROW]; /* and the largest of them */
    double ends[2][FB_TABLE_ROW]; /* from the leftmost and rightmost who approves both; or 0 */
    /* The max-variant cost of all who approve both; for sites i and i + gap at first_pair[gap] + i.
     */
    double pair_total[FB_TABLE_PAIRS];
    size_t first_pair[FB_TABLE_SITES];
    double least_social[2], least_max[2]; /* by variant */
} fb_tables;

typedef struct {
    const char *name;
    void (*find_extremes)(fb_instance *instance);
    /* Needs the extremes. */
    void (*tabulate)(fb_instance *instance);
    /* The value that sorting would put at `rank`. For up to FB_RANKED_BY_COUNTING values. */
    double (*select)(const double *values, size_t count, size_t rank);
    /* Sorts by counting too. Returns false, leaving `sorted` useless, if a value repeats. */
    bool (*sort_distinct)(const double *values, size_t count, double *sorted);
    /* Keeps the order on both sides, so that all paths agree on it. */
    fb_front_mover move_below;
    /* The sum of |value - centre|. */
    double (*spread)(const double *values, size_t count, double centre);
} fb_kernels;

extern const fb_kernels fb_kernels_portable, fb_kernels_avx2, fb_kernels_avx512;

/* The paths that this processor can run, slowest first, then NULL. */
const fb_kernels *fb_usable_kernels(size_t index);

/* The fastest, unless FACBENCH_CPU names another. NULL if it names none that is usable. */
FB_CHECKED const fb_kernels *fb_chosen_kernels(void);
