/* The instances that searches work on: a few groups and sites at whole numbers, small enough to
 * copy at every step, and a scale that says where those numbers lie. */
#pragma once

#include "model/profile.h"
#include "search/shape.h"

enum { FB_SKETCH_GROUPS = FB_MOST_SORTED_GROUPS, FB_LARGEST_COALITION = 8 };

typedef struct {
    fb_model_spec model;
    size_t group_count, site_count;
    fb_sketch_scale scale;
    double sites[FB_SKETCH_SITES];
    fb_group groups[FB_SKETCH_GROUPS];
    double prediction[FB_MAX_FACILITIES];
    /* Where the model limits the error, the prediction follows from an optimal layout instead,
     * until the sketch is placed. Each point is off by this part of the most, from -1 to 1. */
    double errors[FB_MAX_FACILITIES];

    /* Off the line, positions are real ones, and the scale leaves them as they are. */
    double site_ys[FB_SKETCH_SITES], prediction_ys[FB_MAX_FACILITIES];
    double
        turns[FB_MAX_FACILITIES]; /* the direction of each error, which falls short by `errors` */
} fb_sketch;

static inline fb_profile fb_sketch_profile(const fb_sketch *sketch)
{
    bool has_pairs = fb_has_pairs(&sketch->model);
    return (fb_profile){sketch->model,
                        sketch->groups,
                        sketch->group_count,
                        sketch->sites,
                        sketch->site_count,
                        sketch->prediction,
                        has_pairs ? sketch->site_ys : NULL,
                        has_pairs ? sketch->prediction_ys : NULL};
}

/* How many points of the prediction are positions like any other. */
static inline size_t fb_free_points(const fb_sketch *sketch)
{
    return sketch->model.has_prediction && !sketch->model.limits_error ? sketch->model.facilities
                                                                       : 0;
}

size_t fb_sketch_agents(const fb_sketch *sketch);

/* Copies only the groups and sites in use. */
void fb_sketch_copy(fb_sketch *to, const fb_sketch *from);

/* Sorts sites and groups, joins like groups and drops empty ones. False if two sites coincide. */
bool fb_sketch_tidy(fb_sketch *sketch);

void fb_sketch_remove_site(fb_sketch *sketch, size_t site);

/* Pointers to every position, reports and the prediction included. Returns how many. */
enum { FB_SKETCH_POSITIONS = FB_SKETCH_SITES + 2 * FB_SKETCH_GROUPS + FB_MAX_FACILITIES };
size_t fb_sketch_positions(fb_sketch *sketch, double *positions[FB_SKETCH_POSITIONS]);

/* From the first to the last site or true position of a tidy sketch. */
static inline fb_interval fb_sketch_range(const fb_sketch *sketch)
{
    fb_interval agents = {sketch->groups[0].truth.position,
                          sketch->groups[sketch->group_count - 1].truth.position};
    if (sketch->site_count == 0)
        return agents;
    return (fb_interval){fb_smaller(sketch->sites[0], agents.low),
                         fb_larger(sketch->sites[sketch->site_count - 1], agents.high)};
}

/* Whether the scale keeps the sites of a tidy sketch apart; off the line, whether the space has its
 * positions. Only then may it be asked about. */
bool fb_sketch_fits(const fb_sketch *sketch);

/* The tidy instance that a sketch stands for, with real positions in place of its numbers. */
fb_sketch fb_sketch_placed(const fb_sketch *sketch);
