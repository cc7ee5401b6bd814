/* With P the prefix sums, the run from i up to k costs P[i] + P[k] - M[i + k], where M[t] is the
 * sum of P at t / 2 rounded down and up. So a layer is one pass of a kernel over all pairs. */
#include "solvers/quick_runs.h"

enum { MOST_AGENTS = 700, ROOM = MOST_AGENTS + 1 + 2 * FB_KERNEL_PADDING };
#define DOUBT                                                                                      \
    1e-11 /* as a part of the sum of all positions; a hundred times what rounding can do */

typedef struct {
    size_t count;
    double sums[ROOM], middles[2 * ROOM];
    double ahead[FB_MAX_FACILITIES]
                [ROOM]; /* by later facilities: P, and the least cost from there */
} tables;

static void add_up(tables *self, const double *at)
{
    self->sums[0] = 0;
    for (size_t i = 0; i < self->count; i++) {
        self->sums[i + 1] = self->sums[i] + (at[i] - at[0]);
        self->middles[2 * i] = 2 * self->sums[i];
        self->middles[2 * i + 1] = self->sums[i] + self->sums[i + 1];
    }
    for (size_t i = 0; i < 2 * FB_KERNEL_PADDING; i++)
        self->middles[2 * self->count + i] = 2 * self->sums[self->count];
}

/* 0 if the best is not clear. */
static size_t best_end(const tables *self, const double *ahead, size_t begin)
{
    size_t best = 0;
    double least = INFINITY;
    double second = INFINITY;
    for (size_t end = begin + 1; end <= self->count; end++) {
        double value = ahead[end] - self->middles[begin + end];
        best = value < least ? end : best;
        second = fb_smaller(second, fb_larger(value, least));
        least = fb_smaller(least, value);
    }
    return second - least > DOUBT * self->sums[self->count] ? best : 0;
}

bool fb_find_runs_quickly(fb_instance *instance, size_t facilities, size_t *ends)
{
    size_t count = instance->agent_count;
    if (count > MOST_AGENTS || instance->weights != NULL)
        return false;
    tables self;
    self.count = count;
    add_up(&self, fb_sorted_positions(instance, FB_CLASS_BOTH));
    for (size_t later = 1; later < facilities; later++) {
        double *ahead = self.ahead[later];
        if (later > 1)
            instance->kernels->least_differences(self.ahead[later - 1], self.middles, count, ahead);
        for (size_t i = 0; i < count; i++)
            ahead[i] = 2 * self.sums[i] +
                       (later > 1 ? ahead[i] : self.sums[count] - self.middles[i + count]);
        ahead[count] = self.sums[count];
    }
    ends[facilities - 1] = count;
    for (size_t i = 0, begin = 0; i + 1 < facilities; begin = ends[i++])
        if ((ends[i] = best_end(&self, self.ahead[facilities - 1 - i], begin)) == 0 ||
            ends[i] == count)
            return false;
    return true;
}
