#include "hosts/asker.h"
#include "hosts/parameters.h"

#include <string.h>

static bool decide(fb_asker *asker, fb_instance *instance)
{
    if (asker->mechanism->definition->decide == NULL)
        return fb_host_rule.decide(asker, instance);
    asker->mechanism->definition->decide(instance, asker->mechanism->parameters, &asker->outcome);
    return true;
}

static double question_cost(const fb_hosted *mechanism, size_t agents)
{
    if (strcmp(mechanism->name, "optimal") == 0)
        return 2 + (double)agents / 40;
    bool reads_everyone = mechanism->definition->lottery_power > 0;
    return 1 + (double)agents / (reads_everyone ? 500 : 2000);
}

static double bound(const fb_hosted *mechanism, const fb_instance_spec *spec, fb_measure measure)
{
    return mechanism->built_in->bound != NULL ? mechanism->built_in->bound(spec, measure)
                                              : fb_declared_bound(mechanism, spec, measure);
}

const fb_host fb_host_built_in = {
    .check = fb_bind_with_rule,
    .decide = decide,

    .bound = bound,
    .question_cost = question_cost,
};
