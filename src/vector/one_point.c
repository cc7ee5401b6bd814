/* It rounds as solvers/together.c and solvers/line_value.c do. */
#include "vector/one_point.h"

#include "model/ties.h"
#include "solvers/line.h"
#include "solvers/plain_value.h"

typedef struct {
    const double *at, *high, *low; /* each in steps of `width` */
    size_t width, count, origin;
} lane_line;

/* NULL unless it always goes near one quantile. */
static const fb_share *share_of(const fb_hosted *mechanism)
{
    const fb_compiled_rule *rule = mechanism->rule == NULL ? NULL : &mechanism->compiled_rules[1];
    if (rule == NULL || !rule->is_by_quantiles || mechanism->definition->decide != NULL)
        return NULL;
    const fb_rule_case *first = rule->cases[FB_F1];
    if (first->condition->kind != FB_CONSTANT || first->choice_count != 1 || first->is_lottery)
        return NULL;
    const fb_expression *point = first->choices[0].steps[0].point;
    return fb_is_plain_quantile(point) && point->word.set & FB_BOTH ? point->word.detail : NULL;
}

bool fb_suits_one_point(const fb_measurer *measurer)
{
    const fb_experiment *experiment = measurer->block.experiment;
    const fb_instance_spec *spec = &measurer->problems[0].spec;
    bool suits = spec->model.facilities == 1 && !fb_has_sites(spec->model) &&
                 fb_fits_lanes(spec->model) && spec->classes == FB_BOTH &&
                 spec->agents <= FB_MOST_ADDED_UP;
    for (const fb_problem *problem = measurer->problems;
         suits && problem < measurer->problems + fb_measure_count(experiment); problem++)
        suits = problem->is_social || problem->is_max;
    for (size_t i = 0; suits && i < experiment->mechanism_count; i++)
        suits = share_of(&experiment->mechanisms[i]) != NULL;
    return suits;
}

static inline double position_of(const lane_line *line, size_t agent)
{
    return line->at[agent * line->width];
}

static inline fb_double_double sum_to(const lane_line *line, size_t end)
{
    size_t is_odd = (end ^ line->origin) & 1;
    bool is_right = end > line->origin;
    size_t even = is_right ? end - is_odd : end + is_odd;
    fb_double_double sum =
        fb_two_sum(line->high[even * line->width], line->low[even * line->width]);
    return !is_odd
               ? sum
               : fb_long_plus(sum, is_right ? position_of(line, end - 1) : -position_of(line, end));
}

static inline double excess(const lane_line *line, size_t begin, size_t end, double point)
{
    if (begin == end)
        return 0;
    if (position_of(line, begin) == position_of(line, end - 1))
        return (double)(long)(end - begin) * (position_of(line, begin) - point);
    return fb_excess_between(sum_to(line, begin), sum_to(line, end), end - begin, point);
}

/* A facility in one lane. Without weights, agent `near` stands there or next to it. */
typedef struct {
    double point;
    size_t near;
    const double *weighted_cost; /* or NULL */
} facility;

static inline double value_at(const lane_line *line, const fb_problem *problem, facility at)
{
    double point = at.point;
    if (problem->is_max)
        return fb_larger(fabs(position_of(line, 0) - point),
                         fabs(position_of(line, line->count - 1) - point));
    if (at.weighted_cost != NULL)
        return *at.weighted_cost;
    bool counts_equal = problem->variant == FB_VARIANT_MAX;
    size_t split = at.near;
    while (split > 0 && position_of(line, split - 1) >= point)
        split--;
    while (split < line->count && (position_of(line, split) < point ||
                                   (counts_equal && position_of(line, split) == point)))
        split++;
    return excess(line, split, line->count, point) - excess(line, 0, split, point);
}

