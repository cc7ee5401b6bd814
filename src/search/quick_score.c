#include "search/quick_score.h"

#include "model/ties.h"
#include "solvers/optimum.h"

#include <string.h>

#define CLEAR_LEAD 1e-14 /* several times what rounding and the slack of a tie can turn */

_Static_assert((int)FB_SKETCH_GROUPS <= FB_MOST_FEW && (int)FB_SKETCH_SITES <= FB_MOST_FEW,
               "a sketch is small");
_Static_assert((int)FB_JOIN_SUM == FB_VARIANT_SUM && (int)FB_JOIN_MIN == FB_VARIANT_MIN,
               "a variant is its join");

/* In ticks. The one facility of a model counts as an F1 that everyone approves alone. */
typedef struct {
    const fb_sketch *sketch;
    fb_few_groups groups;
    size_t size[FB_CLASS_COUNT];
    double sites[1 + FB_SKETCH_SITES + FB_MOST_LANES]; /* between far ones */
} ground;

bool fb_can_score_quickly(const fb_hosted *mechanism, const fb_model_spec *model,
                          fb_measure measure)
{
    bool is_plain =
        measure.variant <= FB_VARIANT_MIN && (measure.objective.kind == FB_OBJECTIVE_SOCIAL ||
                                              measure.objective.kind == FB_OBJECTIVE_MAX);
    if (!is_plain || mechanism->rule == NULL || mechanism->definition->decide != NULL ||
        model->facilities > 2 || !fb_is_bare_line(model) || !fb_has_sites(*model))
        return false;
    const fb_compiled_rule *rule = &mechanism->compiled_rules[model->facilities];
    bool can = rule->is_by_quantiles;
    for (size_t i = 0; can && i < 2 * rule->case_count; i++) {
        const fb_rule_case *one = &rule->cases[i % 2][i / 2];
        can = !one->is_lottery;
        for (size_t turn = 0; one->choice_count > 0 && turn < model->facilities; turn++)
            can = can && fb_is_plain_quantile(one->choices[0].steps[turn].point);
    }
    return can;
}

static bool lay_out_sites(ground *self, const fb_sketch *sketch)
{
    double *sites = self->sites + 1;
    bool fits = true;
    sites[-1] = -FB_FAR_SITE;
    for (ptrdiff_t i = 0; i < (ptrdiff_t)sketch->site_count; i++) {
        sites[i] = fb_tick_of(&sketch->scale, sketch->sites[i]);
        fits &= sites[i] > sites[i - 1];
    }
    for (size_t i = 0; i < FB_MOST_LANES; i++)
        sites[sketch->site_count + i] = FB_FAR_SITE;
    self->sketch = sketch;
    self->groups.sites = sites;
    self->groups.site_count = sketch->site_count;
    self->groups.is_exclusive =
        sketch->model.facilities == 2 && fb_placement_of(sketch->model)->is_exclusive;
    return fits;
}

static void lay_out_groups(ground *self, const fb_sketch *sketch, fb_measure measure)
{
    const fb_sketch_scale scale = sketch->scale;
    fb_few_groups *groups = &self->groups;
    size_t size[FB_CLASS_COUNT] = {0};
    size_t both_count = 0;
    groups->join = (fb_join)measure.variant;
    groups->adds_up = measure.objective.kind == FB_OBJECTIVE_SOCIAL;
    groups->count = sketch->group_count;
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        size_t role = sketch->model.facilities == 2 ? group->truth.approves : FB_CLASS_F1;
        double weight = groups->adds_up ? (double)(long)group->count : 1;
        groups->both_positions[both_count] = groups->positions[i] =
            fb_tick_of(&scale, group->truth.position);
        groups->both_weights[both_count] = weight;
        both_count += role == FB_CLASS_BOTH;
        groups->weights[FB_F1][i] = weight * (role == FB_CLASS_F1);
        groups->weights[FB_F2][i] = weight * (role == FB_CLASS_F2);
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            size[c] += group->count * (group->truth.approves == c);
    }
    groups->both_count = both_count;
    memcpy(self->size, size, sizeof size);
}

