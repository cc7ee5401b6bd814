#include "search/limit.h"

#include "solvers/optimum.h"
#include "solvers/workspace.h"

#include <gmp.h>

enum { TICKS_IN_STEP = 12 }; /* for facilities between clusters, as at a half or a third */

/* A whole number, so that it is exact. */
static double collapsed(const fb_epsilon_form *form, double position)
{
    const fb_epsilon_point *point = fb_epsilon_point_at(form, position);
    return point != NULL ? point->step * TICKS_IN_STEP
                         : round((position - form->origin) / form->stride * TICKS_IN_STEP);
}

static double shrunk(const fb_epsilon_form *form, double position)
{
    const fb_epsilon_point *point = fb_epsilon_point_at(form, position);
    return form->origin + point->step * form->stride +
           point->epsilons * form->epsilon / FB_EPSILON_DIVISOR;
}

static fb_sketch moved(fb_sketch sketch, const fb_epsilon_form *form,
                       double (*move)(const fb_epsilon_form *, double))
{
    for (size_t i = 0; i < sketch.site_count; i++)
        sketch.sites[i] = move(form, sketch.sites[i]);
    for (size_t i = 0; i < sketch.group_count; i++)
        sketch.groups[i].truth.position = move(form, sketch.groups[i].truth.position);
    return sketch;
}

static void collapse_outcome(const fb_epsilon_form *form, fb_outcome *outcome)
{
    for (size_t i = 0; i < outcome->count; i++) {
        fb_layout *layout = &outcome->chances[i].layout;
        for (size_t k = 0; k < layout->count; k++)
            layout->at[k].position = collapsed(form, layout->at[k].position);
    }
}

/* With sites, the instance's own optimal layout is collapsed too. */
static bool find_collapsed_ratio(fb_arena *arena, const fb_sketch *sketch,
                                 const fb_epsilon_form *form, fb_measure measure,
                                 fb_instance *instance, fb_outcome *outcome,
                                 fb_checked_ratio *ratio)
{
    fb_sketch flat = moved(*sketch, form, collapsed);
    fb_profile profile = fb_sketch_profile(&flat);
    collapse_outcome(form, outcome);
    if (!fb_has_sites(flat.model))
        return fb_exact_ratio(arena, &profile, measure, outcome, ratio);
    fb_problem problem = fb_problem_of(fb_spec_of(instance), measure);
    fb_chance best = {1, fb_optimal_layout(instance, &problem)};
    fb_outcome optimal = {.chances = &best, .count = 1};
    collapse_outcome(form, &optimal);
    return fb_exact_ratio_to(arena, &profile, measure, outcome, &optimal, ratio);
}

typedef struct {
    fb_checked_ratio ratio, collapsed;
} ratios;

static bool measure_both(fb_arena *arena, const fb_worst_request *request, const fb_sketch *sketch,
                         const fb_epsilon_form *form, ratios *result)
{
    fb_profile profile = fb_sketch_profile(sketch);
    fb_instance *instance = fb_profile_instance(&profile, FB_AS_TRUE);
    fb_asker asker = {.mechanism = request->mechanism};
    bool ok = instance != NULL && fb_ask(&asker, instance);
    ok = ok && fb_exact_ratio(arena, &profile, request->measure, &asker.outcome, &result->ratio) &&
         find_collapsed_ratio(arena, sketch, form, request->measure, instance, &asker.outcome,
                              &result->collapsed);
    fb_asker_free(&asker);
    fb_instance_free(instance);
    return ok;
}

/* False if doubles cannot keep the points apart, or one leaves the domain. */
static bool shrink_form(const fb_epsilon_form *form, fb_interval domain, fb_epsilon_form *smaller)
{
    *smaller = *form;
    smaller->epsilon /= FB_EPSILON_DIVISOR;
    for (size_t i = 0; i < form->count; i++) {
        double position = shrunk(form, form->points[i].position);
        if (fb_clamp(position, domain) != position ||
            (i > 0 && position <= smaller->points[i - 1].position))
            return false;
        smaller->points[i].position = position;
    }
    return true;
}

static bool approaches(double limit, double before, double after)
{
    double least_factor = FB_EPSILON_DIVISOR / 2.0;
    if (isinf(limit))
        return isfinite(before) && after > least_factor * before;
    return fabs(after - limit) <= fabs(before - limit) / least_factor + 1e-14 * limit;
}

static bool confirm_limit(fb_arena *arena, const fb_worst_request *request,
                          const fb_sketch *witness, const fb_epsilon_form *form,
                          fb_checked_ratio *limit)
{
    fb_epsilon_form smaller;
    if (!shrink_form(form, request->shape.domain, &smaller))
        return false;
    fb_sketch tighter = moved(*witness, form, shrunk);
    ratios before;
    ratios after;
    if (!measure_both(arena, request, witness, form, &before) ||
        !measure_both(arena, request, &tighter, &smaller, &after))
        return false;
    *limit = before.collapsed;
    bool is_same = limit->exact != NULL && after.collapsed.exact != NULL
                       ? mpq_equal(limit->exact, after.collapsed.exact)
                       : limit->value == after.collapsed.value;
    return is_same && approaches(limit->value, before.ratio.value, after.ratio.value);
}

void fb_find_limit(fb_arena *arena, const fb_worst_request *request, const fb_sketch *witness,
                   fb_limit *limit)
{
    fb_profile profile = fb_sketch_profile(witness);
    /* The form is up to shift and scale, which must leave the ratio alone. */
    limit->has_form = fb_is_bare_line(&witness->model) &&
                      !fb_has_formula(request->measure.objective) &&
                      fb_find_epsilon_form(&profile, &limit->form);
    limit->is_confirmed =
        limit->has_form && confirm_limit(arena, request, witness, &limit->form, &limit->ratio);
}
