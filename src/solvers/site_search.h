/* What the methods share that choose sites for identical facilities off the line, by branch and
 * bound on the table of distances.
 *
 * A method looks for layouts within a limit, and offers them. For the optimum the limit falls with
 * each. For the first of tied layouts, the sites are settled one by one, and any layout will do. */
#pragma once

#include "solvers/plain_value.h"
#include "solvers/workspace.h"

#include <stdint.h>

/* The state after some facilities have been placed. */
typedef struct {
    double *costs, *prices; /* one per agent */
    double *sites, *scores; /* the sites that are still open, and a number for each */
    size_t count;
} fb_search_level;

typedef struct {
    fb_instance *instance;
    const fb_problem *problem;
    const double *distances, *weights;
    size_t agents, facilities;
    bool is_exclusive;

    size_t chosen[FB_MAX_FACILITIES];
    size_t given; /* so many of those are settled, and the others come from the level's sites */
    fb_search_level levels[FB_MAX_FACILITIES + 1];

    double limit;
    bool wants_any, is_found, is_over;
    size_t best[FB_MAX_FACILITIES]; /* ascending */
    double best_value;

    /* These last from one search of an instance to the next. */
    bool *is_hopeless; /* by site: no layout within the limit has it */
    double *memory;    /* two values per agent, and `remembered`, as the method likes */
    size_t remembered;
    uint64_t *masks; /* a bit per agent, for each site and each level */
    size_t first_open;
} fb_site_search;

typedef struct {
    double start; /* an agent's cost before any facility is placed */
    double (*join)(double cost, double distance);
    void (*search)(fb_site_search *self);
    /* Optional: sets `is_hopeless`, from the first level. */
    void (*rule_out)(fb_site_search *self);
} fb_site_method;

static inline const double *fb_row_of(const fb_site_search *self, double site)
{
    return self->distances + (size_t)(long)site * self->agents;
}

/* The first `count` chosen sites. Too few are filled up, with repeats if sites can be shared. */
void fb_offer_sites(fb_site_search *self, size_t count);

/* Whether a value that was added up in another order, from terms of this size, is out of reach. */
static inline bool fb_is_beyond(const fb_site_search *self, double value, double magnitude)
{
    return value > self->limit + (self->wants_any ? 1e-12 * magnitude : 0);
}

static inline bool fb_goes_on(fb_site_search *self)
{
    self->is_over = self->is_over || fb_gives_up(self->problem);
    return !self->is_over;
}

/* Starts the next level with these of the level's sites. Its costs are the method's to set. */
fb_search_level *fb_descend(fb_site_search *self, size_t depth, size_t first, size_t end);

/* The parts of a solver. */
bool fb_chooses_alike_sites(const fb_problem *problem);
double fb_optimum_by(const fb_site_method *method, fb_instance *instance,
                     const fb_problem *problem);
void fb_first_within_by(const fb_site_method *method, fb_instance *instance,
                        const fb_problem *problem, double limit, fb_layout *layout);
fb_effort fb_site_search_effort(const fb_problem *problem);

#define FB_DEFINE_SITE_SOLVER(symbol, words, method)                                               \
    static double optimum(fb_instance *instance, const fb_problem *problem)                        \
    {                                                                                              \
        return fb_optimum_by(&(method), instance, problem);                                        \
    }                                                                                              \
    static void first_within(fb_instance *instance, const fb_problem *problem, double limit,       \
                             fb_layout *layout)                                                    \
    {                                                                                              \
        fb_first_within_by(&(method), instance, problem, limit, layout);                           \
    }                                                                                              \
    const fb_solver symbol = {words,                                                               \
                              FB_WEIGHTED_AGENTS | FB_FORMULAS | FB_OTHER_SPACES,                  \
                              serves,                                                              \
                              fb_plain_value,                                                      \
                              optimum,                                                             \
                              first_within,                                                        \
                              fb_site_search_effort,                                               \
                              "is found by branch and bound"}
