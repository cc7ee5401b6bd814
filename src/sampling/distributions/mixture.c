#include "sampling/distribution.h"

static void draw_pairs(const fb_distribution *self, fb_stream *stream, double *xs, double *ys,
                       size_t count)
{
    for (size_t i = 0; i < count; i++)
        fb_draw_positions(&self->parts[fb_pick(&self->choice, stream)], stream, xs + i,
                          ys == NULL ? NULL : ys + i, 1);
}

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    draw_pairs(self, stream, out, NULL, count);
}

static double reach(const fb_distribution *self)
{
    double farthest = 0;
    for (size_t i = 0; i < self->choice.count; i++)
        farthest = fmax(farthest, self->parts[i].type->reach(&self->parts[i]));
    return farthest;
}

static double variety(const fb_distribution *self)
{
    double total = 0;
    for (size_t i = 0; i < self->choice.count; i++)
        total += self->choice.weights[i] > 0 ? fb_variety(&self->parts[i]) : 0;
    return total;
}

const fb_distribution_type fb_mixture = {
    .name = "mixture",
    .summary = "draws from one of its parts, chosen by their weight (default 1)",
    .draw = draw,
    .reach = reach,
    .variety = variety,
    .draw_pairs = draw_pairs,
};
