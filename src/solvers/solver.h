/* A solver values layouts and finds the best one, for the problems that it says it serves. Each is
 * one file here and one name in meson.build; the first there that serves a problem gets it. */
#pragma once

#include "model/instance.h"
#include "model/layout.h"
#include "model/measure.h"
#include "model/objective_formula.h"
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
    fb_variant variant;
    bool is_social, is_max; /* both, for one agent without a weight */
    bool is_maximised;
    /* Lets a long search stop once the request is overdue, with a result that means nothing.
     * Whoever sets it must ask fb_may_finish before using a result. */
    bool may_give_up;
    fb_objective objective;
    const fb_objective_formula *formula; /* NULL for a sum of the largest costs */
    size_t worst_off; /* how many of those are added up, if agents have no weights */
    double unit;      /* the length that a distance of 1 stands for, in a formula */
    const fb_solver *solver;
    void *context; /* for a solver that is in no registry */
} fb_problem;

/* In nanoseconds, right to within a factor of ten or so. */
typedef struct {
    double optimum, value;
} fb_effort;

/* What a problem can have beyond the classic models. A solver is only asked about what it knows. */
enum {
    FB_WEIGHTED_AGENTS = 1,
    FB_FORMULAS = 2,
    FB_MAXIMISING = 4,
    FB_OTHER_SPACES = 8,
    FB_EVERY_MODEL = 15
};

struct fb_solver {
    const char *name;
    unsigned knows;
    bool (*serves)(const fb_problem *problem);
    /* These two round alike, so that an optimal layout has the ratio 1. */
    double (*value)(fb_instance *instance, const fb_problem *problem, const fb_layout *layout);
    double (*optimum)(fb_instance *instance,
                      const fb_problem *problem); /* NaN if a formula fails */
    /* Of the layouts that are as good as `limit`, that with the leftmost F1, then F2, and so on.
     * Without sites there may be no leftmost, so it is an optimal one that the instance alone
     * fixes. */
    void (*first_within)(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout);
    fb_effort (*effort)(const fb_problem *problem);
    const char *why_slow; /* completes "the optimum ..."; NULL if only sheer size can slow it */

    /* Optional: what fb_lottery_value would make of `value`, to the bit. */
    double (*lottery_value)(fb_instance *instance, const fb_problem *problem,
                            const fb_outcome *outcome);
    /* Optional: takes the place of `value` for a lottery's layouts, as it prepares for many. */
    double (*value_among_many)(fb_instance *instance, const fb_problem *problem,
                               const fb_layout *layout);
};

enum { FB_MAX_SOLVERS = 32 };
extern const fb_solver *const fb_solvers[];
extern const size_t fb_solver_count;

/* The max cost ignores weights. */
static inline unsigned fb_needs_of(const fb_problem *problem)
{
    const fb_model_spec *model = &problem->spec.model;
    return (model->is_weighted && !problem->is_max ? FB_WEIGHTED_AGENTS : 0U) |
           (problem->formula != NULL ? FB_FORMULAS : 0U) |
           (problem->is_maximised ? FB_MAXIMISING : 0U) |
           (model->space != FB_SPACE_LINE ? FB_OTHER_SPACES : 0U);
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
