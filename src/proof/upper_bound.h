/* The least ratio that no pattern exceeds. */
#pragma once

#include "proof/questioning.h"

typedef struct {
    fb_patterns patterns;
    mpq_ptr ratio;
    bool is_unbounded;
    mpq_ptr cleared; /* for each pattern, a ratio that it was shown not to exceed, or 0 */
} fb_upper_bound;

/* Start from a zeroed one, and free the pool of its patterns. Where agents are written out, it is
 * about the `counted` largest costs, or with 0 about any number of them. */
FB_CHECKED bool fb_find_upper_bound(const fb_prover *prover, size_t counted, fb_upper_bound *bound);
void fb_write_bound_script(fb_text *script, const fb_prover *prover, const fb_upper_bound *bound);
