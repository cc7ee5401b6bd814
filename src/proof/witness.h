/* A real instance, and the exact ratio that the rule has on it. */
#pragma once

#include "proof/upper_bound.h"
#include "search/exact.h"

typedef struct {
    fb_profile profile; /* in the prover's pool; it has no groups until one is found */
    fb_measure measure;
    fb_checked_ratio ratio;
} fb_witness;

/* The search for one. */
typedef struct {
    const fb_prover *prover;
    fb_measure measure; /* for every top-K, each instance brings its own objective */
    bool chooses_objective;
    mpq_srcptr upper;  /* NULL if there is none */
    mpq_srcptr wanted; /* it may stop above this */
    fb_witness *best;
} fb_witness_search;

bool fb_witness_exceeds(const fb_witness *witness, mpq_srcptr ratio);

/* Sets the ratio from the profile and the measure, by following the rule in fractions. */
FB_CHECKED bool fb_measure_witness(const fb_prover *prover, fb_witness *witness);

/* Leaves out what the best instance does not need, and rounds its numbers. */
FB_CHECKED bool fb_simplify_witness(fb_witness_search *search);

/* Whether someone lies and every liar gains, in fractions. It also gives what each group pays. */
FB_CHECKED bool fb_check_lie(const fb_hosted *mechanism, const fb_profile *profile,
                             fb_variant variant, double *honest, double *lying, bool *pays);

/* Runs the mechanism on an instance, and keeps that if it is the best so far, or also enough. Fails
 * if its ratio is above the proved bound. */
FB_CHECKED bool fb_try_witness(fb_witness_search *search, const fb_profile *profile,
                               fb_objective objective, bool *is_enough);

/* Tries the instances that the worst patterns suggest, and if none is enough, a short search. */
FB_CHECKED bool fb_find_witness(fb_witness_search *search, const fb_upper_bound *bound);
