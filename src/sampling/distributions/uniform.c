#include "sampling/distribution.h"
#include "support/order.h"

enum { MIN, MAX };

/* The arithmetic of gsl_ran_flat, inline because most runs draw little else, and kept below max,
 * which that function can reach by rounding. */
static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    double min = self->parameters[MIN];
    double max = self->parameters[MAX];
    fb_stream local = *stream;
    if (min == 0 && max == 1) {
        for (size_t i = 0; i < count; i++)
            out[i] = fb_stream_unit(&local);
    } else {
        double last = nextafter(max, min);
        for (size_t i = 0; i < count; i++) {
            double unit = fb_stream_unit(&local);
            out[i] = fb_larger(fb_smaller(min * (1 - unit) + max * unit, last), min);
        }
    }
    *stream = local;
}

static double reach(const fb_distribution *self)
{
    return fmax(fabs(self->parameters[MIN]), fabs(self->parameters[MAX]));
}

static double variety(const fb_distribution *self)
{
    return self->parameters[MIN] < self->parameters[MAX] ? INFINITY : 1;
}

const fb_distribution_type fb_uniform = {
    .name = "uniform",
    .summary = "from min up to max",
    .parameters = {{"min", 0, FB_ANY_NUMBER}, {"max", 1, FB_ANY_NUMBER}},
    .draw = draw,
    .reach = reach,
    .variety = variety,
};
