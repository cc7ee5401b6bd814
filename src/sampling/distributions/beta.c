#include "sampling/distribution.h"

enum { A, B, MIN, MAX };

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    const double *parameters = self->parameters;
    gsl_rng rng = fb_as_gsl(stream);
    for (size_t i = 0; i < count; i++)
        out[i] = parameters[MIN] + (parameters[MAX] - parameters[MIN]) *
                                       gsl_ran_beta(&rng, parameters[A], parameters[B]);
}

static double reach(const fb_distribution *self)
{
    return fmax(fabs(self->parameters[MIN]), fabs(self->parameters[MAX]));
}

static double variety(const fb_distribution *self)
{
    return self->parameters[MIN] < self->parameters[MAX] ? INFINITY : 1;
}

const fb_distribution_type fb_beta = {
    .name = "beta",
    .summary = "beta(a, b), stretched from min to max",
    .parameters = {{"a", FB_REQUIRED, FB_SHAPE},
                   {"b", FB_REQUIRED, FB_SHAPE},
                   {"min", 0, FB_ANY_NUMBER},
                   {"max", 1, FB_ANY_NUMBER}},
    .draw = draw,
    .reach = reach,
    .variety = variety,
};
