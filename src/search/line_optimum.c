#include "search/line_optimum.h"

#include "model/profile.h"
#include "search/scale.h"

/* A convex cost does not rise when identical facilities all move to their mean. */
static bool stand_together(const fb_problem *problem)
{
    return fb_are_alike(&problem->spec) &&
           (problem->spec.model.facilities == 1 || problem->variant != FB_VARIANT_MIN);
}

bool fb_is_solved_on_line(const fb_problem *problem)
{
    fb_variant variant = problem->variant;
    if (variant != FB_VARIANT_MAX && variant != FB_VARIANT_SUM && variant != FB_VARIANT_MIN)
        return problem->spec.model.facilities == 1;
    return stand_together(problem) || fb_is_social(problem) || problem->worst_off == 1;
}

/* With F1 at `first`, and all others at `rest`. */
static double value_at(const fb_crowd *crowd, const fb_problem *problem, double first, double rest)
{
    fb_layout layout;
    layout.count = problem->spec.model.facilities;
    for (size_t i = 0; i < layout.count; i++)
        layout.at[i].position = i == FB_F1 ? first : rest;
    return fb_crowd_value(crowd, problem->variant, problem->worst_off, &layout, INFINITY);
}

/* The value bends only at agents, and for top-K where two of them change order. */
static double least_together(const fb_crowd *crowd, const fb_problem *problem)
{
    const double *at = crowd->positions;
    if (problem->worst_off == 1) {
        double middle = (at[0] + at[crowd->entries - 1]) / 2;
        return value_at(crowd, problem, middle, middle);
    }
    double least = INFINITY;
    for (size_t i = 0; i < crowd->entries; i++)
        for (size_t k = fb_is_social(problem) ? i : 0; k <= i; k++) {
            double middle = (at[i] + at[k]) / 2;
            least = fb_smaller(least, value_at(crowd, problem, middle, middle));
        }
    return least;
}

/* The social cost of the entries from `first` to `last`, served from their median. */
static double run_total(const fb_crowd *crowd, size_t first, size_t last)
{
    double beyond = 0;
    for (size_t i = first; i <= last; i++)
        beyond += crowd->heads[i];
    double before = 0;
    double total = 0;
    for (size_t i = first; i < last; i++) {
        before += crowd->heads[i];
        beyond -= crowd->heads[i];
        total += fb_smaller(before, beyond) * (crowd->positions[i + 1] - crowd->positions[i]);
    }
    return total;
}

/* Under min, each identical facility serves a run of agents. least[i][k] is the optimum of the
 * first i entries with k facilities. */
static double least_in_runs(const fb_crowd *crowd, const fb_problem *problem)
{
    size_t facilities = problem->spec.model.facilities;
    bool is_social = fb_is_social(problem);
    double least[FB_MOST_SORTED_GROUPS + 1][FB_MAX_FACILITIES + 1];
    memset(least[0], 0, sizeof least[0]);
    for (size_t last = 0; last < crowd->entries; last++) {
        double *best = least[last + 1];
        for (size_t k = 0; k <= facilities; k++)
            best[k] = INFINITY;
        for (size_t first = 0; first <= last; first++) {
            double run = is_social ? run_total(crowd, first, last)
                                   : (crowd->positions[last] - crowd->positions[first]) / 2;
            for (size_t k = 1; k <= facilities; k++) {
                double before = least[first][k - 1];
                best[k] = fb_smaller(best[k], is_social ? before + run : fb_larger(before, run));
            }
        }
    }
    return least[crowd->entries][facilities];
}

/* One facility stands at an agent. So does the other, or in the max variant their midpoint. */
static double least_social_pair(const fb_crowd *crowd, const fb_problem *problem)
{
    const double *at = crowd->positions;
    size_t first_of_both = crowd->entries - crowd->size[FB_CLASS_BOTH];
    double least = INFINITY;
    for (size_t i = 0; i < crowd->entries; i++)
        for (size_t k = 0; k < crowd->entries; k++) {
            least = fb_smaller(least, value_at(crowd, problem, at[i], at[k]));
            if (problem->variant != FB_VARIANT_MAX || k < first_of_both)
                continue;
            double mirrored = 2 * at[k] - at[i];
            least = fb_smaller(least, value_at(crowd, problem, at[i], mirrored));
            least = fb_smaller(least, value_at(crowd, problem, mirrored, at[i]));
        }
    return least;
}

/* Runs backwards from infinity if there are none. */
static fb_interval span_of(const double *positions, size_t count)
{
    return count == 0 ? (fb_interval){INFINITY, -INFINITY}
                      : (fb_interval){positions[0], positions[count - 1]};
}

/* The least radius within which one facility serves two spans. */
static double radius_of(fb_interval a, fb_interval b)
{
    return fb_larger(fb_larger(a.high, b.high) - fb_smaller(a.low, b.low), 0) / 2;
}

/* For a cost of t, those who approve one facility hold (F1, F2) in a box, and the others hold
 * F1 + F2 and F1 - F2 in one that is turned by 45 degrees. Two boxes meet unless a side of one
 * separates them, and each side gives a lower bound on t. */
static double least_max_of_sums(fb_interval f1, fb_interval f2, fb_interval both)
{
    double least = fb_larger(radius_of(f1, both), radius_of(f2, both));
    if (both.low > both.high)
        return least;
    const double bounds[] = {both.high - both.low, (f1.high - f2.low) / 3, (f2.high - f1.low) / 3,
                             (f1.high - both.low + (f2.high - both.low)) / 3,
                             (both.high - f1.low + (both.high - f2.low)) / 3};
    for (size_t i = 0; i < FB_COUNT_OF(bounds); i++)
        least = fb_larger(least, bounds[i]);
    return least;
}

static double least_max_pair(const fb_crowd *crowd, fb_variant variant)
{
    size_t count = crowd->size[FB_CLASS_BOTH];
    const double *both = crowd->positions + crowd->entries - count;
    fb_interval f1 = span_of(crowd->positions, crowd->size[FB_CLASS_F1]);
    fb_interval f2 = span_of(crowd->positions + crowd->size[FB_CLASS_F1], crowd->size[FB_CLASS_F2]);
    if (variant == FB_VARIANT_SUM)
        return least_max_of_sums(f1, f2, span_of(both, count));
    if (variant == FB_VARIANT_MAX)
        return fb_larger(radius_of(f1, span_of(both, count)), radius_of(f2, span_of(both, count)));
    /* Of those who approve both, the left ones use one facility and the rest the other. */
    double least = INFINITY;
    for (size_t split = 0; split <= count; split++) {
        fb_interval left = span_of(both, split);
        fb_interval right = span_of(both + split, count - split);
        least = fb_smaller(least, fb_larger(radius_of(f1, left), radius_of(f2, right)));
        least = fb_smaller(least, fb_larger(radius_of(f1, right), radius_of(f2, left)));
    }
    return least;
}

double fb_least_on_line(const fb_crowd *crowd, const fb_problem *problem)
{
    if (stand_together(problem))
        return least_together(crowd, problem);
    if (fb_are_alike(&problem->spec))
        return least_in_runs(crowd, problem);
    return fb_is_social(problem) ? least_social_pair(crowd, problem)
                                 : least_max_pair(crowd, problem->variant);
}

double fb_layouts_on_line(const fb_problem *problem, size_t groups)
{
    double count = (double)groups;
    if (problem->worst_off == 1)
        return 2;
    if (!fb_are_alike(&problem->spec))
        return count * count * (problem->variant == FB_VARIANT_MAX ? 2 : 1);
    return fb_is_social(problem) ? count : count * count / 2;
}
