/* The floor of the benchmark: draws a config's instances and does nothing with them. */
#include "config/read_experiment.h"
#include "experiment/experiment.h"
#include "sampling/batches.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    fb_experiment experiment = {0};
    fb_batch_sampler sampler = {0};
    bool ok = (argc == 2 || fb_fail_input("usage: draw-only CONFIG")) &&
              fb_read_experiment(argv[1], &experiment) &&
              fb_batch_sampler_open(&sampler, &experiment.points[0].population, experiment.seed,
                                    experiment.scenarios[0].name);
    for (uint64_t index = 0; ok && index < experiment.samples; index++)
        ok = fb_batch_sampler_draw(&sampler, index);
    if (!ok)
        fprintf(stderr, "%s\n", fb_error_message());
    fb_batch_sampler_free(&sampler);
    fb_experiment_free(&experiment);
    return !ok;
}
