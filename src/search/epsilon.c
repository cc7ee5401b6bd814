#include "search/epsilon.h"

#include <float.h>

enum { MOST_STEPS = 100, MOST_EPSILONS = 99, MOST_PARTS = 4 };
/* How many times an offset fits into the whole extent, and into one step, at least. */
enum { OFFSETS_IN_EXTENT = 200, OFFSETS_IN_STEP = 20 };

const fb_epsilon_point *fb_epsilon_point_at(const fb_epsilon_form *form, double position)
{
    for (size_t i = 0; i < form->count; i++)
        if (form->points[i].position == position)
            return &form->points[i];
    return NULL;
}

static bool add_point(fb_epsilon_form *form, double position)
{
    if (fb_epsilon_point_at(form, position) != NULL)
        return true;
    if (form->count == FB_COUNT_OF(form->points))
        return false;
    size_t place = form->count++;
    for (; place > 0 && form->points[place - 1].position > position; place--)
        form->points[place] = form->points[place - 1];
    form->points[place].position = position;
    return true;
}

static bool add_points(fb_epsilon_form *form, const fb_profile *profile)
{
    bool ok = true;
    for (size_t i = 0; ok && i < profile->site_count; i++)
        ok = add_point(form, profile->sites[i]);
    for (size_t i = 0; ok && i < profile->group_count; i++)
        ok = add_point(form, profile->groups[i].truth.position) &&
             add_point(form, fb_seen_as(&profile->groups[i], FB_AS_REPORTED).position);
    return ok;
}

static double offset_of(const fb_epsilon_form *form, const fb_epsilon_point *point)
{
    return point->position - form->origin - point->step * form->stride;
}

/* Returns the least gap within a cluster: infinite if there is none, or a point is off the grid. */
static double assign_steps(fb_epsilon_form *form)
{
    double reach =
        form->stride * fmin(1.0 / OFFSETS_IN_STEP, 1.0 * form->steps / OFFSETS_IN_EXTENT);
    double least = INFINITY;
    for (size_t i = 0; i < form->count; i++) {
        fb_epsilon_point *point = &form->points[i];
        point->step = (int)round((point->position - form->origin) / form->stride);
        if (fabs(offset_of(form, point)) > reach)
            return INFINITY;
        if (i > 0 && point[-1].step == point->step)
            least = fmin(least, point->position - point[-1].position);
    }
    return least;
}

/* Returns how many ε it takes to write all points: infinite if one is no whole multiple. */
static double assign_epsilons(fb_epsilon_form *form)
{
    double total = 0;
    for (size_t i = 0; i < form->count; i++) {
        fb_epsilon_point *point = &form->points[i];
        double multiple = offset_of(form, point) / form->epsilon;
        double rounding =
            MOST_EPSILONS * DBL_EPSILON * (fabs(point->position) + fabs(form->origin));
        if (fabs(multiple) > MOST_EPSILONS ||
            fabs(multiple - round(multiple)) > fmin(1e-6 + rounding / form->epsilon, 0.01))
            return INFINITY;
        point->epsilons = (int)round(multiple);
        total += abs(point->epsilons);
    }
    return total;
}

/* The coarsest grid of this extent that fits. Returns as assign_epsilons does. */
static double fit_grid(fb_epsilon_form *form, double extent)
{
    for (form->steps = 1; form->steps <= MOST_STEPS; form->steps++) {
        form->stride = extent / form->steps;
        double gap = form->stride >= DBL_MIN ? assign_steps(form) : INFINITY;
        for (int parts = 1; isfinite(gap) && parts <= MOST_PARTS; parts++) {
            form->epsilon = gap / parts;
            double total = assign_epsilons(form);
            if (isfinite(total))
                return total;
        }
    }
    return INFINITY;
}

bool fb_find_epsilon_form(const fb_profile *profile, fb_epsilon_form *form)
{
    fb_epsilon_form option = {0};
    if (!add_points(&option, profile) || option.count < 3)
        return false;
    option.origin = option.points[0].position;
    double whole = option.points[option.count - 1].position - option.origin;
    double digit = pow(10, floor(log10(whole)) - 1);
    double fewest = INFINITY;
    /* The grid ends at a point of the last cluster, or else at a round distance. */
    for (size_t i = 1; i <= option.count; i++) {
        double extent = i < option.count ? option.points[i].position - option.origin
                                         : round(whole / digit) * digit;
        bool is_near_end = fabs(whole - extent) <= whole / OFFSETS_IN_EXTENT;
        double total = is_near_end ? fit_grid(&option, extent) : INFINITY;
        if (total < fewest) {
            fewest = total;
            *form = option;
        }
    }
    return isfinite(fewest);
}
