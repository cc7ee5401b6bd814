#include "solvers/open_region.h"

#include <math.h>

fb_open_region fb_region_of(const fb_instance *instance, size_t stride)
{
    return (fb_open_region){instance->sites, stride,
                            (uint32_t)((instance->site_count + stride - 1) / stride),
                            instance->placement->is_exclusive, instance->workspace->open_rows};
}

/* A site that F1 keeps to itself may lie inside an interval, but never at its end. */
static inline void keep_row(fb_open_region *region, fb_open_row row)
{
    if (region->is_exclusive) {
        row.begin += row.begin == row.row;
        row.end -= row.end == row.row + 1;
    }
    region->rows[region->row_count] = row;
    region->row_count += row.begin < row.end;
    region->outcomes += row.begin < row.end ? row.end - row.begin : 0;
}

void fb_region_open_all(fb_open_region *region)
{
    for (uint32_t row = 0; row < region->site_count; row++)
        keep_row(region, (fb_open_row){row, 0, region->site_count});
}

/* By how much F2's part of the tangent may rise, when F1 is at `f1`. */
static inline double room_at(const fb_cut *cut, double f1)
{
    return cut->limit - cut->tangent.value - cut->tangent.slope_f1 * (f1 - cut->f1);
}

/* Where the cuts leave F2, both ends included. Empty if left > right. */
static fb_extremes range_within(const fb_cut *cuts, size_t count, double f1)
{
    fb_extremes range = {-INFINITY, INFINITY};
    for (const fb_cut *cut = cuts; cut < cuts + count; cut++) {
        double room = room_at(cut, f1);
        if (cut->tangent.slope_f2 > 0)
            range.right = fb_smaller(range.right, cut->f2 + room / cut->tangent.slope_f2);
        else if (cut->tangent.slope_f2 < 0)
            range.left = fb_larger(range.left, cut->f2 + room / cut->tangent.slope_f2);
        else if (room < 0)
            return (fb_extremes){INFINITY, -INFINITY};
    }
    return range;
}

/* What the cuts leave is convex, so its rows follow one another. */
static uint32_t first_row_within(const fb_open_region *region, const fb_cut *cuts, size_t count,
                                 double f1)
{
    uint32_t low = 0;
    for (uint32_t high = region->site_count; low < high;) {
        uint32_t middle = (low + high) / 2;
        fb_extremes range = range_within(cuts, count, fb_region_site(region, middle));
        bool is_before = fb_region_site(region, middle) < f1 && range.left > range.right;
        low = is_before ? middle + 1 : low;
        high = is_before ? high : middle;
    }
    return low;
}

/* The first site within the row, or its end, at which `slope * (site - origin) < room` is `wanted`.
 * It moves little from row to row, so walking from the last answer costs O(m) for all rows. */
static inline uint32_t first_site_where(const fb_open_region *region, fb_open_row row,
                                        uint32_t last, double slope, double origin, double room,
                                        bool wanted)
{
    uint32_t site = last < row.begin ? row.begin : last > row.end ? row.end : last;
    while (site > row.begin &&
           (slope * (fb_region_site(region, site - 1) - origin) < room) == wanted)
        site--;
    while (site < row.end && (slope * (fb_region_site(region, site) - origin) < room) != wanted)
        site++;
    return site;
}

void fb_region_open_within(fb_open_region *region, const fb_cut *cuts, size_t count, double f1)
{
    fb_open_region opened = *region;
    uint32_t begin = region->site_count / 2;
    uint32_t end = 0;
    for (uint32_t row = first_row_within(region, cuts, count, f1); row < region->site_count;
         row++) {
        fb_extremes range = range_within(cuts, count, fb_region_site(region, row));
        if (range.left > range.right && fb_region_site(region, row) > f1)
            break;
        fb_open_row rest = {row, 0, region->site_count};
        rest.begin = begin = first_site_where(region, rest, begin, 1, 0, range.left, false);
        if (begin == region->site_count || fb_region_site(region, begin) > range.right)
            continue;
        rest.end = end = first_site_where(region, rest, end, -1, 0, -range.right, true);
        keep_row(&opened, rest);
    }
    *region = opened;
}

fb_placement fb_region_middle(const fb_open_region *region)
{
    const fb_open_row *row = region->rows;
    for (uint64_t passed = 0; (passed += row->end - row->begin) <= region->outcomes / 2;)
        row++;
    uint32_t site = row->begin + (row->end - row->begin) / 2;
    return (fb_placement){row->row, site + (region->is_exclusive && site == row->row)};
}

void fb_region_cut(fb_open_region *region, const fb_cut *cut)
{
    fb_open_region kept = *region;
    kept.row_count = kept.outcomes = 0;
    fb_cut own = *cut;
    bool keeps_right = own.tangent.slope_f2 < 0;
    uint32_t edge = region->site_count / 2;
    for (size_t i = 0; i < region->row_count; i++) {
        fb_open_row row = region->rows[i];
        edge = first_site_where(&kept, row, edge, own.tangent.slope_f2, own.f2,
                                room_at(&own, fb_region_site(&kept, row.row)), keeps_right);
        row.begin = keeps_right ? edge : row.begin;
        row.end = keeps_right ? row.end : edge;
        if (row.begin < row.end)
            keep_row(&kept, row);
    }
    *region = kept;
}

void fb_region_keep_earlier(fb_open_region *region, fb_placement than)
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
