#include "sampling/distribution.h"

enum { MU, SIGMA };

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    const double *parameters = self->parameters;
    gsl_rng rng = fb_as_gsl(stream);
    for (size_t i = 0; i < count; i++)
        out[i] = gsl_ran_lognormal(&rng, parameters[MU], parameters[SIGMA]);
}

static double reach(const fb_distribution *self)
{
    return exp(self->parameters[MU] + FB_NORMAL_REACH * self->parameters[SIGMA]);
}

static double variety(const fb_distribution *self)
{
    return self->parameters[SIGMA] > 0 ? INFINITY : 1;
}

const fb_distribution_type fb_lognormal = {
    .name = "lognormal",
    .summary = "exp of a normal with mean mu and sd sigma",
    .parameters = {{"mu", 0, FB_ANY_NUMBER}, {"sigma", 1, FB_NOT_NEGATIVE}},
    .draw = draw,
    .reach = reach,
    .variety = variety,
};
