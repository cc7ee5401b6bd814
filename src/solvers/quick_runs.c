/* Let W and M be the prefix sums of weight and of weight * position. The agents from i up to k pay
 * (2 x W[m] - 2 M[m]) + (M[i] - x W[i]) + (M[k] - x W[k]) for a facility at agent m's position x.
 * So the best k for each m, and then the best m for each i, are points of a lower convex hull, and
 * one walk along it finds them all. Choices with k or m too far left are never better, so they
 * need not be ruled out. */
#include "solvers/quick_runs.h"

#include "model/weights.h"
#include "solvers/workspace.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define DOUBT 2e-13      /* above all rounding, once the total weight and the agents' span are 1 */
#define CLEAR_LEAD 4e-15 /* as a part of a total from the long sums */

enum { MOST_CLOSE = 8, MOST_SPLITS = 32 };
enum { FEW_POINTS = 400 }; /* so that trying all is quicker than the branches of a hull */

typedef struct {
    size_t count;
    double *at, *masses, *moments; /* x, W and M */
    double *hull_x, *hull_y;
    const fb_kernels *kernels;
    bool is_weighted;
} sums;

static void add_up(const sums *self, const fb_line *line, const double *weights)
{
    double per_length = 1 / (line->at[self->count - 1] - line->at[0]);
    double per_weight = 1 / fb_line_weight(line, 0, self->count);
    fb_double_double moment = {0, 0};
    self->masses[0] = self->moments[0] = 0;
    for (size_t i = 0; i < self->count; i++) {
        self->at[i] = (line->at[i] - line->at[0]) * per_length;
        moment = fb_long_plus(moment, (weights == NULL ? 1 : weights[i]) * self->at[i]);
        self->masses[i + 1] =
            fb_larger(fb_line_weight(line, 0, i + 1) * per_weight, self->masses[i]);
        self->moments[i + 1] = (moment.high + moment.low) * per_weight;
    }
}

/* Of points in ascending order of x, where equal x have equal y. Returns its size. */
static size_t find_hull(const sums *self, const double *xs, const double *ys)
{
    double *x = self->hull_x;
    double *y = self->hull_y;
    size_t size = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (i > 0 && xs[i] <= x[size - 1])
            continue;
        while (size > 1 && (y[size - 1] - y[size - 2]) * (xs[i] - x[size - 1]) >=
                               (ys[i] - y[size - 1]) * (x[size - 1] - x[size - 2]))
            size--;
        x[size] = xs[i];
        y[size++] = ys[i];
    }
    return size;
}

/* For each agent's slope, the least of y - slope * x over the points. `least` may be `ys`. */
static void find_least(const sums *self, const double *xs, const double *ys, const double *slopes,
                       double *least)
{
    size_t count = self->count;
    const double *x = self->hull_x;
    const double *y = self->hull_y;
    if (count <= FEW_POINTS) {
        self->kernels->least_intercepts(xs, ys, count, slopes, self->hull_y);
        memcpy(least, y, count * sizeof *least);
        return;
    }
    size_t size = find_hull(self, xs, ys);
    for (size_t i = 0, at = 0; i < count; i++) {
        while (at + 1 < size && y[at + 1] - y[at] <= slopes[i] * (x[at + 1] - x[at]))
            at++;
        least[i] = y[at] - slopes[i] * x[at];
    }
}

/* A layer holds, for each agent, M and the least cost from her on. `rest` is that for one facility
 * fewer, or NULL. */
static void fill_layer(const sums *self, const double *rest, double *restrict layer)
{
    size_t count = self->count;
    if (rest != NULL)
        find_least(self, self->masses + 1, rest + 1, self->at, layer);
    for (size_t m = 0; rest == NULL && m < count; m++)
        layer[m] = self->moments[count] - self->at[m] * self->masses[count];
    for (size_t m = 0; m < count; m++)
        layer[m] += 2 * (self->at[m] * self->masses[m] - self->moments[m]);
    find_least(self, self->at, layer, self->masses, layer);
    for (size_t i = 0; i < count; i++)
        layer[i] += 2 * self->moments[i];
    layer[count] = self->moments[count];
}

/* The run's weighted median, at or after `m`. The first step has no branch, as most need no more.
 */
