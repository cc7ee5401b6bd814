/* What all instances of a run or a search share: the facilities, and where they may stand. */
#pragma once

#include "model/placement.h"
#include "model/space.h"
#include "support/error.h"
#include <stdint.h>

enum { FB_MAX_AGENTS = 10000000, FB_MAX_SITES = 1000000 };

/* Sums of ten million costs stay finite below this, and a far site loses to every real one. */
#define FB_MAX_POSITION 1e290
#define FB_FAR_SITE 1e300
#define FB_MAX_WEIGHT 1e15 /* and its inverse is the least */

/* What an agent may lie about. The public fb_agent is the first two fields. */
typedef struct {
    double position;
    fb_class approves;
    double y; /* where a position is a pair; otherwise 0 */
} fb_agent_type;

/* The public fb_model is the first two fields. Zeros in the others are the classic setting. */
typedef struct {
    size_t facilities;
    fb_placement_kind placement;
    size_t space;          /* an index into fb_spaces */
    const fb_graph *graph; /* NULL in the other spaces */
    bool is_obnoxious;     /* agents want to be far from the facilities */
    bool is_weighted, has_prediction, has_domain;
    bool limits_error;  /* the prediction is near an optimal layout of the measure at hand: */
    double most_error;  /* within this many times the optimum per unit of the weight that counts */
    fb_interval domain; /* holds all positions; in the plane, each coordinate */
} fb_model_spec;

static inline fb_model fb_public_model(fb_model_spec model)
{
    return (fb_model){model.facilities, model.placement};
}

#define FB_USUAL_MODEL ((fb_model_spec){2, FB_PLACEMENT_DISTINCT})

static inline const fb_placement_def *fb_placement_of(fb_model_spec model)
{
    return fb_placements[model.placement];
}

static inline const fb_space_def *fb_space_of(const fb_model_spec *model)
{
    return fb_spaces[model->space];
}

static inline bool fb_is_on_line(const fb_model_spec *model)
{
    return model->space == FB_SPACE_LINE;
}

static inline bool fb_has_pairs(const fb_model_spec *model)
{
    return !fb_is_on_line(model) && fb_space_of(model)->dimensions == 2;
}

/* A graph keeps the distances from `b`, which should be the site. */
static inline double fb_distance(const fb_model_spec *model, fb_position a, fb_position b)
{
    return fb_is_on_line(model) ? fabs(a.x - b.x)
                                : fb_space_of(model)->distance(model->graph, a, b);
}

/* Of coordinate 0 or 1: the domain, or else the range of the space. */
static inline fb_interval fb_range_of(const fb_model_spec *model, size_t axis)
{
    const fb_space_def *space = fb_space_of(model);
    return model->has_domain && axis < space->dimensions ? model->domain
                                                         : space->coordinates[axis].range;
}

/* On the line, and with nothing added: the facilities and their placement say all. */
static inline bool fb_is_bare_line(const fb_model_spec *model)
{
    return model->space == FB_SPACE_LINE && !model->is_obnoxious && !model->is_weighted &&
           !model->has_prediction && !model->has_domain;
}

static inline bool fb_has_exact_prediction(const fb_model_spec *model)
{
    return model->limits_error && model->most_error == 0;
}

static inline fb_model_spec fb_with_any_prediction(fb_model_spec model)
{
    model.limits_error = false;
    model.most_error = 0;
    return model;
}

/* What the variant gives an agent. */
static inline const char *fb_cost_word(const fb_model_spec *model)
{
    return model->is_obnoxious ? "utility" : "cost";
}

static inline bool fb_has_sites(fb_model_spec model)
{
    return fb_placement_of(model)->has_sites;
}

/* The classes that agents can have. */
static inline fb_set fb_classes_of(fb_model_spec model)
{
    return model.facilities == 2 ? FB_EVERYONE : FB_BOTH;
}

/* The fewest sites on which the facilities can stand. */
size_t fb_least_sites(fb_model_spec model);

FB_CHECKED bool fb_parse_placement(const char *text, fb_placement_kind *placement);
FB_CHECKED bool fb_parse_space(const char *text, size_t *space);

FB_CHECKED bool fb_check_model(fb_model_spec model);

FB_CHECKED bool fb_check_weight(double weight);
FB_CHECKED bool fb_check_site_count(fb_model_spec model, size_t count);

typedef struct {
    char text[200];
} fb_model_name;

/* "two facilities on distinct sites", "one facility anywhere". */
fb_model_name fb_name_of_model(fb_model_spec model);

static inline bool fb_same_model(fb_model_spec a, fb_model_spec b)
{
    return a.facilities == b.facilities && a.placement == b.placement && a.space == b.space &&
           a.graph == b.graph && a.is_obnoxious == b.is_obnoxious &&
           a.is_weighted == b.is_weighted && a.has_prediction == b.has_prediction &&
           a.has_domain == b.has_domain && a.limits_error == b.limits_error &&
           a.most_error == b.most_error && a.domain.low == b.domain.low &&
           a.domain.high == b.domain.high;
}

/* Mixes in what the public fb_model does not say, so a classic model leaves the key as it is. */
uint64_t fb_key_with_model(uint64_t key, const fb_model_spec *model);