static void find_optima(fb_measurer *self, const lane_line *line, facility median,
                        double mean_weight, uint64_t index)
{
    double left = position_of(line, 0);
    double right = position_of(line, line->count - 1);
    double magnitude = fb_magnitude_with(0, left, right);
    for (size_t i = 0; i < fb_measure_count(self->block.experiment); i++) {
        const fb_problem *problem = &self->problems[i];
        double value = value_at(line, problem,
                                problem->is_max ? (facility){fb_midpoint(left, right)} : median);
        double scale = problem->is_max ? magnitude : magnitude * mean_weight;
        self->optima[i] = (fb_optimum){value, fb_tie_limit(value, problem->worst_off, scale)};
        *fb_block_cell(self, self->block.optima, i, index) = value;
    }
}

static void measure(fb_measurer *self, const lane_line *line, size_t mechanism, facility at,
                    uint64_t index)
{
    size_t measures = fb_measure_count(self->block.experiment);
    if (self->block.positions != NULL)
        *fb_block_cell(self, self->block.positions, mechanism, index) = at.point;
    for (size_t i = 0, series = mechanism * measures; i < measures; i++, series++) {
        double cost = value_at(line, &self->problems[i], at);
        double ratio = fb_ratio(cost, self->optima[i]);
        *fb_block_cell(self, self->block.costs, series, index) = cost;
        *fb_block_cell(self, self->block.ratios, series, index) = ratio;
        if (fb_is_new_worst(&self->tallies[series], ratio))
            self->tallies[series].worst =
                (fb_worst_seen){fb_tallied_ratio(ratio), index, {1, {{at.point}}}, false};
    }
}

static inline facility facility_at(const fb_batch *batch, const fb_batch_quantiles *wanted,
                                   size_t which, size_t lane)
{
    const fb_lane_points *weighed = &wanted->weighed[which];
    size_t rank = wanted->ranks[which];
    return batch->weights != NULL
               ? (facility){weighed->point[lane], 0, &weighed->social[lane]}
               : (facility){batch->class_rows[rank * batch->width + lane] + 0.0, rank};
}

static void find_quantiles(const fb_experiment *experiment, fb_batch *batch,
                           fb_batch_quantiles *wanted)
{
    static fb_lane_sorter *const sorters[] = {FB_BY_PATH(fb_sort_in_lanes)};
    static fb_lane_weigher *const weighers[] = {FB_BY_PATH(fb_weigh_in_lanes)};
    double shares[1 + FB_MAX_MECHANISMS];
    size_t count = 1 + experiment->mechanism_count;
    for (size_t i = 0; i < count; i++) {
        fb_share share = i == 0 ? (fb_share){1, 2} : *share_of(&experiment->mechanisms[i - 1]);
        wanted->ranks[i] = fb_rank_of(share, batch->agent_count) - 1;
        shares[i] = (double)share.top / (double)share.bottom;
    }
    /* Weighted agents need no prefix sums, but a lane_line points into them all the same. */
    wanted->sorted = (fb_sorted_batch){batch->class_rows, batch->class_rows};
    if (batch->weights == NULL)
        sorters[batch->path](batch, &wanted->sorted);
    wanted->are_clear =
        batch->weights == NULL || weighers[batch->path](batch, shares, count, wanted->weighed);
    batch->has_quantiles = true;
}

bool fb_measure_one_point(fb_measurer *measurer, fb_batch *batch, fb_batch_quantiles *wanted,
                          uint64_t first, size_t lane, size_t count)
{
    const fb_experiment *experiment = measurer->block.experiment;
    if (!batch->has_quantiles)
        find_quantiles(experiment, batch, wanted);
    if (!wanted->are_clear)
        return false;
    const fb_sorted_batch *sorted = &wanted->sorted;
    for (size_t end = lane + count; lane < end; lane++) {
        lane_line line = {batch->class_rows + lane, sorted->high + lane,
                          sorted->low + lane,       batch->width,
                          batch->agent_count,       (size_t)(long)sorted->origin[lane]};
        double mean_weight = batch->classes[FB_CLASS_BOTH].size[lane] / (double)(long)line.count;
        find_optima(measurer, &line, facility_at(batch, wanted, 0, lane), mean_weight,
                    first + lane);
        for (size_t i = 1; i <= experiment->mechanism_count; i++)
            measure(measurer, &line, i - 1, facility_at(batch, wanted, i, lane), first + lane);
    }
    return true;
}
