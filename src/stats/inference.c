/* GSL's error handler belongs to the host and aborts by default, so no call here may raise an
 * error: each gets only arguments within its domain. */
#include "stats/inference.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static double two_sided_p(double difference, double standard_error, double degrees_of_freedom)
{
    if (difference == 0 || !(degrees_of_freedom > 0))
        return 1;
    double t = fabs(difference) / standard_error;
    if (!(t < 1e100))
        return 0;
    /* gsl_cdf_tdist_Q switches to a series that loses digits in the tail. */
    double p = degrees_of_freedom < 1e5
                   ? gsl_cdf_beta_P(degrees_of_freedom / (degrees_of_freedom + t * t),
                                    degrees_of_freedom / 2, 0.5)
               : t < 40 ? 2 * gsl_cdf_tdist_Q(t, degrees_of_freedom)
                        : 0;
    return fmin(p, 1);
}

double fb_paired_p(const fb_estimate *differences)
{
    double count = (double)differences->count;
    return count < 2 ? 1 : two_sided_p(differences->mean, differences->sd / sqrt(count), count - 1);
}

double fb_welch_p(const fb_estimate *a, const fb_estimate *b)
{
    if (a->count < 2 || b->count < 2)
        return 1;
    double variance_a = a->sd * a->sd / (double)a->count;
    double variance = variance_a + b->sd * b->sd / (double)b->count;
    double part = variance > 0 ? variance_a / variance : 1;
    double degrees_of_freedom = 1 / (part * part / (double)(a->count - 1) +
                                     (1 - part) * (1 - part) / (double)(b->count - 1));
    return two_sided_p(a->mean - b->mean, sqrt(variance), degrees_of_freedom);
}

double fb_share_p(double share_a, double count_a, double share_b, double count_b)
{
    double pooled = (share_a * count_a + share_b * count_b) / (count_a + count_b);
    double scale = 1 / count_a + 1 / count_b;
    double gap = fabs(share_a - share_b) - scale / 2;
    /* The normal approximation is trusted from five expected cases on each side. */
    if (gap <= 0 || fmin(pooled, 1 - pooled) * fmin(count_a, count_b) < 5)
        return 1;
    return 2 * gsl_cdf_ugaussian_Q(gap / sqrt(pooled * (1 - pooled) * scale));
}

bool fb_holm(double *p_values, size_t count)
{
    size_t *order = fb_allocate(count, sizeof *order);
    if (order == NULL)
        return false;
    gsl_sort_index(order, p_values, 1, count);
    double corrected = 0;
    for (size_t i = 0; i < count; i++) {
        corrected = fmax(corrected, fmin(p_values[order[i]] * (double)(count - i), 1));
        p_values[order[i]] = corrected;
    }
    free(order);
    return true;
}

fb_power_law fb_fit_power_law(const double *log_x, const double *log_y, size_t count)
{
    double intercept = 0;
    double slope = 0;
    double covariance[3] = {0};
    double residual = 0;
    gsl_fit_linear(log_x, 1, log_y, 1, count, &intercept, &slope, &covariance[0], &covariance[1],
                   &covariance[2], &residual);
    double total = gsl_stats_tss(log_y, 1, count);
    return (fb_power_law){slope, sqrt(covariance[2]), exp(intercept),
                          total > 0 ? fmax(1 - residual / total, 0) : 1};
}
