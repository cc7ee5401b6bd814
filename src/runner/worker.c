#include "runner/worker.h"

#include "model/optimum.h"
#include "support/threads.h"

#include <inttypes.h>

/* Rows a power of two apart would share cache sets. */
enum { ROW = FB_LARGEST_BLOCK + 8 };
enum { SPOT_CHECKED_BLOCKS = 8 /* of each point */ };

bool fb_worker_open(fb_worker *worker, const fb_experiment *experiment,
                    fb_sample_writer write_sample)
{
    size_t series = fb_series_per_point(experiment);
    *worker = (fb_worker){.experiment = experiment,
                          .write_sample = write_sample,
                          .deciders = fb_allocate(experiment->rule_count + 1, sizeof(fb_decider)),
                          .tallies = fb_allocate(series, sizeof(fb_tally)),
                          .ratios = fb_allocate(series * ROW, sizeof(double))};
    for (size_t i = 0; worker->deciders != NULL && i < experiment->rule_count; i++) {
        worker->deciders[i].rule = &experiment->rules[i];
        worker->has_users_code =
            worker->has_users_code || experiment->rules[i].kind != FB_RULE_BUILT_IN;
        worker->has_programs = worker->has_programs || experiment->rules[i].kind == FB_RULE_COMMAND;
    }
    return worker->deciders != NULL && worker->tallies != NULL && worker->ratios != NULL;
}

void fb_worker_free(fb_worker *worker)
{
    for (size_t i = 0; worker->deciders != NULL && i < worker->experiment->rule_count; i++)
        fb_decider_free(&worker->deciders[i]);
    for (size_t i = 0; worker->tallies != NULL && i < fb_series_per_point(worker->experiment); i++)
        fb_tally_clear(&worker->tallies[i]);
    free(worker->deciders);
    free(worker->tallies);
    free(worker->ratios);
    fb_sampler_free(&worker->sampler);
    fb_text_free(&worker->samples);
    *worker = (fb_worker){0};
}

static bool move_to(fb_worker *worker, const fb_point *point)
{
    const fb_experiment *experiment = worker->experiment;
    worker->point = point;
    for (size_t i = 0; i < fb_measure_count(experiment); i++)
        worker->goals[i] = fb_goal_of(fb_measure_at(experiment, i), point->population.agents);
    fb_sampler_free(&worker->sampler);
    return fb_sampler_open(&worker->sampler, &point->population, experiment->seed,
                           point->scenario->name);
}

static bool name_instance(const fb_worker *worker, uint64_t index)
{
    if (fb_stop_requested() != 0)
        return false;
    const fb_scenario *scenario = worker->point->scenario;
    fb_error_locate(scenario->where);
    fb_error_append("\n  at: scenario '%.200s', point %zu, index %" PRIu64, scenario->name,
                    worker->point->number, index);
    return false;
}

static bool spot_check(fb_worker *worker, uint64_t index)
{
    bool ok = fb_sampler_draw(&worker->sampler, index);
    for (size_t i = 0; ok && i < worker->experiment->rule_count; i++)
        ok = worker->deciders[i].rule->kind == FB_RULE_BUILT_IN ||
             fb_decide_twice(&worker->deciders[i], worker->sampler.instance);
    return ok || name_instance(worker, index);
}

/* Drawing each instance twice costs less than a program's round trip for each. */
static bool announce(fb_worker *worker, fb_span block)
{
    for (uint64_t index = block.first; index < block.first + block.count; index++) {
        bool ok = fb_sampler_draw(&worker->sampler, index);
        for (size_t i = 0; ok && i < worker->experiment->rule_count; i++)
            ok = fb_decider_announce(&worker->deciders[i], worker->sampler.instance);
        if (!ok)
            return name_instance(worker, index);
    }
    return true;
}

static void write_samples(fb_worker *worker, uint64_t index, const fb_optimum *optima)
{
    const fb_experiment *experiment = worker->experiment;
    for (size_t rule = 0; rule < experiment->rule_count; rule++)
        for (size_t i = 0; i < fb_measure_count(experiment); i++) {
            fb_evaluation evaluation =
                fb_evaluate_outcome(worker->sampler.instance, worker->goals[i], optima[i],
                                    &worker->deciders[rule].outcome);
            worker->write_sample(&worker->samples, worker->point, index, &experiment->rules[rule],
                                 fb_measure_at(experiment, i), &evaluation);
        }
}

static bool measure_instance(fb_worker *worker, uint64_t index, double *ratio)
{
    fb_instance *instance = worker->sampler.instance;
    size_t measures = fb_measure_count(worker->experiment);
    size_t rules = worker->experiment->rule_count;
    fb_optimum optima[FB_COUNT_OF(worker->goals)];
    fb_find_optima(instance, worker->goals, measures, optima);
    for (size_t rule = 0; rule < rules; rule++)
        if (!fb_decide(&worker->deciders[rule], instance))
            return false;
    fb_tally *tally = worker->tallies;
    for (size_t rule = 0; rule < rules; rule++) {
        const fb_outcome *outcome = &worker->deciders[rule].outcome;
        for (size_t i = 0; i < measures; i++, tally++, ratio += ROW) {
            fb_goal goal = worker->goals[i];
            *ratio = fb_ratio(fb_expected_value(instance, goal, outcome), optima[i]);
            if (*ratio > FB_LARGEST_RATIO)
                *ratio = INFINITY;
            if (*ratio > tally->worst.ratio)
                tally->worst =
                    (fb_worst_seen){*ratio, index, fb_costliest_placement(instance, goal, outcome),
                                    outcome->is_lottery};
        }
    }
    if (worker->write_sample != NULL)
        write_samples(worker, index, optima);
    return true;
}

static bool tally_block(fb_worker *worker, fb_span block, fb_point_tally *shared)
{
    const fb_experiment *experiment = worker->experiment;
    size_t measures = fb_measure_count(experiment);
    for (size_t i = 0; i < shared->series_count; i++) {
        const double *ratios = worker->ratios + i * ROW;
        size_t baseline = experiment->baseline * measures + i % measures;
        if (!fb_tally_add(&worker->tallies[i], ratios, block.count, shared->ratios == NULL))
            return false;
        if (i != baseline)
            fb_tally_compare(&worker->tallies[i], ratios, worker->ratios + baseline * ROW,
                             block.count);
        if (shared->ratios != NULL)
            memcpy(shared->ratios + i * experiment->samples + block.first, ratios,
                   block.count * sizeof *ratios);
    }
    return true;
}

bool fb_worker_run_block(fb_worker *worker, const fb_point *point, fb_span block,
                         fb_point_tally *shared)
{
    bool is_spot_checked =
        worker->has_users_code && block.first < SPOT_CHECKED_BLOCKS * block.count;
    if ((worker->point != point && !move_to(worker, point)) ||
        (is_spot_checked && !spot_check(worker, block.first)) ||
        (worker->has_programs && !announce(worker, block)))
        return false;
    fb_text_truncate(&worker->samples, 0);
    for (size_t i = 0; i < block.count; i++)
        if (!fb_sampler_draw(&worker->sampler, block.first + i) ||
            !measure_instance(worker, block.first + i, worker->ratios + i))
            return name_instance(worker, block.first + i);
    return tally_block(worker, block, shared);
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
