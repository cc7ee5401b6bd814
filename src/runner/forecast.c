#include "runner/forecast.h"

#include "solvers/optimum.h"

#include "support/caller.h"
#include "vector/vector.h"

#include <math.h>

/* In nanoseconds. */
enum { PER_INSTANCE = 200, PER_AGENT = 4, PER_SITE = 16, PER_LAYOUT = 20 };
enum { SLOW_INSTANCE_SECONDS = 5 };

typedef struct {
    double drawing, optima, outcomes;
    double longest_optimum, largest_lottery;
    size_t measure, mechanism; /* that have those two */
} forecast;

static forecast forecast_of(const fb_work *work)
{
    fb_instance_spec spec = work->spec;
    forecast self = {.drawing =
                         (double)(PER_INSTANCE + PER_AGENT * spec.agents + PER_SITE * spec.sites)};
    double per_layout = PER_LAYOUT;
    for (size_t i = 0; i < work->measure_count; i++) {
        fb_problem problem = fb_problem_of(spec, work->measures[i]);
        fb_effort effort = fb_effort_in_runs(&problem);
        self.optima += effort.optimum;
        per_layout += effort.value;
        self.measure = effort.optimum > self.longest_optimum ? i : self.measure;
        self.longest_optimum = fmax(effort.optimum, self.longest_optimum);
    }
    spec.agents = work->groups;
    for (size_t i = 0; i < work->mechanism_count; i++) {
        double layouts = fb_lottery_size(&work->mechanisms[i], &spec);
        self.outcomes += layouts * per_layout;
        self.mechanism = layouts > self.largest_lottery ? i : self.mechanism;
        self.largest_lottery = fmax(layouts, self.largest_lottery);
    }
    return self;
}

static double seconds_of(const fb_work *work)
{
    forecast self = forecast_of(work);
    return 1e-9 * (self.drawing + self.optima + self.outcomes);
}

typedef struct {
    fb_measure items[FB_MAX_VARIANTS * FB_MAX_OBJECTIVES];
} measure_list;

static fb_work work_at(const fb_experiment *experiment, const fb_point *point,
                       measure_list *measures)
{
    for (size_t i = 0; i < fb_measure_count(experiment); i++)
        measures->items[i] = fb_measure_at(experiment, i);
    return (fb_work){fb_population_spec(&point->population),
                     experiment->mechanisms,
                     experiment->mechanism_count,
                     measures->items,
                     fb_measure_count(experiment),
                     point->population.agents};
}

double fb_instance_seconds(const fb_experiment *experiment, const fb_point *point)
{
    measure_list measures = {0};
    fb_work work = work_at(experiment, point, &measures);
    return seconds_of(&work);
}

double fb_run_seconds(const fb_experiment *experiment)
{
    double seconds = 0;
    for (size_t i = 0; i < experiment->point_count; i++)
        seconds += fb_instance_seconds(experiment, &experiment->points[i]);
    return seconds * (double)experiment->samples;
}

const fb_point *fb_slowest_point(const fb_experiment *experiment)
{
    const fb_point *slowest = experiment->points;
    double longest = 0;
    for (size_t i = 0; i < experiment->point_count; i++) {
        double seconds = fb_instance_seconds(experiment, &experiment->points[i]);
        slowest = seconds > longest ? &experiment->points[i] : slowest;
        longest = fmax(seconds, longest);
    }
    return slowest;
}

static void explain_optimum(fb_text *out, fb_instance_spec spec, fb_measure measure)
{
    const char *why = fb_problem_of(spec, measure).solver->why_slow;
    fb_text_format(out, "with %s, the optimum of the %s in the %s variant %s",
                   fb_name_of_model(spec.model).text,
                   fb_objective_in_words(measure.objective, &spec.model).text,
                   fb_variant_name(measure.variant),
                   why == NULL ? "takes that long at this size" : why);
    if (why != NULL)
        fb_text_add(out, "; use fewer sites or facilities, or leave that measure out");
}

static void explain(fb_text *out, const fb_work *work)
{
    fb_instance_spec spec = work->spec;
    forecast self = forecast_of(work);
    fb_text_format(out, " with %s agents", fb_grouped_digits(spec.agents).text);
    if (fb_has_sites(spec.model))
        fb_text_format(out, " and %s sites", fb_grouped_digits(spec.sites).text);
    fb_text_format(out, " takes roughly %s", fb_duration_digits(seconds_of(work)).text);
    if (self.largest_lottery > 1 && self.outcomes > fmax(self.optima, self.drawing)) {
        fb_text_format(out, ": %s answers with a lottery of up to %s layouts",
                       work->mechanisms[self.mechanism].label,
                       fb_grouped_digits((uint64_t)self.largest_lottery).text);
    } else if (self.longest_optimum > self.drawing) {
        fb_text_add(out, ": ");
        explain_optimum(out, spec, work->measures[self.measure]);
    }
}

void fb_explain_time(fb_text *out, const fb_experiment *experiment, const fb_point *point)
{
    measure_list measures = {0};
    fb_work work = work_at(experiment, point, &measures);
    fb_text_format(out, "an instance of scenario %s", point->scenario->name);
    explain(out, &work);
}

void fb_warn_of_slow_instance(const fb_work *work)
{
    if (seconds_of(work) < SLOW_INSTANCE_SECONDS)
        return;
    fb_text why = {0};
    fb_text_add(&why, "this instance");
    explain(&why, work);
    fb_notify("%s", fb_text_string(&why));
    fb_text_free(&why);
}

void fb_warn_of_slow_point(const fb_experiment *experiment)
{
    const fb_point *slowest = fb_slowest_point(experiment);
    if (!fb_is_slow(experiment, slowest))
        return;
    fb_text why = {0};
    fb_explain_time(&why, experiment, slowest);
    fb_notify("%s", fb_text_string(&why));
    fb_text_free(&why);
}
