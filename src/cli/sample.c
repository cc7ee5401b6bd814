#include "cli/commands.h"
#include "config/experiment.h"
#include "config/instance_file.h"

enum { SCENARIO, POINT, INDEX, SEED, TRUST };

static bool find_point(const fb_arguments *arguments, const fb_experiment *experiment,
                       const fb_point **point)
{
    const char *name = fb_option_text(arguments, SCENARIO);
    size_t index = 0;
    size_t number = 0;
    if (name == NULL
            ? experiment->scenario_count > 1 && !fb_require_option(arguments, SCENARIO)
            : !fb_in_option(arguments, SCENARIO, fb_find_scenario(experiment, name, &index)))
        return false;
    const fb_scenario *scenario = &experiment->scenarios[index];
    if (!fb_option_size(arguments, POINT, 0, scenario->point_count - 1, &number))
        return false;
    *point = &experiment->points[scenario->first_point + number];
    return true;
}

static bool run(fb_arguments *arguments, fb_text *out)
{
    fb_experiment experiment;
    fb_sampler sampler = {0};
    const fb_point *point = NULL;
    uint64_t index = 0;
    bool ok =
        fb_read_experiment(arguments->operands.items[0], &experiment) &&
        find_point(arguments, &experiment, &point) && fb_require_option(arguments, INDEX) &&
        fb_option_whole(arguments, INDEX, 0, FB_MAX_SAMPLES, &index) &&
        fb_option_whole(arguments, SEED, 0, UINT64_MAX, &experiment.seed) &&
        fb_sampler_open(&sampler, &point->population, experiment.seed, point->scenario->name) &&
        fb_sampler_draw(&sampler, index);
    if (ok)
        fb_write_instance(out, sampler.instance);
    fb_sampler_free(&sampler);
    fb_experiment_free(&experiment);
    return ok;
}

const fb_command fb_sample_command = {
    .name = "sample",
    .usage = "CONFIG --scenario NAME [--point P] --index I [--seed N]",
    .summary = "Print one instance of a run as an instance file.\n"
               "CONFIG may be a result folder's run.yaml. No mechanism is loaded.",
    .example =
        "facbench sample configs/uniform.yaml --scenario uniform --index 7 | facbench eval -",
    .options = {[SCENARIO] = {"scenario", "NAME", "needed if the config has more than one"},
                [POINT] = {"point", "P", "the point of a sweep, from 0", "0"},
                [INDEX] = {"index", "I", "the instance, from 0, as in the column worst_index"},
                [SEED] = FB_SEED_OVERRIDE_OPTION,
                [TRUST] = {"trust", NULL, "accepted as by 'run'; nothing is loaded either way"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
