/* The helpers that mechanisms are written with: class sizes, quantiles and placing by them. */
#include "model/nearest.h"
#include "model/ranks.h"
#include "model/ties.h"
#include "model/weights.h"

#include <string.h>

size_t fb_set_size(const fb_instance *instance, fb_set set)
{
    return fb_members_of(instance, set);
}

static double leftmost(fb_instance *instance, fb_set set)
{
    const fb_extremes *extremes = fb_instance_extremes(instance);
    double position = INFINITY;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        position = fb_smaller(position, set >> c & 1 ? extremes[c].left : INFINITY);
    return position;
}

/* Drops, again and again, a third of `rank` from the class where that stretch ends lowest. */
static double select_in_sorted(const fb_instance *instance, fb_set set, size_t rank)
{
    if ((set & (set - 1)) == 0)
        return instance->positions[__builtin_ctz(set)][rank];
    size_t dropped[FB_CLASS_COUNT] = {0};
    for (size_t wanted = rank + 1;;) {
        size_t step = wanted < FB_CLASS_COUNT ? 1 : wanted / FB_CLASS_COUNT;
        size_t lowest = 0;
        double end = INFINITY;
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            if (set >> c & 1 && dropped[c] + step <= instance->size[c] &&
                instance->positions[c][dropped[c] + step - 1] < end) {
                end = instance->positions[c][dropped[c] + step - 1];
                lowest = c;
            }
        dropped[lowest] += step;
        wanted -= step;
        if (wanted == 0)
            return end;
    }
}

static double select_in_set(fb_instance *instance, fb_set set, size_t count, size_t rank)
{
    bool is_one_run = set != (FB_ONLY_F1 | FB_BOTH);
    if (is_one_run && count <= FB_RANKED_BY_COUNTING)
        return instance->kernels->select(instance->positions[__builtin_ctz(set)], count, rank);
    double *next = instance->scratch;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (set >> c & 1) {
            memcpy(next, instance->positions[c], instance->size[c] * sizeof *next);
            next += instance->size[c];
        }
    return count <= FB_RANKED_BY_COUNTING
               ? instance->kernels->select(instance->scratch, count, rank)
               : fb_select(instance->scratch, count, rank, instance->kernels->move_below,
                           instance->spare);
}

double fb_position_at_rank(fb_instance *instance, fb_set set, size_t rank)
{
    if (instance->came_sorted)
        return select_in_sorted(instance, set, rank);
    if (instance->is_sorted[FB_CLASS_BOTH] &&
        instance->size[FB_CLASS_BOTH] == instance->agent_count)
        return instance->sorted[rank];
    if (rank == 0)
        return leftmost(instance, set);
    for (size_t i = 0; i < instance->quantile_count; i++)
        if (instance->quantiles[i].set == set && instance->quantiles[i].rank == rank)
            return instance->quantiles[i].position;
    double position = select_in_set(instance, set, fb_members_of(instance, set), rank);
    if (instance->quantile_count < FB_QUANTILE_MEMORY)
        instance->quantiles[instance->quantile_count++] = (fb_known_quantile){set, rank, position};
    return position;
}

double fb_quantile(fb_instance *instance, fb_set set, double q)
{
    set &= FB_EVERYONE;
    size_t count = fb_members_of(instance, set);
    if (count > 0 && instance->weights != NULL)
        return fb_position_at_weight(instance, set, q * fb_weight_of_set(instance, set));
    return count == 0 ? NAN : fb_position_at_rank(instance, set, fb_rank_of_share(q, count) - 1);
}

fb_placement fb_place_at(const fb_instance *instance, fb_facility first, double position,
                         double next)
{
    fb_spot spots[2];
    fb_facility second = fb_other_facility(first);
    spots[first] =
        instance->placement->near(instance, fb_point_of_number(instance, position), NULL, 0);
    spots[second] =
        instance->placement->near(instance, fb_point_of_number(instance, next), &spots[first], 1);
    return (fb_placement){spots[FB_F1].site, spots[FB_F2].site};
}

fb_placement fb_place(fb_instance *instance, fb_facility first, fb_set leaders, fb_set followers,
                      double q)
{
    double position = fb_quantile(instance, leaders, q);
    bool same_agent = followers == leaders || fb_set_size(instance, followers) == 0;
    return fb_place_at(instance, first, position,
                       same_agent ? position : fb_quantile(instance, followers, q));
}

fb_facility fb_major_facility(const fb_instance *instance)
{
    if (instance->weights != NULL)
        return fb_at_least(instance->class_weight[FB_CLASS_F1], instance->class_weight[FB_CLASS_F2])
                   ? FB_F1
                   : FB_F2;
    return instance->size[FB_CLASS_F1] >= instance->size[FB_CLASS_F2] ? FB_F1 : FB_F2;
}

fb_facility fb_other_facility(fb_facility facility)
{
    return facility == FB_F1 ? FB_F2 : FB_F1;
}

fb_set fb_approving_only(fb_facility facility)
{
    return facility == FB_F1 ? FB_ONLY_F1 : FB_ONLY_F2;
}

bool fb_at_least(double a, double b)
{
    return a >= b || (isfinite(b) && a >= b - fb_rounding(fabs(b)));
}

double fb_set_weight(const fb_instance *instance, fb_set set)
{
    return fb_weight_of_set(instance, set & FB_EVERYONE);
}

const double *fb_sorted_weights(fb_instance *instance, fb_class class_index)
{
    return fb_sort_class(instance, class_index).weights;
}
