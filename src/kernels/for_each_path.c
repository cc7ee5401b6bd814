/* Compiled three times, with FB_LANES 2, 4 and 8. */
#include "kernels/in_plane.h"
#include "kernels/on_groups.h"
#include "kernels/on_line.h"
#include "kernels/on_rows.h"

const fb_kernels FB_FOR_THIS_PATH(fb_kernels) = {
    .name = FB_PATH_NAME,
    .path = FB_PATH,
    .lanes = FB_LANES,
    .find_extremes = find_extremes,
    .first_greatest = first_greatest,
    .select = select_by_counting,
    .sort_distinct = sort_distinct,
    .move_below = move_below,
    .fill = fill,
    .spread = spread,
    .least_intercepts = least_intercepts,
    .lower = lower,
    .lower_totals = lower_totals,
    .neighbours_of = neighbours_of,
    .plane_distances = plane_distances,
    .pull_at = pull_at,
    .least_pair = least_pair,
};
