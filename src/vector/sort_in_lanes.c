/* Compiled once for each processor path. */
#include "vector/one_point.h"
#include "vector/sort_rows.h"

void FB_FOR_THIS_PATH(fb_sort_in_lanes)(fb_batch *batch, fb_sorted_batch *sorted)
{
    const lanes zero = {0};
    size_t count = batch->agent_count;
    double *rows = batch->class_rows;
    double *highs = sorted->high = rows + count * FB_LANES;
    double *lows = sorted->low = highs + (count + 1) * FB_LANES;
    store_row(rows, count, broadcast(INFINITY));
    sort_rows(rows, count);
    lanes high = zero;
    lanes low = zero;
    for (size_t end = 0; end <= count; end++) {
        store_row(highs, end, high);
        store_row(lows, end, low);
        add_long(&high, &low, larger(load_row(rows, end), zero));
    }
    size_t negative = 0;
    lanes origin = zero;
    for (; negative < count && is_any_below(load_row(rows, negative), zero); negative++)
        origin = count_below(origin, load_row(rows, negative), zero);
    store(sorted->origin, origin);
    for (high = low = zero; negative-- > 0;) {
        add_long(&high, &low, larger(-load_row(rows, negative), zero));
        store_row(highs, negative, load_row(highs, negative) + high);
        store_row(lows, negative, load_row(lows, negative) + low);
    }
}
