/* The max cost in each lane of a batch, which only the two ends of each class decide.
 * Compiled once for each processor path. */
#include "kernels/lanes.h"
#include "vector/tables.h"

enum { FEW_SITES = 24 /* with these, trying every pair is quicker than ruling some out */ };

static inline lanes farthest(const fb_batch *batch, fb_class c, lanes position)
{
    const fb_batch_class *own = &batch->classes[c];
    return larger(larger(position - load(own->left), load(own->right) - position), (lanes){0});
}

/* The largest distance to a facility from those who approve it, of whom some are in class `own`. */
static inline lanes cost_in_max(const fb_batch *batch, fb_class own, lanes position)
{
    return larger(farthest(batch, own, position), farthest(batch, FB_CLASS_BOTH, position));
}

/* Each facility has a cost of its own here, so one pass finds the best site before each. */
static lanes least_in_max(const fb_batch *batch, size_t step)
{
    lanes least = broadcast(INFINITY);
    lanes before_f1 = least;
    lanes before_f2 = least;
    for (size_t site = 0; site < batch->site_count; site++) {
        lanes of_f1 = cost_in_max(batch, FB_CLASS_F1, load_row(batch->sites, site));
        lanes of_f2 = cost_in_max(batch, FB_CLASS_F2, load_row(batch->sites, site));
        least = smaller(least, smaller(larger(before_f1, of_f2), larger(before_f2, of_f1)));
        least = step == 0 ? smaller(least, larger(of_f1, of_f2)) : least;
        before_f1 = smaller(before_f1, of_f1);
        before_f2 = smaller(before_f2, of_f2);
    }
    return least;
}

/* From a site to the worst off who approves only F1 and only F2, and to both ends of the rest. */
typedef struct {
    lanes f1, f2, first, last;
} distances;

static inline distances distances_from(const fb_batch *batch, lanes position)
{
    const fb_batch_class *both = &batch->classes[FB_CLASS_BOTH];
    lane_bits all_but_sign = is_finite(load(both->left)) & INT64_MAX;
    return (distances){farthest(batch, FB_CLASS_F1, position),
                       farthest(batch, FB_CLASS_F2, position),
                       masked(position - load(both->left), all_but_sign),
                       masked(load(both->right) - position, all_but_sign)};
}

static inline lanes both_in_sum(const distances *one, const distances *other)
{
    return larger(one->first + other->first, one->last + other->last);
}

/* In the better order of the two. */
static inline lanes value_in_sum(const distances *left, const distances *right)
{
    return larger(smaller(larger(left->f1, right->f2), larger(right->f1, left->f2)),
                  both_in_sum(left, right));
}

/* The first who approves both pays more as either site moves right, and the last as either moves
 * left. That leaves a band of pairs, which runs leftwards as the left site moves right. */
static lanes least_in_band(const fb_batch *batch, size_t step, const distances *from)
{
    lanes first = load(batch->classes[FB_CLASS_BOTH].left);
    lanes last = load(batch->classes[FB_CLASS_BOTH].right);
    lanes least = broadcast(INFINITY);
    for (size_t left = 0, end = batch->site_count; left + step < end; left++) {
        lanes at_left = load_row(batch->sites, left);
        while (left + step < end &&
               !is_any_below((at_left - first) + (load_row(batch->sites, end - 1) - first), least))
            end--;
        for (size_t right = end; right-- > left + step;) {
            if (!is_any_below((last - at_left) + (last - load_row(batch->sites, right)), least))
                break;
            least = smaller(least, value_in_sum(&from[left], &from[right]));
        }
    }
    return least;
}

static lanes least_in_sum(const fb_batch *batch, size_t step)
{
    distances from[FB_BATCH_SITES];
    for (size_t site = 0; site < batch->site_count; site++)
        from[site] = distances_from(batch, load_row(batch->sites, site));
    if (batch->site_count > FEW_SITES)
        return least_in_band(batch, step, from);
    lanes least = broadcast(INFINITY);
    for (size_t left = 0; left + step < batch->site_count; left++)
        for (size_t right = left + step; right < batch->site_count; right++)
            least = smaller(least, value_in_sum(&from[left], &from[right]));
    return least;
}

static void find_least(fb_batch *batch, bool is_sum, double *least)
{
    size_t step = batch->is_exclusive;
    store(least, is_sum ? least_in_sum(batch, step) : least_in_max(batch, step));
}

static void find_values(fb_batch *batch, bool is_sum, const fb_batch_layout *layout, double *values)
{
    lanes f1 = load(layout->positions[FB_F1]);
    lanes f2 = load(layout->positions[FB_F2]);
    if (!is_sum) {
        store(values,
              larger(cost_in_max(batch, FB_CLASS_F1, f1), cost_in_max(batch, FB_CLASS_F2, f2)));
        return;
    }
    distances from_f1 = distances_from(batch, f1);
    distances from_f2 = distances_from(batch, f2);
    store(values, larger(larger(from_f1.f1, from_f2.f2), both_in_sum(&from_f1, &from_f2)));
}

const fb_lane_solver FB_FOR_THIS_PATH(fb_max_in_lanes) = {find_values, find_least};
