/* A plug-in that misbehaves in the way that its parameter asks for. */
#include <facbench/mechanism.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef VERSION
#define VERSION FB_INTERFACE_VERSION
#endif

enum { LEFTMOST_SITES, COIN, SAME_SITE, SHORT_LOTTERY, SILENT, CRASH, MEAN };

__attribute__((constructor)) static void leave_a_trace(void)
{
    const char *path = getenv("ODD_PLUGIN_TRACE");
    FILE *file = path == NULL ? NULL : fopen(path, "w");
    if (file != NULL)
        fclose(file);
}

static double mean_position(fb_instance *instance)
{
    double total = 0;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t i = 0; i < fb_set_size(instance, 1U << c); i++)
            total += fb_sorted_positions(instance, c)[i];
    return total / (double)fb_set_size(instance, FB_EVERYONE);
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    int mode = (int)parameters[0];
    if (mode == LEFTMOST_SITES || mode == SAME_SITE)
        fb_choose(outcome, (fb_placement){0, mode == LEFTMOST_SITES});
    if (mode == COIN || mode == SHORT_LOTTERY) {
        fb_add_chance(outcome, (fb_placement){0, 1}, 0.25);
        fb_add_chance(outcome, (fb_placement){1, 0}, mode == COIN ? 0.75 : 0.5);
    }
    if (mode == CRASH)
        abort();
    if (mode == MEAN)
        fb_choose(outcome,
                  fb_place_at(instance, FB_F1, mean_position(instance), mean_position(instance)));
}

static double bound(const double *parameters, fb_measure measure, size_t agents)
{
    (void)measure, (void)agents;
    return parameters[1];
}

const fb_mechanism facbench_mechanism = {
    .interface_version = VERSION,
    .parameters = {{"mode", .max = MEAN}, {"claim"}},
    .decide = decide,
    .bound = bound,
};
