/* A cutting-plane search over pairs of sites.
 *
 * An objective is convex in (F1, F2), so its tangent at one outcome rules out a half-plane of
 * others. Those still open are cut through their middle until none is left. That takes O(log m)
 * tangents and O(m) other steps a cut, whatever the objective. So many sites are first thinned out,
 * and the cuts found among the few leave little to open among the many.
 */
#include "solvers/open_region.h"

#include <math.h>

/* The tangent at a far outcome is rounded by more than the optimum is large. */
#define TANGENT_ROUNDING 1e-11
enum { THINNING = 8, FEW_SITES = 64, MOST_CUTS = 96 };

typedef struct {
    double least, best_f1;
    fb_cut cuts[MOST_CUTS];
    size_t cut_count;
} search;

static fb_cut cut_at(fb_instance *instance, const fb_problem *problem, const fb_open_region *region,
                     fb_placement at)
{
    double f1 = fb_region_site(region, at.f1);
    double f2 = fb_region_site(region, at.f2);
    fb_tangent tangent = fb_tangent_at(instance, problem, f1, f2);
    return (fb_cut){f1, f2, tangent, tangent.value};
}

/* A cut takes the place of an earlier one with its slopes, which left its pair open. */
static void remember(search *self, fb_cut cut)
{
    size_t place = 0;
    while (place < self->cut_count && (self->cuts[place].tangent.slope_f1 != cut.tangent.slope_f1 ||
                                       self->cuts[place].tangent.slope_f2 != cut.tangent.slope_f2))
        place++;
    if (place < MOST_CUTS)
        self->cuts[place] = cut;
    self->cut_count += place == self->cut_count && place < MOST_CUTS;
}

static double limit_for(const search *self, const fb_cut *cut)
{
    return self->least + TANGENT_ROUNDING * cut->tangent.value;
}

static void cut_down(search *self, fb_instance *instance, const fb_problem *problem,
                     fb_open_region *region)
{
    while (region->outcomes > 0) {
        fb_cut cut = cut_at(instance, problem, region, fb_region_middle(region));
        self->best_f1 = cut.tangent.value < self->least ? cut.f1 : self->best_f1;
        self->least = fb_smaller(self->least, cut.tangent.value);
        cut.limit = fb_smaller(cut.limit, limit_for(self, &cut));
        fb_region_cut(region, &cut);
        if (region->stride > 1)
            remember(self, cut);
    }
}

static double least_by_cutting(fb_instance *instance, const fb_problem *problem)
{
    size_t stride = 1;
    while (instance->site_count > FEW_SITES * stride)
        stride *= THINNING;
    search self;
    self.least = self.best_f1 = INFINITY;
    self.cut_count = 0;
    for (; stride > 0; stride /= THINNING) {
        fb_open_region region = fb_region_of(instance, stride);
        for (size_t i = 0; i < self.cut_count; i++)
            self.cuts[i].limit = limit_for(&self, &self.cuts[i]);
        if (self.cut_count == 0)
            fb_region_open_all(&region);
        else
            fb_region_open_within(&region, self.cuts, self.cut_count, self.best_f1);
        cut_down(&self, instance, problem, &region);
    }
    return self.least;
}

static void first_by_cutting(fb_instance *instance, const fb_problem *problem, double tie_limit,
                             fb_layout *layout)
{
    fb_open_region region = fb_region_of(instance, 1);
    for (fb_region_open_all(&region); region.outcomes > 0;) {
        fb_placement at = fb_region_middle(&region);
        fb_cut cut = cut_at(instance, problem, &region, at);
        if (cut.tangent.value <= tie_limit) {
            fb_lay_out_pair(layout, instance->sites, at);
            fb_region_keep_earlier(&region, at);
        } else {
            /* A cut through `at` itself leaves rounding no way to lose the optimum. */
            fb_region_cut(&region, &cut);
        }
    }
}

static double value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout)
{
    return fb_tangent_at(instance, problem, layout->at[FB_F1].position, layout->at[FB_F2].position)
        .value;
}

static fb_effort effort(const fb_problem *problem)
{
    double agents = (double)problem->spec.agents;
    double sites = (double)problem->spec.sites;
    bool is_top = !problem->is_max && !problem->is_social;
    double tangent = is_top ? 20 * pow(log2(agents), 2) : 100;
    return (fb_effort){(is_top ? 50 : 2) * agents + 40 * sites + 3 * log2(sites + 1) * tangent,
                       is_top ? 50 * log2(agents) : tangent};
}

const fb_solver fb_solver_cutting_planes = {
    .name = "cutting planes",
    .knows = FB_WEIGHTED_AGENTS,
    .serves = fb_is_convex_pair,
    .value = value,
    .optimum = least_by_cutting,
    .first_within = first_by_cutting,
    .effort = effort,
};
