#include "sampling/distribution.h"

enum { MEAN };

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    const double *parameters = self->parameters;
    gsl_rng rng = fb_as_gsl(stream);
    for (size_t i = 0; i < count; i++)
        out[i] = gsl_ran_exponential(&rng, parameters[MEAN]);
}

/* The logarithm of a 53-bit uniform is above -37. */
static double reach(const fb_distribution *self)
{
    return 37 * self->parameters[MEAN];
}

const fb_distribution_type fb_exponential = {
    .name = "exponential",
    .summary = "from 0, with a light tail",
    .parameters = {{"mean", 1, FB_ABOVE_ZERO}},
    .draw = draw,
    .reach = reach,
};
