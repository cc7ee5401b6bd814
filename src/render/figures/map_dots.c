#include "render/figures/map_dots.h"

#include <stdlib.h>

#define CELL 0.03 /* centimetres */

static int by_weight(const void *first, const void *second)
{
    const fb_map_dot *a = first;
    const fb_map_dot *b = second;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return fb_comes_before(b->drawn, a->drawn) - fb_comes_before(a->drawn, b->drawn);
}

static int by_cell(const void *first, const void *second)
{
    double a = ((const fb_map_dot *)first)->cell;
    double b = ((const fb_map_dot *)second)->cell;
    return a == b ? by_weight(first, second) : a < b ? -1 : 1;
}

bool fb_find_dots(fb_arena *arena, const fb_map_view *view, const fb_profile *profile,
                  fb_map_dots *dots)
{
    fb_map_dot *items = fb_arena_allocate(arena, profile->group_count, sizeof *items);
    *dots =
        (fb_map_dots){items, fb_arena_allocate(arena, profile->group_count, sizeof(fb_position))};
    if (items == NULL || dots->positions == NULL)
        return false;
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        fb_position drawn = fb_on_map(view, FB_POSITION_OF(group->truth));
        double column =
            floor((drawn.x - view->across.low) * view->squeeze / view->centimetre / CELL);
        double row = floor((drawn.y - view->up.low) / view->centimetre / CELL);
        items[i] = (fb_map_dot){
            drawn, group->truth, (double)group->count * fb_weight_of_each(&profile->model, group),
            .cell = (column * 1e6 + row) * (double)FB_CLASS_COUNT + (double)group->truth.approves};
    }
    qsort(items, profile->group_count, sizeof *items, by_cell);
    for (size_t i = 0; i < profile->group_count; i++)
        if (dots->count > 0 && items[dots->count - 1].cell == items[i].cell)
            items[dots->count - 1].weight += items[i].weight;
        else
            items[dots->count++] = items[i];
    qsort(items, dots->count, sizeof *items, by_weight);

    /* Together they cover a small part of the panel. */
    double total = 0;
    for (size_t i = 0; i < dots->count; i++)
        total += items[i].weight / items[0].weight;
    dots->differ = items[dots->count - 1].weight < items[0].weight;
    double width = (view->across.high - view->across.low) * view->squeeze / view->centimetre;
    double largest = fmin(0.09 * width / sqrt(total), dots->differ ? 0.2 : 0.07);
    for (size_t i = 0; i < dots->count; i++) {
        items[i].radius = fmax(largest * sqrt(items[i].weight / items[0].weight), 0.014);
        dots->positions[i] = items[i].drawn;
    }
    return true;
}