static inline size_t median_from(const double *masses, size_t m, size_t begin, size_t end)
{
    double half = (masses[begin] + masses[end]) / 2;
    for (m += masses[m + 1] < half; masses[m + 1] < half;)
        m++;
    return m;
}

/* The ends of the run from `begin` that may be the best. Returns how many, or 0 for too many. */
static size_t close_ends(const sums *self, const double *rest, size_t begin, size_t *ends)
{
    const double *masses = self->masses;
    double *values = self->hull_y;
    size_t count = self->count - begin;
    for (size_t end = begin + 1, m = begin; end <= self->count; end++) {
        m = self->is_weighted ? median_from(masses, m, begin, end) : (begin + end - 1) / 2;
        values[end - begin - 1] = rest[end] - 2 * self->moments[m] +
                                  self->at[m] * (2 * masses[m] - masses[begin] - masses[end]);
    }
    size_t found = 0;
    double next = self->kernels->find_extremes(values, count).left;
    for (double least = next; next - least <= DOUBT;
         next = self->kernels->find_extremes(values, count).left) {
        if (found == (self->count <= FEW_POINTS ? 1 : MOST_CLOSE))
            return 0;
        size_t best = 0;
        while (values[best] > next)
            best++;
        values[best] = INFINITY;
        ends[found++] = begin + 1 + best;
    }
    return found;
}

/* The ways to split the agents among which the best one is. */
typedef struct {
    size_t facilities, count;
    size_t ends[MOST_SPLITS + 1][FB_MAX_FACILITIES]; /* the last in use is still growing */
} splits;

static bool list_splits(const sums *self, const double *layers, size_t run, size_t begin,
                        splits *found)
{
    if (found->count == MOST_SPLITS)
        return false;
    if (run + 1 == found->facilities) {
        found->ends[found->count][run] = self->count;
        memcpy(found->ends[found->count + 1], found->ends[found->count], sizeof *found->ends);
        found->count++;
        return true;
    }
    size_t ends[MOST_CLOSE];
    size_t count =
        close_ends(self, layers + (found->facilities - 2 - run) * (self->count + 1), begin, ends);
    for (size_t i = 0; i < count; i++) {
        found->ends[found->count][run] = ends[i];
        if (ends[i] == self->count || !list_splits(self, layers, run + 1, ends[i], found))
            return false;
    }
    return count > 0;
}

/* By the line's long sums. NULL if even those leave it open. */
static const size_t *best_split(const fb_line *line, const splits *found)
{
    const size_t *best = found->ends[0];
    double least = INFINITY;
    double second = INFINITY;
    for (size_t i = 0; i < found->count; i++) {
        double total = 0;
        for (size_t run = 0, begin = 0; run < found->facilities; begin = found->ends[i][run++])
            total += fb_line_total_to_median(line, begin, found->ends[i][run]);
        best = total < least ? found->ends[i] : best;
        second = fb_smaller(second, fb_larger(total, least));
        least = fb_smaller(least, total);
    }
    return second - least > CLEAR_LEAD * least ? best : NULL;
}

bool fb_find_runs_quickly(fb_instance *instance, const fb_line *line, size_t facilities,
                          size_t *ends)
{
    size_t count = line->count;
    if (!(line->at[count - 1] - line->at[0] >= DBL_MIN))
        return false;
    double *room = fb_layers_of(instance);
    double *layers = room + 3 * (count + 1); /* by later facilities, from one on */
    sums self = {count,
                 room,
                 room + (count + 1),
                 room + 2 * (count + 1),
                 instance->scratch,
                 instance->spare,
                 instance->kernels,
                 instance->weights != NULL};
    add_up(&self, line, fb_sort_class(instance, FB_CLASS_BOTH).weights);
    for (size_t i = 0; i + 1 < facilities; i++)
        fill_layer(&self, i == 0 ? NULL : layers + (i - 1) * (count + 1), layers + i * (count + 1));
    splits found;
    found.facilities = facilities;
    found.count = 0;
    if (!list_splits(&self, layers, 0, 0, &found))
        return false;
    const size_t *best = found.count == 1 ? found.ends[0] : best_split(line, &found);
    if (best != NULL)
        memcpy(ends, best, facilities * sizeof *ends);
    return best != NULL;
}
