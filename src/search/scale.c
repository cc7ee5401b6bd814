#include "search/scale.h"

#include "model/ties.h"
#include "search/chance.h"

/* Few enough that rounding, and the slack of a tie, stay far below one tick. */
enum { MOST_DIGITS = 13 };
#define FARTHEST_END 1e100
#define LEAST_RELATIVE_WIDTH 1e-8

static const fb_interval all_extents = {1e-9, 1e12};
static const fb_interval usual_extents = {1e-3, 1e4};

static double finite_size(double end)
{
    return isinf(end) ? 0 : fabs(end);
}

bool fb_check_domain(fb_interval domain)
{
    double magnitude = fmax(finite_size(domain.low), finite_size(domain.high));
    if (!(domain.low < domain.high))
        return fb_fail_input("LOW is not below HIGH; write the lower end first, as in 0,1");
    if (magnitude > FARTHEST_END)
        return fb_fail_input("an end is too far out; keep within ±%g, or write inf", FARTHEST_END);
    double least_width = fmax(LEAST_RELATIVE_WIDTH * magnitude, 1 / FARTHEST_END);
    return domain.high - domain.low >= least_width ||
           fb_fail_input("the ends are too close to search between; keep them %g apart or more",
                         least_width);
}

static double in_ticks(const fb_sketch_scale *scale, double position)
{
    double ticks = fb_ticks_in(scale, position);
    return fabs(round(ticks) - ticks) <= fb_rounding(fabs(ticks)) ? round(ticks) : ticks;
}

fb_sketch_scale fb_scale_at(fb_interval domain, int exponent, double origin, double step)
{
    fb_sketch_scale scale = {origin, step,  exponent, pow(10, fabs((double)exponent)),
                             domain, domain};
    scale.domain_in_ticks =
        (fb_interval){in_ticks(&scale, domain.low), in_ticks(&scale, domain.high)};
    return scale;
}

/* The origin is left at 0. */
static fb_sketch_scale scale_of_unit(fb_interval domain, double unit, double magnitude, int digits,
                                     bool rounds_up)
{
    int exponent = (int)floor(log10(unit) + 1e-9) - (digits > 1 ? digits - 1 : 0);
    double step = unit / pow(10, exponent);
    step = rounds_up ? ceil(step - 1e-6) : floor(step + 1e-6);
    step = digits == 0 ? 1 : fmax(step, 1);
    int finest = (int)ceil(log10(magnitude)) - MOST_DIGITS;
    if (exponent >= finest)
        return fb_scale_at(domain, exponent, 0, step);
    step /= pow(10, finest - exponent);
    return fb_scale_at(domain, finest, 0, step < 1 ? step : floor(step));
}

/* Puts `number` on the tick at `position`. An end of the domain between two ticks is still hit. */
static void anchor(fb_sketch_scale *scale, double number, double position)
{
    double tick = in_ticks(scale, position);
    tick = position >= scale->domain.high ? ceil(tick) : floor(tick);
    scale->origin = tick - floor(number * scale->step);
}

fb_sketch_scale fb_scale_over(fb_interval domain, fb_interval numbers, fb_interval window,
                              int digits, bool rounds_up)
{
    double unit = (window.high - window.low) / fmax(numbers.high - numbers.low, 1);
    fb_sketch_scale scale =
        scale_of_unit(domain, unit, fmax(fabs(window.low), fabs(window.high)), digits, rounds_up);
    anchor(&scale, numbers.low, window.low);
    return scale;
}

static double random_extent(fb_interval domain, fb_stream *stream)
{
    double width = domain.high - domain.low;
    bool is_usual = fb_one_in(stream, 2);
    if (isinf(width)) {
        fb_interval range = is_usual ? usual_extents : all_extents;
        double end = fmax(finite_size(domain.low), finite_size(domain.high));
        return fb_random_magnitude(stream, range.low, fmax(range.high, end));
    }
    if (is_usual)
        return fb_random_magnitude(stream, width / 2, 2 * width);
    return fb_random_magnitude(stream, all_extents.low * fmin(width, 1), width);
}

/* An end of the domain, 0, or anywhere. */
static double random_landmark(fb_interval domain, double extent, fb_stream *stream)
{
    double width = domain.high - domain.low;
    double home = fb_clamp(0, domain);
    switch (fb_random_below(stream, 4)) {
    case 0:
        return isinf(domain.low) ? home : domain.low;
    case 1:
        return isinf(domain.high) ? home : domain.high;
    case 2:
        return home;
    default:
        if (isfinite(width))
            return domain.low + width * fb_stream_unit(stream);
        double reach = fb_random_magnitude(stream, extent, 1000 * fmax(extent, 1));
        return fb_clamp(home + reach * (2 * fb_stream_unit(stream) - 1), domain);
    }
}

fb_sketch_scale fb_random_scale(fb_interval domain, fb_interval numbers, fb_stream *stream)
{
    double extent = random_extent(domain, stream);
    double landmark = random_landmark(domain, extent, stream);
    double span = fmax(numbers.high - numbers.low, 1);
    fb_sketch_scale scale = scale_of_unit(domain, extent / span, fabs(landmark) + extent, 1, false);
    double number = numbers.low;
    if (landmark >= domain.high)
        number = numbers.high;
    else if (landmark > domain.low && fb_one_in(stream, 3))
        number += floor(span * fb_stream_unit(stream));
    anchor(&scale, number, landmark);
    return scale;
}
