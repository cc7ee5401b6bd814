#include "verifier/argument.h"

#include "model/model.h"
#include "support/caller.h"

#define BIT(outcome) (UINT64_C(1) << (outcome))

static void list_outcomes(fb_bound_argument *self)
{
    bool may_share = self->model.placement == FB_PLACEMENT_SHARED;
    for (size_t first = 0; first < self->site_count; first++)
        for (size_t second = 0; second < self->site_count; second++)
            if (self->model.facilities == 1 ? first == second : first != second || may_share) {
                self->outcomes[self->outcome_count][0] = first;
                self->outcomes[self->outcome_count++][1] = second;
            }
}

static mpq_ptr cost_at(const fb_bound_argument *self, fb_class approves, size_t point,
                       size_t outcome)
{
    return &self->costs[((size_t)approves * self->point_count + point) * self->outcome_count +
                        outcome];
}

static void set_costs(const fb_bound_argument *self, size_t point, size_t outcome)
{
    mpq_t distances[2];
    for (size_t i = 0; i < 2; i++) {
        mpq_init(distances[i]);
        mpq_sub(distances[i], &self->points[point], &self->sites[self->outcomes[outcome][i]]);
        mpq_abs(distances[i], distances[i]);
        mpq_set(cost_at(self, i == 0 ? FB_CLASS_F1 : FB_CLASS_F2, point, outcome), distances[i]);
    }
    mpq_ptr both = cost_at(self, FB_CLASS_BOTH, point, outcome);
    if (self->model.facilities == 1)
        mpq_set(both, distances[0]);
    else
        fb_variants[self->measure.variant]->pays_exactly(both, distances, 2);
    mpq_clears(distances[0], distances[1], NULL);
}

mpq_srcptr fb_argued_cost(const fb_bound_argument *argument, size_t profile, size_t group,
                          size_t outcome)
{
    return cost_at(argument, argument->approves[group], argument->profiles[profile].point[group],
                   outcome);
}

/* Every objective adds up some number of the largest costs. */
void fb_set_argued_value(mpq_ptr value, const fb_bound_argument *argument, size_t profile,
                         size_t outcome)
{
    size_t agents = 0;
    for (size_t g = 0; g < argument->group_count; g++)
        agents += argument->counts[g];
    size_t counted = fb_exact_worst_off_count(argument->measure.objective, agents);
    mpq_t heads;
    mpq_init(heads);
    mpq_set_ui(value, 0, 1);
    for (size_t g = 0; g < argument->group_count; g++) {
        mpq_srcptr cost = fb_argued_cost(argument, profile, g, outcome);
        size_t room = counted; /* that the groups which are worse off leave for this one */
        for (size_t other = 0; counted < agents && other < argument->group_count; other++) {
            int order = mpq_cmp(fb_argued_cost(argument, profile, other, outcome), cost);
            if (order > 0 || (order == 0 && other < g))
                room -= room < argument->counts[other] ? room : argument->counts[other];
        }
        mpq_set_ui(heads, room < argument->counts[g] ? room : argument->counts[g], 1);
        fb_add_product(value, heads, cost);
    }
    mpq_clear(heads);
}

/* An optimal outcome has the ratio 1, even if it costs nothing. */
static uint64_t outcomes_below(const fb_bound_argument *self, size_t profile, mpq_ptr values)
{
    size_t best = 0;
    for (size_t o = 0; o < self->outcome_count; o++) {
        fb_set_argued_value(&values[o], self, profile, o);
        best = mpq_cmp(&values[o], &values[best]) < 0 ? o : best;
    }
    mpq_ptr limit = &values[self->outcome_count];
    mpq_mul(limit, self->ratio, &values[best]);
    uint64_t below = 0;
    for (size_t o = 0; o < self->outcome_count; o++)
        if (mpq_equal(&values[o], &values[best]) ? mpq_cmp_ui(self->ratio, 1, 1) > 0
                                                 : mpq_cmp(&values[o], limit) < 0)
            below |= BIT(o);
    return below;
}

/* The one group in which two profiles differ, or group_count if it is none or several. */
static size_t moved_group(const fb_bound_argument *self, size_t a, size_t b)
{
    size_t moved = self->group_count;
    for (size_t g = 0; g < self->group_count; g++) {
        if (self->profiles[a].point[g] == self->profiles[b].point[g])
            continue;
        if (moved < self->group_count)
            return self->group_count;
        moved = g;
    }
    return moved;
}

static bool would_gain(const fb_bound_argument *self, size_t profile, size_t group, size_t own,
                       size_t other)
{
    return mpq_cmp(fb_argued_cost(self, profile, group, other),
                   fb_argued_cost(self, profile, group, own)) < 0;
}

static bool has_partner(const fb_bound_argument *self, fb_strike at)
{
    for (size_t other = 0; other < self->outcome_count; other++)
        if (self->profiles[at.neighbour].left & BIT(other) &&
            !would_gain(self, at.profile, at.group, at.outcome, other) &&
            !would_gain(self, at.neighbour, at.group, other, at.outcome))
            return true;
    return false;
}

static bool strike_against(fb_bound_argument *self, size_t profile, size_t neighbour)
{
    fb_argued_profile *struck = &self->profiles[profile];
    fb_strike at = {profile, 0, neighbour, moved_group(self, profile, neighbour)};
    for (; at.group < self->group_count && at.outcome < self->outcome_count; at.outcome++) {
        if (!(struck->left & BIT(at.outcome)) || has_partner(self, at))
            continue;
        fb_strike *recorded =
            fb_arena_push(&self->pool.arena, &self->strikes, &self->strike_count, sizeof at);
        if (recorded == NULL)
            return false;
        *recorded = at;
        struck->left &= ~BIT(at.outcome);
        struck->has_changed = true;
    }
    if (struck->left == 0)
        self->emptied = profile;
    return true;
}

/* Goes round the profiles, and stops after a whole round in which none has changed. */
static bool strike_out(fb_bound_argument *self)
{
    for (size_t turn = 0, calm = 0; calm < self->profile_count && !fb_is_valid(self); turn++) {
        size_t neighbour = turn % self->profile_count;
        calm = self->profiles[neighbour].has_changed ? 0 : calm + 1;
        self->profiles[neighbour].has_changed = false;
        for (size_t profile = 0; calm == 0 && profile < self->profile_count && !fb_is_valid(self);
             profile++)
            if (!strike_against(self, profile, neighbour))
                return false;
        if (!fb_may_continue())
            return false;
    }
    return true;
}

bool fb_check_argument(fb_bound_argument *argument)
{
    list_outcomes(argument);
    size_t outcomes = argument->outcome_count;
    mpq_ptr values = fb_fractions(&argument->pool, outcomes + 1);
    argument->costs =
        fb_fractions(&argument->pool, FB_CLASS_COUNT * argument->point_count * outcomes);
    argument->emptied = argument->profile_count;
    if (values == NULL || argument->costs == NULL)
        return false;
    for (size_t i = 0; i < argument->point_count * outcomes; i++)
        set_costs(argument, i / outcomes, i % outcomes);
    for (size_t i = 0; i < argument->profile_count; i++) {
        fb_argued_profile *profile = &argument->profiles[i];
        profile->left = profile->below = outcomes_below(argument, i, values);
        profile->has_changed = true;
        if (profile->left == 0)
            argument->emptied = i;
        if (!fb_may_continue())
            return false;
    }
    return strike_out(argument);
}
