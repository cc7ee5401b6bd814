#include "mechanisms/registry.h"

#include "support/error.h"

const fb_mechanism *const fb_built_ins[] = {
    &fb_conditional_median, &fb_conditional_quantile, &fb_zhao_median, &fb_zhao_leftmost,
    &fb_majority_median,    &fb_random_dictator,      &fb_optimal,
};
const size_t fb_built_in_count = FB_COUNT_OF(fb_built_ins);
_Static_assert(FB_COUNT_OF(fb_built_ins) <= FB_MAX_BUILT_INS, "raise FB_MAX_BUILT_INS");

size_t fb_parameter_count(const fb_mechanism *mechanism)
{
    size_t count = 0;
    while (count < FB_MAX_PARAMETERS && mechanism->parameters[count].name != NULL)
        count++;
    return count;
}
