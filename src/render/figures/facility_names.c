#include "render/figures/facility_names.h"

#include "support/number.h"

#include <math.h>

/* The name of some facilities that stand close together, such as F1,3. */
typedef struct {
    unsigned facilities; /* a bit each */
    double low, high;
} tag;

static double half_width_of(tag name, fb_drawn_line shown)
{
    return (__builtin_popcount(name.facilities) + 0.5) * (shown.high - shown.low) / shown.letters;
}

static double middle_of(tag name, fb_drawn_line shown)
{
    double half = half_width_of(name, shown);
    return fmin(fmax((name.low + name.high) / 2, shown.low + half / 2), shown.high - half / 2);
}

/* Joins two tags that would overlap, if there are any. */
static bool join_two(tag *tags, size_t *count, fb_drawn_line shown)
{
    for (size_t i = 0; i < *count; i++)
        for (size_t k = i + 1; k < *count; k++) {
            double gap = fabs(middle_of(tags[i], shown) - middle_of(tags[k], shown));
            if (gap >= half_width_of(tags[i], shown) + half_width_of(tags[k], shown))
                continue;
            tags[i] = (tag){tags[i].facilities | tags[k].facilities, fmin(tags[i].low, tags[k].low),
                            fmax(tags[i].high, tags[k].high)};
            tags[k] = tags[--*count];
            return true;
        }
    return false;
}

/* From left to right, as their marks stand. */
static void write_name(const fb_layout *layout, unsigned facilities, fb_text *data)
{
    unsigned order[FB_MAX_FACILITIES];
    size_t count = 0;
    for (unsigned k = 0; k < layout->count; k++) {
        if ((facilities >> k & 1) == 0)
            continue;
        size_t place = count++;
        for (; place > 0 && layout->at[order[place - 1]].position > layout->at[k].position; place--)
            order[place] = order[place - 1];
        order[place] = k;
    }
    for (size_t i = 0; i < count; i++)
        fb_text_format(data, "%s%u", i == 0 ? " F" : ",", order[i] + 1);
}

void fb_write_facility_names(fb_text *data, const fb_layout *layout, size_t row,
                             fb_drawn_line shown)
{
    tag tags[FB_MAX_FACILITIES];
    size_t count = layout->count;
    for (size_t i = 0; i < count; i++) {
        double position = layout->at[i].position;
        tags[i] = (tag){1U << i, position, position};
    }
    for (bool may_overlap = fb_sides_for(count) == 1; may_overlap;)
        may_overlap = join_two(tags, &count, shown);
    for (size_t i = 0; i < count; i++) {
        fb_text_format(data, "%s %zu", fb_exact_digits(middle_of(tags[i], shown)).text, row);
        write_name(layout, tags[i].facilities, data);
        fb_text_add_char(data, '\n');
    }
}
