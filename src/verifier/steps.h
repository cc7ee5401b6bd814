/* The argument for deterministic mechanisms: steps that strike outcomes, until a profile has none.
 * Whoever finds the steps need not be trusted, since they are checked here. */
#pragma once

#include "verifier/profiles.h"

typedef enum {
    FB_BY_NEIGHBOUR, /* with whatever the neighbour has left, one of the two would lie */
    FB_BY_CASE,      /* if the profile had one of them, the inner steps would empty a profile */
    FB_BY_SYMMETRY   /* their images are struck, under a symmetry that keeps the profile */
} fb_step_kind;

typedef struct fb_argument_step {
    fb_step_kind kind;
    size_t profile;
    fb_outcome_set struck;
    size_t neighbour;
    unsigned symmetry;
    const struct fb_argument_step *inner, *next;
} fb_argument_step;

typedef struct {
    const fb_outcome_set *allowed; /* by profile */
    const fb_argument_step *first;
    size_t emptied; /* the profile that has no outcome in the end */
} fb_refutation;

/* Called for each step that holds, before it strikes and before any inner steps, with the outcomes
 * that each profile has left. It is called again, with `is_end`, after the inner steps of a case.
 */
typedef void (*fb_step_visitor)(void *context, const fb_argument_step *step,
                                const fb_outcome_set *left, bool is_end);

/* `visit` may be NULL. */
FB_CHECKED bool fb_check_steps(const fb_profiles *profiles, const fb_refutation *refutation,
                               fb_step_visitor visit, void *context, bool *is_valid);
