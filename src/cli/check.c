#include "cli/commands.h"
#include "runner/plan.h"

enum { TRUST };

static const char *plural(double count)
{
    return count == 1 ? "" : "s";
}

static fb_digits amount(double count)
{
    return count < 1e15 ? fb_grouped_digits((uint64_t)count) : fb_rounded_digits(count, 0);
}

/* Whether the sites' distributions give enough distinct values shows only in a draw. */
static bool try_drawing(const fb_experiment *experiment, const fb_point *point)
{
    fb_population sites_only = point->population;
    if (sites_only.site_positions == NULL)
        return true;
    sites_only.agents = 1;
    fb_sampler sampler;
    bool ok = fb_sampler_open(&sampler, &sites_only, experiment->seed, point->scenario->name) &&
              fb_sampler_draw(&sampler, 0);
    if (!ok)
        fb_error_locate(point->scenario->where);
    fb_sampler_free(&sampler);
    return ok;
}

static void describe_work(fb_text *out, const fb_experiment *experiment, size_t threads)
{
    double samples = (double)experiment->samples;
    double instances = samples * (double)experiment->point_count;
    double agents = 0;
    for (size_t i = 0; i < experiment->point_count; i++)
        agents += samples * (double)experiment->points[i].population.agents;
    fb_text_format(out, "%s is valid.\n", experiment->path);
    for (size_t i = 0; i < experiment->scenario_count; i++) {
        const fb_scenario *scenario = &experiment->scenarios[i];
        fb_text_format(out, "  scenario %s: %zu point%s", scenario->name, scenario->point_count,
                       plural((double)scenario->point_count));
        for (size_t k = 0; k < scenario->axis_count; k++)
            fb_text_format(out, "%s%s", k == 0 ? ", sweeping " : " and ", scenario->axes[k].key);
        fb_text_add_char(out, '\n');
    }
    fb_text_format(out, "  %s instance%s (%s a point), with %s agents in all\n",
                   amount(instances).text, plural(instances), amount(samples).text,
                   amount(agents).text);
    fb_text_format(out, "  %s ratios, from %zu mechanism%s and %zu measure%s\n",
                   amount(instances * (double)fb_series_per_point(experiment)).text,
                   experiment->rule_count, plural((double)experiment->rule_count),
                   fb_measure_count(experiment), plural((double)fb_measure_count(experiment)));
    fb_text_format(out, "  about %.0f MB of memory on %zu thread%s; quantiles are %s\n",
                   ceil(fb_run_bytes(experiment, threads) / 0x1p20), threads,
                   plural((double)threads), fb_keeps_ratios(experiment) ? "exact" : "within 0.1%");
    if (experiment->writes_samples)
        fb_text_format(
            out, "  about %s MB of samples.csv\n",
            amount(ceil(instances * (double)fb_series_per_point(experiment) * 140 / 0x1p20)).text);
}

static bool run(fb_arguments *arguments, fb_text *out)
{
    fb_experiment experiment;
    size_t threads = 0;
    bool ok = fb_read_experiment(arguments->operands.items[0], &experiment) &&
              fb_plan_threads(&experiment, &threads);
    for (size_t i = 0; ok && i < experiment.scenario_count; i++) {
        const fb_scenario *scenario = &experiment.scenarios[i];
        ok = try_drawing(&experiment,
                         &experiment.points[scenario->first_point + scenario->point_count - 1]);
    }
    ok = ok && fb_experiment_load_code(&experiment, fb_is_given(arguments, TRUST));
    if (ok)
        describe_work(out, &experiment, threads);
    fb_experiment_free(&experiment);
    return ok;
}

const fb_command fb_check_command = {
    .name = "check",
    .usage = "CONFIG [--trust]",
    .summary = "Validate a config, and say how much work it asks for.",
    .example = "facbench check configs/uniform.yaml",
    .options = {[TRUST] = FB_TRUST_OPTION},
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
