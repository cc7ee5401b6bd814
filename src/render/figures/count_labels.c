#include "render/figures/count_labels.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGIT_LETTERS 1.25 /* a digit is wider than the average letter */
#define DOT_LETTERS 0.25   /* dots that are nearer than this look like one */

static int by_dot(const void *a, const void *b)
{
    double first = ((const fb_count_label *)a)->dot;
    double second = ((const fb_count_label *)b)->dot;
    return (first > second) - (first < second);
}

/* With the gap to the next. */
static double letters_of(fb_count_label label)
{
    return label.agents == 1 ? 0 : DIGIT_LETTERS * (floor(log10((double)label.agents)) + 2);
}

static size_t join_neighbours(fb_count_label *labels, size_t count, double letter, double letters)
{
    for (; count > 1; count--) {
        double needed = letters_of(labels[0]);
        size_t right = 1;
        for (size_t i = 1; i < count; i++) {
            needed += letters_of(labels[i]);
            if (labels[i].dot - labels[i - 1].dot < labels[right].dot - labels[right - 1].dot)
                right = i;
        }
        if (needed <= letters && labels[right].dot - labels[right - 1].dot > DOT_LETTERS * letter)
            break;
        labels[right].dot = (labels[right - 1].dot + labels[right].dot) / 2;
        labels[right].agents += labels[right - 1].agents;
        memmove(labels + right - 1, labels + right, (count - right) * sizeof *labels);
    }
    return count;
}

size_t fb_arrange_count_labels(fb_count_label *labels, size_t count, double low, double high,
                               double letters)
{
    double letter = (high - low) / letters;
    qsort(labels, count, sizeof *labels, by_dot);
    count = join_neighbours(labels, count, letter, letters);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (labels[i].agents > 1)
            labels[kept++] = labels[i];
    /* Each is pushed clear of the one on its left, and then back from the line's right end. */
    double edge = low - DIGIT_LETTERS * letter;
    for (size_t i = 0; i < kept; i++) {
        double half = letters_of(labels[i]) * letter / 2;
        labels[i].place = fmax(labels[i].dot, edge + half);
        edge = labels[i].place + half;
    }
    edge = high;
    for (size_t i = kept; i-- > 0;) {
        double half = letters_of(labels[i]) * letter / 2;
        labels[i].place = fmin(labels[i].place, edge - half);
        edge = labels[i].place - half;
    }
    return kept;
}
