#include "runner/worker.h"

#include "runner/forecast.h"
#include "runner/measuring.h"
#include "support/threads.h"

#include <inttypes.h>

enum { LARGE_INSTANCE = 2000 /* agents and sites together */ };
enum { SPOT_CHECKED_BLOCKS = 8 /* of each point */ };

bool fb_worker_open(fb_worker *worker, const fb_experiment *experiment,
                    fb_sample_writer write_sample)
{
    size_t series = fb_series_per_point(experiment);
    size_t measures = fb_measure_count(experiment);
    size_t mechanisms = experiment->mechanism_count;
    size_t spots = write_sample == NULL ? 0 : mechanisms * experiment->model.facilities;
    double *rows = fb_allocate(2 * series + measures + spots, FB_BLOCK_ROW * sizeof *rows);
    *worker = (fb_worker){.experiment = experiment,
                          .write_sample = write_sample,
                          .askers = fb_allocate(mechanisms + 1, sizeof(fb_asker)),
                          .problems = fb_allocate(measures, sizeof(fb_problem)),
                          .optima = fb_allocate(measures * FB_MOST_LANES, sizeof(fb_optimum)),
                          .is_answered = fb_allocate(mechanisms + 1, sizeof(bool)),
                          .block = {experiment, .ratios = rows},
                          .tallies = fb_allocate(series, sizeof(fb_tally))};
    if (rows != NULL) {
        worker->block.costs = rows + series * FB_BLOCK_ROW;
        worker->block.optima = rows + 2 * series * FB_BLOCK_ROW;
        worker->block.positions = spots == 0 ? NULL : rows + (2 * series + measures) * FB_BLOCK_ROW;
    }
    for (size_t i = 0; worker->askers != NULL && i < experiment->mechanism_count; i++) {
        worker->askers[i].mechanism = &experiment->mechanisms[i];
        worker->has_users_code |= experiment->mechanisms[i].host->is_users_code;
        worker->works_ahead |= experiment->mechanisms[i].host->announce != NULL;
    }
    return worker->askers != NULL && worker->problems != NULL && worker->optima != NULL &&
           worker->is_answered != NULL && worker->tallies != NULL && rows != NULL;
}

void fb_worker_free(fb_worker *worker)
{
    for (size_t i = 0; worker->askers != NULL && i < worker->experiment->mechanism_count; i++)
        fb_asker_free(&worker->askers[i]);
    for (size_t i = 0; worker->tallies != NULL && i < fb_series_per_point(worker->experiment); i++)
        fb_tally_clear(&worker->tallies[i]);
    free(worker->askers);
    free(worker->problems);
    free(worker->optima);
    free(worker->tallies);
    free(worker->is_answered);
    free(worker->block.ratios);
    fb_batch_sampler_free(&worker->sampler);
    fb_text_free(&worker->samples);
    *worker = (fb_worker){0};
}

static bool move_to(fb_worker *worker, const fb_point *point)
{
    const fb_experiment *experiment = worker->experiment;
    worker->block.point = point;
    worker->is_large = point->population.agents + point->population.site_count > LARGE_INSTANCE;
    worker->is_large |= fb_instance_seconds(experiment, point) > 1e-3;
    worker->solves_batches = true;
    for (size_t i = 0; i < fb_measure_count(experiment); i++) {
        worker->problems[i] =
            fb_problem_of(fb_population_outline(&point->population), fb_measure_at(experiment, i));
        worker->problems[i].may_give_up = worker->is_large; /* measuring then polls */
        worker->solves_batches &= worker->problems[i].solver->batch_least != NULL;
    }
    fb_batch_sampler_free(&worker->sampler);
    bool ok = fb_batch_sampler_open(&worker->sampler, &point->population, experiment->seed,
                                    point->scenario->name);
    worker->instance = worker->sampler.sampler.instance;
    return ok;
}

