#include "proof/branches.h"

#include <string.h>

typedef struct {
    fb_arena *arena;
    const fb_compiled_rule *rule;
    fb_model_spec model;
    size_t agents;
    fb_branches *branches;
} lister;

static bool can_be_reached(const fb_size_region *region, size_t agents)
{
    size_t size[FB_CLASS_COUNT] = {0, 0, agents};
    bool can = agents == 0;
    do
        can = can || fb_region_has_sizes(region, size);
    while (!can && fb_next_sizes(size));
    return can;
}

/* Follows the rule once, only to see what it asks for. */
static bool study(const lister *self, fb_branch *branch)
{
    fb_formula formula;
    fb_formula_start(&formula);
    fb_geometry geometry = {&formula, self->model};
    for (size_t i = 0; i < FB_COUNT_OF(geometry.prediction); i++)
        geometry.prediction[i] = fb_add_position(&geometry, "prediction", i + 1);
    fb_agent_terms agents = {&branch->region, .is_listing = true};
    fb_symbolic_outcome outcome;
    bool ok = fb_follow_symbolically(self->rule, &geometry, &agents, &outcome);
    memcpy(branch->quantiles, agents.quantiles.items, sizeof branch->quantiles);
    branch->quantile_count = agents.quantiles.count;
    branch->most_layouts =
        outcome.count < self->rule->most_choices ? outcome.count : self->rule->most_choices;
    branch->may_fail = outcome.fails != NULL;
    fb_formula_free(&formula);
    return ok && (branch->most_layouts <= FB_MOST_CHOICES ||
                  fb_fail_at(self->rule->where, "this has a lottery of more than %d entries",
                             FB_MOST_CHOICES));
}

static bool add_branch(void *context, const fb_size_region *region)
{
    const lister *self = context;
    fb_branch branch = {*region};
    if (!can_be_reached(region, self->agents))
        return true;
    if (!study(self, &branch))
        return false;
    if (branch.may_fail &&
        self->rule->is_by_quantiles) /* its coverage shows that no sizes are whole */
        return true;
    fb_branch *added =
        fb_arena_push(self->arena, &self->branches->items, &self->branches->count, sizeof branch);
    if (added != NULL)
        *added = branch;
    return added != NULL;
}

bool fb_list_branches(fb_arena *arena, const fb_compiled_rule *rule, fb_model_spec model,
                      fb_set classes, size_t agents, fb_branches *branches)
{
    *branches = (fb_branches){0};
    fb_region_walk walk = {rule, add_branch, &(lister){arena, rule, model, agents, branches},
                           FB_MOST_REGION_STEPS};
    return fb_visit_regions(&walk, classes);
}

bool fb_follow_branch(const fb_compiled_rule *rule, const fb_branch *branch, fb_term *const *marks,
                      fb_geometry *geometry, fb_symbolic_outcome *outcome)
{
    fb_agent_terms agents = {&branch->region, {.count = branch->quantile_count}};
    memcpy(agents.quantiles.items, branch->quantiles, sizeof branch->quantiles);
    memcpy(agents.marks, marks, sizeof agents.marks);
    return fb_follow_symbolically(rule, geometry, &agents, outcome);
}
