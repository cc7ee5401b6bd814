/* The search for the steps of an argument. It strikes what it can, then supposes some outcomes of a
 * profile and goes on from there. It keeps only the steps that the contradiction needs. */
#pragma once

#include "verifier/steps.h"

/* The refutation has `allowed`. Steps are found unless a truthful mechanism exists on the profiles.
 * It fails if telling which takes too much work. */
FB_CHECKED bool fb_find_steps(fb_profiles *profiles, fb_refutation *refutation, bool *is_found);

/* Tries for fewer steps, by choosing cases with care and by symmetry. It checks what it finds. */
FB_CHECKED bool fb_shorten_steps(fb_profiles *profiles, fb_refutation *refutation);
