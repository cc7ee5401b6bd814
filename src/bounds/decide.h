/* Whether some deterministic truthful mechanism on a grid's profiles stays below a ratio. */
#pragma once

#include "bounds/sat.h"

typedef enum {
    FB_ONLY_STRIKING,  /* this and the next never find a mechanism */
    FB_WITH_ONE_SPLIT, /* striking in each case of the choices' `split` */
    FB_WITH_SOLVER,    /* which may give up */
    FB_TO_THE_END
} fb_thoroughness;

/* `mechanism` is NULL, or gets an outcome for each profile if there is one. */
FB_CHECKED bool fb_decide(fb_choices *choices, fb_thoroughness thoroughness, double ratio,
                          fb_profile_list listed, uint8_t *mechanism, fb_existence *answer);

/* Looks for a profile, from `start` on, with which one split shows that there is no mechanism. */
FB_CHECKED bool fb_find_split(fb_choices *choices, double ratio, double work, size_t start,
                              bool *is_found);
