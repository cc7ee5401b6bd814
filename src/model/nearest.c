#include "model/nearest.h"

#include "model/instance.h"
#include "model/ties.h"

/* Which way a choice goes is as good as random, so a branch would be mispredicted. */
static ptrdiff_t choose_without_branch(bool condition, ptrdiff_t yes, ptrdiff_t no)
{
    return no + (yes - no) * condition;
}

static bool is_taken(ptrdiff_t site, const fb_spot *taken, size_t count)
{
    bool found = false;
    for (size_t i = 0; i < count; i++)
        found |= taken[i].site == (size_t)site;
    return found & (site >= 0);
}

/* Off the line, sites have no order that would help. `sign` is -1 for the farthest. */
static fb_spot best_by_distance(const fb_instance *instance, fb_position point, double sign,
                                const fb_spot *taken, size_t count)
{
    const fb_model_spec *model = &instance->model;
    fb_spot best = {NAN, FB_NO_SITE};
    if (isnan(point.x + point.y) || (model->graph != NULL && !fb_is_within(model, point)))
        return best;
    point = fb_space_of(model)->is_flat ? point : fb_confined(model, point);
    double least = INFINITY;
    double magnitude = fb_magnitude_at(model, point);
    for (size_t site = 0; site < instance->site_count; site++) {
        fb_spot spot = fb_site_spot(instance, site);
        double distance = fb_distance(model, point, FB_POSITION_OF(spot));
        if (sign * distance + fb_rounding(magnitude + distance) < least &&
            !is_taken((ptrdiff_t)site, taken, count)) {
            best = spot;
            least = sign * distance;
        }
    }
    return best;
}

fb_spot fb_nearest_free_site(const fb_instance *instance, fb_position wanted, const fb_spot *taken,
                             size_t count)
{
    if (!fb_is_on_line(&instance->model))
        return best_by_distance(instance, wanted, 1, taken, count);
    if (isnan(wanted.x))
        return (fb_spot){NAN, FB_NO_SITE};
    double point = fb_larger(fb_smaller(wanted.x, FB_MAX_POSITION), -FB_MAX_POSITION);

    /* A far site stands beyond either end, so both neighbours always exist. */
    const double *sites = instance->sites;
    ptrdiff_t right = (ptrdiff_t)fb_count_below(sites, instance->site_count, point);
    ptrdiff_t left = right - 1;
    if (count == 1) {
        left -= is_taken(left, taken, 1);
        right += is_taken(right, taken, 1);
    }
    while (count > 1 && is_taken(left, taken, count))
        left--;
    while (count > 1 && is_taken(right, taken, count))
        right++;
    ptrdiff_t site =
        choose_without_branch(fb_left_is_nearest(point, sites[left], sites[right]), left, right);
    return (fb_spot){sites[site], (size_t)site};
}

size_t fb_nearest_site(const fb_instance *instance, double position, size_t taken)
{
    fb_spot occupied = {.site = taken};
    return fb_nearest_free_site(instance, fb_point_of_number(instance, position), &occupied,
                                taken < instance->site_count)
        .site;
}

/* The antipode on a circle, and in the plane a corner of the domain. */
static fb_spot farthest_point(const fb_model_spec *model, fb_position point)
{
    const fb_coordinate *first = &fb_space_of(model)->coordinates[0];
    if (first->wraps)
        return (fb_spot){fb_moved(model, point, (first->range.high - first->range.low) / 2, 0).x};
    fb_interval ends = model->domain;
    return (fb_spot){fb_left_is_nearest(-point.x, -ends.high, -ends.low) ? ends.low : ends.high, 0,
                     fb_left_is_nearest(-point.y, -ends.high, -ends.low) ? ends.low : ends.high};
}

fb_spot fb_farthest_spot(const fb_instance *instance, fb_position point, const fb_spot *taken,
                         size_t count)
{
    count = instance->placement->is_exclusive ? count : 0;
    if (!fb_is_on_line(&instance->model))
        return instance->placement->has_sites ? best_by_distance(instance, point, -1, taken, count)
                                              : farthest_point(&instance->model, point);
    fb_spot left = {instance->model.domain.low, 0};
    fb_spot right = {instance->model.domain.high, 0};
    if (instance->placement->has_sites) {
        for (right.site = instance->site_count - 1; is_taken((ptrdiff_t)right.site, taken, count);)
            right.site--;
        while (is_taken((ptrdiff_t)left.site, taken, count))
            left.site++;
        left.position = instance->sites[left.site];
        right.position = instance->sites[right.site];
    }
    /* The left one is as far if the right one is as near, which is a tie in the mirror. */
    return fb_left_is_nearest(-point.x, -right.position, -left.position) ? left : right;
}
