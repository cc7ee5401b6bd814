#include "runner/worker.h"

#include "experiment/measuring.h"
#include "runner/forecast.h"
#include "support/threads.h"

#include <inttypes.h>

enum { LARGE_INSTANCE = 2000 /* agents and sites together */ };
enum { SPOT_CHECKED_BLOCKS = 8 /* of each point */ };

bool fb_worker_open(fb_worker *worker, const fb_experiment *experiment,
                    fb_sample_writer write_sample)
{
    *worker = (fb_worker){.write_sample = write_sample};
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        worker->works_ahead |= experiment->mechanisms[i].host->announce != NULL;
    return fb_measurer_open(&worker->measurer, experiment, write_sample != NULL);
}

void fb_worker_free(fb_worker *worker)
{
    fb_free_vector_cache(worker->vector_cache);
    fb_measurer_free(&worker->measurer);
    fb_text_free(&worker->samples);
    *worker = (fb_worker){0};
}

static bool move_to(fb_worker *worker, const fb_point *point)
{
    fb_free_vector_cache(worker->vector_cache);
    worker->vector_cache = NULL;
    bool is_large = point->population.agents + point->population.site_count > LARGE_INSTANCE ||
                    fb_instance_seconds(worker->measurer.block.experiment, point) > 1e-3;
    return fb_measurer_move_to(&worker->measurer, point, is_large);
}

static bool name_instance(const fb_measurer *self, uint64_t index)
{
    if (!fb_may_continue())
        return false;
    const fb_scenario *scenario = self->block.point->scenario;
    fb_error_locate(scenario->where);
    fb_error_append("\n  at: scenario '%.200s', point %zu, index %" PRIu64, scenario->name,
                    self->block.point->number, index);
    return false;
}

static bool spot_check(fb_measurer *self, uint64_t index)
{
    bool ok = fb_sampler_draw(&self->sampler, index);
    for (size_t i = 0; ok && i < self->block.experiment->mechanism_count; i++)
        ok = !self->askers[i].mechanism->host->is_users_code ||
             (fb_may_finish() && fb_ask_twice(&self->askers[i], self->sampler.instance));
    return ok || name_instance(self, index);
}

/* Drawing each instance twice costs less than a program's round trip for each. */
static bool announce(fb_measurer *self, fb_span block)
{
    for (uint64_t index = block.first; index < block.first + block.count; index++) {
        bool ok = fb_sampler_draw(&self->sampler, index);
        for (size_t i = 0; ok && i < self->block.experiment->mechanism_count; i++)
            ok = fb_may_finish() && fb_asker_announce(&self->askers[i], self->sampler.instance);
        if (!ok)
            return name_instance(self, index);
    }
    return true;
}

static bool tally_block(fb_measurer *self, fb_point_tally *shared)
{
    const fb_experiment *experiment = self->block.experiment;
    const fb_measured_block *block = &self->block;
    size_t count = block->span.count;
    size_t measures = fb_measure_count(experiment);
    for (size_t i = 0; i < shared->series_count; i++)
        for (size_t k = 0; isinf(self->tallies[i].worst.ratio) && k < count; k++)
            block->ratios[i * FB_BLOCK_ROW + k] =
                fb_tallied_ratio(block->ratios[i * FB_BLOCK_ROW + k]);
    for (size_t i = 0; i < shared->series_count; i++) {
        fb_tally *tally = &self->tallies[i];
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
    fb_measurer *measurer = &worker->measurer;
    bool is_spot_checked =
        measurer->has_users_code && block.first < SPOT_CHECKED_BLOCKS * block.count;
    if ((measurer->block.point != point && !move_to(worker, point)) ||
        (is_spot_checked && !spot_check(measurer, block.first)) ||
        (worker->works_ahead && !announce(measurer, block)))
        return false;

    measurer->block.span = block;
    uint64_t index = block.first;
    bool is_measured = false;
    if (!fb_measure_block_in_lanes(measurer, &worker->vector_cache, &index, &is_measured) ||
        (!is_measured && !fb_measure_block(measurer, &index)))
        return name_instance(measurer, index);
    fb_text_truncate(&worker->samples, 0);
    if (worker->write_sample != NULL)
        worker->write_sample(&worker->samples, &measurer->block);
    return tally_block(measurer, shared);
}

bool fb_worker_hand_over(fb_worker *worker, fb_point_tally *shared)
{
    for (size_t i = 0; i < shared->series_count && worker->measurer.tallies[i].worst.ratio > 0;
         i++) {
        if (!fb_tally_merge(&shared->tallies[i], &worker->measurer.tallies[i]))
            return false;
        fb_tally_clear(&worker->measurer.tallies[i]);
    }
    return true;
}
