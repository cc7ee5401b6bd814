#include "model/instance.h"
#include "model/placement.h"

static fb_spot near(const fb_instance *instance, double point, const fb_spot *taken, size_t count)
{
    (void)taken, (void)count;
    if (instance->model.has_domain && !isnan(point))
        point = fb_clamp(point, instance->model.domain);
    return (fb_spot){point + 0.0, 0};
}

const fb_placement_def fb_placement_anywhere = {
    .name = "anywhere",
    .summary = "facilities stand at any points of the line, and there are no candidates",
    .near = near,
};
