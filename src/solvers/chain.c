/* Three or more facilities on sites, for the social cost in the min variant.
 *
 * The agents between two neighbouring facilities depend on no other. Dynamic programming finds, for
 * a facility on each site, the least cost of all on its right, with one more facility at a time. */
#include "solvers/line_value.h"
#include "solvers/places.h"
#include "solvers/row_minima.h"

#include <math.h>

typedef struct {
    const fb_places *sites;
    const double *rest; /* the least costs with one facility fewer */
    double *costs;
} layer;

static bool serves(const fb_problem *problem)
{
    return fb_has_sites(problem->spec.model) && problem->spec.model.facilities > 2 &&
           problem->variant == FB_VARIANT_MIN && problem->is_social;
}

static double entry(const void *context, size_t site, size_t next)
{
    const layer *self = context;
    return fb_cost_between(self->sites, site, next) + self->rest[next];
}

static void take(void *context, size_t site, size_t next, double least)
{
    (void)next;
    ((layer *)context)->costs[site] = least;
}

/* What the agents pay who lie between the facility before this one, if any, and this site. */
static double cost_up_to(const fb_places *sites, const fb_layout *layout, size_t facility,
                         size_t site)
{
    return facility == 0 ? fb_cost_before(sites, site)
                         : fb_cost_between(sites, layout->at[facility - 1].site, site);
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    size_t count = instance->site_count;
    size_t step = fb_site_step(problem);
    fb_places sites = fb_places_at(instance, instance->sites, count);
    layout->count = problem->spec.model.facilities;
    double *layers = fb_layers_of(instance); /* by how many facilities come later */
    for (size_t site = 0; site < count; site++)
        layers[site] = fb_cost_after(&sites, site);
    for (size_t later = 1; later < layout->count; later++) {
        layer self = {&sites, layers + (later - 1) * count, layers + later * count};
        size_t rows = count - later * step;
        fb_find_row_minima(&(fb_matrix){problem, rows, rows + step, step, &self, entry, take});
    }
    for (size_t i = 0, first = 0; i < layout->count; i++) {
        size_t later = layout->count - 1 - i;
        size_t best = first;
        double least = INFINITY;
        for (size_t site = first; site < count - later * step && least > limit; site++) {
            double value = cost_up_to(&sites, layout, i, site) + layers[later * count + site];
            best = value < least ? site : best;
            least = fb_smaller(value, least);
        }
        limit -= cost_up_to(&sites, layout, i, best);
        layout->at[i] = (fb_spot){sites.at[best], best};
        first = best + step;
    }
}

static fb_effort effort(const fb_problem *problem)
{
    double sites = (double)problem->spec.sites;
    return fb_line_effort(problem,
                          (double)problem->spec.model.facilities * sites * log2(sites + 1));
}

const fb_solver fb_solver_chain = {
    .name = "chain",
    .knows = FB_WEIGHTED_AGENTS,
    .serves = serves,
    .value = fb_line_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
