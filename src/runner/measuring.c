#include "runner/measuring.h"

#include "support/threads.h"

static double *cell(const fb_worker *worker, double *rows, size_t row, uint64_t index)
{
    return rows + row * FB_BLOCK_ROW + (index - worker->block.span.first);
}

static bool is_worst(const fb_tally *tally, double ratio)
{
    return ratio > tally->worst.ratio && fb_tallied_ratio(ratio) > tally->worst.ratio;
}

static bool find_optima(fb_worker *worker, uint64_t index)
{
    size_t measures = fb_measure_count(worker->experiment);
    size_t step = worker->is_large ? 1 : measures;
    for (size_t i = 0; i < measures; i += step) {
        if (!fb_may_finish())
            return false;
        fb_find_optima(worker->instance, worker->problems + i, step, worker->optima + i);
    }
    for (size_t i = 0; i < measures; i++)
        *cell(worker, worker->block.optima, i, index) = worker->optima[i].value;
    return true;
}

static bool measure_answer(fb_worker *worker, size_t mechanism, uint64_t index)
{
    fb_instance *instance = worker->instance;
    const fb_outcome *outcome = &worker->askers[mechanism].outcome;
    size_t facilities = instance->model.facilities;
    for (size_t i = 0; worker->block.positions != NULL && i < facilities; i++)
        *cell(worker, worker->block.positions, mechanism * facilities + i, index) =
            outcome->is_lottery ? NAN : outcome->chances[0].layout.at[i].position;
    size_t measures = fb_measure_count(worker->experiment);
    for (size_t i = 0, series = mechanism * measures; i < measures; i++, series++) {
        if (worker->is_large && !fb_may_finish())
            return false;
        const fb_problem *problem = &worker->problems[i];
        double cost = fb_expected_value(instance, problem, outcome);
        double ratio = fb_ratio(cost, worker->optima[i]);
        *cell(worker, worker->block.costs, series, index) = cost;
        *cell(worker, worker->block.ratios, series, index) = ratio;
        if (is_worst(&worker->tallies[series], ratio))
            worker->tallies[series].worst = (fb_worst_seen){
                fb_tallied_ratio(ratio), index, *fb_costliest_layout(instance, problem, outcome),
                outcome->is_lottery};
    }
    return true;
}

static bool measure_instance(fb_worker *worker, uint64_t index)
{
    if (!fb_batch_sampler_draw(&worker->sampler, index) || !find_optima(worker, index))
        return false;
    bool may_be_slow = worker->is_large || worker->has_users_code;
    for (size_t i = 0; i < worker->experiment->mechanism_count; i++)
        if (!worker->is_answered[i] &&
            ((may_be_slow && !fb_may_finish()) || !fb_ask(&worker->askers[i], worker->instance) ||
             !measure_answer(worker, i, index)))
            return false;
    return true;
}

/* The instances of the batch that lie in the block: `count` lanes from `lane` on. */
typedef struct {
    uint64_t index;
    size_t lane, count;
} lane_range;

static void measure_lanes(fb_worker *worker, size_t mechanism, const fb_batch_layout *layout,
                          lane_range range)
{
    for (size_t i = 0; worker->block.positions != NULL && i < 2; i++)
        memcpy(cell(worker, worker->block.positions, 2 * mechanism + i, range.index),
               layout->positions[i] + range.lane, range.count * sizeof(double));
    size_t measures = fb_measure_count(worker->experiment);
    for (size_t i = 0, series = mechanism * measures; i < measures; i++, series++) {
        const fb_problem *problem = &worker->problems[i];
        double values[FB_MOST_LANES];
        problem->solver->batch_values(worker->sampler.batch, problem, layout, values);
        const fb_optimum *optima = worker->optima + i * FB_MOST_LANES;
        double *costs = cell(worker, worker->block.costs, series, range.index);
        double *ratios = cell(worker, worker->block.ratios, series, range.index);
        fb_tally *tally = &worker->tallies[series];
        for (size_t k = 0, lane = range.lane; k < range.count; k++, lane++) {
            costs[k] = values[lane];
            double ratio = ratios[k] = fb_ratio(values[lane], optima[lane]);
            if (is_worst(tally, ratio))
                tally->worst = (fb_worst_seen){fb_tallied_ratio(ratio), range.index + k,
                                               fb_layout_in_lane(layout, lane), false};
        }
    }
}

/* True if that has dealt with every mechanism. */
static bool measure_batch(fb_worker *worker, lane_range range)
{
    fb_batch *batch = worker->sampler.batch;
    size_t measures = fb_measure_count(worker->experiment);
    fb_find_batch_optima(batch, worker->problems, measures, worker->optima);
    for (size_t i = 0; i < measures; i++) {
        double *optima = cell(worker, worker->block.optima, i, range.index);
        for (size_t k = 0; k < range.count; k++)
            optima[k] = worker->optima[i * FB_MOST_LANES + range.lane + k].value;
    }
    bool are_all_answered = true;
    for (size_t i = 0; i < worker->experiment->mechanism_count; i++) {
        const fb_host *host = worker->askers[i].mechanism->host;
        const fb_batch_layout *layout =
            host->decide_batch == NULL ? NULL : host->decide_batch(&worker->askers[i], batch);
        if (layout != NULL)
            measure_lanes(worker, i, layout, range);
        are_all_answered &= worker->is_answered[i] = layout != NULL;
    }
    return are_all_answered;
}

bool fb_measure_block(fb_worker *worker, uint64_t *index)
{
    const fb_batch_sampler *sampler = &worker->sampler;
    uint64_t block_end = worker->block.span.first + worker->block.span.count;
    memset(worker->is_answered, 0, worker->experiment->mechanism_count);
    for (*index = worker->block.span.first; *index < block_end;) {
        uint64_t end = block_end;
        if (worker->solves_batches) {
            if (!fb_may_finish() || !fb_batch_sampler_reach(&worker->sampler, *index))
                return false;
            end = sampler->first + sampler->count < end ? sampler->first + sampler->count : end;
            if (measure_batch(worker, (lane_range){*index, *index - sampler->first, end - *index}))
                *index = end;
        }
        for (; *index < end; ++*index)
            if (!measure_instance(worker, *index))
                return false;
    }
    return true;
}
