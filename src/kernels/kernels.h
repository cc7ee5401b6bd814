/* The inner loops, compiled once for each kind of processor and chosen at run time.
 *
 * Lanes run across sites, or through operations whose order cannot matter, or as eight fixed
 * partial sums. So every path gives the same bits, and shards from unlike machines merge. */
#pragma once

#include "kernels/paths.h"
#include "support/error.h"
#include "support/order.h"

enum {
    FB_KERNEL_PADDING = 16, /* values that a kernel may read past the end of its input */
    FB_RANKED_BY_COUNTING = 256,
    FB_SORTED_BY_COUNTING = 96
};

/* No values at all have left = +infinity and right = -infinity. */
typedef struct {
    double left, right;
} fb_extremes;

#define FB_LEAST_SQUARE 1e-250 /* of a distance whose digits underflow cannot touch */
#define FB_SAME_PLACE 1e-100

typedef struct {
    double x, y;
} fb_plane_point;

/* The weighted distances to a point, and what those who stand elsewhere make of their slope and
 * curvature. */
typedef struct {
    double cost;
    fb_plane_point slope;
    double xx, xy, yy;
    double weight_here;
    size_t nearest; /* the first of them */
} fb_pull;

enum { FB_MOST_FEW = 32 };
typedef enum { FB_JOIN_MAX, FB_JOIN_SUM, FB_JOIN_MIN } fb_join;

/* A few weighted groups and sites on the line, for two facilities. */
typedef struct {
    size_t count, both_count, site_count;
    const double *sites;
    fb_join join; /* of the two distances of those who approve both */
    bool adds_up; /* the weighted costs; otherwise the largest counts */
    bool is_exclusive;
    double positions[FB_MOST_FEW],
        weights[2][FB_MOST_FEW]; /* 0 unless it approves just that facility */
    double both_positions[FB_MOST_FEW + 1], both_weights[FB_MOST_FEW + 1];
} fb_few_groups;

typedef struct {
    const char *name;
    size_t path; /* its index for fb_usable_kernels */
    size_t lanes;
    fb_extremes (*find_extremes)(const double *values, size_t count);
    size_t (*first_greatest)(const double *values, size_t count); /* of at least one */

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
    /* For i below `count`: the least of ys[k] - slopes[i] * xs[k], for k from i, rounded down to a
     * multiple of FB_KERNEL_PADDING, on. May also write that many values past the end. */
    void (*least_intercepts)(const double *xs, const double *ys, size_t count, const double *slopes,
                             double *least);

    /* These three read nothing past the end. The smaller of each pair; their sum for each row,
     * where NULL `weights` are 1; and the greatest value up to the limit, with the least above it.
     */
    void (*lower)(const double *a, const double *b, size_t count, double *out);
    void (*lower_totals)(const double *costs, const double *const *rows, size_t row_count,
                         const double *weights, size_t count, double *totals);
    fb_extremes (*neighbours_of)(const double *values, size_t count, double limit);

    /* False if some square underflows, which leaves `out` useless. */
    bool (*plane_distances)(const double *xs, const double *ys, size_t count, fb_plane_point from,
                            double *out);
    fb_pull (*pull_at)(const double *xs, const double *ys, const double *weights, size_t count,
                       fb_plane_point point);

    /* The least value of a pair of sites. */
    double (*least_pair)(const fb_few_groups *groups);
} fb_kernels;

extern const fb_kernels FB_ON_EVERY_PATH(fb_kernels), fb_plain_kernels;

/* The paths that this processor can run, slowest first, then NULL. */
const fb_kernels *fb_usable_kernels(size_t index);

/* The fastest, unless FACBENCH_CPU names another. NULL if it names none that is usable. */
FB_CHECKED const fb_kernels *fb_chosen_kernels(void);
