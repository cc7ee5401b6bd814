/* Where a sketch's whole numbers lie on the real line.
 *
 * The number k is at the tick origin + k * step, and a tick is a power of ten long. So positions
 * are short decimals, and costs in ticks are whole. What falls outside the domain is put on its
 * nearer end. */
#pragma once

#include "model/interval.h"
#include "sampling/stream.h"
#include "support/error.h"
#include "support/order.h"

#include <math.h>

typedef struct {
    double origin, step; /* in ticks; the step is a fraction only where digits run out */
    int exponent;        /* a tick is 10^exponent long */
    double power;        /* 10^|exponent| */
    fb_interval domain, domain_in_ticks;
} fb_sketch_scale;

static inline double fb_tick_of(const fb_sketch_scale *scale, double number)
{
    double offset = number * scale->step;
    double tick = scale->origin + (scale->step < 1 ? floor(offset) : offset);
    return fb_clamp(tick, scale->domain_in_ticks);
}

static inline double fb_length_of(const fb_sketch_scale *scale, double ticks)
{
    return scale->exponent < 0 ? ticks / scale->power : ticks * scale->power;
}

static inline double fb_position_of(const fb_sketch_scale *scale, double tick)
{
    if (tick <= scale->domain_in_ticks.low)
        return scale->domain.low;
    return tick >= scale->domain_in_ticks.high ? scale->domain.high : fb_length_of(scale, tick);
}

static inline double fb_ticks_in(const fb_sketch_scale *scale, double length)
{
    return scale->exponent < 0 ? length * scale->power : length / scale->power;
}

/* Fails unless the domain leaves a search enough digits. */
FB_CHECKED bool fb_check_domain(fb_interval domain);

fb_sketch_scale fb_scale_at(fb_interval domain, int exponent, double origin, double step);

/* Every number stands for itself. */
static inline fb_sketch_scale fb_whole_scale(fb_interval domain)
{
    return fb_scale_at(domain, 0, 0, 1);
}

static inline bool fb_is_whole_scale(const fb_sketch_scale *scale)
{
    return scale->exponent == 0 && scale->origin == 0 && scale->step == 1;
}

/* Lays `numbers` over about `window`, with a step of `digits` digits, or a power of ten for 0. */
fb_sketch_scale fb_scale_over(fb_interval domain, fb_interval numbers, fb_interval window,
                              int digits, bool rounds_up);

/* Gives `numbers` a random scale and place in the domain. */
fb_sketch_scale fb_random_scale(fb_interval domain, fb_interval numbers, fb_stream *stream);
