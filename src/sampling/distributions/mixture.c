#include "sampling/distribution.h"

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const fb_distribution *part = &self->parts[fb_pick(&self->choice, stream)];
        part->type->draw(part, stream, out + i, 1);
    }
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
};
