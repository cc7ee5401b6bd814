#include "analysis/trends.h"

bool fb_fit_trend(const fb_results *results, fb_series first, size_t axis_index, fb_trend *trend)
{
    const fb_axis *axis = &first.point->scenario->axes[axis_index];
    double *log_x = fb_allocate(2 * axis->count, sizeof *log_x);
    if (log_x == NULL)
        return false;
    double *log_y = log_x + axis->count;
    size_t count = 0;
    bool makes_sense = true;
    for (size_t step = 0; step < axis->count; step++) {
        if (axis->values[step] <= 0 || axis->names != NULL)
            continue;
        size_t point = first.point_index + step * axis->stride;
        double mean = fb_series_of(results, point, first.mechanism_index, first.measure_index)
                          .summary->finite.mean;
        makes_sense = makes_sense && mean > 1 && isfinite(mean);
        log_x[count] = log(axis->values[step]);
        log_y[count++] = log(mean - 1);
    }
    *trend = (fb_trend){0};
    if (makes_sense && count >= 3) {
        trend->law = fb_fit_power_law(log_x, log_y, count);
        trend->points = isfinite(trend->law.standard_error + trend->law.coefficient) ? count : 0;
    }
    free(log_x);
    return true;
}
