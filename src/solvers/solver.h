/* A solver values layouts and finds the best one, for the problems that it says it serves. Each is
 * one file here and one name in meson.build; the first there that serves a problem gets it. */
#pragma once

#include "model/instance.h"
#include "model/layout.h"
#include "model/measure.h"
#include "model/outcome.h"
#include "support/caller.h"

/* What some instances have in common. */
typedef struct {
    fb_model_spec model;
    fb_set classes; /* that their agents may have */
    size_t agents, sites;

} fb_instance_spec;

typedef struct fb_solver fb_solver;

/* A measure on the instances of one spec. */
typedef struct {
    fb_instance_spec spec;
    size_t worst_off; /* how many of the largest costs are added up */
    const fb_solver *solver;
    void *context; /* for a solver that is in no registry */
    fb_variant variant;
    /* Lets a long search stop once the request is overdue, with a result that means nothing.
     * Whoever sets it must ask fb_may_finish before using a result. */
    bool may_give_up;
} fb_problem;

/* In nanoseconds, right to within a factor of ten or so. */
typedef struct {
    double optimum, value;
} fb_effort;

struct fb_solver {
    const char *name;
    bool (*serves)(const fb_problem *problem);
    /* These two round alike, so that an optimal layout has the ratio 1. */
    double (*value)(fb_instance *instance, const fb_problem *problem, const fb_layout *layout);
    double (*least)(fb_instance *instance, const fb_problem *problem);
    /* Of the layouts with a value up to `limit`, that with the leftmost F1, then F2, and so on.
     * Without sites there may be no leftmost, so it is an optimal one that the instance alone
     * fixes. */
    void (*first_within)(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout);
    fb_effort (*effort)(const fb_problem *problem);
    const char *why_slow; /* completes "the optimum ..."; NULL if only sheer size can slow it */

    /* Optional: what fb_lottery_value would make of `value`, to the bit. */
    double (*lottery_value)(fb_instance *instance, const fb_problem *problem,
                            const fb_outcome *outcome);
};

enum { FB_MAX_SOLVERS = 16 };
extern const fb_solver *const fb_solvers[];
extern const size_t fb_solver_count;

static inline bool fb_is_social(const fb_problem *problem)
{
    return problem->worst_off == problem->spec.agents;
}

/* Whether it does not matter which facility stands where. */
static inline bool fb_are_alike(const fb_instance_spec *spec)
{
    return spec->classes == FB_BOTH;
}

static inline bool fb_is_convex_variant(fb_variant variant)
{
    return variant == FB_VARIANT_MAX || variant == FB_VARIANT_SUM;
}

/* From one facility's site to the first that the next one on its right may take. */
static inline size_t fb_site_step(const fb_problem *problem)
{
    return fb_placement_of(problem->spec.model)->is_exclusive ? 1 : 0;
}

static inline bool fb_gives_up(const fb_problem *problem)
{
    return problem->may_give_up && fb_is_overdue();
}
