#include "sampling/distribution.h"

enum { MIN, MAX };

static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    const double *parameters = self->parameters;
    gsl_rng rng = fb_as_gsl(stream);
    for (size_t i = 0; i < count; i++)
        out[i] =
            parameters[MIN] + (double)gsl_rng_uniform_int(
                                  &rng, (unsigned long)(parameters[MAX] - parameters[MIN]) + 1);
}

static double reach(const fb_distribution *self)
{
    return fmax(fabs(self->parameters[MIN]), fabs(self->parameters[MAX]));
}

static double variety(const fb_distribution *self)
{
    return self->parameters[MAX] - self->parameters[MIN] + 1;
}

const fb_distribution_type fb_integer = {
    .name = "integer",
    .summary = "whole numbers from min to max, both included",
    .parameters = {{"min", FB_REQUIRED, FB_WHOLE_NUMBER}, {"max", FB_REQUIRED, FB_WHOLE_NUMBER}},
    .draw = draw,
    .reach = reach,
    .variety = variety,
};
