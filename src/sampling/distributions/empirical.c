#include "sampling/distribution.h"
#include "sampling/value_set.h"

enum { JITTER };

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    gsl_rng rng = fb_as_gsl(stream);
    for (size_t i = 0; i < count; i++) {
        out[i] = self->values[fb_pick(&self->choice, stream)];
        if (self->parameters[JITTER] > 0)
            out[i] += gsl_ran_gaussian(&rng, self->parameters[JITTER]);
    }
}

static double free_weight(const fb_distribution *self, size_t row, const fb_value_set *taken)
{
    if (fb_value_set_has(taken, self->values[row]))
        return 0;
    return self->choice.weights == NULL ? 1 : self->choice.weights[row];
}

/* Once the cities are taken, rejection would wait for ever on the villages. */
static double draw_other(const fb_distribution *self, fb_stream *stream, const fb_value_set *taken)
{
    double drawn = 0;
    if (self->parameters[JITTER] > 0) {
        draw(self, stream, &drawn, 1);
        return drawn;
    }
    double total = 0;
    for (size_t row = 0; row < self->choice.count; row++)
        total += free_weight(self, row, taken);
    double rest = fb_stream_unit(stream) * total;
    for (size_t row = 0; row < self->choice.count && rest >= 0; row++) {
        double weight = free_weight(self, row, taken);
        drawn = weight > 0 ? self->values[row] : drawn;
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
};
