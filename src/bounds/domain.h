/* A finite domain: a few sites, and a few groups that each move as one among a few types. Only
 * distances enter, so it is the same in every space. */
#pragma once

#include "model/lie_kind.h"
#include "model/measure.h"
#include "support/text.h"

enum {
    FB_DOMAIN_SITES = 8,
    FB_DOMAIN_OUTCOMES = FB_DOMAIN_SITES * FB_DOMAIN_SITES,
    FB_DOMAIN_GROUPS = 12,
    FB_DOMAIN_POINTS = 100,
    FB_DOMAIN_TYPES = 120, /* of one group */
    FB_DOMAIN_TARGETS = 4
};

/* An objective whose ratio is held down: the first as far as can be, the others below `ratio`. */
typedef struct {
    fb_objective objective;
    double ratio;
    double error; /* it applies where the prediction's is at most this; or infinite */
    const char *name, *ratio_text; /* of the others */
    const char *error_text;        /* of the first, or NULL */
} fb_target;

/* What is asked of a mechanism. */
typedef struct {
    fb_model_spec model;
    const char *space_text; /* of a graph */
    fb_variant variant;
    fb_lie_kind lie;
    bool has_lotteries;
    fb_target targets[FB_DOMAIN_TARGETS];
    size_t target_count;
} fb_demands;

typedef struct {
    uint8_t point, approves;
} fb_domain_type;

typedef struct {
    fb_class approves; /* as a file states it; a type may have another */
    size_t count;
    double weight;
    const char *weight_text; /* NULL for none */
    size_t type_count;
    fb_domain_type types[FB_DOMAIN_TYPES];
} fb_domain_group;

typedef struct {
    const fb_demands *demands;
    size_t site_count, point_count, group_count;
    fb_domain_group groups[FB_DOMAIN_GROUPS];
    double unit; /* distances are whole numbers, of which this many make 1 */
    double distances[FB_DOMAIN_POINTS][FB_DOMAIN_SITES], from_prediction[2][FB_DOMAIN_SITES];
    /* Needed only for writing. */
    const char *site_texts[FB_DOMAIN_SITES], *point_texts[FB_DOMAIN_POINTS], *prediction_texts[2];
} fb_finite_domain;

/* A double, since it may be far past any limit. */
static inline double fb_profiles_in(const fb_finite_domain *domain)
{
    double count = 1;
    for (size_t g = 0; g < domain->group_count; g++)
        count *= (double)domain->groups[g].type_count;
    return count;
}

static inline bool fb_may_report(const fb_demands *demands, fb_domain_type a, fb_domain_type b)
{
    return fb_is_allowed_lie(demands->lie, a.point == b.point, a.approves == b.approves);
}