static bool name_instance(const fb_worker *worker, uint64_t index)
{
    if (!fb_may_continue())
        return false;
    const fb_scenario *scenario = worker->block.point->scenario;
    fb_error_locate(scenario->where);
    fb_error_append("\n  at: scenario '%.200s', point %zu, index %" PRIu64, scenario->name,
                    worker->block.point->number, index);
    return false;
}

static bool spot_check(fb_worker *worker, uint64_t index)
{
    bool ok = fb_batch_sampler_draw(&worker->sampler, index);
    for (size_t i = 0; ok && i < worker->experiment->mechanism_count; i++)
        ok = !worker->askers[i].mechanism->host->is_users_code ||
             (fb_may_finish() && fb_ask_twice(&worker->askers[i], worker->instance));
    return ok || name_instance(worker, index);
}

/* Drawing each instance twice costs less than a program's round trip for each. */
static bool announce(fb_worker *worker, fb_span block)
{
    for (uint64_t index = block.first; index < block.first + block.count; index++) {
        bool ok = fb_batch_sampler_draw(&worker->sampler, index);
        for (size_t i = 0; ok && i < worker->experiment->mechanism_count; i++)
            ok = fb_may_finish() && fb_asker_announce(&worker->askers[i], worker->instance);
        if (!ok)
            return name_instance(worker, index);
    }
    return true;
}

static bool tally_block(fb_worker *worker, fb_point_tally *shared)
{
    const fb_experiment *experiment = worker->experiment;
    const fb_measured_block *block = &worker->block;
    size_t count = block->span.count;
    size_t measures = fb_measure_count(experiment);
    for (size_t i = 0; i < shared->series_count; i++)
        for (size_t k = 0; isinf(worker->tallies[i].worst.ratio) && k < count; k++)
            block->ratios[i * FB_BLOCK_ROW + k] =
                fb_tallied_ratio(block->ratios[i * FB_BLOCK_ROW + k]);
    for (size_t i = 0; i < shared->series_count; i++) {
        fb_tally *tally = &worker->tallies[i];
        const double *ratios = block->ratios + i * FB_BLOCK_ROW;
        size_t baseline = experiment->baseline * measures + i % measures;
        if (!fb_tally_add(tally, ratios, count, shared->ratios == NULL))
            return false;
        fb_cost_totals_add(&tally->totals, block->costs + i * FB_BLOCK_ROW,
                           block->optima + i % measures * FB_BLOCK_ROW, count);
        if (i != baseline)
            fb_tally_compare(tally, ratios, block->ratios + baseline * FB_BLOCK_ROW, count);
        if (shared->ratios != NULL)
            memcpy(shared->ratios + i * experiment->samples + block->span.first, ratios,
                   count * sizeof *ratios);
    }
    return true;
}

bool fb_worker_run_block(fb_worker *worker, const fb_point *point, fb_span block,
                         fb_point_tally *shared)
{
    bool is_spot_checked =
        worker->has_users_code && block.first < SPOT_CHECKED_BLOCKS * block.count;
    if ((worker->block.point != point && !move_to(worker, point)) ||
        (is_spot_checked && !spot_check(worker, block.first)) ||
        (worker->works_ahead && !announce(worker, block)))
        return false;
    worker->block.span = block;
    uint64_t index = 0;
    if (!fb_measure_block(worker, &index))
        return name_instance(worker, index);
    fb_text_truncate(&worker->samples, 0);
    if (worker->write_sample != NULL)
        worker->write_sample(&worker->samples, &worker->block);
    return tally_block(worker, shared);
}

bool fb_worker_hand_over(fb_worker *worker, fb_point_tally *shared)
{
    for (size_t i = 0; i < shared->series_count && worker->tallies[i].worst.ratio > 0; i++) {
        if (!fb_tally_merge(&shared->tallies[i], &worker->tallies[i]))
            return false;
        fb_tally_clear(&worker->tallies[i]);
    }
    return true;
}
