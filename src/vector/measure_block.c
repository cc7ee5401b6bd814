/* A block, a batch at a time. What cannot be done for all lanes at once is done lane by lane. */
#include "model/ties.h"
#include "vector/ask_in_lane.h"
#include "vector/batch_sampler.h"
#include "vector/one_point.h"
#include "vector/tables.h"
#include "vector/vector.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    fb_batch_answers answers;
    bool is_measured; /* on the whole batch at hand */
} mechanism_state;

typedef struct {
    const double *least;
    double tie_limits[FB_MOST_LANES];
} lane_optima;

struct fb_vector_cache {
    fb_measurer *measurer;
    fb_batch_sampler sampler;
    bool solves_all;     /* the measurer's problems, which refer to the batch from now on */
    lane_optima *optima; /* by measure */
    mechanism_state *mechanisms;
    fb_batch_quantiles quantiles; /* of one facility anywhere */
};

/* The instances of the batch that lie in the block: `count` lanes from `lane` on. */
typedef struct {
    uint64_t index;
    size_t lane, count;
} lane_range;

static bool open_cache(fb_vector_cache *cache, fb_measurer *self)
{
    const fb_experiment *experiment = self->block.experiment;
    const fb_population *population = self->sampler.population;
    fb_batch *batch =
        fb_batch_reserve(self->sampler.instance, population->agents, population->site_count);
    *cache =
        (fb_vector_cache){self,
                          {&self->sampler, batch},
                          true,
                          fb_allocate(fb_measure_count(experiment), sizeof(lane_optima)),
                          fb_allocate(experiment->mechanism_count + 1, sizeof(mechanism_state))};
    for (size_t i = 0; batch != NULL && i < fb_measure_count(experiment); i++) {
        self->problems[i] = fb_problem_in_lane(self->problems[i], &batch->current);
        cache->solves_all &= self->problems[i].solver == &fb_solver_tables;
    }
    return batch != NULL && cache->optima != NULL && cache->mechanisms != NULL;
}

void fb_free_vector_cache(fb_vector_cache *cache)
{
    if (cache == NULL)
        return;
    free(cache->sampler.batch);
    free(cache->optima);
    free(cache->mechanisms);
    free(cache);
}

double fb_vector_bytes(const fb_instance_spec *spec)
{
    return fb_suits_batches(spec) ? (double)fb_batch_bytes(spec->agents, spec->sites) : 0;
}

static const fb_lane_rater *const raters[] = {FB_BY_PATH(fb_rate_in_lanes)};

static void find_optima(const fb_vector_cache *cache, lane_range range)
{
    fb_measurer *self = cache->measurer;
    fb_batch *batch = cache->sampler.batch;
    for (size_t i = 0; i < fb_measure_count(self->block.experiment); i++) {
        lane_optima *optima = &cache->optima[i];
        optima->least = fb_least_in_lanes(batch, &self->problems[i]);
        raters[batch->path]->find_tie_limits(batch, &self->problems[i], optima->least,
                                             optima->tie_limits);
        double *row = fb_block_cell(self, self->block.optima, i, range.index);
        for (size_t k = 0; k < range.count; k++)
            row[k] = optima->least[range.lane + k];
    }
}

