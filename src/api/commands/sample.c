#include "api/inputs.h"
#include "api/options.h"
#include "notation/write_instance.h"

enum { SCENARIO, POINT, INDEX, SEED, TRUST };

static bool find_point(const fb_request *request, const fb_experiment *experiment,
                       const fb_point **point)
{
    const char *name = fb_option_text(request, SCENARIO);
    size_t index = 0;
    size_t number = 0;
    if (name == NULL ? experiment->scenario_count > 1 && !fb_require_option(request, SCENARIO)
                     : !fb_in_option(request, SCENARIO, fb_find_scenario(experiment, name, &index)))
        return false;
    const fb_scenario *scenario = &experiment->scenarios[index];
    if (!fb_option_size(request, POINT, 0, scenario->point_count - 1, &number))
        return false;
    *point = &experiment->points[scenario->first_point + number];
    return true;
}

static bool draw(const fb_point *point, uint64_t seed, uint64_t index, fb_text *out)
{
    fb_sampler sampler = {0};
    bool ok = fb_sampler_open(&sampler, &point->population, seed, point->scenario->name) &&
              fb_sampler_draw(&sampler, index);
    if (ok)
        fb_write_instance(out, sampler.instance);
    fb_sampler_free(&sampler);
    return ok;
}

static bool sample(const fb_request *request, fb_experiment *experiment, fb_text *out)
{
    const fb_point *point = NULL;
    uint64_t index = 0;
    if (!find_point(request, experiment, &point) || !fb_require_option(request, INDEX))
        return false;
    if (!fb_option_whole(request, INDEX, 0, FB_MAX_SAMPLES, &index) ||
        !fb_option_whole(request, SEED, 0, UINT64_MAX, &experiment->seed))
        return false;
    return draw(point, experiment->seed, index, out);
}

static bool run(fb_request *request, fb_result *result)
{
    fb_experiment experiment;
    bool ok =
        fb_input_experiment(request, &experiment) && sample(request, &experiment, &result->text);
    fb_experiment_free(&experiment);
    return ok;
}

const fb_command fb_command_sample = {
    .info =
        {.name = "sample",
         .usage = "CONFIG --scenario NAME [--point P] --index I [--seed N]",
         .summary = "Print one instance of a run as an instance file.\n"
                    "CONFIG may be a result folder's run.yaml. No mechanism is loaded.",
         .example =
             "facbench sample configs/uniform.yaml --scenario uniform --index 7 | facbench eval -"},
    .options = {[SCENARIO] = {"scenario", "NAME", "needed if the config has more than one"},
                [POINT] = {"point", "P", "the point of a sweep, from 0", "0"},
                [INDEX] = {"index", "I", "the instance, from 0, as in the column worst_index"},
                [SEED] = FB_SEED_OVERRIDE_OPTION,
                [TRUST] = {"trust", NULL, "accepted as by 'run'; nothing is loaded either way"}},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
