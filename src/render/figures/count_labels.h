/* Where the sizes of groups are printed along a line, so that none covers another. */
#pragma once

#include <stddef.h>

enum { FB_MOST_COUNT_LABELS = 15 };

typedef struct {
    double dot;
    size_t agents;
    double place; /* of the number's middle */
} fb_count_label;

/* Sorts them, and sets their places on a line from `low` to `high` that holds so many letters.
 * Groups that look like one dot, or for whose numbers there is no room, share a number, and a lone
 * agent gets none. Returns how many are left. */
size_t fb_arrange_count_labels(fb_count_label *labels, size_t count, double low, double high,
                               double letters);
