/* The social cost in each lane of a batch. Compiled once for each processor path.
 *
 * A site or a pair is passed over only if a lower bound rules it out in every lane, and by more
 * than rounding. So the result is the least of all pairs' values, whatever the other lanes hold. */
#include "kernels/lanes.h"
#include "vector/tables.h"

#include <float.h>

#define BEYOND_ROUNDING (1 + 1e-10)
enum { FEW_SITES = 2 * FB_TILE_SITES /* all of which are looked at */ };

/* The sites that are looked at, and each class's least total among them. */
typedef struct {
    fb_batch *batch;
    const fb_tables *tables;
    size_t step, begin, end;
    lanes least[FB_CLASS_COUNT];
} window;

static inline lanes total_at(const window *self, size_t c, size_t site)
{
    return load_row(self->tables->total[c], site);
}

static void add_tile(window *self, size_t begin)
{
    size_t count = self->batch->site_count;
    size_t end = begin + FB_TILE_SITES < count ? begin + FB_TILE_SITES : count;
    if (!self->tables->has_totals[begin])
        FB_FOR_THIS_PATH(fb_tabulator).add_totals(self->batch, begin);
    fb_batch_count(self->batch, begin / FB_TILE_SITES);
    for (size_t site = begin; site < end; site++)
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            self->least[c] = smaller(self->least[c], total_at(self, c, site));
    self->begin = begin < self->begin ? begin : self->begin;
    self->end = end > self->end ? end : self->end;
}

/* Whether a pair with a site beyond this edge of the window may cost less than `limit`. Totals are
 * convex, so once above their least they only rise. */
static inline bool is_open(const window *self, size_t edge, lanes limit)
{
    const lanes zero = {0};
    bool may_fall = false;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        may_fall |= is_any_below(total_at(self, c, edge),
                                 where_below(zero, load(self->batch->classes[c].size),
                                             self->least[c] * BEYOND_ROUNDING + DBL_MIN, zero));
    lanes apart = smaller(total_at(self, FB_CLASS_F1, edge) + self->least[FB_CLASS_F2],
                          total_at(self, FB_CLASS_F2, edge) + self->least[FB_CLASS_F1]);
    return may_fall || is_any_below(apart + total_at(self, FB_CLASS_BOTH, edge), limit);
}

/* True if the window grew. */
static bool widen(window *self, lanes limit)
{
    size_t before = self->end - self->begin;
    while (self->begin > 0 && is_open(self, self->begin, limit))
        add_tile(self, self->begin - FB_TILE_SITES);
    while (self->end < self->batch->site_count && is_open(self, self->end - 1, limit))
        add_tile(self, self->end);
    return self->end - self->begin > before;
}

/* Each facility has a cost of its own here, so one pass finds the best site before each. */
static lanes scan_in_sum(const window *self)
{
    lanes least = broadcast(INFINITY);
    lanes before_f1 = least;
    lanes before_f2 = least;
    for (size_t site = self->begin; site < self->end; site++) {
        lanes of_f1 = total_at(self, FB_CLASS_F1, site) + total_at(self, FB_CLASS_BOTH, site);
        lanes of_f2 = total_at(self, FB_CLASS_F2, site) + total_at(self, FB_CLASS_BOTH, site);
        least = smaller(least, smaller(before_f1 + of_f2, before_f2 + of_f1));
        least = self->step == 0 ? smaller(least, of_f1 + of_f2) : least;
        before_f1 = smaller(before_f1, of_f1);
        before_f2 = smaller(before_f2, of_f2);
    }
    return least;
}

static lanes least_in_sum(window *self)
{
    lanes least = scan_in_sum(self);
    lanes limit = least * BEYOND_ROUNDING - self->least[FB_CLASS_BOTH];
    return widen(self, limit) ? scan_in_sum(self) : least;
}

/* What those who approve one facility pay, in the better order of the two. */
static inline lanes total_apart(const window *self, size_t left, size_t right)
{
    return smaller(total_at(self, FB_CLASS_F1, left) + total_at(self, FB_CLASS_F2, right),
                   total_at(self, FB_CLASS_F1, right) + total_at(self, FB_CLASS_F2, left));
}

