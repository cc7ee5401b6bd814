/* The K largest costs, from classes that are sorted. */
#include "solvers/pair_cost.h"
#include "solvers/tangent.h"
#include "solvers/workspace.h"

enum { FEW_COUNTED = 12, STEADY_MOVES = 8 };

/* Within a class, cost is convex in position. So whoever is worst off among those not yet counted
 * stands at one of the six ends. */
static fb_tangent ends_tangent(fb_instance *instance, const fb_problem *problem, double f1,
                               double f2)
{
    const double *ends[2 * FB_CLASS_COUNT];
    double costs[2 * FB_CLASS_COUNT];
    size_t left[FB_CLASS_COUNT];
    for (size_t end = 0; end < FB_COUNT_OF(ends); end++) {
        fb_class c = (fb_class)(end / 2);
        left[c] = instance->size[c];
        ends[end] = end % 2 == 0 ? fb_sorted_positions(instance, c)
                                 : ends[end - 1] + left[c] - (left[c] > 0);
        costs[end] = left[c] == 0 ? -1 : fb_pair_cost(problem->variant, c, *ends[end], f1, f2);
    }
    fb_tangent tangent = {0};
    for (size_t counted = 0; counted < problem->worst_off; counted++) {
        size_t worst = 0;
        for (size_t end = 1; end < FB_COUNT_OF(ends); end++)
            worst = costs[end] > costs[worst] ? end : worst;
        fb_class c = (fb_class)(worst / 2);
        fb_add_to_tangent(&tangent, problem->variant, c, *ends[worst], f1, f2);
        if (--left[c] == 0) {
            costs[worst] = costs[worst ^ 1] = -1;
            continue;
        }
        ends[worst] += worst % 2 == 0 ? 1 : -1;
        costs[worst] = fb_pair_cost(problem->variant, c, *ends[worst], f1, f2);
    }
    return tangent;
}

/* Agents of a class, from one end inwards, whose costs fall at one rate. In the sum variant, those
 * between the two facilities are a slope with the rate 0. */
typedef struct {
    const double *outermost;
    ptrdiff_t step;
    size_t length;
    fb_class approves;
    double rate;
    double paid[2];       /* the facilities whose distances they pay; the second if `pays_two` */
    double pays_two;      /* 1 or 0 */
    const double *depths; /* as below, for every FB_DEPTH_STRIDE-th */
} slope;

/* The depth of an agent is her total distance to all who are further out. This is by how much it
 * grows from agent `from` to agent `to`. No term is negative, so nothing cancels as prefix sums
 * would. */
static double added_depth(const double *outermost, ptrdiff_t step, size_t from, size_t to)
{
    double depth = 0;
    for (ptrdiff_t i = (ptrdiff_t)from + 1; i <= (ptrdiff_t)to; i++)
        depth += (double)i * fabs(outermost[i * step] - outermost[(i - 1) * step]);
    return depth;
}

static double *depths_of(const fb_instance *instance, fb_class approves, size_t end)
{
    size_t before = (size_t)(instance->positions[approves] - instance->positions[FB_CLASS_F1]);
    size_t own = instance->size[approves] / FB_DEPTH_STRIDE + 1;
    return instance->workspace->depths + 2 * (before / FB_DEPTH_STRIDE + approves) + end * own;
}

static void measure_depths(fb_instance *instance)
{
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t end = 0; end < 2 && instance->size[c] > 0; end++) {
            const double *outermost =
                fb_sorted_positions(instance, c) + end * (instance->size[c] - 1);
            double *depths = depths_of(instance, c, end);
            depths[0] = 0;
            for (size_t i = FB_DEPTH_STRIDE; i < instance->size[c]; i += FB_DEPTH_STRIDE, depths++)
                depths[1] =
                    depths[0] + added_depth(outermost, end == 0 ? 1 : -1, i - FB_DEPTH_STRIDE, i);
        }
    instance->prepared |= FB_HAS_DEPTHS;
}

/* How many of the sorted agents are farther from `right` than from `left`. */
static size_t count_on_left(const double *positions, size_t count, double left, double right)
{
    size_t start = 0;
    for (; count > 1; count -= count / 2) {
        double position = positions[start + count / 2 - 1];
        start += (size_t)(right - position > position - left) * (count / 2);
    }
    return start + (count > 0 && right - positions[start] > positions[start] - left);
}

/* Sets the class's two slopes, and if it pays two distances, the level one after them. */
static void find_slopes(fb_instance *instance, fb_variant variant, fb_class c, double f1, double f2,
                        slope *slopes)
{
    const double *positions = fb_sorted_positions(instance, c);
    size_t size = instance->size[c];
    double left = c == FB_CLASS_BOTH ? fb_smaller(f1, f2) : c == FB_CLASS_F1 ? f1 : f2;
    double right = c == FB_CLASS_BOTH ? fb_larger(f1, f2) : left;
    bool pays_two = c == FB_CLASS_BOTH && variant == FB_VARIANT_SUM;
    /* Those on a facility join a slope beside it: their bend says nothing of the level ones. */
    size_t falling = pays_two ? fb_count_below(positions, size, nextafter(left, INFINITY))
                              : count_on_left(positions, size, left, right);
    size_t level = pays_two ? fb_count_below(positions + falling, size - falling, right) : 0;
    slopes[0] = (slope){
        positions, 1, falling, c, 1 + pays_two, {right, left}, pays_two, depths_of(instance, c, 0)};
    slopes[1] = (slope){positions + size - 1, -1,       size - falling - level,   c, 1 + pays_two,
                        {left, right},        pays_two, depths_of(instance, c, 1)};
    if (c == FB_CLASS_BOTH)
        slopes[2] = (slope){positions + falling, 0, level, c, 0, {left, right}, 1};
}

