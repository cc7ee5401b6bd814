/* The search for a ratio that no deterministic truthful mechanism can beat.
 *
 * Many climbers start from random set-ups, and the better ones go on through rounds that are fewer
 * and longer. Each has a stream of its own and counts its work in steps, so threads change nothing.
 */
#pragma once

#include "bounds/grid.h"
#include "support/text.h"

/* A zeroed one is safe to free. */
typedef struct {
    fb_arena arena;
    fb_grid grid;
    int32_t ratio;
    uint32_t *profiles;
    size_t profile_count;
    uint64_t tried; /* set-ups */
    size_t most_sites, most_groups;
} fb_lower_bound;

FB_CHECKED bool fb_search_lower_bound(const fb_bound_request *request, fb_lower_bound *found);
void fb_lower_bound_free(fb_lower_bound *found);

/* The file that `verify` reads. */
void fb_write_lower_bound(fb_text *out, const fb_bound_request *request,
                          const fb_lower_bound *found);
