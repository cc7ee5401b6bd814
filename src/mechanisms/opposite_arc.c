#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "model/instance.h"

static bool serves(fb_model model)
{
    return model.facilities == 1;
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    const double *agents = fb_sorted_positions(instance, FB_CLASS_BOTH);
    size_t count = instance->agent_count;
    for (size_t i = 0; i < count; i++) {
        size_t from = (i + count / 2) % count;
        double arc =
            from + 1 < count ? agents[from + 1] - agents[from] : 1 - agents[from] + agents[0];
        if (arc > 0)
            fb_add_chance_near(outcome, FB_F1, &agents[i], arc);
    }
}

static const fb_mechanism definition = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "opposite-arc",
    .summary = "on a circle, an agent drawn by the arc opposite her; n is odd",
    .bound_summary = "anywhere, truthful, and social 5/4 for n = 3 (Meir)",
    .truthful = true,
    .lottery_power = 1,
    .decide = decide,
    .serves = serves,
    .spaces = 1U << FB_SPACE_CIRCLE,
};

static double bound(const fb_instance_spec *spec, fb_measure measure)
{
    bool is_known = spec->agents == 3 && !fb_has_sites(spec->model) && !spec->model.is_obnoxious &&
                    measure.objective.kind == FB_OBJECTIVE_SOCIAL;
    return is_known ? 1.25 : 0;
}

const fb_built_in fb_built_in_opposite_arc = {"opposite-arc", .definition = &definition,
                                              .bound = bound, .needs_odd_count = true};
