/* It rounds as solvers/together.c and solvers/line_value.c do. */
#include "vector/one_point.h"

#include "model/ties.h"
#include "solvers/line.h"

enum { MOST_AGENTS = 10000 };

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
                 fb_is_classic(&spec->model) && spec->classes == FB_BOTH &&
                 spec->agents <= MOST_AGENTS;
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

/* Agent `near` stands at the point, or next to it. */
static double value_at(const lane_line *line, const fb_problem *problem, double point, size_t near)
{
    if (problem->is_max)
        return fb_larger(fabs(position_of(line, 0) - point),
                         fabs(position_of(line, line->count - 1) - point));
    bool counts_equal = problem->variant == FB_VARIANT_MAX;
    size_t split = near;
    while (split > 0 && position_of(line, split - 1) >= point)
        split--;
    while (split < line->count && (position_of(line, split) < point ||
                                   (counts_equal && position_of(line, split) == point)))
        split++;
    return excess(line, split, line->count, point) - excess(line, 0, split, point);
}

static void find_optima(fb_measurer *self, const lane_line *line, uint64_t index)
{
    size_t last = line->count - 1;
    double magnitude = fb_magnitude_with(0, position_of(line, 0), position_of(line, last));
    for (size_t i = 0; i < fb_measure_count(self->block.experiment); i++) {
        const fb_problem *problem = &self->problems[i];
        size_t inner = problem->is_max ? 0 : last / 2;
        double point = fb_midpoint(position_of(line, inner),
                                   position_of(line, problem->is_max ? last : inner));
        double value = value_at(line, problem, point, inner);
        self->optima[i] = (fb_optimum){value, fb_tie_limit(value, problem->worst_off, magnitude)};
        *fb_block_cell(self, self->block.optima, i, index) = value;
    }
}

static void measure(fb_measurer *self, const lane_line *line, size_t mechanism, size_t agent,
                    uint64_t index)
{
    double point = position_of(line, agent) + 0.0;
    size_t measures = fb_measure_count(self->block.experiment);
    if (self->block.positions != NULL)
        *fb_block_cell(self, self->block.positions, mechanism, index) = point;
    for (size_t i = 0, series = mechanism * measures; i < measures; i++, series++) {
        double cost = value_at(line, &self->problems[i], point, agent);
        double ratio = fb_ratio(cost, self->optima[i]);
        *fb_block_cell(self, self->block.costs, series, index) = cost;
        *fb_block_cell(self, self->block.ratios, series, index) = ratio;
        if (fb_is_new_worst(&self->tallies[series], ratio))
            self->tallies[series].worst =
                (fb_worst_seen){fb_tallied_ratio(ratio), index, {1, {{point}}}, false};
    }
}

void fb_measure_one_point(fb_measurer *measurer, fb_batch *batch, uint64_t first, size_t lane,
                          size_t count)
{
    static fb_lane_sorter *const by_path[] = {FB_BY_PATH(fb_sort_in_lanes)};
    const fb_experiment *experiment = measurer->block.experiment;
    size_t agents[FB_MAX_MECHANISMS];
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        agents[i] = fb_rank_of(*share_of(&experiment->mechanisms[i]), batch->agent_count) - 1;
    fb_sorted_batch sorted;
    by_path[batch->path](batch, &sorted);
    for (size_t end = lane + count; lane < end; lane++) {
        lane_line line = {sorted.sorted + lane, sorted.high + lane,
                          sorted.low + lane,    batch->width,
                          batch->agent_count,   (size_t)(long)sorted.origin[lane]};
        find_optima(measurer, &line, first + lane);
        for (size_t i = 0; i < experiment->mechanism_count; i++)
            measure(measurer, &line, i, agents[i], first + lane);
    }
}
