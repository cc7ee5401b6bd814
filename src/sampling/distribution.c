#include "sampling/distribution.h"

#include "support/order.h"

const fb_distribution_type *const fb_distribution_types[] = {
    &fb_uniform,   &fb_integer, &fb_normal, &fb_beta,    &fb_exponential,
    &fb_lognormal, &fb_pareto,  &fb_cauchy, &fb_mixture, &fb_empirical,
};
const size_t fb_distribution_type_count = FB_COUNT_OF(fb_distribution_types);
_Static_assert(FB_COUNT_OF(fb_distribution_types) <= FB_MAX_DISTRIBUTION_TYPES, "raise the limit");

size_t fb_distribution_parameter_count(const fb_distribution_type *type)
{
    size_t count = 0;
    while (count < FB_DISTRIBUTION_PARAMETERS && type->parameters[count].name != NULL)
        count++;
    return count;
}

const char *fb_domain_violation(fb_domain domain, double value)
{
    switch (domain) {
    case FB_NOT_NEGATIVE:
        return value >= 0 ? NULL : "0 or more";
    case FB_ABOVE_ZERO:
        return value > 0 ? NULL : "a number above 0";
    case FB_WHOLE_NUMBER:
        return value == floor(value) && fabs(value) <= 1e15 ? NULL : "a whole number within ±1e15";
    case FB_SHAPE:
        return value >= 1e-9 && value <= 1e12 ? NULL : "a number from 1e-9 to 1e12";
    case FB_ANY_NUMBER:
        break;
    }
    return NULL;
}

double fb_variety(const fb_distribution *distribution)
{
    return distribution->type->variety == NULL ? INFINITY
                                               : distribution->type->variety(distribution);
}

double fb_variety_in(const fb_model_spec *model, const fb_distribution *distribution)
{
    double variety = fb_variety(distribution);
    bool is_drawn_twice =
        distribution->type->draw_pairs == NULL || distribution->type == &fb_mixture;
    return fb_has_pairs(model) && is_drawn_twice ? variety * variety : variety;
}

void fb_wrap_positions(const fb_model_spec *model, double *xs, double *ys, size_t count)
{
    for (size_t i = 0; !fb_space_of(model)->is_flat && i < count; i++)
        fb_put_position(xs, ys, i, fb_wrapped(model, fb_position_in(xs, ys, i)));
}

size_t fb_pick(const fb_choice *choice, fb_stream *stream)
{
    gsl_rng rng = fb_as_gsl(stream);
    if (choice->weights == NULL)
        return gsl_rng_uniform_int(&rng, choice->count);
    /* The target is above 0, so an option of weight 0 is never the first to reach it. */
    double target = (1 - gsl_rng_uniform(&rng)) * choice->cumulative[choice->count - 1];
    return fb_count_below(choice->cumulative, choice->count, fb_larger(target, 0x1p-1074));
}

uint64_t fb_key_with_distribution(uint64_t key, const fb_distribution *distribution)
{
    key = fb_key_with_text(key, distribution->type->name);
    /* All slots, so that a later parameter whose default is 0 changes no stream. */
    key = fb_key_with_numbers(key, distribution->parameters, FB_DISTRIBUTION_PARAMETERS);
    if (distribution->parts == NULL)
        return fb_key_with(key, distribution->digest);
    key = fb_key_with_numbers(key, distribution->choice.weights, distribution->choice.count);
    for (size_t i = 0; i < distribution->choice.count; i++)
        key = fb_key_with_distribution(key, &distribution->parts[i]);
    return key;
}