/* Coverage has shown that some case holds. */
static const fb_rule_step *steps_for(const fb_compiled_rule *rule,
                                     const size_t size[FB_CLASS_COUNT])
{
    for (const fb_rule_case *one = rule->cases[size[FB_CLASS_F1] < size[FB_CLASS_F2]];; one++) {
        bool holds = one->choice_count > 0;
        for (size_t i = 0; i < fb_conjunct_count(one->condition); i++)
            holds &= fb_passes_size_test(fb_conjunct(one->condition, i)->word.detail, size);
        if (holds)
            return one->choices[0].steps;
    }
}

static double quantile_tick(const ground *self, const fb_word *word, double if_empty)
{
    const fb_group *groups = self->sketch->groups;
    size_t members = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        members += self->size[c] * (word->set >> c & 1);
    size_t rank = fb_rank_of(*(const fb_share *)word->detail, members);
    size_t before = 0;
    for (size_t i = 0, so_far = 0; i < self->sketch->group_count; i++) {
        so_far += groups[i].count * (word->set >> groups[i].truth.approves & 1);
        before += so_far < rank;
    }
    return members == 0 ? if_empty : self->groups.positions[before];
}

/* As fb_nearest_free_site decides it. Only a near tie needs real positions. `taken` may be no site.
 */
static ptrdiff_t nearest_site(const ground *self, double tick, ptrdiff_t taken)
{
    const fb_sketch_scale *scale = &self->sketch->scale;
    const double *sites = self->sites + 1;
    ptrdiff_t right = 0;
    for (size_t i = 0; i < self->sketch->site_count; i++)
        right += sites[i] < tick;
    ptrdiff_t left = right - 1;
    left -= left == taken;
    right += right == taken;
    double lead = (sites[right] - tick) - (tick - sites[left]);
    bool goes_left = lead > 0;
    if (fabs(lead) <= CLEAR_LEAD * (fabs(sites[left]) + fabs(sites[right])))
        goes_left =
            fb_left_is_nearest(fb_position_of(scale, tick), fb_position_of(scale, sites[left]),
                               fb_position_of(scale, sites[right]));
    return right + (left - right) * goes_left;
}

static inline double with_cost(const fb_few_groups *groups, double value, double cost)
{
    return groups->adds_up ? value + cost : fb_larger(value, cost);
}

/* Class by class, as an instance is added up. */
static double value_at(const fb_few_groups *groups, const double at[2])
{
    double value = 0;
    for (size_t facility = 0; facility < 2; facility++)
        for (size_t i = 0; i < groups->count; i++)
            value =
                with_cost(groups, value,
                          groups->weights[facility][i] * fabs(groups->positions[i] - at[facility]));
    for (size_t i = 0; i < groups->both_count; i++) {
        double first = fabs(groups->both_positions[i] - at[FB_F1]);
        double second = fabs(groups->both_positions[i] - at[FB_F2]);
        double costs[] = {fb_larger(first, second), first + second, fb_smaller(first, second)};
        value = with_cost(groups, value, groups->both_weights[i] * costs[groups->join]);
    }
    return value;
}

double fb_score_quickly(fb_probe *probe, const fb_sketch *sketch, fb_measure measure)
{
    ground self;
    if (!lay_out_sites(&self, sketch))
        return 0;
    lay_out_groups(&self, sketch, measure);
    double first = fb_smaller(self.groups.positions[0], self.sites[1]);
    double last =
        fb_larger(self.groups.positions[sketch->group_count - 1], self.sites[sketch->site_count]);
    double extent = fb_length_of(&sketch->scale, last - first);
    size_t facilities = sketch->model.facilities;
    const fb_rule_step *steps =
        steps_for(&probe->asker.mechanism->compiled_rules[facilities], self.size);
    double at[2] = {0, 0};
    double tick = 0;
    ptrdiff_t taken = -2;
    for (size_t turn = 0; turn < facilities; turn++) {
        tick = quantile_tick(&self, &steps[turn].point->word, tick);
        ptrdiff_t site = nearest_site(&self, tick, taken);
        at[steps[turn].facility] = self.sites[1 + site];
        taken = self.groups.is_exclusive ? site : taken;
    }
    double least = probe->groups->kernels->least_pair(&self.groups);
    double ratio = fb_ratio(value_at(&self.groups, at), (fb_optimum){least, least});
    probe->coverage.questions++;
    fb_cover(&probe->coverage, self.size, sketch->site_count, extent);
    return ratio;
}
