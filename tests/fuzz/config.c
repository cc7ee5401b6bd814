/* Runs in a copy of configs/, so that the seeds find their data files. Loads no code. */
#include "config/read_experiment.h"
#include "experiment/describe.h"
#include "experiment/sameness.h"
#include "fuzz/target.h"

static bool parse(fb_text *content, fb_experiment *experiment, fb_settings *settings)
{
    const fb_node *root = fb_parse_yaml(&experiment->arena, "fuzz.yaml", content);
    if (root == NULL || !fb_experiment_from_tree(root, experiment))
        return false;
    experiment->program_version = experiment->gsl_version = "1";
    return fb_describe_experiment(experiment, ".", &experiment->arena, settings);
}

static void draw(const fb_point *point)
{
    fb_sampler sampler = {0};
    if (point->population.agents + point->population.site_count <= 200 &&
        fb_sampler_open(&sampler, &point->population, 1, "s") && fb_sampler_draw(&sampler, 0))
        for (size_t i = 0; i < sampler.instance->agent_count; i++)
            insist(fabs(sampler.instance->positions[0][i]) <= 3 * FB_MAX_POSITION,
                   "positions stay in range");
    fb_sampler_free(&sampler);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fb_text content = text_of(data, size);
    fb_experiment experiments[2] = {{{0}}};
    fb_settings settings[2] = {{0}};
    if (parse(&content, &experiments[0], &settings[0])) {
        draw(&experiments[0].points[experiments[0].point_count - 1]);
        fb_text_truncate(&content, 0);
        fb_write_settings(&content, &settings[0]);
        insist(experiments[0].data_files != NULL ||
                   (parse(&content, &experiments[1], &settings[1]) &&
                    fb_check_same_description(&settings[0], &settings[1], 0)),
               "run.yaml reads back as the same experiment");
    }
    fb_experiment_free(&experiments[0]);
    fb_experiment_free(&experiments[1]);
    fb_text_free(&content);
    return 0;
}
