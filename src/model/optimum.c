/* A cutting-plane search over pairs of sites.
 *
 * A goal is convex in (F1, F2), so its tangent at one outcome rules out a half-plane of others.
 * Those still open are kept as one interval of F2 for every F1, and cut through their middle
 * until none is left. That takes O(log m) tangents and O(m) other steps a cut, whatever the goal.
 */
#include "model/optimum.h"

#define TANGENT_ROUNDING 1e-11

typedef struct {
    const double *sites;
    fb_open_row *rows;
    size_t row_count;
    uint64_t outcomes;
} open_region;

/* F1's own site may lie inside an interval, but never at its end. */
static void keep_row(open_region *region, fb_open_row row)
{
    row.begin += row.begin == row.row;
    row.end -= row.end == row.row + 1;
    region->rows[region->row_count] = row;
    region->row_count += row.begin < row.end;
    region->outcomes += row.begin < row.end ? row.end - row.begin : 0;
}

static open_region all_outcomes(const fb_instance *instance)
{
    open_region region = {instance->sites, instance->open_rows, 0, 0};
    uint32_t count = (uint32_t)instance->site_count;
    for (uint32_t row = 0; row < count; row++)
        keep_row(&region, (fb_open_row){row, 0, count});
    return region;
}

static fb_placement middle(const open_region *region)
{
    const fb_open_row *row = region->rows;
    for (uint64_t passed = 0; (passed += row->end - row->begin) <= region->outcomes / 2;)
        row++;
    uint32_t site = row->begin + (row->end - row->begin) / 2;
    return (fb_placement){row->row, site + (site == row->row)};
}

/* The first site of the row, or its end, at which `slope * (site - origin) < room` is `wanted`.
 * It moves one way from row to row, so walking from the last answer costs O(m) for all rows. */
static uint32_t first_site_where(const double *sites, fb_open_row row, uint32_t last, double slope,
                                 double origin, double room, bool wanted)
{
    uint32_t site = last < row.begin ? row.begin : last > row.end ? row.end : last;
    while (site > row.begin && (slope * (sites[site - 1] - origin) < room) == wanted)
        site--;
    while (site < row.end && (slope * (sites[site] - origin) < room) != wanted)
        site++;
    return site;
}

/* Keeps the outcomes where the tangent at `at` stays below `limit`, which `at` itself does not. */
static void cut(open_region *region, fb_placement at, fb_tangent tangent, double limit)
{
    const double *sites = region->sites;
    size_t row_count = region->row_count;
    open_region kept = {sites, region->rows, 0, 0};
    uint32_t edge = (uint32_t)at.f2;
    for (size_t i = 0; i < row_count; i++) {
        fb_open_row row = region->rows[i];
        double room = limit - tangent.value - tangent.slope_f1 * (sites[row.row] - sites[at.f1]);
        bool keeps_right = tangent.slope_f2 < 0;
        edge =
            first_site_where(sites, row, edge, tangent.slope_f2, sites[at.f2], room, keeps_right);
        row.begin = keeps_right ? edge : row.begin;
        row.end = keeps_right ? row.end : edge;
        if (row.begin < row.end)
            keep_row(&kept, row);
    }
    *region = kept;
}

static double least_by_cutting(fb_instance *instance, fb_goal goal)
{
    double least = INFINITY;
    for (open_region region = all_outcomes(instance); region.outcomes > 0;) {
        fb_placement at = middle(&region);
        fb_tangent tangent = fb_tangent_at(instance, goal, at);
        least = fb_smaller(least, tangent.value);
        /* The tangent at a far outcome is rounded by more than the optimum is large. */
        cut(&region, at, tangent,
            fb_smaller(least + TANGENT_ROUNDING * tangent.value, tangent.value));
    }
    return least;
}

void fb_find_optima(fb_instance *instance, const fb_goal *goals, size_t count, fb_optimum *optima)
{
    /* A site that matters lies within the optimum of some agent, so the agents set the scale; a
     * far site that nobody uses must not widen the tie. */
    const fb_extremes *extremes = fb_instance_extremes(instance);
    double magnitude = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        magnitude = fb_larger(magnitude, fb_larger(-extremes[c].left, extremes[c].right));
    for (size_t i = 0; i < count; i++) {
        fb_goal goal = goals[i];
        double value = !fb_is_tabulated(instance, goal) ? least_by_cutting(instance, goal)
                       : goal.worst_off == 1
                           ? fb_instance_tables(instance)->least_max[goal.variant]
                           : fb_instance_tables(instance)->least_social[goal.variant];
        optima[i] = (fb_optimum){value, fb_tie_limit(value, goal.worst_off, magnitude)};
    }
}

static void keep_earlier(open_region *region, fb_placement than)
{
    size_t row_count = region->row_count;
    region->row_count = region->outcomes = 0;
    for (size_t i = 0; i < row_count && region->rows[i].row <= than.f1; i++) {
        fb_open_row row = region->rows[i];
        if (row.row == than.f1 && row.end > than.f2)
            row.end = (uint32_t)than.f2;
        keep_row(region, row);
    }
}

static fb_placement first_in_tables(fb_instance *instance, fb_goal goal, double tie_limit)
{
    for (fb_placement at = {0, 0};; at.f1++)
        for (at.f2 = 0; at.f2 < instance->site_count; at.f2++)
            if (at.f1 != at.f2 && fb_value(instance, goal, at) <= tie_limit)
                return at;
}

static fb_placement first_by_cutting(fb_instance *instance, fb_goal goal, double tie_limit)
{
    fb_placement first = {FB_NO_SITE, FB_NO_SITE};
    for (open_region region = all_outcomes(instance); region.outcomes > 0;) {
        fb_placement at = middle(&region);
        fb_tangent tangent = fb_tangent_at(instance, goal, at);
        if (tangent.value <= tie_limit) {
            first = at;
            keep_earlier(&region, first);
        } else {
            /* A cut through `at` itself leaves rounding no way to lose the optimum. */
            cut(&region, at, tangent, tangent.value);
        }
    }
    return first;
}

fb_placement fb_optimal_placement(fb_instance *instance, fb_goal goal)
{
    double tie_limit = fb_find_optimum(instance, goal).tie_limit;
    return fb_is_tabulated(instance, goal) ? first_in_tables(instance, goal, tie_limit)
                                           : first_by_cutting(instance, goal, tie_limit);
}
