#include "sampling/distribution.h"

enum { SHAPE, SCALE };

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    const double *parameters = self->parameters;
    gsl_rng rng = fb_as_gsl(stream);
    for (size_t i = 0; i < count; i++)
        out[i] = gsl_ran_pareto(&rng, parameters[SHAPE], parameters[SCALE]);
}

/* At the least 53-bit uniform. */
static double reach(const fb_distribution *self)
{
    return self->parameters[SCALE] * exp2(53 / self->parameters[SHAPE]);
}

const fb_distribution_type fb_pareto = {
    .name = "pareto",
    .summary = "from scale, with a power-law tail",
    .parameters = {{"shape", FB_REQUIRED, FB_ABOVE_ZERO}, {"scale", 1, FB_ABOVE_ZERO}},
    .draw = draw,
    .reach = reach,
};
