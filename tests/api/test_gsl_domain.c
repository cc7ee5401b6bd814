#include "stats/inference.h"

#include <criterion/criterion.h>
#include <math.h>

/* GSL's default handler is in place, so a raised error aborts the test. */
Test(api, no_statistic_makes_gsl_raise_an_error)
{
    for (uint64_t count = 2; count < UINT64_C(2000000000000000); count += 1 + count / 300) {
        double critical = fb_t_critical((double)count - 1);
        cr_assert(critical > 1 && critical < 13, "%g at %g", critical, (double)count);
        for (int power = -330; power <= 300; power += abs(power) <= 10 ? 1 : 20) {
            fb_estimate a = {count, pow(10, power) / sqrt((double)count), 1};
            double paired = fb_paired_p(&a);
            double welch = fb_welch_p(&a, &(fb_estimate){3, 0, pow(10, -power / 2.0)});
            if (!(paired >= 0 && paired <= 1 && welch >= 0 && welch <= 1))
                cr_assert_fail("%g and %g at %g, 1e%d", paired, welch, (double)count, power);
        }
    }
}
