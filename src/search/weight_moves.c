#include "search/weight_moves.h"

#define LARGEST 0x1p20
#define FINEST 0x1p-10

static double kept_in_range(double weight)
{
    return fb_clamp(FINEST * round(weight / FINEST), (fb_interval){FINEST, LARGEST});
}

void fb_deal_weights(fb_sketch *sketch, fb_stream *stream)
{
    if (!sketch->model.is_weighted)
        return;
    size_t most = fb_one_in(stream, 2) ? 4 : 1000;
    double unit = fb_one_in(stream, 8) ? 0x1p-4 : 1; /* sizes below 1 can take another case */
    for (size_t i = 0; i < sketch->group_count; i++)
        sketch->groups[i].weight = unit * (double)fb_random_size(stream, most);
}

/* What makes the group as heavy as some of the others, less some more. */
static double balancing_weight(const fb_sketch *sketch, const fb_group *own, fb_stream *stream)
{
    double total = 0;
    for (const fb_group *group = sketch->groups; group < sketch->groups + sketch->group_count;
         group++)
        total += group == own ? 0
                              : ((double)fb_random_below(stream, 3) - 1) * (double)group->count *
                                    group->weight;
    return floor(fabs(total) / (double)own->count) + (double)fb_random_below(stream, 3) - 1;
}

void fb_change_weights(fb_sketch *sketch, fb_stream *stream)
{
    fb_group *group = &sketch->groups[fb_random_below(stream, sketch->group_count)];
    size_t way = fb_random_below(stream, 6);
    double step = (double)fb_random_size(stream, 1 + (size_t)group->weight);
    if (way < 2)
        group->weight = kept_in_range(group->weight + (way == 0 ? step : -step));
    else if (way < 4)
        group->weight = kept_in_range(balancing_weight(sketch, group, stream));
    for (size_t i = 0; way >= 4 && i < sketch->group_count; i++)
        sketch->groups[i].weight = kept_in_range(sketch->groups[i].weight * (way == 4 ? 2 : 0.5));
}

bool fb_simplify_weight(fb_group *group, int step)
{
    double unit = pow(10, fmax(floor(log10(group->weight)) - (step - 1), 0));
    group->weight = step == 0 ? 1 : fmax(unit * round(group->weight / unit), 1);
    return step <= 3;
}
