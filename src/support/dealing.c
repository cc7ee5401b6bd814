#include "support/dealing.h"

#include "support/digest.h"
#include "support/order.h"

#include <math.h>
#include <string.h>

enum { CROWD = 12, MOST_DEALT = 4096, PER_PILE = 1024, MOST_PILES = 2048 };

static inline fb_columns from_row(fb_columns columns, size_t row)
{
    return (fb_columns){columns.values + row, columns.extras == NULL ? NULL : columns.extras + row};
}

static void copy(fb_columns from, size_t count, fb_columns to)
{
    memcpy(to.values, from.values, count * sizeof(double));
    if (from.extras != NULL)
        memcpy(to.extras, from.extras, count * sizeof(double));
}

static void sort_in_place(fb_columns columns, size_t count)
{
    if (columns.extras == NULL)
        fb_sort(columns.values, count);
    else
        fb_sort_pairs_in_place(columns.values, columns.extras, count);
}

/* Most are in order or one place off, and that first swap needs no branch. */
__attribute__((always_inline)) static inline void insert_each(double *values, double *extras,
                                                              size_t count)
{
    double last = values[0]; /* the greatest so far */
    uint64_t last_extra = extras == NULL ? 0 : fb_double_bits(extras[0]);
    for (size_t i = 1; i < count; i++) {
        uint64_t extra = extras == NULL ? 0 : fb_double_bits(extras[i]);
        uint64_t change = (extra ^ last_extra) & -(uint64_t)(values[i] >= last);
        extra ^= change;
        last_extra ^= change;
        double next = fb_smaller(values[i], last);
        last = fb_larger(last, values[i]);
        size_t place = i - 1;
        for (; place > 0 && values[place - 1] > next; place--) {
            values[place] = values[place - 1];
            if (extras != NULL)
                extras[place] = extras[place - 1];
        }
        values[place] = next;
        if (extras != NULL)
            memcpy(&extras[place], &extra, sizeof extra);
    }
    values[count - 1] = last;
    if (extras != NULL)
        memcpy(&extras[count - 1], &last_extra, sizeof last_extra);
}

/* `scale` spreads them over twice as many stretches as there are values. */
static void deal_finely(fb_columns from, size_t count, double least, double scale,
                        fb_columns sorted)
{
    uint16_t stretch_of[MOST_DEALT];
    uint16_t starts[2 * MOST_DEALT + 1];
    size_t stretches = 2 * count;
    memset(starts, 0, (stretches + 1) * sizeof *starts);
    for (size_t i = 0; i < count; i++)
        stretch_of[i] = (uint16_t)(int32_t)((from.values[i] - least) * scale);
    bool has_crowds = false;
    for (size_t i = 0; i < count; i++)
        has_crowds |= ++starts[stretch_of[i]] > CROWD;
    uint16_t so_far = 0;
    for (size_t i = 0; i <= stretches; i++)
        starts[i] = so_far = (uint16_t)(so_far + starts[i]);
    for (size_t i = 0; i < count; i++) {
        size_t place = --starts[stretch_of[i]];
        sorted.values[place] = from.values[i];
        if (from.extras != NULL)
            sorted.extras[place] = from.extras[i];
    }
    for (size_t i = 0; has_crowds && i < stretches; i++)
        if (starts[i + 1] - starts[i] > CROWD)
            sort_in_place(from_row(sorted, starts[i]), (size_t)(starts[i + 1] - starts[i]));
    if (from.extras == NULL)
        insert_each(sorted.values, NULL, count);
    else
        insert_each(sorted.values, sorted.extras, count);
}

static void sort_pile(fb_columns pile, size_t count)
{
    double values[MOST_DEALT];
    double extras[MOST_DEALT];
    if (count <= CROWD || count > MOST_DEALT) {
        sort_in_place(pile, count);
        return;
    }
    fb_columns held = {values, pile.extras == NULL ? NULL : extras};
    copy(pile, count, held);
    double least = INFINITY;
    double greatest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        least = fb_smaller(least, values[i]);
        greatest = fb_larger(greatest, values[i]);
    }
    fb_sort_between(held, count, least, greatest, pile);
}

/* Into piles that fit the processor's cache. */
static void deal_coarsely(fb_columns from, size_t count, double least, double scale,
                          fb_columns sorted)
{
    size_t ends[MOST_PILES] = {0};
    for (size_t i = 0; i < count; i++)
        ends[(long)((from.values[i] - least) * scale)]++;
    for (size_t pile = 0, start = 0; pile < MOST_PILES; pile++) {
        size_t size = ends[pile];
        ends[pile] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++) {
        size_t place = ends[(long)((from.values[i] - least) * scale)]++;
        sorted.values[place] = from.values[i];
        if (from.extras != NULL)
            sorted.extras[place] = from.extras[i];
    }
    for (size_t pile = 0, start = 0; start < count; start = ends[pile++])
        sort_pile(from_row(sorted, start), ends[pile] - start);
}

void fb_sort_between(fb_columns from, size_t count, double least, double greatest,
                     fb_columns sorted)
{
    size_t piles = count / PER_PILE < MOST_PILES ? count / PER_PILE : MOST_PILES;
    size_t stretches = count <= MOST_DEALT ? 2 * count : piles;
    double scale = ((double)(long)stretches - 0.5) / (greatest - least);
    if (scale > 0 && scale < INFINITY && count > 0) {
        (count <= MOST_DEALT ? deal_finely : deal_coarsely)(from, count, least, scale, sorted);
        return;
    }
    copy(from, count, sorted);
    sort_in_place(sorted, count);
}
