#include "search/counts.h"

void fb_sketch_deal(fb_sketch *sketch, size_t agents, fb_stream *stream)
{
    for (size_t i = 0; i < sketch->group_count; i++) {
        size_t groups_left = sketch->group_count - i;
        size_t share =
            fb_one_in(stream, 4) ? 1 : 1 + fb_random_below(stream, 2 * agents / groups_left + 1);
        sketch->groups[i].count = groups_left == 1 || share > agents ? agents : share;
        agents -= sketch->groups[i].count;
    }
}

void fb_sketch_class_sizes(const fb_sketch *sketch, size_t sizes[FB_CLASS_COUNT])
{
    memset(sizes, 0, FB_CLASS_COUNT * sizeof *sizes);
    for (size_t i = 0; i < sketch->group_count; i++)
        sizes[sketch->groups[i].truth.approves] += sketch->groups[i].count;
}

/* Groups keep their shares of the class, and a lone agent stays one where she can. */
static void resize_class(fb_sketch *sketch, size_t class, size_t before, size_t after)
{
    fb_group *largest = NULL;
    size_t left = after;
    for (fb_group *group = sketch->groups; group < sketch->groups + sketch->group_count; group++) {
        if (group->truth.approves != class)
            continue;
        size_t share = group->count == 1 ? 1 : group->count * after / before;
        group->count = share < left ? share : left;
        left -= group->count;
        largest = largest == NULL || group->count > largest->count ? group : largest;
    }
    if (largest != NULL)
        largest->count += left;
}

/* Sets the first `count` sizes, which add up to `agents`. */
static void draw_sizes(size_t *sizes, size_t count, size_t agents, fb_stream *stream)
{
    size_t pattern = count == 2 ? 0 : fb_random_below(stream, 4);
    sizes[0] = sizes[1] = agents / count;
    if (pattern == 1) {
        sizes[0] = agents / 2;
        sizes[1] = fb_random_below(stream, agents / 2);
    } else if (pattern > 1) {
        size_t others = fb_random_size(stream, agents) - 1;
        sizes[0] = sizes[1] = (agents - others) / 2;
    }
    /* Between two classes alone, one agent who changes sides makes a difference of two. */
    if (sizes[0] > 0 && fb_one_in(stream, count == 2 ? 8 : 2))
        sizes[0]--;
    for (size_t i = 0; i + 1 < count; i++) {
        sizes[i] = i < 2 ? sizes[i] : agents / (count - i);
        agents -= sizes[i];
    }
    sizes[count - 1] = agents;
}

void fb_sketch_balance(fb_sketch *sketch, fb_stream *stream)
{
    size_t before[FB_CLASS_COUNT];
    size_t after[FB_CLASS_COUNT] = {0};
    size_t shuffled[FB_CLASS_COUNT] = {0};
    size_t count = 0;
    fb_sketch_class_sizes(sketch, before);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        if (before[c] == 0)
            continue;
        size_t place = fb_random_below(stream, count + 1);
        shuffled[count++] = shuffled[place];
        shuffled[place] = c;
    }
    if (count < 2)
        return;
    draw_sizes(after, count, fb_sketch_agents(sketch), stream);
    for (size_t i = 0; i < count; i++)
        resize_class(sketch, shuffled[i], before[shuffled[i]], after[i]);
}