static inline double cost_on(const slope *one, size_t index)
{
    double position = one->outermost[(ptrdiff_t)index * one->step];
    return fabs(position - one->paid[0]) + one->pays_two * fabs(position - one->paid[1]);
}

/* How many of each slope count, while that is being settled in moves of `stride` agents. */
typedef struct {
    const slope *slopes;
    size_t *counted;
    size_t stride;
    double gained[FB_SLOPES]; /* the least cost among those who would come in; -1 if too few */
    double lost[FB_SLOPES];   /* the greatest among those who would go; infinite if too few */
} selection;

static inline void set_counted(selection *self, size_t index, size_t counted)
{
    const slope *one = &self->slopes[index];
    self->counted[index] = counted;
    self->gained[index] =
        counted + self->stride <= one->length ? cost_on(one, counted + self->stride - 1) : -1;
    self->lost[index] = counted >= self->stride ? cost_on(one, counted - self->stride) : INFINITY;
}

/* Brings the total nearer to what is wanted, or else exchanges agents for some who pay more. Of
 * equal costs the earlier slope's count, so there is one answer, wherever the moves start. */
static inline bool move(selection *self, ptrdiff_t *missing)
{
    size_t in = 0;
    size_t out = 0;
    double gained = self->gained[0];
    double lost = self->lost[0];
    for (size_t i = 1; i < FB_SLOPES; i++) {
        in += (i - in) * (self->gained[i] > gained);
        out += (i - out) * (self->lost[i] <= lost);
        gained = fb_larger(self->gained[i], gained);
        lost = fb_smaller(self->lost[i], lost);
    }
    ptrdiff_t stride = (ptrdiff_t)self->stride;
    bool adds = *missing >= stride && gained >= 0;
    bool drops = *missing <= -stride && lost < INFINITY;
    bool exchanges = !adds && !drops && (gained > lost || (gained == lost && in < out));
    if (adds || exchanges)
        set_counted(self, in, self->counted[in] + self->stride);
    if (drops || exchanges)
        set_counted(self, out, self->counted[out] - self->stride);
    *missing += stride * (drops - adds);
    return adds || drops || exchanges;
}

/* The stride grows while moves go on, and shrinks when they end. */
static void select_top(const slope *slopes, size_t wanted, size_t *counted)
{
    selection self = {slopes, counted, 1};
    ptrdiff_t missing = (ptrdiff_t)wanted;
    for (size_t i = 0; i < FB_SLOPES; i++) {
        counted[i] = counted[i] < slopes[i].length ? counted[i] : slopes[i].length;
        missing -= (ptrdiff_t)counted[i];
    }
    while (self.stride > 0) {
        for (size_t i = 0; i < FB_SLOPES; i++)
            set_counted(&self, i, counted[i]);
        size_t moves = 0;
        while (moves < STEADY_MOVES && move(&self, &missing))
            moves++;
        self.stride = moves == STEADY_MOVES ? 2 * self.stride : self.stride / 2;
    }
}

static void add_counted(fb_tangent *tangent, fb_variant variant, double f1, double f2,
                        const slope *one, size_t counted)
{
    size_t last = counted - 1;
    size_t stored = last / FB_DEPTH_STRIDE;
    double depth = one->depths == NULL
                       ? 0
                       : one->depths[stored] +
                             added_depth(one->outermost, one->step, stored * FB_DEPTH_STRIDE, last);
    fb_tangent each = {0};
    fb_add_to_tangent(&each, variant, one->approves, *one->outermost, f1, f2);
    double heads = (double)(ptrdiff_t)counted;
    tangent->value += one->rate * depth + heads * cost_on(one, last);
    tangent->slope_f1 += heads * each.slope_f1;
    tangent->slope_f2 += heads * each.slope_f2;
}

fb_tangent fb_top_tangent(fb_instance *instance, const fb_problem *problem, double f1, double f2)
{
    if (problem->worst_off <= FEW_COUNTED)
        return ends_tangent(instance, problem, f1, f2);
    if (!(instance->prepared & FB_HAS_DEPTHS))
        measure_depths(instance);
    slope slopes[FB_SLOPES];
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        find_slopes(instance, problem->variant, c, f1, f2, &slopes[(size_t)2 * c]);
    size_t *counted = instance->workspace->last_counted;
    select_top(slopes, problem->worst_off, counted);
    fb_tangent tangent = {0};
    for (size_t i = 0; i < FB_SLOPES; i++)
        if (counted[i] > 0)
            add_counted(&tangent, problem->variant, f1, f2, &slopes[i], counted[i]);
    return tangent;
}
