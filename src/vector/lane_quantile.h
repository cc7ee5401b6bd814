/* The nearest site of a quantile in each lane of a batch, for code that is compiled once for each
 * processor path.
 *
 * The quantile itself is never found. It lies left of a point if enough agents do, and that is all
 * that its nearest site depends on. */
#pragma once

#include "kernels/lanes.h"
#include "model/ties.h"
#include "vector/batch.h"

/* The first agent of a set with at least `rank` of it up to her, herself included. */
typedef struct {
    lane_bits has_class[FB_CLASS_COUNT];
    lanes rank; /* not always whole */
    lane_bits sites_passed;
    lane_bits
        is_doubtful; /* some sum of weights came so near the rank that rounding could decide */
} lane_quantile;

typedef struct {
    lane_bits site;
    lanes position;
} lane_spot;

/* The rank of fb_position_at_weight. It is kept off 0 and the set's weight, where every sum would
 * be doubtful. */
static inline lanes rank_by_weight(const fb_batch *batch, lanes share, lanes members)
{
    lanes wanted = share * members;
    lanes margin = load(batch->lightest) / 2;
    wanted = where_below(wanted, members, wanted - fb_rounding(1) * wanted, members);
    return smaller(larger(wanted, margin), members - margin);
}

static inline lane_bits is_below_rank(const fb_batch *batch, lane_quantile *quantile, lanes so_far)
{
    if (batch->doubt > 0)
        quantile->is_doubtful |=
            (lane_bits)(magnitude(so_far - quantile->rank) < batch->doubt * quantile->rank);
    return (lane_bits)(so_far < quantile->rank);
}

static inline bool is_leftmost(const fb_batch *batch, const lane_quantile *quantile)
{
    return !is_any_below(load(batch->lightest), quantile->rank);
}

static inline lanes leftmost_of(const fb_batch *batch, const lane_quantile *quantile)
{
    lanes position = broadcast(INFINITY);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        position = where(quantile->has_class[c], smaller(load(batch->classes[c].left), position),
                         position);
    return position;
}

/* How many of the tile's sites lie left of the quantile. */
static inline lane_bits passed_in(fb_batch *batch, lane_quantile *quantile, size_t tile)
{
    fb_batch_count(batch, tile);
    lane_bits passed = {0};
#pragma GCC unroll 8
    for (size_t site = tile * FB_TILE_SITES; site < (tile + 1) * FB_TILE_SITES; site++) {
        lanes so_far = {0};
#pragma GCC unroll 3
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            so_far += masked(load_row(batch->classes[c].up_to, site), quantile->has_class[c]);
        passed -= is_below_rank(batch, quantile, so_far);
    }
    return passed;
}

/* Sets `sites_passed`. Among many sites it works outwards from the middle. */
static inline void locate(fb_batch *batch, lane_quantile *quantile)
{
    enum { FEW_TILES = 3 };
    lane_bits passed = {0};
    size_t tiles = (batch->site_count + FB_TILE_SITES - 1) / FB_TILE_SITES;
    if (is_leftmost(batch, quantile)) {
        lanes position = leftmost_of(batch, quantile);
        for (size_t site = 0; site < batch->site_count; site++)
            passed -= (lane_bits)(load_row(batch->sites, site) < position);
    } else if (tiles <= FEW_TILES) {
        for (size_t tile = 0; tile < tiles; tile++)
            passed += passed_in(batch, quantile, tile);
    } else {
        size_t begin = tiles / 2;
        lane_bits at_begin = passed_in(batch, quantile, begin);
        lane_bits at_end = passed = at_begin;
        for (size_t end = begin + 1; end < tiles && is_any(at_end == FB_TILE_SITES); end++)
            passed += at_end = passed_in(batch, quantile, end);
        while (begin > 0 && is_any(at_begin == 0))
            passed += at_begin = passed_in(batch, quantile, --begin);
        passed += (int64_t)(begin * FB_TILE_SITES);
    }
    quantile->sites_passed = passed;
}

/* Each lane from a row of its own. */
static inline lanes rows_at(const double *rows, lane_bits numbers)
{
    lanes values = {0};
#pragma GCC unroll 8
    for (ptrdiff_t lane = 0; lane < FB_LANES; lane++)
        values[lane] = rows[numbers[lane] * FB_LANES + lane];
    return values;
}

/* These two are fb_slack_between and fb_left_is_nearest. */
static inline lanes slack_between(lanes left, lanes right)
{
    return smaller(fb_rounding(1) * larger(magnitude(left), magnitude(right)), (right - left) / 16);
}

static inline lane_bits left_is_nearest(lanes position, lanes left, lanes right, lanes slack)
{
    return (lane_bits)(position - left <= right - position + slack);
}

static inline lanes weight_nearer_left(const fb_batch_class *agents, lanes left, lanes right)
{
    lanes slack = slack_between(left, right);
    lane_bits count = {0};
    lanes weight = {0};
    for (size_t i = 0; agents->weights == NULL && i < agents->row_count; i++)
        count -= left_is_nearest(load_row(agents->rows, i), left, right, slack);
    for (size_t i = 0; agents->weights != NULL && i < agents->row_count; i++)
        weight += masked(load_row(agents->weights, i),
                         left_is_nearest(load_row(agents->rows, i), left, right, slack));
    return as_doubles(count) + weight;
}

/* The left site is nearest for all agents up to some position, and for none beyond. */
static inline lane_bits goes_left(const fb_batch *batch, lane_quantile *quantile, lanes left,
                                  lanes right)
{
    if (is_leftmost(batch, quantile))
        return left_is_nearest(leftmost_of(batch, quantile), left, right,
                               slack_between(left, right));
    lanes so_far = {0};
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (is_any(quantile->has_class[c]))
            so_far +=
                masked(weight_nearer_left(&batch->classes[c], left, right), quantile->has_class[c]);
    return ~is_below_rank(batch, quantile, so_far);
}

/* What fb_nearest_free_site gives for a located quantile. `taken` may be NULL. */
static inline lane_spot nearest_to(const fb_batch *batch, lane_quantile *quantile,
                                   const lane_spot *taken)
{
    lane_bits right = quantile->sites_passed;
    lane_bits left = right - 1;
    if (taken != NULL) { /* a comparison that holds gives -1 */
        left += left == taken->site;
        right -= right == taken->site;
    }
    lanes at_left = rows_at(batch->sites, left);
    lanes at_right = rows_at(batch->sites, right);
    lane_bits is_left = goes_left(batch, quantile, at_left, at_right);
    return (lane_spot){(is_left & left) | (~is_left & right), where(is_left, at_left, at_right)};
}
