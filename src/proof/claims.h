/* The ratio that a rule's file or its user claims, in fractions. */
#pragma once

#include "hosts/hosted.h"
#include "support/fractions.h"

/* The least that is claimed for the spec's instances. *claim becomes NULL if there is none. */
FB_CHECKED bool fb_find_exact_claim(const fb_hosted *mechanism, const fb_instance_spec *spec,
                                    fb_measure measure, fb_pool *pool, mpq_srcptr *claim);
