#include "model/nearest.h"
#include "model/placement.h"

const fb_placement_def fb_placement_distinct = {
    .name = "distinct",
    .summary = "each facility stands on a site of its own",
    .has_sites = true,
    .is_exclusive = true,
    .near = fb_nearest_free_site,
};
