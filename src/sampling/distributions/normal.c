#include "sampling/distribution.h"

enum { MEAN, SD };

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    const double *parameters = self->parameters;
    gsl_rng rng = fb_as_gsl(stream);
    for (size_t i = 0; i < count; i++)
        out[i] = parameters[MEAN] + gsl_ran_gaussian(&rng, parameters[SD]);
}

static double reach(const fb_distribution *self)
{
    return fabs(self->parameters[MEAN]) + FB_NORMAL_REACH * self->parameters[SD];
}

static double variety(const fb_distribution *self)
{
    return self->parameters[SD] > 0 ? INFINITY : 1;
}

const fb_distribution_type fb_normal = {
    .name = "normal",
    .summary = "a bell curve",
    .parameters = {{"mean", 0, FB_ANY_NUMBER}, {"sd", 1, FB_NOT_NEGATIVE}},
    .draw = draw,
    .reach = reach,
    .variety = variety,
};