/* A lower bound for those who approve both, in the max variant. Whoever stands beyond one site pays
 * her distance to it and the gap, so this is off only by those between the two. */
static inline lanes floor_of_both(const window *self, size_t left, size_t right)
{
    const fb_batch *batch = self->batch;
    lanes gap = load_row(batch->sites, right) - load_row(batch->sites, left);
    const fb_batch_class *both = &batch->classes[FB_CLASS_BOTH];
    lanes before = load_row(both->up_to, left);
    lanes beyond = load(both->size) - load_row(both->up_to, right);
    return larger(total_at(self, FB_CLASS_BOTH, left) + before * gap,
                  total_at(self, FB_CLASS_BOTH, right) + beyond * gap);
}

static inline lanes value_in_max(const window *self, size_t left, size_t right)
{
    if (!self->tables->has_pair[fb_pair_index(left, right)])
        FB_FOR_THIS_PATH(fb_tabulator).add_pair(self->batch, left, right);
    return total_apart(self, left, right) +
           load_row(self->tables->pair_total, fb_pair_index(left, right));
}

/* For each lane, values the neighbours with the lowest bound. */
static lanes guess_in_max(const window *self)
{
    lanes lowest = broadcast(INFINITY);
    lanes best = {0};
    for (size_t left = self->begin, right = left + self->step; right < self->end; left++, right++) {
        lanes bound = total_apart(self, left, right) + floor_of_both(self, left, right);
        best = where_below(bound, lowest, broadcast((double)(ptrdiff_t)left), best);
        lowest = smaller(bound, lowest);
    }
    lanes least = broadcast(INFINITY);
    for (size_t lane = 0; lane < FB_LANES; lane++) {
        size_t left = (size_t)(ptrdiff_t)best[lane];
        least = smaller(least, value_in_max(self, left, left + self->step));
    }
    return least;
}

static lanes least_in_max(window *self)
{
    lanes least = guess_in_max(self);
    widen(self, least * BEYOND_ROUNDING);
    lanes later_f1 = broadcast(INFINITY); /* the least totals from `left + step` on */
    lanes later_f2 = later_f1;
    for (size_t left = self->end - self->step; left-- > self->begin;) {
        later_f1 = smaller(later_f1, total_at(self, FB_CLASS_F1, left + self->step));
        later_f2 = smaller(later_f2, total_at(self, FB_CLASS_F2, left + self->step));
        lanes least_apart = smaller(total_at(self, FB_CLASS_F1, left) + later_f2,
                                    total_at(self, FB_CLASS_F2, left) + later_f1);
        for (size_t right = left + self->step; right < self->end; right++) {
            lanes of_both = floor_of_both(self, left, right); /* holds for wider pairs too */
            if (!is_any_below(least_apart + of_both, least * BEYOND_ROUNDING))
                break;
            if (is_any_below(total_apart(self, left, right) + of_both, least * BEYOND_ROUNDING))
                least = smaller(least, value_in_max(self, left, right));
        }
    }
    return least;
}

static void find_least(fb_batch *batch, bool is_sum, double *least)
{
    size_t step = batch->is_exclusive;
    size_t middle = batch->site_count <= FEW_SITES
                        ? 0
                        : (batch->site_count - 1 - step) / 2 / FB_TILE_SITES * FB_TILE_SITES;
    lanes none = broadcast(INFINITY);
    window self = {batch, batch->tables, step, middle, middle, {none, none, none}};
    add_tile(&self, middle);
    while (batch->site_count <= FEW_SITES && self.end < batch->site_count)
        add_tile(&self, self.end);
    widen(&self, (lanes){0});
    store(least, is_sum ? least_in_sum(&self) : least_in_max(&self));
}

static void find_values(fb_batch *batch, bool is_sum, const fb_batch_layout *layout, double *values)
{
    lanes found = {0};
#pragma GCC unroll 8
    for (size_t lane = 0; lane < FB_LANES; lane++)
        found[lane] = fb_social_in_lane(batch, &FB_FOR_THIS_PATH(fb_tabulator), FB_LANES, lane,
                                        is_sum, fb_pair_in_lane(layout, lane));
    store(values, found);
}

const fb_lane_solver FB_FOR_THIS_PATH(fb_social_in_lanes) = {find_values, find_least};
