#include "model/nearest.h"
#include "model/placement.h"

static fb_spot near(const fb_instance *instance, fb_position point, const fb_spot *taken,
                    size_t count)
{
    (void)taken, (void)count;
    return fb_nearest_free_site(instance, point, NULL, 0);
}

const fb_placement_def fb_placement_shared = {
    .name = "shared",
    .summary = "facilities stand on sites, and a site can hold several",
    .has_sites = true,
    .near = near,
};
