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

/* Off the line, sites have no order that would help. */
static fb_spot nearest_by_distance(const fb_instance *instance, double point, const fb_spot *taken,
                                   size_t count)
{
    fb_spot nearest = {NAN, FB_NO_SITE};
    double least = INFINITY;
    for (size_t site = 0; site < instance->site_count; site++) {
        double position = instance->sites[site];
        double distance = fb_distance(&instance->model, point, position);
        if (distance + fb_rounding(fabs(point) + fabs(position) + distance) < least &&
            !is_taken((ptrdiff_t)site, taken, count)) {
            nearest = (fb_spot){position, site};
            least = distance;
        }
    }
    return nearest;
}

fb_spot fb_nearest_free_site(const fb_instance *instance, double point, const fb_spot *taken,
                             size_t count)
{
    if (isnan(point))
        return (fb_spot){NAN, FB_NO_SITE};
    if (instance->model.space != FB_SPACE_LINE)
        return nearest_by_distance(instance, point, taken, count);
    point = fb_larger(fb_smaller(point, FB_MAX_POSITION), -FB_MAX_POSITION);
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
    return fb_nearest_free_site(instance, position, &occupied, taken < instance->site_count).site;
}

fb_spot fb_farthest_spot(const fb_instance *instance, double point, const fb_spot *taken,
                         size_t count)
{
    fb_spot left = {instance->model.domain.low, 0};
    fb_spot right = {instance->model.domain.high, 0};
    if (instance->placement->has_sites) {
        count = instance->placement->is_exclusive ? count : 0;
        for (right.site = instance->site_count - 1; is_taken((ptrdiff_t)right.site, taken, count);)
            right.site--;
        while (is_taken((ptrdiff_t)left.site, taken, count))
            left.site++;
        left.position = instance->sites[left.site];
        right.position = instance->sites[right.site];
    }
    /* The left one is as far if the right one is as near, which is a tie in the mirror. */
    return fb_left_is_nearest(-point, -right.position, -left.position) ? left : right;
}
