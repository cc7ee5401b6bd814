#include "support/order.h"

#include "support/digest.h"

#include <math.h>
#include <string.h>

enum { SHORT_RUN = 12, NINTHER_RUN = 256 };

static double middle_of(double a, double b, double c)
{
    return fb_larger(fb_smaller(a, b), fb_smaller(fb_larger(a, b), c));
}

/* Hashed places keep ordered or periodic input from giving bad pivots again and again. */
static double middle_of_three(const double *values, size_t count, uint64_t salt)
{
    uint64_t bits = fb_mix(count + salt * FB_GOLDEN_GAMMA);
    return middle_of(values[(bits & 0xFFFFF) * count >> 20],
                     values[(bits >> 20 & 0xFFFFF) * count >> 20],
                     values[(bits >> 40 & 0xFFFFF) * count >> 20]);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is fb_front_mover's
static size_t move_in_place(double *values, size_t count, double limit, double *spare)
{
    (void)spare;
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        double value = values[i];
        values[i] = values[below];
        values[below] = value;
        below += value < limit;
    }
    return below;
}

fb_split fb_partition(double *values, size_t count, fb_front_mover move, double *spare)
{
    double pivot = middle_of_three(values, count, 0);
    if (count >= NINTHER_RUN)
        pivot =
            middle_of(pivot, middle_of_three(values, count, 1), middle_of_three(values, count, 2));
    size_t left = move(values, count, pivot, spare);
    if (left > 0)
        return (fb_split){pivot, left, false};
    left = isinf(pivot) ? count : move(values, count, nextafter(pivot, INFINITY), spare);
    return (fb_split){pivot, left, true};
}

static void sort_short_run(double *values, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        double carried = values[i];
        for (size_t j = 0; j < i; j++) {
            double resident = values[j];
            values[j] = fb_smaller(resident, carried);
            carried = fb_larger(carried, resident);
        }
        values[i] = carried;
    }
}

void fb_sort(double *values, size_t count)
{
    while (count > SHORT_RUN) {
        fb_split split = fb_partition(values, count, move_in_place, NULL);
        if (!split.left_is_pivot && split.left > count / 2) {
            fb_sort(values + split.left, count - split.left);
            count = split.left;
            continue;
        }
        if (!split.left_is_pivot)
            fb_sort(values, split.left);
        values += split.left;
        count -= split.left;
    }
    sort_short_run(values, count);
}

double fb_select(double *values, size_t count, size_t rank, fb_front_mover move, double *spare)
{
    while (count > SHORT_RUN) {
        fb_split split = fb_partition(values, count, move == NULL ? move_in_place : move, spare);
        if (rank >= split.left) {
            values += split.left;
            count -= split.left;
            rank -= split.left;
        } else if (split.left_is_pivot) {
            return split.pivot;
        } else {
            count = split.left;
        }
    }
    sort_short_run(values, count);
    return values[rank];
}

/* Moves the pairs whose value is below the limit to the front, and returns how many they are. */
static size_t move_pairs(double *values, double *extras, size_t count, double limit)
{
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        double value = values[i];
        double extra = extras[i];
        values[i] = values[below];
        extras[i] = extras[below];
        values[below] = value;
        extras[below] = extra;
        below += value < limit;
    }
    return below;
}

/* Each goes straight to its rank, so no branch depends on the values. */
static void sort_few_pairs(double *values, double *extras, size_t count)
{
    double old[2][SHORT_RUN];
    memcpy(old[0], values, count * sizeof *values);
    memcpy(old[1], extras, count * sizeof *extras);
    for (size_t i = 0; i < count; i++) {
        size_t rank = 0;
        for (size_t k = 0; k < count; k++)
            rank += (size_t)((old[0][k] < old[0][i]) | ((old[0][k] == old[0][i]) & (k < i)));
        values[rank] = old[0][i];
        extras[rank] = old[1][i];
    }
}

void fb_sort_pairs_in_place(double *values, double *extras, size_t count)
{
    while (count > SHORT_RUN) {
        double pivot = middle_of_three(values, count, 0);
        size_t left = move_pairs(values, extras, count, pivot);
        if (left > count / 2) {
            fb_sort_pairs_in_place(values + left, extras + left, count - left);
            count = left;
            continue;
        }
        if (left > 0)
            fb_sort_pairs_in_place(values, extras, left);
        else /* those that equal the pivot are in order once they are in front */
            left = isfinite(pivot) ? move_pairs(values, extras, count, nextafter(pivot, INFINITY))
                                   : count;
        values += left;
        extras += left;
        count -= left;
    }
    sort_few_pairs(values, extras, count);
}

void fb_sort_pairs(const double *values, const double *extras, size_t count, double *sorted,
                   double *sorted_extras)
{
    memcpy(sorted, values, count * sizeof *sorted);
    memcpy(sorted_extras, extras, count * sizeof *sorted_extras);
    fb_sort_pairs_in_place(sorted, sorted_extras, count);
}
