/* An agent of a whole weight, for every solver, against that many agents in her place. */
#include "model/plain.h"

#include <criterion/criterion.h>

enum { MOST_GROUPS = 12, MOST_SITES = 9 };

static fb_instance *instance_of(fb_profile profile, fb_group *groups, bool is_weighted)
{
    profile.model.is_weighted = is_weighted;
    for (size_t i = 0; i < profile.group_count; i++)
        groups[i].count = is_weighted ? 1 : (size_t)groups[i].weight;
    fb_instance *instance = fb_profile_instance(&profile, FB_AS_TRUE);
    cr_assert_not_null(instance);
    return instance;
}

static fb_profile random_profile(fb_stream *stream, fb_group *groups, double *sites)
{
    fb_model_spec model = {plain_below(stream, 2) == 0 ? 2 : 1 + plain_below(stream, 4),
                           (fb_placement_kind)plain_below(stream, 3)};
    fb_profile profile = {model, groups, 1 + plain_below(stream, MOST_GROUPS), sites,
                          fb_has_sites(model) ? 4 + plain_below(stream, MOST_SITES - 3) : 0};
    bool are_alike = model.facilities != 2 || plain_below(stream, 4) == 0;
    for (size_t i = 0; i < profile.group_count; i++)
        groups[i] = (fb_group){{(double)plain_below(stream, 40) / 4 - 3,
                                are_alike ? FB_CLASS_BOTH : (fb_class)plain_below(stream, 3)},
                               .weight = (double)(1 + plain_below(stream, 6))};
    for (size_t i = 0; i < profile.site_count; i++)
        sites[i] = (double)plain_below(stream, 12) - 4;
    fb_sort(sites, profile.site_count);
    return profile;
}

Test(weights, whole_ones_are_counts)
{
    static const fb_objective objectives[] = {{FB_OBJECTIVE_SOCIAL},
                                              {FB_OBJECTIVE_MAX},
                                              {FB_OBJECTIVE_TOP_COUNT, 4},
                                              {FB_OBJECTIVE_TOP_PERCENT, 30}};
    size_t compared = 0;
    for (size_t i = 0; i < 12000; i++) {
        fb_stream stream = fb_stream_at(21, i);
        fb_group groups[MOST_GROUPS];
        double sites[MOST_SITES];
        fb_profile profile = random_profile(&stream, groups, sites);
        fb_instance *weighted = instance_of(profile, groups, true);
        fb_instance *counted = instance_of(profile, groups, false);
        fb_measure measure = {(fb_variant)(i % 3), objectives[i % 4]};
        fb_problem with = fb_problem_of(fb_spec_of(weighted), measure);
        fb_problem without = fb_problem_of(fb_spec_of(counted), measure);
        double q = (double)plain_below(&stream, 11) / 10;
        for (fb_set set = 1; set <= FB_EVERYONE; set++)
            cr_assert(fb_set_size(counted, set) == 0 ||
                          fb_quantile(weighted, set, q) == fb_quantile(counted, set, q),
                      "case %zu", i);
        if (with.solver != NULL) {
            double wanted = fb_find_optimum(counted, &without).value;
            fb_layout best = fb_optimal_layout(weighted, &with);
            cr_assert_float_eq(fb_find_optimum(weighted, &with).value, wanted, 1e-11,
                               "case %zu: %s", i, with.solver->name);
            cr_assert_float_eq(fb_value(counted, &without, &best), wanted, 1e-11, "case %zu", i);
            compared++;
        }
        fb_instance_free(weighted);
        fb_instance_free(counted);
    }
    cr_assert_gt(compared, 10000);
}
