#include "sampling/distribution.h"
#include "sampling/value_set.h"

enum { JITTER };

static fb_position draw_one(const fb_distribution *self, fb_stream *stream)
{
    gsl_rng rng = fb_as_gsl(stream);
    fb_position drawn = fb_position_in(self->values, self->ys, fb_pick(&self->choice, stream));
    if (self->parameters[JITTER] > 0)
        drawn.x += gsl_ran_gaussian(&rng, self->parameters[JITTER]);
    if (self->parameters[JITTER] > 0 && self->ys != NULL)
        drawn.y += gsl_ran_gaussian(&rng, self->parameters[JITTER]);
    return drawn;
}

static void draw_pairs(const fb_distribution *self, fb_stream *stream, double *xs, double *ys,
                       size_t count)
{
    for (size_t i = 0; i < count; i++)
        fb_put_position(xs, ys, i, draw_one(self, stream));
}

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    draw_pairs(self, stream, out, NULL, count);
}

static double free_weight(const fb_distribution *self, size_t row, const fb_value_set *taken)
{
    if (fb_value_set_has(taken, fb_value_for(fb_position_in(self->values, self->ys, row))))
        return 0;
    return self->choice.weights == NULL ? 1 : self->choice.weights[row];
}

/* Once the cities are taken, rejection would wait for ever on the villages. */
static fb_position draw_other(const fb_distribution *self, fb_stream *stream,
                              const fb_value_set *taken)
{
    if (self->parameters[JITTER] > 0)
        return draw_one(self, stream);
    fb_position drawn = {0, 0};
    double total = 0;
    for (size_t row = 0; row < self->choice.count; row++)
        total += free_weight(self, row, taken);
    double rest = fb_stream_unit(stream) * total;
    for (size_t row = 0; row < self->choice.count && rest >= 0; row++) {
        double weight = free_weight(self, row, taken);
        drawn = weight > 0 ? fb_position_in(self->values, self->ys, row) : drawn;
        rest -= weight;
    }
    return drawn;
}

static double reach(const fb_distribution *self)
{
    return self->largest_value + FB_NORMAL_REACH * self->parameters[JITTER];
}

static double variety(const fb_distribution *self)
{
    return self->parameters[JITTER] > 0 ? INFINITY : self->different_values;
}

const fb_distribution_type fb_empirical = {
    .name = "empirical",
    .summary = "file, column, optional weight (a column); jitter is the sd of added noise",
    .parameters = {{"jitter", 0, FB_NOT_NEGATIVE}},
    .draw = draw,
    .reach = reach,
    .variety = variety,
    .draw_other = draw_other,
    .draw_pairs = draw_pairs,
};
