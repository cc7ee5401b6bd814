/* Sorting by dealing values into equal stretches of their range, which leaves little else to do.
 * It takes linear time if they are spread evenly, and falls back on quicksort where they crowd. */
#pragma once

#include <stddef.h>

/* Values, and what belongs to each. `extras` may be NULL. */
typedef struct {
    double *values, *extras;
} fb_columns;

/* Writes them to `sorted` in ascending order, given the least and the greatest. */
void fb_sort_between(fb_columns from, size_t count, double least, double greatest,
                     fb_columns sorted);
