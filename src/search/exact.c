#include "search/exact.h"

#include <stdio.h>
#include <stdlib.h>

#define LARGEST_DENOMINATOR UINT64_C(1000000000000)

static fb_wide common_divisor(fb_wide a, fb_wide b)
{
    while (b != 0) {
        fb_wide rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static uint64_t group_cost(const fb_sketch *sketch, fb_variant variant, fb_agent agent,
                           fb_placement at)
{
    long long position = (long long)agent.position;
    long long to_f1 =
        agent.approves == FB_CLASS_F2 ? 0 : llabs(position - (long long)sketch->sites[at.f1]);
    long long to_f2 =
        agent.approves == FB_CLASS_F1 ? 0 : llabs(position - (long long)sketch->sites[at.f2]);
    return (uint64_t)(variant == FB_VARIANT_SUM ? to_f1 + to_f2 : to_f1 > to_f2 ? to_f1 : to_f2);
}

/* A group counts for as many of the k places as those who pay more, or stand before it, leave. */
static fb_wide value_of(const fb_sketch *sketch, fb_goal goal, fb_placement at)
{
    fb_wide total = 0;
    for (size_t i = 0; i < sketch->group_count; i++) {
        uint64_t cost = group_cost(sketch, goal.variant, sketch->groups[i].truth, at);
        size_t ahead = 0;
        for (size_t k = 0; k < sketch->group_count; k++) {
            uint64_t other = group_cost(sketch, goal.variant, sketch->groups[k].truth, at);
            ahead += other > cost || (other == cost && k < i) ? sketch->groups[k].count : 0;
        }
        size_t places = goal.worst_off > ahead ? goal.worst_off - ahead : 0;
        total +=
            (fb_wide)cost * (places < sketch->groups[i].count ? places : sketch->groups[i].count);
    }
    return total;
}

/* The least denominator that gives the probability, by continued fractions; 0 if none is small. */
static uint64_t denominator_of(double probability)
{
    double earlier = 0;
    double denominator = 1;
    for (double rest = probability; denominator <= FB_MAX_AGENTS;) {
        if (fabs(round(probability * denominator) / denominator - probability) < 4e-15)
            return (uint64_t)denominator;
        rest = 1 / (rest - floor(rest));
        double next = floor(rest) * denominator + earlier;
        earlier = denominator;
        denominator = next;
    }
    return 0;
}

static uint64_t common_denominator(const fb_outcome *outcome)
{
    fb_wide common = 1;
    for (size_t i = 0; i < outcome->count && common != 0; i++) {
        uint64_t own = denominator_of(outcome->chances[i].probability);
        common = common / common_divisor(common, own) * own;
        common = common > LARGEST_DENOMINATOR ? 0 : common;
    }
    return (uint64_t)common;
}

fb_fraction fb_exact_ratio(const fb_sketch *sketch, fb_goal goal, const fb_outcome *outcome)
{
    uint64_t parts = common_denominator(outcome);
    fb_fraction ratio = {.is_exact = parts != 0};
    fb_wide weights = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        uint64_t weight = (uint64_t)round(outcome->chances[i].probability *
                                          (double)(parts != 0 ? parts : LARGEST_DENOMINATOR));
        ratio.numerator += weight * value_of(sketch, goal, outcome->chances[i].placement);
        weights += weight;
    }
    fb_wide optimum = ~(fb_wide)0;
    for (size_t f1 = 0; f1 < sketch->site_count; f1++)
        for (size_t f2 = 0; f2 < sketch->site_count; f2++) {
            fb_wide value = f1 == f2 ? optimum : value_of(sketch, goal, (fb_placement){f1, f2});
            optimum = value < optimum ? value : optimum;
        }
    ratio.denominator = optimum * weights;
    fb_wide divisor = common_divisor(ratio.numerator, ratio.denominator);
    ratio.numerator = divisor == 0 ? 1 : ratio.numerator / divisor;
    ratio.denominator = divisor == 0 ? 1 : ratio.denominator / divisor;
    return ratio;
}

static char *write_backwards(char *end, fb_wide value)
{
    do {
        *--end = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
    return end;
}

fb_fraction_text fb_format_fraction(fb_fraction fraction)
{
    fb_fraction_text out;
    char digits[sizeof out.text] = "";
    char *start = digits + sizeof digits - 1;
    if (fraction.denominator > 1) {
        start = write_backwards(start, fraction.denominator);
        *--start = '/';
    }
    start = write_backwards(start, fraction.numerator);
    snprintf(out.text, sizeof out.text, "%s", fraction.denominator == 0 ? "infinite" : start);
    return out;
}

double fb_fraction_value(fb_fraction fraction)
{
    return (double)fraction.numerator / (double)fraction.denominator;
}
