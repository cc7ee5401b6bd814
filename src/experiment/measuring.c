#include "experiment/measuring.h"

#include <stdlib.h>

bool fb_measurer_open(fb_measurer *self, const fb_experiment *experiment, bool keeps_positions)
{
    size_t series = fb_series_per_point(experiment);
    size_t measures = fb_measure_count(experiment);
    size_t mechanisms = experiment->mechanism_count;
    size_t spots = keeps_positions ? mechanisms * fb_coordinates_of_layout(&experiment->model) : 0;
    double *rows = fb_allocate(2 * series + measures + spots, FB_BLOCK_ROW * sizeof *rows);
    *self = (fb_measurer){.block = {experiment, .ratios = rows},
                          .askers = fb_allocate(mechanisms + 1, sizeof(fb_asker)),
                          .problems = fb_allocate(measures, sizeof(fb_problem)),
                          .optima = fb_allocate(measures, sizeof(fb_optimum)),
                          .tallies = fb_allocate(series, sizeof(fb_tally))};
    if (rows != NULL) {
        self->block.costs = rows + series * FB_BLOCK_ROW;
        self->block.optima = rows + 2 * series * FB_BLOCK_ROW;
        self->block.positions = spots == 0 ? NULL : rows + (2 * series + measures) * FB_BLOCK_ROW;
    }
    for (size_t i = 0; self->askers != NULL && i < mechanisms; i++) {
        self->askers[i].mechanism = &experiment->mechanisms[i];
        self->has_users_code |= experiment->mechanisms[i].host->is_users_code;
    }
    return self->askers != NULL && self->problems != NULL && self->optima != NULL &&
           self->tallies != NULL && rows != NULL;
}

void fb_measurer_free(fb_measurer *self)
{
    const fb_experiment *experiment = self->block.experiment;
    for (size_t i = 0; self->askers != NULL && i < experiment->mechanism_count; i++)
        fb_asker_free(&self->askers[i]);
    for (size_t i = 0; self->tallies != NULL && i < fb_series_per_point(experiment); i++)
        fb_tally_clear(&self->tallies[i]);
    free(self->askers);
    free(self->problems);
    free(self->optima);
    free(self->tallies);
    free(self->block.ratios);
    fb_sampler_free(&self->sampler);
    *self = (fb_measurer){0};
}

bool fb_measurer_move_to(fb_measurer *self, const fb_point *point, bool is_large)
{
    const fb_experiment *experiment = self->block.experiment;
    self->block.point = point;
    self->is_large = is_large;
    for (size_t i = 0; i < fb_measure_count(experiment); i++) {
        self->problems[i] =
            fb_problem_of(fb_population_spec(&point->population), fb_measure_at(experiment, i));
        self->problems[i].may_give_up = is_large;
    }
    fb_sampler_free(&self->sampler);
    return fb_sampler_open(&self->sampler, &point->population, experiment->seed,
                           point->scenario->name);
}

bool fb_measure_optima(fb_measurer *self, uint64_t index)
{
    size_t measures = fb_measure_count(self->block.experiment);
    size_t step = self->is_large ? 1 : measures;
    for (size_t i = 0; i < measures; i += step) {
        if (!fb_may_finish())
            return false;
        fb_find_optima(self->sampler.instance, self->problems + i, step, self->optima + i);
    }
    for (size_t i = 0; i < measures; i++) {
        if (!fb_check_value(self->sampler.instance, self->optima[i].value))
            return false;
        *fb_block_cell(self, self->block.optima, i, index) = self->optima[i].value;
    }
    return true;
}

bool fb_measure_outcome(fb_measurer *self, size_t mechanism, uint64_t index)
{
    fb_instance *instance = self->sampler.instance;
    const fb_outcome *outcome = &self->askers[mechanism].outcome;
    size_t count = self->block.positions == NULL ? 0 : fb_coordinates_of_layout(&instance->model);
    for (size_t i = 0; i < count; i++)
        *fb_block_cell(self, self->block.positions, mechanism * count + i, index) =
            outcome->is_lottery
                ? NAN
                : fb_coordinate_in(&instance->model, &outcome->chances[0].layout, i);
    size_t measures = fb_measure_count(self->block.experiment);
    for (size_t i = 0, series = mechanism * measures; i < measures; i++, series++) {
        if (self->is_large && !fb_may_finish())
            return false;
        const fb_problem *problem = &self->problems[i];
        double cost = fb_expected_value(instance, problem, outcome);
        double ratio = fb_ratio(cost, self->optima[i]);
        *fb_block_cell(self, self->block.costs, series, index) = cost;
        *fb_block_cell(self, self->block.ratios, series, index) = ratio;
        if (fb_is_new_worst(&self->tallies[series], ratio))
            self->tallies[series].worst = (fb_worst_seen){
                fb_tallied_ratio(ratio), index, *fb_costliest_layout(instance, problem, outcome),
                outcome->is_lottery};
    }
    return true;
}

bool fb_measure_block(fb_measurer *self, uint64_t *index)
{
    fb_span span = self->block.span;
    bool may_be_slow = self->is_large || self->has_users_code;
    for (*index = span.first; *index < span.first + span.count; ++*index) {
        if (!fb_sampler_draw(&self->sampler, *index) || !fb_measure_optima(self, *index))
            return false;
        for (size_t i = 0; i < self->block.experiment->mechanism_count; i++)
            if ((may_be_slow && !fb_may_finish()) ||
                !fb_ask(&self->askers[i], self->sampler.instance) ||
                !fb_measure_outcome(self, i, *index))
                return false;
    }
    return true;
}
