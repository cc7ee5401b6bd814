#include "model/instance.h"
#include "model/placement.h"

static fb_spot near(const fb_instance *instance, fb_position point, const fb_spot *taken,
                    size_t count)
{
    (void)taken, (void)count;
    const fb_model_spec *model = &instance->model;
    if ((model->has_domain || !fb_is_on_line(model)) && !isnan(point.x) && !isnan(point.y))
        point = fb_confined(model, point);
    return (fb_spot){point.x + 0.0, 0, point.y + 0.0};
}

const fb_placement_def fb_placement_anywhere = {
    .name = "anywhere",
    .summary = "facilities stand at any points, and there are no candidates",
    .near = near,
};
