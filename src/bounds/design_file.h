/* The domain that a file of `design` states, in the whole numbers that the search works in. */
#pragma once

#include "bounds/domain.h"
#include "verifier/whole_domain.h"

/* Refuses a domain that is too large. `domain` borrows from the other two. */
FB_CHECKED bool fb_domain_of_file(fb_whole_domain *file, fb_demands *demands,
                                  fb_finite_domain *domain);

/* The part of that which a search needs too. `out` borrows from the setting. */
FB_CHECKED bool fb_copy_demands(fb_bound_setting *setting, fb_demands *out);
