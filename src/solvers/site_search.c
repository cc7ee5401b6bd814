#include "solvers/site_search.h"

#include "model/graph.h"
#include "solvers/enumerator.h"

#include <string.h>

/* A layout counts as better only by more than this part, or ties would all have to be tried. */
#define LEAST_GAIN 1e-13

static void open_search(fb_site_search *self, fb_instance *instance, const fb_problem *problem)
{
    const fb_site_table *table = fb_site_table_of(instance);
    size_t agents = instance->agent_count;
    size_t sites = instance->site_count;
    *self = (fb_site_search){instance,
                             problem,
                             table->distances,
                             table->weights,
                             agents,
                             problem->spec.model.facilities,
                             fb_site_step(problem) == 1,
                             .limit = INFINITY};
    double *room = (double *)table->room;
    for (size_t depth = 0; depth <= self->facilities; depth++, room += 2 * (agents + sites))
        self->levels[depth] =
            (fb_search_level){room, room + agents, room + 2 * agents, room + 2 * agents + sites};
    self->memory = room;
    self->masks = (uint64_t *)(room + 2 * agents);
    self->is_hopeless = (bool *)(self->masks + fb_mask_words(self->facilities, agents, sites));
    memset(self->is_hopeless, 0, sites * sizeof(bool));
}

static void start_level(fb_site_search *self, const fb_site_method *method, size_t given)
{
    fb_search_level *level = &self->levels[given];
    self->given = given;
    self->is_found = self->is_over = false;
    self->first_open = given == 0 ? 0 : self->chosen[given - 1] + self->is_exclusive;
    for (size_t agent = 0; agent < self->agents; agent++) {
        double cost = method->start;
        for (size_t i = 0; i < given; i++)
            cost = method->join(cost, fb_row_of(self, (double)self->chosen[i])[agent]);
        level->costs[agent] = cost;
    }
    level->count = 0;
    for (size_t site = self->first_open; site < self->instance->site_count; site++)
        if (!self->is_hopeless[site])
            level->sites[level->count++] = (double)site;
}

fb_search_level *fb_descend(fb_site_search *self, size_t depth, size_t first, size_t end)
{
    fb_search_level *next = &self->levels[depth + 1];
    next->count = end - first;
    memcpy(next->sites, self->levels[depth].sites + first, next->count * sizeof *next->sites);
    return next;
}

static void insert(size_t *sites, size_t count, size_t site)
{
    for (; count > 0 && sites[count - 1] > site; count--)
        sites[count] = sites[count - 1];
    sites[count] = site;
}

static bool has_site(const size_t *sites, size_t count, size_t site)
{
    while (count > 0 && sites[count - 1] != site)
        count--;
    return count > 0;
}

static void lay_out(const fb_instance *instance, const size_t *sites, size_t count,
                    fb_layout *layout)
{
    layout->count = count;
    for (size_t i = 0; i < count; i++)
        layout->at[i] = fb_site_spot(instance, sites[i]);
}

/* Where all values are whole, a better one is better by 1, which ends a search much sooner. */
static bool are_values_whole(const fb_site_search *self)
{
    const fb_graph *graph = self->instance->model.graph;
    bool are = graph != NULL && graph->parts == 1 && self->problem->formula == NULL &&
               (self->problem->is_social || self->problem->is_max);
    for (size_t i = 0; are && i < self->agents; i++)
        are = self->weights[i] == floor(self->weights[i]);
    return are;
}

void fb_offer_sites(fb_site_search *self, size_t count)
{
    size_t sites[FB_MAX_FACILITIES] = {0};
    for (size_t i = 0; i < count; i++)
        insert(sites, i, self->chosen[i]);
    for (size_t site = self->first_open; count < self->facilities; site++)
        if (!self->is_exclusive || !has_site(sites, count, site)) {
            insert(sites, count, self->is_exclusive || count == 0 ? site : sites[count - 1]);
            count++;
        }
    fb_layout layout;
    lay_out(self->instance, sites, count, &layout);
    double value = fb_plain_value(self->instance, self->problem, &layout);
    if (self->is_over || !(value <= self->limit))
        return;
    memcpy(self->best, sites, sizeof sites);
    self->best_value = value;
    self->is_found = true;
    self->is_over = self->wants_any || value == 0;
    if (!self->wants_any)
        self->limit = value - fb_larger(LEAST_GAIN * value, are_values_whole(self) ? 0.99 : 0);
}

