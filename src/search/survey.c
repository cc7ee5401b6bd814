#include "search/survey.h"

#include "hosts/asker.h"
#include "model/ties.h"
#include "solvers/workspace.h"
#include "support/threads.h"

#include <inttypes.h>

enum { FULLY_CHECKED_INSTANCES = 2 };

typedef struct {
    const fb_experiment *experiment;
    fb_misreport_stats *entries;
} survey;

typedef struct {
    const fb_experiment *experiment;
    fb_sampler sampler;
    fb_instance *reported;
    fb_asker asker;
    fb_outcome honest;
    bool checks_lies; /* by asking twice, as is always done for the truth */
} surveyor;

static void copy_agent(const fb_instance *truth, const double *agent, fb_instance *copy,
                       size_t place)
{
    size_t index = (size_t)(agent - truth->positions[FB_CLASS_F1]);
    fb_put_agent(copy, place, fb_agent_position(truth, index));
    if (truth->weights != NULL)
        copy->weights[place] = truth->weights[index];
}

/* Copies the instance with one agent moved to the end of another class. */
static void report_as(const fb_instance *truth, const double *liar, fb_class from, fb_class to,
                      fb_instance *reported)
{
    size_t size[] = {truth->size[0], truth->size[1], truth->size[2]};
    size[from]--;
    size[to]++;
    fb_instance_set_sizes(reported, size);
    size_t next = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        for (const double *agent = truth->positions[c];
             agent < truth->positions[c] + truth->size[c]; agent++)
            if (agent != liar)
                copy_agent(truth, agent, reported, next++);
        if (c == to)
            copy_agent(truth, liar, reported, next++);
    }
    fb_profile sites = fb_sites_of(truth);
    fb_seal_with_sites(&sites, reported);
}

static bool find_gains(surveyor *self, const double *position, fb_class approves, double *gains)
{
    const fb_instance *truth = self->sampler.instance;
    fb_agent_type agent = fb_type_at(
        fb_agent_position(truth, (size_t)(position - truth->positions[FB_CLASS_F1])), approves);
    for (size_t step = 1; step < FB_CLASS_COUNT; step++) {
        report_as(truth, position, approves, (fb_class)((approves + step) % FB_CLASS_COUNT),
                  self->reported);
        if (!fb_may_continue() ||
            !(self->checks_lies ? fb_ask_twice : fb_ask)(&self->asker, self->reported))
            return false;
        for (size_t i = 0; i < self->experiment->variant_count; i++) {
            fb_variant variant = self->experiment->variants[i];
            double honest = fb_expected_cost(&self->honest, variant, agent);
            double lying = fb_expected_cost(&self->asker.outcome, variant, agent);
            double gain = fb_gain(truth->model.is_obnoxious, honest, lying,
                                  fb_magnitude_at(&truth->model, FB_POSITION_OF(agent)));
            if (gain > 0)
                gains[i] = fb_larger(gains[i], gain / fb_larger(honest, lying));
        }
    }
    return true;
}

static bool survey_instance(surveyor *self, uint64_t index, fb_misreport_stats *entries)
{
    fb_instance *truth = self->sampler.instance;
    if (!fb_may_continue() || !fb_sampler_draw(&self->sampler, index) ||
        !fb_ask_twice(&self->asker, truth))
        return false;
    self->checks_lies = index < FULLY_CHECKED_INSTANCES;
    fb_outcome spare = self->honest;
    self->honest = self->asker.outcome;
    self->asker.outcome = spare;
    bool is_counted[FB_MAX_VARIANTS] = {false};
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t agent = 0; agent < truth->size[c]; agent++) {
            double gains[FB_MAX_VARIANTS] = {0};
            if (!find_gains(self, &truth->positions[c][agent], c, gains))
                return false;
            for (size_t i = 0; i < self->experiment->variant_count; i++) {
                if (gains[i] == 0)
                    continue;
                fb_misreport_stats *entry = &entries[i];
                entry->instances += !is_counted[i];
                is_counted[i] = true;
                entry->agents++;
                entry->total_gain += gains[i];
                entry->largest_index =
                    gains[i] > entry->largest_gain ? index : entry->largest_index;
                entry->largest_gain = fb_larger(entry->largest_gain, gains[i]);
            }
        }
    return true;
}

static bool survey_series(void *context, size_t thread, size_t task)
{
    (void)thread;
    const survey *whole = context;
    const fb_experiment *experiment = whole->experiment;
    const fb_point *point = &experiment->points[task / experiment->mechanism_count];
    surveyor self = {.experiment = experiment,
                     .asker.mechanism =
                         &experiment->mechanisms[task % experiment->mechanism_count]};
    bool ok =
        fb_sampler_open(&self.sampler, &point->population, experiment->seed,
                        point->scenario->name) &&
        (self.reported = fb_instance_reserve(point->population.model, point->population.agents,
                                             point->population.site_count)) != NULL;
    double share = 1 / ((double)experiment->samples *
                        (double)(experiment->point_count * experiment->mechanism_count));
    for (uint64_t index = 0; ok && index < experiment->samples; index++) {
        ok = survey_instance(&self, index, &whole->entries[task * experiment->variant_count]);
        fb_add_progress(share);
        if (!ok && fb_may_continue()) {
            fb_error_locate(point->scenario->where);
            fb_error_append("\n  at: scenario '%.200s', point %zu, index %" PRIu64,
                            point->scenario->name, point->number, index);
        }
    }
    fb_sampler_free(&self.sampler);
    fb_instance_free(self.reported);
    fb_asker_free(&self.asker);
    fb_outcome_free(&self.honest);
    return ok;
}

bool fb_survey(const fb_experiment *experiment, size_t threads, fb_misreport_stats *entries)
{
    return fb_run_tasks(threads, experiment->point_count * experiment->mechanism_count,
                        survey_series, &(survey){experiment, entries});
}