/* All lanes go straight to the rows, which have room past their block's end. */
static void measure_lanes(const fb_vector_cache *cache, size_t mechanism,
                          const fb_batch_layout *layout, lane_range range)
{
    fb_measurer *self = cache->measurer;
    for (size_t i = 0; self->block.positions != NULL && i < 2; i++)
        memcpy(fb_block_cell(self, self->block.positions, 2 * mechanism + i, range.index),
               layout->positions[i] + range.lane, range.count * sizeof(double));
    size_t measures = fb_measure_count(self->block.experiment);
    for (size_t i = 0, series = mechanism * measures; i < measures; i++, series++) {
        fb_batch *batch = cache->sampler.batch;
        fb_tally *tally = &self->tallies[series];
        double *costs = fb_block_cell(self, self->block.costs, series, range.index);
        double *ratios = fb_block_cell(self, self->block.ratios, series, range.index);
        fb_values_in_lanes(batch, &self->problems[i], layout, costs);
        bool has_worse = raters[batch->path]->find_ratios(
            costs, cache->optima[i].least, cache->optima[i].tie_limits, tally->worst.ratio, ratios);
        if (range.lane > 0) {
            memmove(costs, costs + range.lane, range.count * sizeof *costs);
            memmove(ratios, ratios + range.lane, range.count * sizeof *ratios);
        }
        for (size_t k = 0; has_worse && k < range.count; k++)
            if (fb_is_new_worst(tally, ratios[k]))
                tally->worst = (fb_worst_seen){fb_tallied_ratio(ratios[k]), range.index + k,
                                               fb_layout_in_lane(layout, range.lane + k), false};
    }
}

/* True if that has dealt with every mechanism. */
static bool measure_batch(fb_vector_cache *cache, lane_range range)
{
    const fb_experiment *experiment = cache->measurer->block.experiment;
    find_optima(cache, range);
    bool are_all_measured = true;
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        const fb_hosted *mechanism = &experiment->mechanisms[i];
        const fb_batch_layout *layout =
            mechanism->rule == NULL
                ? NULL
                : fb_certain_layouts(&mechanism->compiled_rules[2], cache->sampler.batch,
                                     &cache->mechanisms[i].answers);
        if (layout != NULL)
            measure_lanes(cache, i, layout, range);
        are_all_measured &= cache->mechanisms[i].is_measured = layout != NULL;
    }
    return are_all_measured;
}

static bool measure_lane(fb_vector_cache *cache, uint64_t index)
{
    fb_measurer *self = cache->measurer;
    fb_batch *batch = cache->sampler.batch;
    fb_batch_take(batch, index - cache->sampler.first, self->sampler.instance);
    if (!fb_measure_optima(self, index))
        return false;
    bool may_be_slow = self->is_large || self->has_users_code;
    for (size_t i = 0; i < self->block.experiment->mechanism_count; i++)
        if (!cache->mechanisms[i].is_measured &&
            ((may_be_slow && !fb_may_finish()) ||
             !fb_ask_in_lane(&self->askers[i], batch, &cache->mechanisms[i].answers,
                             self->sampler.instance) ||
             !fb_measure_outcome(self, i, index)))
            return false;
    return true;
}

static bool measure_batches(fb_vector_cache *cache, uint64_t *index)
{
    fb_batch_sampler *sampler = &cache->sampler;
    fb_span span = cache->measurer->block.span;
    uint64_t block_end = span.first + span.count;
    for (*index = span.first; *index < block_end;) {
        if (!fb_may_finish() || !fb_batch_sampler_reach(sampler, *index))
            return false;
        uint64_t end = sampler->first + sampler->count < block_end ? sampler->first + sampler->count
                                                                   : block_end;
        lane_range range = {*index, *index - sampler->first, end - *index};
        if (sampler->batch->site_count == 0
                ? fb_measure_one_point(cache->measurer, sampler->batch, &cache->quantiles,
                                       sampler->first, range.lane, range.count)
                : cache->solves_all && measure_batch(cache, range))
            *index = end;
        for (; *index < end; ++*index)
            if (!measure_lane(cache, *index))
                return false;
    }
    return true;
}

bool fb_measure_block_in_lanes(fb_measurer *measurer, fb_vector_cache **cache, uint64_t *index,
                               bool *is_measured)
{
    *is_measured = fb_suits_batches(&measurer->problems[0].spec) || fb_suits_one_point(measurer);
    if (!*is_measured)
        return true;
    if (*cache == NULL &&
        ((*cache = fb_allocate(1, sizeof **cache)) == NULL || !open_cache(*cache, measurer)))
        return false;
    return measure_batches(*cache, index);
}
