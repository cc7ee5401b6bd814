/* The inner loops, compiled once for each kind of processor and chosen at run time.
 *
 * Lanes run across sites, or through operations whose order cannot matter, or as eight fixed
 * partial sums. So every path gives the same bits, and shards from unlike machines merge. */
#pragma once

#include "support/error.h"
#include "support/order.h"
#include "support/paths.h"

enum {
    FB_KERNEL_PADDING = 16, /* values that a kernel may read past the end of its input */
    FB_RANKED_BY_COUNTING = 256,
    FB_SORTED_BY_COUNTING = 96
};

/* No values at all have left = +infinity and right = -infinity. */
typedef struct {
    double left, right;
} fb_extremes;

typedef struct {
    const char *name;
    size_t path; /* its index for fb_usable_kernels */
    size_t lanes;
    fb_extremes (*find_extremes)(const double *values, size_t count);
    /* The value that sorting would put at `rank`. For up to FB_RANKED_BY_COUNTING values. */
    double (*select)(const double *values, size_t count, size_t rank);
    /* Sorts by counting too. Returns false, leaving `sorted` useless, if a value repeats. */
    bool (*sort_distinct)(const double *values, size_t count, double *sorted);
    /* Keeps the order on both sides, so that all paths agree on it. */
    fb_front_mover move_below;
    /* May also write up to FB_KERNEL_PADDING values past the end. */
    void (*fill)(double *values, size_t count, double value);
    /* The sum of |value - centre|. */
    double (*spread)(const double *values, size_t count, double centre);
} fb_kernels;

extern const fb_kernels FB_ON_EVERY_PATH(fb_kernels);

/* The paths that this processor can run, slowest first, then NULL. */
const fb_kernels *fb_usable_kernels(size_t index);

/* The fastest, unless FACBENCH_CPU names another. NULL if it names none that is usable. */
FB_CHECKED const fb_kernels *fb_chosen_kernels(void);
