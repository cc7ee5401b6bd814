#include "sampling/distribution.h"

enum { LOCATION, SCALE };

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    const double *parameters = self->parameters;
    gsl_rng rng = fb_as_gsl(stream);
    for (size_t i = 0; i < count; i++)
        out[i] = parameters[LOCATION] + gsl_ran_cauchy(&rng, parameters[SCALE]);
}

/* The tangent of no double near pi/2 exceeds 2e16. */
static double reach(const fb_distribution *self)
{
    return fabs(self->parameters[LOCATION]) + 2e16 * self->parameters[SCALE];
}

const fb_distribution_type fb_cauchy = {
    .name = "cauchy",
    .summary = "heavy tails on both sides",
    .parameters = {{"location", 0, FB_ANY_NUMBER}, {"scale", 1, FB_ABOVE_ZERO}},
    .draw = draw,
    .reach = reach,
};
