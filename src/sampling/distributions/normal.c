#include "sampling/distribution.h"

enum { MEAN, SD };

enum { BATCH = 64 };

static inline double signed_unit(fb_stream *stream)
{
    double unit = fb_stream_unit(stream);
    while (unit == 0)
        unit = fb_stream_unit(stream);
    return -1 + 2 * unit;
}

/* gsl_ran_gaussian's polar method, to the bit. Its rejections are hard to predict, so a batch of
 * points is gathered without a branch, and their logarithms come after. */
static void draw(const fb_distribution *self, fb_stream *stream, double *out, size_t count)
{
    double mean = self->parameters[MEAN];
    double sd = self->parameters[SD];
    fb_stream own = *stream;
    double squares[BATCH] = {0};
    for (size_t batch = 0; count > 0; count -= batch, out += batch) {
        batch = count < BATCH ? count : BATCH;
        for (size_t kept = 0; kept < batch;) {
            double x = signed_unit(&own);
            double y = out[kept] = signed_unit(&own);
            double square = squares[kept] = x * x + y * y;
            kept += (size_t)((square <= 1) & (square > 0));
        }
        double logarithms[BATCH];
        for (size_t i = 0; i < batch; i++)
            logarithms[i] = log(squares[i]);
        for (size_t i = 0; i < batch; i++) /* apart, so that it becomes vector code */
            out[i] = mean + sd * out[i] * sqrt(-2 * logarithms[i] / squares[i]);
    }
    *stream = own;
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
