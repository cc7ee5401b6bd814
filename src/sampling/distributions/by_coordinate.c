#include "sampling/distribution.h"

static void draw_pairs(const fb_distribution *self, fb_stream *stream, double *xs, double *ys,
                       size_t count)
{
    fb_draw_positions(&self->parts[0], stream, xs, NULL, count);
    fb_draw_positions(&self->parts[1], stream, ys, NULL, count);
}

static double reach(const fb_distribution *self)
{
    return fmax(self->parts[0].type->reach(&self->parts[0]),
                self->parts[1].type->reach(&self->parts[1]));
}

static double variety(const fb_distribution *self)
{
    return fb_variety(&self->parts[0]) * fb_variety(&self->parts[1]);
}

const fb_distribution_type fb_by_coordinate = {
    .name = "by coordinate",
    .reach = reach,
    .variety = variety,
    .draw_pairs = draw_pairs,
};
