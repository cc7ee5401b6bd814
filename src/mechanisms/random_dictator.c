#include "mechanisms/registry.h"

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    double agents = (double)fb_set_size(instance, FB_EVERYONE);
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        /* Sorted neighbours mostly choose alike, and their chances merge. */
        const double *positions = fb_sorted_positions(instance, c);
        fb_facility first = c == FB_CLASS_F2 ? FB_F2 : FB_F1;
        size_t count = fb_set_size(instance, 1U << c);
        for (size_t i = 0, end = 0; i < count; i = end) {
            while (end < count && positions[end] == positions[i])
                end++;
            fb_add_chance(outcome, fb_place_at(instance, first, positions[i], positions[i]),
                          (double)(end - i) / agents);
        }
    }
}

const fb_mechanism fb_random_dictator = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "random-dictator",
    .summary = "one agent, drawn uniformly, gets her two nearest sites; a lottery",
    .decide = decide,
    .truthful = true,
};
