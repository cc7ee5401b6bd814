#include "runner/forecast.h"

#include "solvers/optimum.h"

#include <math.h>

/* In nanoseconds. */
enum { PER_INSTANCE = 200, PER_AGENT = 4, PER_SITE = 16, PER_LAYOUT = 20 };

typedef struct {
    double drawing, optima, outcomes;
    double longest_optimum, largest_lottery;
    size_t measure, mechanism; /* that have those two */
} forecast;

static forecast forecast_of(const fb_experiment *experiment, const fb_point *point)
{
    fb_outline outline = fb_population_outline(&point->population);
    forecast self = {
        .drawing = (double)(PER_INSTANCE + PER_AGENT * outline.agents + PER_SITE * outline.sites)};
    double per_layout = PER_LAYOUT;
    for (size_t i = 0; i < fb_measure_count(experiment); i++) {
        fb_problem problem = fb_problem_of(outline, fb_measure_at(experiment, i));
        fb_effort effort = problem.solver->effort(&problem);
        self.optima += effort.optimum;
        per_layout += effort.value;
        self.measure = effort.optimum > self.longest_optimum ? i : self.measure;
        self.longest_optimum = fmax(effort.optimum, self.longest_optimum);
    }
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        double layouts = fb_lottery_size(&experiment->mechanisms[i], &outline);
        self.outcomes += layouts * per_layout;
        self.mechanism = layouts > self.largest_lottery ? i : self.mechanism;
        self.largest_lottery = fmax(layouts, self.largest_lottery);
    }
    return self;
}

double fb_instance_seconds(const fb_experiment *experiment, const fb_point *point)
{
    forecast self = forecast_of(experiment, point);
    return 1e-9 * (self.drawing + self.optima + self.outcomes);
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

void fb_add_duration(fb_text *out, double seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"nanosecond", 1e-9}, {"microsecond", 1e-6}, {"millisecond", 1e-3},
                 {"second", 1},        {"minute", 60},        {"hour", 3600},
                 {"day", 86400},       {"year", 365 * 86400}};
    size_t unit = 0;
    while (unit + 1 < FB_COUNT_OF(units) && seconds >= units[unit + 1].seconds)
        unit++;
    double amount = seconds / units[unit].seconds;
    double scale = pow(10, floor(log10(amount)));
    amount = round(amount / scale) * scale;
    fb_text_format(out, "%g %s%s", amount, units[unit].name, amount == 1 ? "" : "s");
}

static void explain_optimum(fb_text *out, fb_outline outline, fb_measure measure)
{
    const char *why = fb_problem_of(outline, measure).solver->why_slow;
    fb_text_format(out, "with %s, the optimum of the %s cost in the %s variant %s",
                   fb_name_of_model(outline.model).text,
                   fb_name_of_objective(measure.objective).text, fb_variant_name(measure.variant),
                   why == NULL ? "takes that long at this size" : why);
    if (why != NULL)
        fb_text_add(out, "; use fewer sites or facilities, or leave that measure out");
}

void fb_explain_time(fb_text *out, const fb_experiment *experiment, const fb_point *point)
{
    fb_outline outline = fb_population_outline(&point->population);
    forecast self = forecast_of(experiment, point);
    fb_text_format(out, "an instance of scenario %s with %s agents", point->scenario->name,
                   fb_grouped_digits(outline.agents).text);
    if (fb_has_sites(outline.model))
        fb_text_format(out, " and %s sites", fb_grouped_digits(outline.sites).text);
    fb_text_add(out, " takes roughly ");
    fb_add_duration(out, fb_instance_seconds(experiment, point));
    if (self.largest_lottery > 1 && self.outcomes > fmax(self.optima, self.drawing)) {
        fb_text_format(out, ": %s answers with a lottery of up to %s layouts",
                       experiment->mechanisms[self.mechanism].label,
                       fb_grouped_digits((uint64_t)self.largest_lottery).text);
    } else if (self.longest_optimum > self.drawing) {
        fb_text_add(out, ": ");
        explain_optimum(out, outline, fb_measure_at(experiment, self.measure));
    }
}
