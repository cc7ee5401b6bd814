/* The floor of the benchmark: draws a config's instances and does nothing with them. */
#include "config/read_experiment.h"
#include "experiment/experiment.h"
#include "vector/batch_sampler.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    fb_experiment experiment = {0};
    fb_sampler plain = {0};
    fb_batch_sampler sampler = {&plain};
    bool ok = (argc == 2 || fb_fail_input("usage: draw-only CONFIG")) &&
              fb_read_experiment(argv[1], &experiment) &&
              fb_sampler_open(&plain, &experiment.points[0].population, experiment.seed,
                              experiment.scenarios[0].name);
    fb_instance_spec spec = ok ? fb_population_spec(plain.population) : (fb_instance_spec){0};
    if (ok && fb_suits_batches(&spec))
        sampler.batch = fb_batch_reserve(plain.instance, spec.agents, spec.sites);
    for (uint64_t index = 0; ok && index < experiment.samples; index++)
        ok = sampler.batch == NULL ? fb_sampler_draw(&plain, index)
                                   : fb_batch_sampler_reach(&sampler, index);
    if (!ok)
        fprintf(stderr, "%s\n", fb_error_message());
    free(sampler.batch);
    fb_sampler_free(&plain);
    fb_experiment_free(&experiment);
    return !ok;
}
