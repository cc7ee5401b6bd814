/* Every profile of a domain, with the ratio of each outcome. A profile's number has one digit for
 * each group: the type that it has. */
#pragma once

#include "bounds/domain.h"
#include "model/instance.h"

/* A zeroed one is ready to be laid out, and keeps its memory from one domain to the next. */
typedef struct {
    fb_finite_domain domain;
    size_t outcome_count, profile_count;
    size_t outcomes[FB_DOMAIN_OUTCOMES][2]; /* each facility's site */
    size_t strides[FB_DOMAIN_GROUPS];
    /* By point, class and outcome, in the domain's whole numbers. */
    double costs[FB_DOMAIN_POINTS][FB_CLASS_COUNT][FB_DOMAIN_OUTCOMES];
    /* By profile and outcome: the first target's ratio, 1 where that does not apply, and infinite
     * for an outcome that misses another target. */
    double *ratios;
    size_t ratio_capacity;
    fb_instance *instance; /* for objectives with a formula */
    double work;           /* done so far, in steps of about the same length */
} fb_grid;

/* After `domain` is filled. */
FB_CHECKED bool fb_grid_lay_out(fb_grid *grid);
void fb_grid_free(fb_grid *grid);

static inline size_t fb_digit_of(const fb_grid *grid, size_t profile, size_t group)
{
    return (uint32_t)profile / (uint32_t)grid->strides[group] %
           (uint32_t)grid->domain.groups[group].type_count;
}

static inline fb_domain_type fb_type_in(const fb_grid *grid, size_t profile, size_t group)
{
    return grid->domain.groups[group].types[fb_digit_of(grid, profile, group)];
}

/* Less is better, also for obnoxious facilities. */
static inline double fb_loss_of(const fb_grid *grid, fb_domain_type type, size_t outcome)
{
    double cost = grid->costs[type.point][type.approves][outcome];
    return grid->domain.demands->model.is_obnoxious ? -cost : cost;
}

/* A target's objective in a profile. */
typedef struct {
    double values[FB_DOMAIN_OUTCOMES], optimum;
    double unit; /* this much of them is 1 */
    bool is_maximised, applies;
} fb_grid_values;

FB_CHECKED bool fb_grid_evaluate(fb_grid *grid, const fb_target *target, size_t profile,
                                 fb_grid_values *out);
