/* Eight running sums, which every width of vector adds up in the same order. */
#pragma once

#include "kernels/lanes.h"

enum { PARTIAL_SUMS = 8, SUM_VECTORS = PARTIAL_SUMS / FB_LANES };

static inline double total_of(const lanes partial[SUM_VECTORS])
{
    double sums[PARTIAL_SUMS];
    memcpy(sums, partial, sizeof sums);
    return ((sums[0] + sums[4]) + (sums[2] + sums[6])) +
           ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}
