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

void fb_sort_pairs(const double *values, const double *extras, size_t count, double *sorted,
                   double *sorted_extras)
{
    memcpy(sorted, values, count * sizeof *sorted);
    fb_sort(sorted, count);
    /* The first place of each run of equal values counts the places that are left in it. */
    for (size_t i = count; i > 0; i--)
        sorted_extras[i - 1] = i < count && sorted[i] == sorted[i - 1] ? sorted_extras[i] + 1 : 1;
    for (size_t i = count; i > 0; i--) {
        double *run = sorted_extras + fb_count_below(sorted, count, values[i - 1]);
        size_t place = (size_t)(long)--*run;
        run[place] = extras[i - 1];
    }
}