static fb_kept_optimum find_optimum(const fb_site_method *method, fb_instance *instance,
                                    const fb_problem *problem)
{
    fb_site_table *table = fb_site_table_of(instance);
    fb_kept_optimum found = {{problem->variant, problem->objective},
                             problem->spec.model.facilities};
    for (size_t i = 0; i < table->optimum_count; i++)
        if (fb_same_measure(table->optima[i].measure, found.measure) &&
            table->optima[i].facilities == found.facilities)
            return table->optima[i];
    fb_site_search self;
    open_search(&self, instance, problem);
    start_level(&self, method, 0);
    fb_offer_sites(&self, 0);
    method->search(&self);
    found.value = self.best_value;
    memcpy(found.sites, self.best, sizeof found.sites);
    if (table->optimum_count < FB_KEPT_OPTIMA && !fb_gives_up(problem))
        table->optima[table->optimum_count++] = found;
    return found;
}

double fb_optimum_by(const fb_site_method *method, fb_instance *instance, const fb_problem *problem)
{
    return find_optimum(method, instance, problem).value;
}

/* Looks for a layout that has the best one's sites before this facility, and an earlier one here.
 */
static void settle(fb_site_search *self, const fb_site_method *method, size_t facility)
{
    size_t site = facility == 0 ? 0 : self->best[facility - 1] + self->is_exclusive;
    for (; site < self->best[facility] && !fb_gives_up(self->problem); site++) {
        if (self->is_hopeless[site])
            continue;
        memcpy(self->chosen, self->best, sizeof self->chosen);
        self->chosen[facility] = site;
        start_level(self, method, facility + 1);
        if (facility + 1 == self->facilities)
            fb_offer_sites(self, self->facilities);
        else
            method->search(self);
    }
}

void fb_first_within_by(const fb_site_method *method, fb_instance *instance,
                        const fb_problem *problem, double limit, fb_layout *layout)
{
    fb_kept_optimum optimum = find_optimum(method, instance, problem);
    fb_site_search self;
    open_search(&self, instance, problem);
    self.limit = fb_larger(limit, optimum.value);
    self.wants_any = true;
    start_level(&self, method, 0);
    if (method->rule_out != NULL)
        method->rule_out(&self);
    memcpy(self.best, optimum.sites, sizeof self.best);
    for (size_t facility = 0; facility < self.facilities; facility++)
        settle(&self, method, facility);
    lay_out(instance, self.best, self.facilities, layout);
}

bool fb_chooses_alike_sites(const fb_problem *problem)
{
    return fb_has_site_table(&problem->spec.model) && fb_are_alike(&problem->spec) &&
           problem->spec.model.facilities > 1;
}

/* From trials on random points and on the graphs of OR-Library. */
fb_effort fb_site_search_effort(const fb_problem *problem)
{
    const fb_instance_spec *spec = &problem->spec;
    double sites = (double)spec->sites;
    double facilities = (double)spec->model.facilities;
    double choices = fb_count_of_choices(problem, spec->model.facilities);
    /* On the globe, opposite sites add up to the same for everyone, so many layouts nearly tie. */
    double balancing = cbrt(choices) * sites * (spec->model.space == FB_SPACE_GLOBE ? 20 : 0.1);
    bool is_balancing = problem->variant == FB_VARIANT_SUM && !problem->is_social;
    double layouts =
        fmin(choices, is_balancing ? balancing : sites * (20 + sites / 40) * facilities);
    return (fb_effort){fb_table_effort(&spec->model, spec->agents, spec->sites) +
                           layouts * (double)spec->agents,
                       (double)spec->agents * (4 + facilities)};
}
